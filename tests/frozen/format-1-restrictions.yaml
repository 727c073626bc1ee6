format: 1
device: Frozen40
bus: { i2c: { address: 0x08 } }
board:
  cells: { min: 2, max: 3, default: 3 }
  shunt: { unit: Ω, min: 1 mΩ, max: 50 mΩ, default: 5 mΩ }
registers:
  STATE: { address: 0, access: r, fields: { HOT: { bits: 0 } } }
  CTRL:
    address: 1
    reset: 0x00
    fields:
      BLEED: { bits: 2-1, values: [Idle, Low, High, Both] }
      WATCH: { bits: 0 }
  TRIP: { address: 2, reset: 0x80, fields: { LEVEL: { bits: 7-0 } } }
  CELL:
    address: 4
    count: 3
    stride: 1
    access: r
    restrictions: [{ index: 1, requires: { cells: 3 } }]
    fields: { COUNT: { bits: 7-0 } }
  TRIM: { address: 9, access: r, factory: true, fields: { GAIN: { bits: 3-0 } } }
terms:
  gain: 19 mV + TRIM.GAIN * 100 µV
measurements:
  cell_voltage: CELL.COUNT * gain
settings:
  trip_voltage: { fields: [TRIP.LEVEL], values: code * gain, read_only: true }
  bleeding:
    field: CTRL.BLEED
    restrictions:
      - { values: Both, requires: { cells: 3 } }
      - { except: Idle, requires: { STATE.HOT: 0 } }
  watching:
    field: CTRL.WATCH
    restrictions: [{ values: off, requires: { shunt: 10 mΩ to 50 mΩ } }]
