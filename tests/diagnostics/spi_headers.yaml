format: 1
device: X
byte_order: big
bus: { spi: { read_flag: 0x80, increment_flag: 0x40 } }
registers:
  FLAGS: { address: 1, access: rc, fields: { DONE: { bits: 0 } } }
  WORD: { address: 2, width: 16 }
parts:
  Flags:
    registers:
      STATE: { address: 0x75, access: r }
      SEEN: { address: 3, access: r, write_flag: 0 }
      BARE: { address: none, read_flag: 0 }
      HEAD: { address: 4, access: r }
    fifos:
      QUEUE: { address: 4, access: r, read_flag: 0xC0 }
    commands:
      WAKE: { address: 0x10, acknowledged: false }
  Shifted:
    bus: { spi: { address_shift: 7, status: { bits: 3-0 } } }
  Cleared:
    bus: { spi: { status: { register: FLAGS } } }
  Wide:
    bus: { spi: { status: { register: WORD } } }
  Twice:
    bus: { spi: { status: { register: WORD, fields: { A: { bits: 0 } } } } }
  Paged:
    page_select: WORD.PAGE
    registers:
      WORD: { fields: { PAGE: { bits: 0 } } }
      HIDDEN: { address: 5, page: 1 }
    bus: { spi: { status: { register: HIDDEN } } }
