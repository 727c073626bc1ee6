format: 1
device: FROZEN_HEADERS
byte_order: big
parts:
  FROZEN_BARE:
    bus: { i2c: { address: 0x40-0x4F, crc: smbus } }
    page_select: PAGE.NUMBER
    registers:
      PAGE: { address: 0, fields: { NUMBER: { bits: 1-0 } } }
      STATUS: { address: none, access: r, crc: none, fields: { BUSY: { bits: 7 } } }
    commands:
      WAKE: { address: 0x36, acknowledged: false, crc: none }
      CLEAR: { address: 0x03, page: 1, pages: 2 }
      GAIN: { address: 0x40, operand: { fields: { STEP: { bits: 2-0 } } } }
      RESULT: { address: none, output: { width: 16, fields: { COUNT: { bits: 15-0 } } } }
  FROZEN_FLAGS:
    bus: { spi: { read_flag: 0x80, address_shift: 1, status: { register: STATE } } }
    registers:
      STATE: { address: 1, read_flag: 0xC0, write_flag: 0x40, fields: { READY: { bits: 0 } } }
    fifos:
      DATA: { address: 9, read_flag: 0x81, write_flag: 0x01 }
  FROZEN_STICKY:
    bus:
      spi:
        frame: { bits: 16, read: 15, address: 13-8, data: 7-0, reply: next, fault: 14, fault_register: ERRORS }
    registers:
      ERRORS: { address: 1, access: r, fields: { PARITY: { bits: 0 } } }
