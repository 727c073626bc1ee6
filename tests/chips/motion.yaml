# FIFOs with records: one counted in bytes, one whose records need a transfer each, one with no count, and an array of
# FIFOs of bytes with steps around them.
format: 1
device: MOTION
bus:
  i2c: { address: 0x38 }
  spi: { read_flag: 0x80 }
byte_order: big
auto_increment: true
registers:
  SETUP:
    address: 0x10
    reset: 0x01
    fields: { SPAN: { bits: 1, values: [2 g, 4 g] }, STREAMS: { bits: 0 } }
  LEVEL: { address: 0x72, access: r, reset: 0, fields: { BYTES: { bits: 7-0 } } }
  MARKS_WAITING: { address: 0x73, access: r, reset: 0, fields: { COUNT: { bits: 3-0 } } }
blocks:
  PORT:
    address: 0x20
    count: 2
    stride: 4
    registers:
      FILL: { address: 0, access: r, reset: 0, fields: { BYTES: { bits: 7-0 } } }
      CTRL: { address: 1, reset: 0, fields: { HOLD: { bits: 0 } } }
    fifos:
      INBOX:
        address: 2
        available: PORT_FILL.BYTES
        capacity: 64
        before: [write: { PORT_CTRL.HOLD: 1 }, wait: 10 µs]
        after: [write: { PORT_CTRL.HOLD: 0 }]
fifos:
  DATA:
    address: 0x74
    access: r
    available: floor(LEVEL.BYTES / 4)
    record: { width: 32, fields: { X: { bits: 31-16, signed: true, values: code * 1 mg }, Y: { bits: 15-0 } } }
  MARKS:
    address: 0x75
    access: r
    available: MARKS_WAITING.COUNT
    capacity: 8
    one_by_one: true
    requires: { SETUP.STREAMS: 1 }
    record:
      width: 24
      byte_order: little
      fields: { KIND: { bits: 23-22, values: [Tap, Fall, Turn] }, SIZE: { bits: 15-0, signed: true } }
  TRACE:
    address: 0x76
    access: r
    record: { width: 96, fields: { FIRST: { bits: 95-80 }, LAST: { bits: 15-0 } } }
measurements:
  tap: { value: MARKS.SIZE * SETUP.SPAN / 32768, requires: { MARKS.KIND: Tap } }
  size: MARKS.SIZE
  forward: DATA.X
  turns: DATA.Y
samples:
  reading: [forward, turns]
  mark: [size, MARKS.KIND]
