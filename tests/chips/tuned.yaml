# A charger whose precharge current depends on its factory calibration, so that a measurement reads it.
format: 1
device: Tuned
bus: { i2c: { address: 0x2F } }
registers:
  CONTROL: { address: 0, reset: 0, fields: { ENABLE: { bits: 0 } } }
  VOLTAGE: { address: 1, reset: 0, fields: { CODE: { bits: 5-0, values: 3.6 V + code * 10 mV } } }
  CURRENT: { address: 2, reset: 0, fields: { CODE: { bits: 5-0, values: 50 mA + code * 10 mA } } }
  EARLY: { address: 3, reset: 0, fields: { CODE: { bits: 3-0 } } }
  TRIM: { address: 9, access: r, factory: true, fields: { OFFSET: { bits: 7-0, signed: true } } }
settings:
  charge_voltage: VOLTAGE.CODE
  charge_current: CURRENT.CODE
  precharge_current: { fields: [EARLY.CODE], values: 20 mA + code * 5 mA + TRIM.OFFSET * 10 µA }
  charging_enabled: { field: CONTROL.ENABLE, gate: true }
