format: 1
device: X
bus: { i2c: { address: 0x70-0xE0 } }
registers:
  FIRST: { address: none }
  SECOND: { address: none }
  MANY: { address: none, access: w, width: 16, byte_order: big, count: 2, stride: 1 }
  PLAIN: { address: 1, crc: none }
  OTHER: { address: 2, crc: smbus, read_flag: 0x80 }
commands:
  EARLY: { address: 1, acknowledged: false, output: { width: 8 } }
  BOTH: { address: 0x10, operand: { fields: { N: { bits: 1-0 } } }, input: { width: 8 } }
  EMPTY: { address: 0x20, operand: { fields: {} } }
  TAKEN: { address: 0x31, operand: { fields: { N: { bits: 1-0 } } } }
  WIDE: { address: 0x40, operand: { fields: { N: { bits: 3-0 } } } }
  INSIDE: { address: 0x44 }
  PAGED: { address: 0x50, page: 1 }
