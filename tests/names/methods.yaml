# Methods that have the names of every type's trait methods, or of primitive types.
format: 1
device: Methods
bus: { i2c: { address: 0x12 } }
registers:
  INPUT: { address: 0, access: r, fields: { LEVEL: { bits: 7-0 } } }
  FORMAT: { address: 1, fields: { BOOL: { bits: 0 }, U16: { bits: 1 }, STR: { bits: 3-2 } } }
measurements:
  into: INPUT.LEVEL * 1 mV
  try_into: INPUT.LEVEL * 2 mV
  u32: INPUT.LEVEL * 3 mV
samples:
  borrow: [into, u32]
