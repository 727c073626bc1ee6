format: 1
device: DEMO
registers:
  CTRL:
    address: 1
    address: 2
    fields:
      EN: { bits: 0 }
      EN: { bits: 1 }
  CTRL: { address: 3 }
