# A converter that stays off after a fault until its flag is cleared.
format: 1
device: Breaker
bus: { i2c: { address: 0x6B } }
registers:
  STATE:
    address: 0
    reset: 0
    fields:
      HOT: { bits: 3, access: w1c, protects: true }
      DONE: { bits: 2, access: w0c }
      SHORT: { bits: 1, access: w0c, fault: true, protects: true }
      PLUG: { bits: 0, access: rc }
  PORT:
    address: 4
    count: 2
    stride: 1
    reset: 0
    fields:
      RESERVED: { bits: 7-1, access: r }
      HOT: { bits: 0, access: w1c, protects: true }
actions:
  clear_state_hot:
    doc: It has the name that the driver's own would have.
    steps: [read: STATE]
status:
  state: [{ when: { STATE.SHORT: 1 }, is: Fault }, { is: NotCharging }]
