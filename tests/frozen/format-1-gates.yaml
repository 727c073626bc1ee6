# Format 1: switches that gate settings, and a register that reloads others. This file is a promise: never edit it.
format: 1
device: FROZEN30
bus: { i2c: { address: 0x2E } }

registers:
  POWER: { address: 0x00, reset: 0x01, fields: { LAMP: { bits: 1 }, CHARGE: { bits: 0 } } }
  FLOAT: { address: 0x01, reset: 70, fields: { LEVEL: { bits: 6-0, values: 3.5 V + code * 10 mV } } }
  LAMP: { address: 0x02, reset: 28, fields: { LEVEL: { bits: 4-0, values: 500 mV + code * 100 mV } } }
  RESTART:
    address: 0x03
    reset: 0x01
    reloads: [charge_voltage]
    fields: { DROP: { bits: 1-0, values: 50 mV + code * 50 mV } }
  TUNE: { address: 0x04, reset: 0x00, fields: { KEY: { bits: 7-0 } } }

settings:
  tuning: { field: TUNE.KEY, always: 0x19 }
  charging_enabled: { field: POWER.CHARGE, gate: true }
  charge_voltage: FLOAT.LEVEL
  lamp_enabled: { field: POWER.LAMP, gates: [lamp_voltage] }
  lamp_voltage: LAMP.LEVEL
  recharge_threshold: RESTART.DROP
