format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    fields:
      PHASE: { bits: 1-0, access: r, values: [Idle, Charging, Done, Fault] }
      KEY: { bits: 2, access: w }
      FLAG: { bits: 3, access: rc }
actions:
  nothing: { steps: [] }
  wrong:
    steps:
      - write: { CTRL.PHASE: 1, CTRL.KEY: 0-1 }
      - { wait: 2 ms, read: CTRL }
      - wait: 2 mA
      - wait: 2 h
      - expect: { CTRL.KEY: 1 }
      - return: CTRL.FLAG
status:
  state:
    - { when: { CTRL.PHASE: [Charging, Done] }, is: Charging }
    - { when: { CTRL.PHASE: Done }, is: Full }
    - { when: { CTRL.PHASE: Falut }, is: Fault }
    - { when: { CTRL.FLAG: [0, 1] }, is: Fault }
  health:
    - { is: God }
states:
  fixed: { rows: [{ is: Always }] }
