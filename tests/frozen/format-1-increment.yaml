# Format 1: a bit that turns the increment on. This file is a promise: never edit it.
format: 1
device: FROZEN16
bus: { i2c: { address: 0x2C } }
byte_order: little
auto_increment: true
addressing: per_byte
increment_enable: MODE.ADVANCE

registers:
  MODE: { address: 0x00, reset: 0x00, fields: { ADVANCE: { bits: 5 } } }
  DUTY: { address: 0x08, width: 16, count: 2, stride: 2, reset: 0, fields: { END: { bits: 11-0 } } }

settings:
  duty: DUTY.END
