format: 1
device: X
commands:
  START: { address: 1 }
  POLL: { address: 3, output: { fields: { READY: { bits: 0 } } } }
simulation:
  rules:
    Misspelt: { upon: { run: START }, sets: { POLL.REDY: 1 } }
    At once: { upon: { run: START }, repeats_until: { run: POLL }, sets: { POLL.READY: 1 } }
