format: 1
device: X
registers:
  FIRST: { address: 0, access: r, fields: { VALUE: { bits: 7-0 } } }
  SECOND: { address: 0, like: FIRST, overlaps: true }
  SETUP: { address: 1, fields: { TIMES: { bits: 1-0, values: [1, 2, 4, 8] }, SHIFT: { bits: 2 } } }
measurements:
  difference: (FIRST.VALUE - SECOND.VALUE) * 1 mV
actions:
  nothing_kept: { steps: [return: difference] }
  kept_for_nothing: { steps: [keep: FIRST] }
  kept_too_late: { steps: [read: FIRST], after: [keep: FIRST] }
  unrounded:
    arguments: { times: SETUP.TIMES }
    steps:
      - write: { SETUP.TIMES: times, SETUP.SHIFT: "if(times > 4, 1, 0)" }
