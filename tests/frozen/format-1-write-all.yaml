format: 1
device: FROZEN_WRITE_ALL
summary: A chip that takes a split value with its last byte
bus: { i2c: { address: 0x23 } }
registers:
  RATE_HI: { address: 0, fields: { RATE: { bits: 7-0 } } }
  RATE_LO: { address: 1, like: RATE_HI }
  GAIN_HI: { address: 2, fields: { GAIN: { bits: 1-0 } } }
  GAIN_LO: { address: 3, fields: { GAIN: { bits: 7-0 } } }
settings:
  rate: { fields: [RATE_HI.RATE, RATE_LO.RATE], values: code * 1 Hz, write_all: high_first }
  gain: { fields: [GAIN_HI.GAIN, GAIN_LO.GAIN], write_all: low_first }
