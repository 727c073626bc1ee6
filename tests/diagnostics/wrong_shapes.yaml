format: 1
device: DEMO
bus: i2c
auto_increment: maybe
registers:
  A: [1, 2]
  B: { address: [1], access: rx, doc: [see, below] }
  C: { address: 2, fields: [EN] }
  D:
    address:
reset_by: { B.X: 1 }
