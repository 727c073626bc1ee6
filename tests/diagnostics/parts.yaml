format: 1
device: DEMO
registers:
  CTRL: { address: 0, fields: { EN: { bits: 9 } } }
parts:
  DEMO1: { registers: { CTLR: none } }
  DEMO2: { device: OTHER }
  Demo2: [1]
