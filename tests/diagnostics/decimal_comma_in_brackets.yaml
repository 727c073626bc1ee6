format: 1
device: DEMO
registers:
  CTRL: { address: 0, fields: { V: { bits: 0, values: [4,2 V, 4,35 V] } } }
