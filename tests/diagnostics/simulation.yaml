format: 1
device: X
bus: { i2c: { address: 0x21 } }
byte_order: big
board:
  load: { unit: F }
registers:
  SETUP: { address: 0, fields: { RUN: { bits: 0 }, RATE: { bits: 2-1 } } }
  COUNT: { address: 1, width: 16, fields: { COUNT: { bits: 15-0 } } }
  RESULT: { address: 3, access: r, fields: { LEVEL: { bits: 7-0 } } }
simulation:
  straps: [SETUP.RUNS]
  senses: { RESULT.LEVEL: 3 }
  rules:
    Misspelt: { upon: poweron, sets: { SETUP.RUN: 1 } }
    Two in one: { upon: { write: SETUP, read: RESULT }, sets: { SETUP.RUN: 1 } }
    Never: { upon: [watchdog, reset, write: RESULT], sets: { SETUP.RUN: 1 } }
    Idle: { upon: power_on }
    Late: { upon: write, after: 1 ms, keeps: [SETUP.RUN] }
    No result: { after: 1 ms, converts: [SETUP] }
    No time: { after: SETUP.RATE, sets: { SETUP.RUN: 0 } }
    No wait: { after: 0 ms * SETUP.RATE, sets: { SETUP.RUN: 0 } }
    By the board: { after: load * 1 kΩ, sets: { SETUP.RUN: 0 } }
    Wide: { after: COUNT.COUNT * 1 ms, sets: { SETUP.RUN: 0 } }
