format: 1
device: DEMO
registers:
  A: { address: 1 }
  B: { address: 1 }
  C: { address: 0x10, count: 4, stride: 2, fields: { EN: { bits: 0 } } }
  D: { address: 0x14 }
  E: { address: 0x20, count: 4 }
  F: { address: 0x30, count: 100000, stride: 1 }
  G: { address: 0x40, count: 2, stride: 0 }
  H: { address: 0x50, like: CC }
  I: { address: 0x51, like: A, width: 8 }
  J: { address: 0x52, like: I }
  K: { address: 0x53, page: 1 }
settings:
  enabled: C.EN
