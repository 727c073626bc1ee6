format: 1
device: FROZEN_PINS
summary: A transmitter that follows its pins
bus: { i2c: { address: 0x22 } }
registers:
  SETUP:
    address: 0
    reset: 0
    fields: { POWER: { bits: 0 }, INVERT: { bits: 1 }, BEACON: { bits: 2 }, BLINK: { bits: 3 }, QUIET: { bits: 4 } }
  FLAGS: { address: 1, access: w1c, reset: 0, fields: { SENT: { bits: 0 }, LOST: { bits: 1 } } }
  MASKS: { address: 2, reset: 0, fields: { SENT: { bits: 0 }, LOST: { bits: 1 } } }
  STATE: { address: 3, access: r, reset: 0, fields: { CHANNEL: { bits: 1-0 }, LIT: { bits: 2 }, PHASE: { bits: 3 } } }
pins:
  CE: { direction: input }
  IRQ: { direction: output, active: low }
  TICK: { direction: output }
  SPARE: { direction: output }
simulation:
  rules:
    A rise of CE sends: { upon: { rise: CE }, when: { SETUP.POWER: 1 }, after: 300 µs, sets: { FLAGS.SENT: 1 } }
    A fall of CE ends the light: { upon: { fall: CE }, sets: { STATE.LIT: 0 } }
    The light is on with CE: { when: { CE: high, SETUP.POWER: 1 }, sets: { STATE.LIT: 1 } }
    An event ticks:
      upon: [{ rise: FLAGS, unless: MASKS }, { change: STATE.CHANNEL, unless: SETUP.QUIET }]
      pulses: { TICK: 250 µs }
    The beacon ticks: { when: { SETUP.BEACON: 1 }, after: 1 s, pulses: { TICK: 10 µs } }
    A blink starts: { when: { SETUP.BLINK: 1, STATE.PHASE: 0 }, after: 1 ms, sets: { STATE.PHASE: 1 } }
    A blink ends: { when: { SETUP.BLINK: 1, STATE.PHASE: 1 }, after: 1 ms, sets: { STATE.PHASE: 0 } }
  outputs:
    IRQ:
      section: "4.2"
      active_when: [{ FLAGS.SENT: 1, MASKS.SENT: 0 }, { FLAGS.LOST: 1, MASKS.LOST: 0 }]
      inverted_when: [{ SETUP.INVERT: 1 }]
