format: 1
device: DEMO
registers:
  A: { address: 0 }
  B: { address: 1 }
bursts:
  both: [A, B]
