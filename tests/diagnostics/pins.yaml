format: 1
device: DEMO
pins:
  STAT: { direction: output, wakes_bus: { level: high, after: 1 ms } }
  EN1: { direction: input }
  EN2: { direction: input }
  CE: { direction: input }
settings:
  a: { pins: [STAT] }
  b: { pins: [CE, EN3] }
  c: { pins: [EN2, EN1] }
  d: { pins: [EN2, EN1], values: [100 mA, 2 A, 3 A, 200 mA] }
  e: { pins: [CE, CE], values: [A, B, C, D] }
status:
  state:
    - { when: { STAT: 1 }, is: Charging }
watchdog: { timeouts: [{ after: 1 s }] }
