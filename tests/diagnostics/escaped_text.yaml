format: 1
device: DEMO
registers:
  R: { address: 0, fields: { F: { bits: 0, values: ["1 V", "2 \u00b5Q"] } } }
