format: 1
device: DEMO
registers:
  SETUP:
    address: 0
    width: 32
    byte_order: big
    fields:
      LISTED: { bits: 1-0, values: [1250 nA, 2500 nA, 5000 nA, 10000 nA] }
      SHORT_LINE: { bits: 3-2, access: r, values: code * 1.5 µV }
      ACCEPTED: { bits: 5-4, coarse: true, values: [1250 nA, 2500 nA, 5000 nA, 10000 nA] }
      LARGE: { bits: 7-6, values: [1.0005 mA, 2.0005 mA] }
      LONG_LINE: { bits: 15-8, values: code * 2.5 µV }
      HIGH: { bits: 17-16 }
      LOW: { bits: 19-18 }
settings:
  joined: { fields: [SETUP.HIGH, SETUP.LOW], values: code * 1.25 µA }
