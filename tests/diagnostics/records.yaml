format: 1
device: DEMO
bus: { i2c: { address: 0x50 } }
byte_order: big
registers:
  LEVEL: { address: 0, access: r, fields: { BYTES: { bits: 7-0 } } }
fifos:
  PLAIN: { address: 1, capacity: 32 }
  OUTBOX: { address: 2, access: w, available: LEVEL.BYTES }
  UNROUNDED: { address: 3, available: LEVEL.BYTES / 6 }
  FIXED: { address: 4, available: "3" }
  HUGE: { address: 5, available: LEVEL.BYTES, capacity: 100000 }
  SELF: { address: 6, available: SELF.N, record: { width: 8, fields: { N: { bits: 7-0 } } } }
  RAGGED: { address: 7, record: { width: 18, fields: { N: { bits: 17-0 } } } }
measurements:
  level: SELF.M
simulation:
  fifos:
    HUGO: { bytes: LEVEL.BYTES }
