format: 1
device: X
bus: { i2c: { address: 0x22 } }
registers:
  DATA: { address: 0, access: r, fields: { LEVEL: { bits: 7-2 }, NEW: { bits: 1, access: rc }, FAULT: { bits: 0 } } }
commands:
  SAMPLE: { address: 0x40, output: { width: 8, fields: { COUNT: { bits: 7-0 } } } }
measurements:
  misspelt: { value: DATA.LEVEL, requires: { DATA.FALT: 0 } }
  cleared: { value: DATA.LEVEL, requires: { DATA.NEW: 1 } }
  absent: { value: SAMPLE.COUNT, requires: { SAMPLE.STATE: 0 } }
