# A comparator whose levels depend on its factory calibration, with no board.
format: 1
device: Comparator
bus: { i2c: { address: 0x2D } }
registers:
  CTRL: { address: 0, reset: 0x01, fields: { ARMED: { bits: 0 } } }
  BIAS: { address: 1, reset: 0, fields: { CODE: { bits: 7-0, signed: true } } }
  FLOOR: { address: 2, count: 2, stride: 1, reset: 0, fields: { CODE: { bits: 7-0 } } }
  TRIM: { address: 9, access: r, factory: true, fields: { GAIN: { bits: 7-0, signed: true } } }
commands:
  WAKE: { address: 0x40 }
terms:
  step: 1 mV + TRIM.GAIN * 1 µV
settings:
  bias: { fields: [BIAS.CODE], values: code * step }
  floor_level: { fields: [FLOOR.CODE], values: 1 V + 10 * step * code, round: up }
actions:
  rebias:
    arguments: { level: bias }
    steps:
      - write: { CTRL.ARMED: 0 }
      - write: { bias: level }
      - write: { CTRL.ARMED: 1 }
  center:
    steps:
      - write: { CTRL.ARMED: 0 }
      - write: { BIAS.CODE: 2 * TRIM.GAIN }
  start:
    steps:
      - run: WAKE
      - write: { bias: 5 mV }
