# A made-up charger with one of each thing that a guarantee is about, small enough to search often.
format: 1
device: Victim
bus: { i2c: { address: 0x0C } }

registers:
  VOLTS: { address: 0x00, reset: 70, fields: { FLOAT: { bits: 6-0, values: { 0-100: 3.5 V + code * 10 mV } } } }
  AMPS:
    address: 0x01
    reset: 4
    fields:
      FAST: { bits: 4-0, depends_on: CTRL.RANGE, values: { 0: code * 5 mA, 1: code * 20 mA } }
  CTRL:
    address: 0x02
    reset: 0x01
    fields:
      ON: { bits: 0 }
      LED: { bits: 1 }
      RANGE: { bits: 2, selector: free }
      FEED: { bits: 3, access: trigger }
      DONE: { bits: 4, access: rc }
  INPUT:
    address: 0x03
    reset: 1
    fields:
      LIMIT: { bits: 1-0, values: [100 mA, 500 mA, 900 mA, Unlimited] }
  LDO: { address: 0x04, reset: 0, fields: { LEVEL: { bits: 1-0, values: [Low, Middle, High] } } }
  RECHARGE: { address: 0x05, reset: 0, reloads: [charge_voltage], fields: { AGAIN: { bits: 0 } } }
  STATE: { address: 0x06, access: r, fields: { BUSY: { bits: 0 } } }

settings:
  charge_voltage: VOLTS.FLOAT
  charge_current: AMPS.FAST
  charging_enabled: { field: CTRL.ON, gate: true }
  led: CTRL.LED
  input_current_limit: INPUT.LIMIT
  ldo_level: { field: LDO.LEVEL, requires: { STATE.BUSY: 0 } }
  recharge: RECHARGE.AGAIN

watchdog:
  timeouts: [{ after: 40 s }]
  fed_by: write
  fed_when: { CTRL.FEED: 1 }
