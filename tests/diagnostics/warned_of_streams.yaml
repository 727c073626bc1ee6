# Each of these is valid, and likely gives wrong bytes or values.
format: 1
device: X
bus: { spi: {} }
byte_order: big
registers:
  STATUS: { address: 0x05, fields: { BP: { bits: 3-2 } } }
  COUNT: { address: 0x10, access: r, fields: { BYTES: { bits: 7-0 } } }
  FRAME: { address: 0x11, access: r, fields: { LEVEL: { bits: 7-1 }, FAULT: { bits: 0 } } }
fifos:
  UNDIVIDED: { address: 0x20, access: r, available: COUNT.BYTES, record: { width: 48 } }
  HALVED: { address: 0x21, access: r, available: floor(COUNT.BYTES / 6), record: { width: 96 } }
  RIGHT: { address: 0x22, access: r, available: floor(COUNT.BYTES / 12), record: { width: 96 } }
measurements:
  level: { value: FRAME.LEVEL, requires: { FRAME.FAULT: 0 } }
samples:
  reading: [level, FRAME.FAULT]
