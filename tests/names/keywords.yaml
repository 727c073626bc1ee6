# Keywords and digits as the names of values that a board or a calibration scales.
format: 1
device: Keywords
bus: { i2c: { address: 0x10 } }
board:
  supply: { unit: V, min: 1 V, max: 5 V }
registers:
  LEVEL: { address: 0, reset: 0, fields: { REF: { bits: 7-0, values: code * supply / 256 } } }
  DOUBLE: { address: 1, reset: 0, fields: { 2X: { bits: 7-0, values: code * supply / 128 } } }
  TRIP: { address: 2, reset: 0, fields: { STEPS: { bits: 7-0 } } }
  TRIM: { address: 3, access: r, factory: true, fields: { GAIN: { bits: 3-0 } } }
settings:
  reference: LEVEL.REF
  gen: { fields: [TRIP.STEPS], values: code * (10 mV + TRIM.GAIN * 1 mV) }
