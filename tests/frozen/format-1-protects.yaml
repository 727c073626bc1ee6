format: 1
device: Frozen41
bus: { i2c: { address: 0x6B } }
registers:
  FAULTS:
    address: 0
    reset: 0x00
    fields:
      SHORT: { bits: 1, access: w1c, protects: true }
      HOT: { bits: 0, access: w1c, protects: false }
  CTRL:
    address: 1
    reset: 0x00
    fields:
      LAMP: { bits: 2 }
      KEY: { bits: 1-0, access: trigger, consecutive: true }
actions:
  sleep:
    steps:
      - write: { CTRL.KEY: 1 }
      - write: { CTRL.KEY: 2 }
states:
  fault:
    rows:
      - { when: { FAULTS.SHORT: 1 }, is: Short }
      - { when: { FAULTS.HOT: 1 }, is: Hot }
