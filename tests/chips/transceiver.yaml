format: 1
device: Transceivers
summary: SPI headers that are more than an address and a direction
byte_order: big
parts:
  # Like the CC1101: a status with each header, and a status register at a command's address.
  Transceiver:
    bus:
      spi:
        read_flag: 0x80
        increment_flag: 0x40
        status: { fields: { ASLEEP: { bits: 7 }, ROOM: { bits: 3-0 } } }
    registers:
      CHANNEL: { address: 0x0A, reset: 0, fields: { NUMBER: { bits: 7-0 } } }
      STATE: { address: 0x35, access: r, read_flag: 0xC0, fields: { CODE: { bits: 4-0 } } }
    fifos:
      DATA: { address: 0x3F, increment: true }
    commands:
      START_TX: { address: 0x35 }
  # Like the nRF24L01+: its status is a register, and its FIFO has the write flag's bit.
  Beacon:
    bus: { spi: { write_flag: 0x20, status: { register: STATUS } } }
    registers:
      STATUS: { address: 0x07, reset: 0x0E, fields: { ARRIVED: { bits: 6, access: w1c }, PIPE: { bits: 3-1, access: r } } }
    fifos:
      INBOX: { address: 0x61, access: r, read_flag: 0 }
    commands:
      LOOK_UP: { address: 0x90, input: { width: 40, fields: { KEY: { bits: 39-0 } } }, output: { width: 8 } }
  # Like the ADS1220: two bits lie below the address, and a result needs no command.
  Weigher:
    bus: { spi: { read_flag: 0x20, write_flag: 0x40, address_shift: 2 } }
    registers:
      RATE: { address: 1, reset: 0, fields: { CODE: { bits: 7-5 } } }
      DATA: { address: none, width: 24, access: r, fields: { COUNT: { bits: 23-0, signed: true } } }
    commands:
      START: { address: 0x08 }
      LOAD: { address: none, input: { width: 32, fields: { WORD: { bits: 31-0 } } } }
  # Like the AS5048: its fault bit stays until the errors have been read.
  Sticky:
    bus:
      spi:
        frame:
          { bits: 16, read: 14, address: 13-0, data: 13-0, parity: { bit: 15, kind: even }, reply: next,
            fault: 14, fault_register: ERRORS, nop: 0 }
    registers:
      ERRORS: { address: 1, access: rc, fields: { PARITY: { bits: 2 } } }
      ANGLE: { address: 0x3FFF, access: r, fields: { VALUE: { bits: 13-0 } } }
