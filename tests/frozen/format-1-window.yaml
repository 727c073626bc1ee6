format: 1
device: FrozenWindow
bus: { i2c: { address: 0x55 } }
byte_order: big
auto_increment: true
registers:
  STATUS: { address: 0x0A, access: r, fields: { FULL: { bits: 0 } } }
blocks:
  FLASH:
    window:
      select: { address: 0x3E, byte_order: little, polls: 50 }
      data: { address: 0x40, bytes: 32 }
      checksum: { address: 0x60, kind: inverted_sum }
      length: { address: 0x61, plus: 4 }
    registers:
      CAPACITY: { address: 0x929F, width: 16, reset: 3000, fields: { DESIGN: { bits: 14-0, values: code * 1 mAh } } }
settings:
  design_capacity: FLASH_CAPACITY.DESIGN
