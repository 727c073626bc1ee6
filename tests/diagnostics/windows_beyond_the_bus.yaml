format: 1
device: X
bus: { i2c: { address: 0x08, crc: { polynomial: 0x31, init: 0xFF, per: word } } }
auto_increment: true
blocks:
  DM:
    window:
      select: { address: 0x3E, byte_order: little }
      data: { address: 0x40, bytes: 3 }
      checksum: { address: 0x60, kind: inverted_sum }
      length: { address: 0x61, plus: 4 }
    registers:
      GAIN: { address: 0x9180, width: 16, byte_order: big }
parts:
  ODD: {}
  STILL: { auto_increment: false }
  LONG: { address_bits: 24 }
