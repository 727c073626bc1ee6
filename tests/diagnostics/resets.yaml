format: 1
device: DEMO
registers:
  A: { address: 0, reset: 0x100 }
  B: { address: 1, reset: xx0x xx1 }
  C: { address: 2, reset: 0x000010 }
  D: { address: 3, reset: 1000101 }
