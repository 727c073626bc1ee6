# Format 1: an erratum that settles what an audit finds of values and of the bus. This file is a promise: never edit it.
format: 1
device: FROZEN_SETTLES
bus: { i2c: { address: 0x2F } }
byte_order: little

registers:
  MODE: { address: 0x01, reset: 0x00, fields: { OFF: { bits: 0 } } }
  LEVEL: { address: 0x02, width: 16, access: r, fields: { SHUNT: { bits: 15-0, signed: true, values: code * 2 mV } } }

settings:
  running: { field: MODE.OFF, inverted: true }

errata:
  The tables:
    conflict: They are those of an older chip.
    reading: The figures.
    settles:
      values: [LEVEL.SHUNT]
      sign: [LEVEL.SHUNT]
      byte_order: [LEVEL]
      inverted: [running]
      i2c_address: [0x2F]
