format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    width: 32
    byte_order: big
    fields:
      GAIN: { bits: 1-0, values: [1, 2, 4, 8], default: 2 }
      STEP: { bits: 3-2, values: 10 mV }
      BIAS: { bits: 7-4, values: code * 100 nA }
      LEAK: { bits: 8, values: [100 nA, 200 nA] }
      TRIM: { bits: 12-9, signed: true, values: { 0-7: code * 1 mV, 8-15: (code - 16) * 1 mV } }
      LIMIT: { bits: 13, values: [50 mA, 1O0mA] }
      STATE: { bits: 14, values: [Enabled, Disabled], default: true }
