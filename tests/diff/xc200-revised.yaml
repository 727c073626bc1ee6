# `xc200.yaml`, after some changes.
format: 1
device: XC200
summary: A charger for one cell
bus: { i2c: { address: 0x6A } }

registers:
  VOLTAGE:
    address: 0x00
    reset: 0x02
    fields:
      VREG: { bits: 1-0, doc: The end-of-charge voltage., values: [4.0 V, 4.1 V, 4.25 V, 4.3 V] }
  CONTROL:
    address: 0x01
    reset: 0x00
    fields:
      CHG_EN: { bits: 7 }
      RESTART: { bits: 6, access: trigger }
      ICHG: { bits: 3-0, values: (code + 1) * 0.05 A }
  STATUS:
    address: 0x02
    access: r
    fields:
      PHASE: { bits: 1-0, values: [Idle, Precharge, Fast, Done] }

settings:
  charge_voltage: VOLTAGE.VREG
  charge_current: { field: CONTROL.ICHG, round: up }
  charging_enabled: { field: CONTROL.CHG_EN, gate: true }

actions:
  restart:
    steps:
      - write: { CONTROL.RESTART: 1 }
      - wait: 5 ms
