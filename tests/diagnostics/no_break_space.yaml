format: 1
device: DEMO
registers:
  CTRL: { address: 0 }
