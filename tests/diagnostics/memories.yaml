format: 1
device: DEMO
bus: { i2c: { address: 0x50 } }
byte_order: big
registers:
  CTRL: { address: 0, fields: { ON: { bits: 0 } } }
commands:
  READ: { address: 0x03 }
  WIPE: { address: 0x20, input: { width: 8, fields: { AT: { bits: 7-0 } } } }
  WIPE_ALL: { address: 0x21 }
fifos:
  LOAD: { address: 0x10, access: w }
memories:
  NOTHING: { size: 0 }
  IN_BITS: { size: 2048, address: 0x20 }
  OVER_CTRL: { size: 16 }
  OTHER_FRAMES: { size: 512, address_bits: 16 }
  ODD_PAGE: { size: 96, address: 0x80, page: 24 }
  SMALL_PAGE: { size: 16, address: 0x20, page: 2, align: 4 }
  LISTED_TWICE: { size: 256, read: 0x03 }
  ONE_CODE: { size: 256, read: 0x04, write: 0x04 }
  NO_WRITE: { size: 256, read: 0x05, access: rw }
  STRAY_DUMMY: { size: 16, address: 0x30, dummy_bytes: 1 }
  READ_ONLY: { size: 256, read: 0x06, after: [wait: 5 ms] }
  BANKS: { size: 1024, i2c_addresses: [0x52, 0x53] }
  CODED_BANKS: { size: 256, read: 0x07, i2c_addresses: [0x54] }
  NO_OFFSET: { size: 256, through: LOAD }
  BOTH_WAYS: { size: 256, through: LOAD, write: 0x08 }
  NO_FIFO: { size: 256, through: LOAF }
  FLASH:
    size: 4096
    address_bits: 16
    write: 0x09
    erase:
      - { command: WIPE, size: 256 }
      - { command: WIPE_ALL, size: 4096 }
      - { command: WIPE_ALL, size: 4096 }
      - { command: WIPE_ALL, size: 1024 }
