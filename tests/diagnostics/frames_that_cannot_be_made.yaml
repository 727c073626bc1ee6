format: 1
device: X
registers:
  A: { address: 0, fields: { F: { bits: 0 } } }
parts:
  P1: { bus: { spi: { frame: { bits: 20, read: 19, address: 18-16, data: 15-0 } } } }
  P2: { bus: { spi: { frame: { bits: 16, read: 16, address: 14-8, data: 7-0 } } } }
  P3: { bus: { spi: { frame: { bits: 16, read: 14, address: 14-8, data: 7-0 } } } }
  P4: { bus: { spi: { frame: { bits: 16, read: 0, address: 15-9, data: 8-1 } } } }
  P5: { bus: { spi: { frame: { bits: 16, address: 15-9, data: 8-0, reply: next } } } }
  P6: { bus: { spi: { frame: { bits: 16, read: 15, address: 14-8, data: 7-0, fault: 15 } } } }
  P7: { bus: { spi: { read_flag: 0x80, frame: { bits: 16, address: 15-9, data: 8-0 } } } }
  P8: { bus: { i2c: { address: 1, frame: { bits: 16, read: 15, address: 14-8, data: 7-0 } } } }
  P9: { bus: { i2c: { address: 1, frame: { bits: 16, address: 8-0, data: 8-0 } } } }
  P10: { bus: { i2c: { address: 1, crc: smbus, frame: { bits: 16, address: 15-9, data: 8-0 } } } }
  P11: { bus: { i2c: { address: 1 }, spi: { frame: { bits: 16, address: 15-9, data: 8-0 } } } }
  P12: { bus: { spi: { frame: { bits: 16, read: 15, address: 14-11, data: 11-0, reply: next } } } }
