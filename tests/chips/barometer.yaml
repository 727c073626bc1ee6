# A made-up barometer whose addresses have the bit that SPI uses as its read flag.
format: 1
device: Barometer
bus:
  i2c: { address: 0x76 }
  spi: { read_flag: 0x80 }
registers:
  CTRL:
    address: 0xF4
    reset: 0x00
    fields:
      FEED: { bits: 7, access: trigger }
      GAIN: { bits: 1-0, values: [1, 2, RSVD, Not used], default: 1.0 }
  OFFSET_H: { address: 0xF5, access: r, fields: { HIGH: { bits: 7-0, signed: true } } }
  OFFSET_L: { address: 0xF6, access: r, fields: { LOW: { bits: 7-0 } } }
settings:
  gain: CTRL.GAIN
  offset: { fields: [OFFSET_H.HIGH, OFFSET_L.LOW] }
actions:
  feed_watchdog: { steps: [{ write: { CTRL.FEED: 1 } }] }
watchdog:
  fed_when: { CTRL.FEED: 1 }
  timeouts: [{ after: 40 s }]
