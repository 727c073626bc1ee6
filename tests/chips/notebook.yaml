format: 1
device: NOTEBOOKx
summary: A made-up charger for notebooks, whose currents a sense resistor scales
bus: { i2c: { address: 0x6B } }
register_bits: 16
byte_order: little
board:
  sense: { unit: Ω, min: 2 mΩ, max: 50 mΩ, doc: The resistor in series with the battery. }
registers:
  OPTION: { address: 0x00, reset: 0x0000, fields: { INHIBIT: { bits: 0 }, WATCHDOG_OFF: { bits: 13 } } }
  CURRENT:
    address: 0x02
    reset: 0x0400
    fields:
      ICHG: { bits: 12-6, values: { 0: { name: Unlimited }, 1-120: code * 640 µV / sense } }
  VOLTAGE:
    address: 0x04
    reset: 0x41A0
    fields:
      VCHG: { bits: 14-3, values: { 128-2400: code * 8 mV } }
  PRECHARGE:
    address: 0x06
    reset: 0x0003
    fields:
      IPRE: { bits: 2-0, values: (code + 1) * 960 µV / sense }
settings:
  charge_voltage: VOLTAGE.VCHG
  charge_current: CURRENT.ICHG
  precharge_current: PRECHARGE.IPRE
  charging_enabled: { field: OPTION.INHIBIT, inverted: true, gate: true }
watchdog:
  timeouts: [{ when: { OPTION.WATCHDOG_OFF: 0 }, after: 88 s }]
parts:
  NOTEBOOK: {}
  DIVIDED:
    summary: The same, with a divider that scales the voltage too
    board:
      divider: { min: 1, max: 4, doc: How many times the battery's voltage is that of the feedback pin. }
    registers:
      VOLTAGE: { fields: { VCHG: { values: { 128-2400: code * 8 mV * divider } } } }
