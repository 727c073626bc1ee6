format: 1
device: DEMO
register_bits: 16
byte_order: big
auto_increment: true
registers:
  FIRST: { address: 0, fields: { A: { bits: 15-0 } } }
  BETWEEN: { address: 1, fields: { B: { bits: 0, access: rc } } }
  LAST: { address: 2, fields: { C: { bits: 15-0 } } }
bursts:
  both: [FIRST, LAST]
