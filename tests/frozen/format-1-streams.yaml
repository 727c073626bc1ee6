format: 1
device: FROZEN_STREAMS
bus: { i2c: { address: 0x50 } }
byte_order: big
auto_increment: true
registers:
  STATE: { address: 0, access: r, reset: 0, fields: { EMPTY: { bits: 2 }, OPEN: { bits: 1 }, BUSY: { bits: 0 } } }
  HEAD: { address: 1, reset: 0, fields: { IN: { bits: 7-4 }, OUT: { bits: 3-0 } } }
  FILL: { address: 2, width: 24, access: r, reset: 0, fields: { BYTES: { bits: 23-16 }, RECORDS: { bits: 15-8 }, LOST: { bits: 7-0 } } }
  WINDOW: { address: 5, width: 16, access: w, reset: 0, fields: { WORD: { bits: 15-8 }, LENGTH: { bits: 7-0 } } }
commands:
  OPEN: { address: 0xF0 }
  WIPE: { address: 0xF1, input: { width: 16, fields: { AT: { bits: 15-0 } } } }
fifos:
  DATA:
    address: 8
    access: r
    available: mod(HEAD.IN - HEAD.OUT, 16)
    capacity: 15
    one_by_one: true
    requires: { STATE.BUSY: 0 }
    before: [run: OPEN]
    after: [wait: 1 ms]
    record: { width: 16, byte_order: little, fields: { LEVEL: { bits: 11-0, values: code * 1 mV } } }
  LOAD: { address: 9, access: w }
memories:
  RAM: { address: 0x40, size: 64, access: rw, section: "3.1", doc: Free bytes. }
  ROM: { size: 512, i2c_addresses: [0x52, 0x53], access: r }
  FLASH:
    size: 4096
    address_bits: 16
    page: 64
    read: 0xE0
    dummy_bytes: 1
    other_reads: [{ code: 0xE1, dummy_bytes: 2 }]
    write: 0xE2
    requires: { STATE.BUSY: 0 }
    before: [run: OPEN]
    after: [wait: 2 ms]
    erase: [{ command: WIPE, size: 1024, before: [run: OPEN], after: [wait: 20 ms] }]
  PATCH:
    size: 512
    through: LOAD
    page: 32
    align: 2
    before: [write: { WINDOW.WORD: floor(offset / 2), WINDOW.LENGTH: length }]
measurements:
  level: DATA.LEVEL
simulation:
  fifos:
    DATA:
      { bytes: FILL.BYTES, records: FILL.RECORDS, empty: STATE.EMPTY, write_pointer: HEAD.IN, read_pointer: HEAD.OUT, lost: FILL.LOST }
  rules:
    A closed flash stays: { upon: [write: FLASH, run: WIPE], when: { STATE.OPEN: 0 }, keeps: [FLASH] }
