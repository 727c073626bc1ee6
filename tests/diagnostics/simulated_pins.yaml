format: 1
device: X
bus: { i2c: { address: 0x20 } }
registers:
  FLAGS: { address: 0, access: rc, fields: { DONE: { bits: 0 } } }
  CTRL: { address: 1, fields: { GO: { bits: 7, access: trigger }, MASK: { bits: 4 } } }
pins:
  CE: { direction: input }
  INT: { direction: output }
  BUSY: { direction: output }
simulation:
  rules:
    Pulses an input: { upon: power_on, pulses: { CE: 1 ms } }
    Pulses for no time: { upon: power_on, pulses: { INT: 0 s } }
    Pulses for ever: { when: { FLAGS.DONE: 1 }, pulses: { INT: 1 ms } }
    Follows an output: { upon: { rise: BUSY }, sets: { FLAGS.DONE: 1 } }
    Follows a trigger: { upon: { rise: CTRL.GO }, sets: { FLAGS.DONE: 1 } }
    Has no such level: { when: { CE: 2 }, sets: { FLAGS.DONE: 1 } }
    Has its mask elsewhere: { upon: { rise: FLAGS, unless: CTRL }, pulses: { INT: 1 ms } }
    Masks a write: { upon: { write: CTRL, unless: CTRL.MASK }, pulses: { INT: 1 ms } }
    Undoes an edge: { upon: { change: CTRL.MASK }, keeps: [CTRL.MASK] }
  outputs:
    BUSY: { section: "1" }
    INTT: { active_when: [{ FLAGS.DONE: 1 }] }
