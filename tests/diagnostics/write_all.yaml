format: 1
device: X
bus: { i2c: { address: 0x20 } }
registers:
  A: { address: 0, fields: { V: { bits: 3-0 }, RANGE: { bits: 7 } } }
  B: { address: 1, fields: { V: { bits: 3-0 } } }
  C: { address: 2, fields: { V: { bits: 3-0 }, W: { bits: 7-4 } } }
settings:
  whole: { fields: [C.W, C.V], write_all: high_first }
  ranged:
    fields: [A.V, B.V]
    depends_on: A.RANGE
    values: { 0: code * 1 mV, 1: code * 2 mV }
    write_all: low_first
