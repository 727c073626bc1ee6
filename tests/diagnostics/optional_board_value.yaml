format: 1
device: DEMO
board:
  divider: { min: 1, max: 16, optional: true }
