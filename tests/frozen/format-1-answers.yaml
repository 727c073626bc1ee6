format: 1
device: FROZEN_ANSWERS
bus: { i2c: { address: 0x62 } }
commands:
  START: { address: 1 }
  STOP: { address: 2 }
  POLL: { address: 3, output: { fields: { READY: { bits: 0 } } } }
simulation:
  rules:
    It measures: { upon: { run: START }, after: 5 s, repeats_until: { run: STOP }, sets: { POLL.READY: 1 } }
