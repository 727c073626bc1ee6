format: 1
device: Trimmed
summary: An optional board that scales a setting, and a setting that has the name of the method which takes it
bus: { i2c: { address: 0x2E } }
board:
  gain: { min: 1, max: 4, default: 1, optional: true }
registers:
  OUTPUT: { address: 0, reset: 0, fields: { FITTED: { bits: 7 }, LEVEL: { bits: 6-0, values: code * 10 mV * gain } } }
settings:
  level: OUTPUT.LEVEL
  with_board: OUTPUT.FITTED
