format: 1
device: DEMO
auto_increment: true
registers:
  A_HIGH: { address: 0x00, access: r, fields: { V: { bits: 7-0 } } }
  A_LOW: { address: 0x03, access: r, fields: { V: { bits: 7-0 } } }
  B: { address: 0x05, access: r, fields: { V: { bits: 7-0 } } }
  C_HIGH: { address: 0x10, access: r, fields: { V: { bits: 7-0 } } }
  SPARE: { address: 0x11, access: r }
  C_LOW: { address: 0x12, access: r, fields: { V: { bits: 7-0 } } }
  FENCE: { address: 0x13, access: w }
  D: { address: 0x15, access: r, fields: { V: { bits: 7-0 } } }
  FAR: { address: 0x30, access: r, fields: { V: { bits: 7-0 } } }
settings:
  joined: { fields: [C_HIGH.V, C_LOW.V] }
measurements:
  a: 256 * A_HIGH.V + A_LOW.V
  twice_a: 2 * a
  b: B.V
  passes_a_listed_register: 256 * C_HIGH.V + C_LOW.V
  cannot_pass: C_LOW.V + D.V
  too_far: D.V + FAR.V
samples:
  both: [a, b]
