format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    fields:
      SHUNT: { bits: 7 }
      ICHG: { bits: 3-0, depends_on: CTRL.SHUNT, values: { 0: code * 10 mA, 1: code * 20 mA } }
  FLAGS: { address: 1, access: rc, fields: { TIMER: { bits: 0 } } }
settings:
  charge_current: CTRL.ICHG
status:
  state:
    - { when: { FLAGS.TIMER: 1 }, is: Fault }
  health:
    - { when: { FLAGS.TIMER: 1 }, is: SafetyTimerExpired }
