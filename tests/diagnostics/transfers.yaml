format: 1
device: DEMO
auto_increment: true
page_select: A.BUSY
registers:
  A: { address: 0, fields: { BUSY: { bits: 0, access: r } } }
  B: { address: 1, fields: { FLAG: { bits: 0, access: rc } } }
  C: { address: 2 }
  D: { address: 3, access: w }
bursts:
  skips: [A, C]
  blind: [C, D]
fifos:
  DATA: { address: 9, access: rc }
commands:
  SLEEP: { address: 0xB9 }
  WAKE: { address: 0xB9 }
  TEST: { address: 0xC0, input: { fields: { AXIS: { bits: 0, access: w } } } }
