# A made-up chip with 16-bit addresses, big-endian registers, pages, shared addresses and no auto-increment.
format: 1
device: Banked
summary: A made-up lamp driver
address_bits: 16
byte_order: big
bus:
  i2c: { address: 0x40 }
page_select: BANK.PAGE
unlisted_reads: 0xA5

registers:
  BANK: { address: 0x00, reset: 0x00, fields: { PAGE: { bits: 0 } } }
  FRONT: { address: 0x01, page: 0, reset: 0x11, fields: { "LEVEL_7:0": { bits: 7-0 } } }
  BACK: { address: 0x01, page: 1, reset: 0x22, fields: { DEPTH: { bits: 7-0 } } }
  RECEIVED: { address: 0x02, access: r, reset: 0x33, fields: { INCOMING: { bits: 7-0 } } }
  SENT: { address: 0x02, access: w, fields: { OUTGOING: { bits: 7-0 } } }
  WHOLE: { address: 0x03, reset: 0x00, fields: { BYTE: { bits: 7-0 } } }
  HALVES: { address: 0x03, overlaps: true, reset: 0x00, fields: { HIGH: { bits: 7-4 }, LOW: { bits: 3-0 } } }
  LAMP:
    address: 0x04
    reset: 0x00
    fields:
      LIT: { bits: 7 }
      FAN: { bits: 6 }
      FAN_SPEED: { bits: 1-0 }
  PERIOD: { address: 0x100, width: 16, reset: 0x1234, fields: { TICKS: { bits: 15-0 } } }
  SERIAL: { address: 0x200, width: 96, fields: { NUMBER: { bits: 95-0, bytes: true } } }

settings:
  lit: { field: LAMP.LIT, gate: true }
  fan_enabled: LAMP.FAN
  fan_speed: { field: LAMP.FAN_SPEED, requires: { LAMP.FAN: 0 } }
