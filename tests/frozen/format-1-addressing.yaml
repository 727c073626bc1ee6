# The key of format 1 for wide registers. Never edit this file: it stands for descriptions that users have written.
format: 1
device: FROZEN13
summary: A made-up counter with an address for each register
bus: { i2c: { address: 0x44 } }
register_bits: 16
byte_order: big
auto_increment: true
addressing: per_register
registers:
  UPPER: { address: 4, access: r, fields: { COUNT: { bits: 15-0 } } }
  LOWER: { address: 5, access: r, fields: { COUNT: { bits: 15-0 } } }
settings:
  count: { fields: [UPPER.COUNT, LOWER.COUNT] }
