format: 1
device: X
bus: { i2c: { address: 0x44, crc: { polynomial: 0x31, init: 0xFF, per: word } } }
byte_order: big
commands:
  MEASURE:
    address: 1
    output: { width: 32, fields: { T: { bits: 31-16 }, T_CRC: { bits: 15-8 }, CRC_OK: { bits: 0 } } }
