# Format 1: a register on several pages. This file is a promise: never edit it.
format: 1
device: FROZEN15
bus: { i2c: { address: 0x2B } }
byte_order: little
addressing: per_register
page_select: PAGE.PAGE

registers:
  PAGE: { address: 0x00, reset: 0x00, fields: { PAGE: { bits: 7-0 } } }
  SCALE: { address: 0x20, pages: 4, access: r, fields: { EXPONENT: { bits: 4-0, signed: true } } }
  OUTPUT: { address: 0x8B, pages: 4, width: 16, access: r, fields: { MANTISSA: { bits: 15-0 } } }

measurements:
  voltage: OUTPUT.MANTISSA * 2^SCALE.EXPONENT * 1 V
