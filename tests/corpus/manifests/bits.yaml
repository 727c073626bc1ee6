config:
  register_address_type: u16
  default_byte_order: LE
  default_bit_order: MSB0
  defmt_feature: defmt-03

LITTLE:
  type: register
  address: 0x100
  size_bits: 24
  reset_value: 0x123456
  fields:
    FLAG: { base: bool, start: 0, end: 0 }
    ONE_BIT: { base: uint, start: 1, end: 2 }
    SIGN: { base: int, start: 2 }
    ACROSS: { base: int, start: 5, end: 0b10001 }
BIG:
  type: register
  address: 0o401
  size_bits: 24
  byte_order: BE
  reset_value: [0x12, 0x34, 0x56]
  fields:
    LOW: { base: uint, start: 0, end: 3 }
    ACROSS: { base: int, start: 5, end: 17 }
MSB0_LITTLE:
  type: register
  address: 0x102
  size_bits: 64
  bit_order: MSB0
  reset_value: 0x0102030405060708
  fields:
    TOP: { base: bool, start: 0 }
    INSIDE: { base: uint, start: 1, end: 4 }
    BOTTOM: { base: int, start: 4, end: 8 }
    WHOLE_BYTES: { base: uint, start: 8, end: 24 }
    ENDS_HALFWAY: { base: uint, start: 24, end: 35 }
    THREE_PARTS: { base: int, start: 37, end: 54 }
    TWO_HALVES: { base: uint, start: 54, end: 59 }
MSB0_BIG:
  type: register
  address: 0x103
  size_bits: 40
  byte_order: BE
  bit_order: MSB0
  reset_value: [1, 2, 3, 4, 5]
  fields:
    INSIDE: { base: uint, start: 2, end: 7 }
    WHOLE_BYTES: { base: int, start: 8, end: 24 }
    STARTS_HALFWAY: { base: uint, start: 27, end: 40 }
MSB0_SHORT:
  type: register
  address: 0x104
  size_bits: 12
  byte_order: BE
  bit_order: MSB0
  reset_value: 0xA05F
  fields:
    TAIL: { base: uint, start: 8, end: 12 }
SHORT:
  type: register
  address: 0x105
  size_bits: 3
  reset_value: 0b101
  fields:
    ALL: { base: uint, start: 0, end: 3 }
HUGE:
  type: register
  address: 0x106
  size_bits: 256
  byte_order: BE
  fields:
    KEY: { base: uint, start: 8, end: 104 }
    ODD: { base: int, start: 105, end: 180 }
    LONG: { base: int, start: 190, end: 254 }
VIEWS:
  type: register
  address: 0x107
  size_bits: 8
  allow_bit_overlap: true
  fields:
    WHOLE: { base: uint, start: 0, end: 8 }
    LOW: { base: uint, start: 0, end: 4 }
    HIGH: { base: uint, start: 4, end: 8 }
MIXED:
  type: register
  address: 0x108
  size_bits: 8
  reset_value: 0xE5
  fields:
    BUSY: { base: bool, start: 0, access: ReadOnly }
    GAIN: { base: uint, start: 1, end: 4, access: ReadWrite }
    KICK: { base: uint, start: 5, end: 8, access: WriteOnly }
ALL_READ:
  type: register
  address: 0x109
  size_bits: 8
  fields:
    COUNT: { base: uint, start: 0, end: 4, access: RO }
ALL_WRITE:
  type: register
  address: 0x10A
  size_bits: 8
  reset_value: 7
  fields:
    KEY: { base: uint, start: 0, end: 8, access: WO }
OUTBOX:
  type: register
  address: 0x10B
  size_bits: 8
  access: WO
  reset_value: 0x81
  fields:
    DATA: { base: uint, start: 1, end: 5 }
    NEVER: { base: bool, start: 7, access: RO }
BLANK:
  type: register
  address: 0x10C
  size_bits: 16
