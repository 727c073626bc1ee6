# Like the MAX77818: an unlock around each change, and a switch that is a mode code.
format: 1
device: Locked
bus: { i2c: { address: 0x69 } }

registers:
  MODE:
    address: 0xB7
    reset: 0x04
    fields: { MODE: { bits: 3-0, values: { 0-3: Idle, 4: Buck, 5-7: Charge, 10: Otg } } }
  CURRENT: { address: 0xB9, reset: 0x09, fields: { CC: { bits: 5-0, values: { 2-60: code * 50 mA } } } }
  GUARD: { address: 0xBD, reset: 0x00, fields: { KEY: { bits: 3-2, values: { 0-2: Closed, 3: Open } } } }

settings:
  charging_enabled: { field: MODE.MODE, enabled: Charge, disabled: Buck, gate: true }
  charge_current:
    field: CURRENT.CC
    before: [write: { GUARD.KEY: Open }]
    after: [write: { GUARD.KEY: Closed }]
