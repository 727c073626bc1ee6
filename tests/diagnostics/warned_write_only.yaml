format: 1
device: X
registers:
  TASKS: { address: 0, access: w, fields: { START: { bits: 0 }, STOP: { bits: 1 } } }
  LEVELS: { address: 1, access: w, fields: { LEFT: { bits: 3-0 }, RIGHT: { bits: 7-4 } } }
  PAIR: { address: 2, access: w, reset: 0, fields: { A: { bits: 3-0 }, B: { bits: 7-4 } } }
  WHOLE: { address: 2, access: w, overlaps: true, fields: { ALL: { bits: 7-0 } } }
settings:
  left: LEVELS.LEFT
actions:
  start: { steps: [write: { TASKS.START: 1 }] }
  stop: { steps: [write: { TASKS.STOP: 1 }] }
  set_a: { steps: [write: { PAIR.A: 1 }] }
