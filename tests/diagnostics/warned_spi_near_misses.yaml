format: 1
device: X
parts:
  Thermocouple:
    bus: { spi: {} }
    registers:
      READING: { address: 0, width: 32, byte_order: big, access: r }
  Inbox:
    bus: { spi: { write_flag: 0x20 } }
    registers:
      SETUP: { address: 0 }
    fifos:
      INBOX: { address: 0x61, access: r }
  Strobes:
    bus: { spi: { read_flag: 0x80, increment_flag: 0x40 } }
    registers:
      STATE: { address: 0x35, access: r }
    commands:
      START_TX: { address: 0x35 }
