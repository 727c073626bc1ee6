format: 1
device: X
pins:
  CE: { direction: input }
registers:
  STATUS: { address: 0, access: r, fields: { BUSY: { bits: 7 }, LEVEL: { bits: 3-0 } } }
  CTRL: { address: 1, fields: { START: { bits: 7, access: trigger }, GAIN: { bits: 1-0 } } }
  FLAGS: { address: 2, access: rc, fields: { DONE: { bits: 1 }, FAILED: { bits: 0 } } }
commands:
  TRIAL: { address: 0x10, output: { width: 8, fields: { GOOD: { bits: 0 } } } }
settings:
  gain: { field: CTRL.GAIN, requires: { STATUS.BUSY: 0 } }
measurements:
  level: STATUS.LEVEL
actions:
  twice: { steps: [run: TRIAL, expect: { TRIAL.GOOD: 1 }] }
  left_on: { steps: [drive: { CE: on }, expect: { STATUS.BUSY: 1 }, drive: { CE: off }] }
  early: { steps: [write: { CTRL.START: 1, gain: 2 }] }
  late: { steps: [keep: STATUS, write: { CTRL.START: 1 }, expect: { STATUS.BUSY: 1 }, return: level] }
  cleared:
    steps:
      - poll: { until: [{ FLAGS.DONE: 1 }, { FLAGS.FAILED: 1 }], every: 1 ms, timeout: 9 ms }
      - expect: { FLAGS.FAILED: 0 }
  forgotten: { private: true, steps: [read: STATUS] }
