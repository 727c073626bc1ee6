format: 1
device: X
byte_order: little
auto_increment: true
registers:
  BUFFER: { address: 0x41, fields: { BYTE: { bits: 7-0 } } }
blocks:
  DM:
    window:
      select: { address: 0x3E, byte_order: little }
      data: { address: 0x40, bytes: 4 }
      checksum: { address: 0x60, kind: inverted_sum }
      length: { address: 0x61, plus: 4 }
    registers:
      WIDE: { address: 0x9180, width: 40 }
      FLAGS: { address: 0x9190, access: rc, fields: { SEEN: { bits: 0 } } }
      BARE: { address: none }
      FAR: { address: 0x10000 }
    commands:
      RESET: { address: 0x12 }
    blocks:
      INNER:
        window:
          select: { address: 0x3F, byte_order: big, polls: 0 }
          data: { address: 0xF0, bytes: 65 }
          checksum: { address: 0x70, kind: inverted_sum }
          length: { address: 0x72, plus: 0 }
