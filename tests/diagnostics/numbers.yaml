format: 1
device: DEMO
registers:
  A: { address: 010 }
  B: { address: 0A }
  C: { address: 08 }
  D: { address: 3b01 }
  E: { address: 101b }
  F: { address: -1 }
  G: { address: 0x100 }
  H: { address: 7, fields: { X: { bits: high } } }
