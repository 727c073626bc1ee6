format: 1
device: DEMO
bus: { i2c: { address: 0x10 } }
registers:
  POWER: { address: 0, fields: { RAIL: { bits: 0 }, MAIN: { bits: 1 } } }
  LEVEL: { address: 1, fields: { V: { bits: 3-0, values: code * 100 mV }, SENSED: { bits: 7, access: r } } }
  COUNT: { address: 2, reloads: [levle, main_enabled, cells], fields: { CELLS: { bits: 1-0 } } }
  MODE: { address: 3, reloads: [level], fields: { FAST: { bits: 0 } } }
settings:
  rail_enabled: { field: POWER.RAIL, gates: [level, main_enabled, sensed] }
  main_enabled: { field: POWER.MAIN, gate: true }
  level: { field: LEVEL.V, gates: [cells] }
  sensed: { field: LEVEL.SENSED, always: 1 }
  cells: COUNT.CELLS
actions:
  hurry: { steps: [write: { MODE.FAST: 1 }] }
