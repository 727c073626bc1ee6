format: 1
device: DEMO
bus: { i2c: { address: 0x6A } }
board:
  shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω }
registers:
  CTRL: { address: 0, fields: { ON: { bits: 7 }, MODE: { bits: 1-0, values: [Idle, Slow, Fast] } } }
  VSET: { address: 1, fields: { LEVEL: { bits: 7-0, values: code * 20 mV } } }
  DROP: { address: 2, access: r, fields: { LEVEL: { bits: 7-0, values: code * 1 mV } } }
  PEAK: { address: 2, access: r, overlaps: true, fields: { KEY: { bits: 7-0, bytes: true } } }
  CELL: { address: 8, count: 4, stride: 1, access: r, fields: { LEVEL: { bits: 7-0 } } }
commands:
  PULSE: { address: 0x80, input: { fields: { TIME: { bits: 7-0 } } } }
pins:
  CE: { direction: input }
settings:
  voltage: VSET.LEVEL
  running: CTRL.ON
  mode: CTRL.MODE
measurements:
  current: DROP.LEVEL / shunt
equations:
  law:
    variables: { v: { unit: V }, i: { unit: A }, r: { unit: Ω } }
    relations: [v = i * r]
examples:
  - { given: { VSET: 3 } }
  - { given: { VSET: 3 }, sends: [01 03] }
  - { with: { TIME: 1 }, gives: { running: true } }
  - { equation: law, set: { running: true }, gives: { v: 1 V } }
  - { equation: lav, gives: { v: 1 V } }
  - { equation: law, given: { u: 1 V, i: 1 V }, gives: { r: 1 Ω } }
  - { address: 0xD4, set: { voltag: 1 V, running: maybe, mode: Fats }, sends: [01 3, 0G] }
  - { given: { VSET: 0x100, CTRL.MODE: 4, DROP: 1 V, PEAK.KEY: 01 02, CE: up }, gives: { voltage: 4.2 A } }
  - { given: { 0x02: 1, CELL: 1, "CELL[4]": 1, "VSET[0]": 1, VSTE: 1 }, gives: { curent: 1 A } }
  - { given: { DROP: 1 }, gives: { current: 1 A } }
  - { board: { shunt: 2 Ω, shnut: 1 Ω }, gives: { current: 1 A } }
  - { run: PULSE, sends: [80 00] }
  - { run: PULSE, with: { TIEM: 1 }, sends: [80 00] }
  - { run: PLUSE, sends: [80 00] }
