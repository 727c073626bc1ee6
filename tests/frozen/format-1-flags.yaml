# The keys of format 1 for limits and flags. Never edit this file: it stands for descriptions that users have written.
format: 1
device: FROZEN12
bus: { i2c: { address: 0x6A } }
registers:
  FLAGS:
    address: 0
    access: rc
    fields:
      OVP: { bits: 7 }
      OCP: { bits: 6 }
      TIMER: { bits: 5 }
      LOST: { bits: 4 }
      HOT: { bits: 3 }
  STAT: { address: 1, access: r, fields: { INPUT: { bits: 0 } } }
  CTRL:
    address: 2
    reset: 0x00
    fields:
      RANGE: { bits: 7, selector: free }
      ICHG: { bits: 6-4, depends_on: CTRL.RANGE, values: { 0: code * 10 mA, 1: 80 mA + code * 20 mA } }
      SLOW: { bits: 2 }
      PRESS: { bits: 1, values: [1 s, 2 s] }
      SLEEP: { bits: 0 }
  INPUT:
    address: 3
    reset: 0x00
    fields:
      SENSE: { bits: 7, selector: fixed }
      LIMIT: { bits: 3-0, depends_on: INPUT.SENSE, values: { 0: code * 100 mA, 1: code * 200 mA } }
settings:
  charge_current: { field: CTRL.ICHG, standalone: true, overridden_when: [{ CTRL.SLOW: 1 }] }
  input_current_limit: INPUT.LIMIT
  press_time: { field: CTRL.PRESS, limit: false }
  asleep: { field: CTRL.SLEEP, last: true }
flags:
  FLAGS.OVP: recurring
  FLAGS.OCP: momentary
  FLAGS.TIMER: { until: [{ STAT.INPUT: 0 }] }
  FLAGS.LOST: until_applied
  FLAGS.HOT: until_read
status:
  state:
    - { when: { FLAGS.TIMER: 1 }, is: Fault }
    - { is: NotCharging }
  health:
    - { when: { FLAGS.OVP: 1 }, is: InputOvervoltage }
    - { when: { FLAGS.OCP: 1 }, is: BatteryOvercurrent }
    - { when: { FLAGS.LOST: 1 }, is: WatchdogExpired }
    - { when: { FLAGS.HOT: 1 }, is: Hot }
    - { is: Good }
equations:
  sense:
    variables:
      r_sense: { unit: Ω, component: true, round: up }
      share: { unit: "%", values: [50 %, 100 %] }
      current: { unit: A }
    relations:
      - r_sense = share * 100 mV / min(max(current, 100 mA), 2 A)
