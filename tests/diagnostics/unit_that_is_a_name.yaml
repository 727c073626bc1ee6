format: 1
device: X
registers:
  R:
    address: 0
    fields:
      CELLS: { bits: 0, values: [1S, 2 S] }
      RATE: { bits: 1, values: { 0: 8 SPS } }
