format: 1
device: X
parts:
  PACKED:
    bus: { i2c: { address: 0x1A, frame: { bits: 16, address: 15-9, data: 8-0 } } }
    auto_increment: true
    address_bits: 16
    registers:
      READ: { address: 0, access: rw }
      WIDE: { address: 1, width: 24 }
      FAR: { address: 0x80 }
      HIGH: { address: 2, reset: 0x200, fields: { F: { bits: 9 } } }
      BACKWARDS: { address: 3, byte_order: little }
    commands: { GO: { address: 4 } }
    fifos: { DATA: { address: 5 } }
  CLEARING:
    bus: { spi: { frame: { bits: 16, read: 15, address: 14-8, data: 7-0, reply: next } } }
    registers: { FLAGS: { address: 0, access: rc, fields: { F: { bits: 0 } } } }
  WORDS:
    bus: { i2c: { address: 0x44, crc: { polynomial: 0x31, init: 0xFF, per: word } } }
    registers: { HALF: { address: 0 } }
    commands: { NAME: { address: 1, output: { block: 20 } } }
  BLOCKS:
    bus: { i2c: { address: { Low: 0x0A, High: 0x0B } } }
    commands:
      LONG: { address: 1, output: { block: 256 } }
      BOTH: { address: 2, input: { block: 2, width: 16 } }
    blocks:
      SAME: { i2c_address: 0x0B }
      ALL: { i2c_address: 0 }
    actions: { send: { steps: [run: BOTH] } }
  NO_I2C:
    bus: { spi: {} }
    blocks: { OTHER: { i2c_address: 0x36, registers: { A: { address: 0 } } } }
  SPLIT:
    registers:
      HIGH: { address: 0, access: w, reset: 0, fields: { TOP: { bits: 0 }, MODE: { bits: 7-6 } } }
      LOW: { address: 1, access: w, reset: 0, fields: { REST: { bits: 7-0 } } }
    settings: { level: { fields: [HIGH.TOP, LOW.REST] } }
