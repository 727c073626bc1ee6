format: 1
device: X
registers:
  CTRL:
    address: 0
    fields:
      MODE: { bits: 1-0, values: [Sleep, Run, Test] }
      GO: { bits: 2, cleared_by: CTRL.STOP }
  LEVEL: { address: 1, fields: { COUNT: { bits: 7-0 } } }
  LIMIT: { address: 2, fields: { AMPS: { bits: 7-0, values: code * 1 mA } } }
  DONE: { address: 3, access: r, fields: { DONE: { bits: 0 } } }
commands:
  BEEP: { address: 9, input: { width: 8, fields: { TIMES: { bits: 7-0 } } } }
settings:
  running: { field: CTRL.MODE, enabled: Run }
  limit: { field: LIMIT.AMPS, before: [write: { LIMIT.AMPS: 0 mA }] }
  level: { field: LEVEL.COUNT, follows: true }
  done: { field: DONE.DONE, after: [wait: 1 ms] }
actions:
  unknown_sample: { arguments: reading, steps: [read: DONE] }
  fraction:
    arguments: { volts: { unit: V, min: 0 V, max: 5 V } }
    steps:
      - write: { LEVEL.COUNT: volts / 20 mV }
      - write: { LIMIT.AMPS: volts }
  unused:
    arguments: { count: LEVEL.COUNT }
    steps: [read: DONE]
  polls:
    steps:
      - poll: { until: { DONE.DONE: 1 }, every: 0 ms, timeout: 1 s }
      - poll: { until: { DONE.DONE: 1 }, every: 1 µs, timeout: 1 h }
  commands:
    steps:
      - run: BOOP
      - { run: BEEP, with: { TIME: 3 } }
  early_restore:
    steps: [restore: CTRL]
  late_return:
    steps: [read: DONE]
    after: [return: LEVEL.COUNT]
