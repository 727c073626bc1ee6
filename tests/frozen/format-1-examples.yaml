# Format 1: examples. This file is a promise: never edit it.
format: 1
device: FROZEN_EXAMPLES
bus: { i2c: { address: { Low: 0x6A, High: 0x6B } } }
byte_order: little

board:
  shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω }

registers:
  CTRL: { address: 0x00, reset: 0x00, fields: { OFF: { bits: 7 }, MODE: { bits: 1-0, values: [Idle, Slow, Fast] } } }
  VSET: { address: 0x04, width: 16, reset: 0x0000, fields: { LEVEL: { bits: 14-3, values: code * 8 mV } } }
  VBUS: { address: 0x10, width: 16, access: r, fields: { LEVEL: { bits: 15-0, values: code * 1.25 mV } } }
  DROP: { address: 0x12, width: 16, access: r, fields: { LEVEL: { bits: 15-0, signed: true, values: code * 10 µV } } }

commands:
  PULSE: { address: 0x80, input: { fields: { TIME: { bits: 7-0, values: code * 2 ms } } } }

settings:
  charge_voltage: VSET.LEVEL
  running: { field: CTRL.OFF, inverted: true }

measurements:
  bus_voltage: VBUS.LEVEL
  current: DROP.LEVEL / shunt

equations:
  divider:
    variables: { v_in: { unit: V }, v_out: { unit: V }, r_top: { unit: Ω }, r_bottom: { unit: Ω } }
    relations: [v_out = v_in * r_bottom / (r_top + r_bottom)]

examples:
  - { section: 8.6.3, set: { charge_voltage: 12.6 V }, sends: [04 38 31] }
  - { given: { VBUS: 0x2570 }, gives: { bus_voltage: 11.98 V } }
  - { given: { 0x12: 18 FC }, board: { shunt: 3 mΩ }, gives: { current: -3.33 A, DROP.LEVEL: -9 mV ± 1 mV } }
  - { section: Table 4, given: { CTRL: 0x82 }, gives: { running: false, CTRL.MODE: Fast } }
  - { address: 0x6B, run: PULSE, with: { TIME: 100 ms }, sends: [80 32] }
  - { equation: divider, given: { v_in: 5 V, v_out: 1.2 V, r_top: 100 kΩ }, gives: { r_bottom: 31.6 kΩ } }
