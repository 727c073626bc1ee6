format: 1
device: DEMO
register_bits: 16
byte_order: big
auto_increment: true
addressing: per_byte
registers:
  FIRST: { address: 0, fields: { A: { bits: 15-0 } } }
  SECOND: { address: 1, fields: { B: { bits: 15-0 } } }
