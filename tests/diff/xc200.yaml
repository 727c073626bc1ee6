# A made-up charger, before the changes of `xc200-revised.yaml`.
format: 1
device: XC200
summary: A charger for one cell
bus: { i2c: { address: 0x6A } }

registers:
  VOLTAGE:
    address: 0x00
    reset: 0x02
    fields:
      VREG: { bits: 1-0, doc: The charge voltage., values: [4.0 V, 4.1 V, 4.2 V, 4.3 V] }
  CONTROL:
    address: 0x01
    reset: 0x00
    fields:
      EN: { bits: 7 }
      RESTART: { bits: 6, access: trigger }
      ICHG: { bits: 3-0, values: 50 mA + code * 50 mA }

settings:
  charge_voltage: VOLTAGE.VREG
  charge_current: CONTROL.ICHG
  charging_enabled: { field: CONTROL.EN, gate: true }

actions:
  restart:
    steps:
      - write: { CONTROL.RESTART: 1 }
      - wait: 1 ms
