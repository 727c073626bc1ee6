format: 1
device: X
registers:
  A: { address: 0, fields: { F: { bits: 0 } } }
parts:
  P1: { bus: { uart: { baud: 9600 } } }
  P2: { bus: { spi: { read_flag: 0x80, crc: smbus } } }
  P3: { bus: { i2c: { address: 1, crc: crc16 } } }
  P4: { bus: { i2c: { address: 1, crc: { polynomial: 0x31, init: 0, per: dword, reflect: true } } } }
  P5: { bus: { i2c: { address: 1, crc: { polynomial: 0x1021, init: 0, per: word } } } }
  P6: { bus: { i2c: { address: 1, crc: { polynomial: 0x8C, init: 0, per: word } } } }
  P7: { bus: { i2c: { address: 1, crc: { polynomial: 0x07, init: 0, per: byte } } } }
  P8: { bus: { spi: { frame: { bits: 16, data: 11-0 } } } }
  P9: { bus: { spi: { frame: { bits: 16, read: 15, address: 14-8, data: 7-0, reply: later } } } }
