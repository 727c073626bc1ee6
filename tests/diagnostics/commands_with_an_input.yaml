format: 1
device: X
registers:
  OUT: { address: 0, fields: { CODE: { bits: 7-0 } } }
commands:
  TRIM: { address: 1, input: { fields: { GOAL: { bits: 7-0 } } }, output: { fields: { SHIFT: { bits: 7-0 } } } }
parts:
  NEVER_RETURNED:
    measurements: { shift: TRIM.SHIFT }
  NOT_KEPT:
    actions:
      copy: { steps: [{ run: TRIM, with: { GOAL: 1 } }, write: { OUT.CODE: TRIM.SHIFT }] }
  AFTERWARDS:
    actions:
      copy: { steps: [read: OUT], after: [write: { OUT.CODE: TRIM.SHIFT }] }
      wait: { steps: [poll: { until: { TRIM.SHIFT: 0 }, every: 1 ms, timeout: 2 ms }] }
