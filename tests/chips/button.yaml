# A made-up charger for a button cell, with many ways round a `CellGuard`: modes for its current, a precharge that
# follows from the termination current, and actions and setters that start a charge or change a limit on the way.
format: 1
device: Button
bus: { i2c: { address: 0x0C } }

registers:
  VOLTS: { address: 0x00, reset: 70, fields: { FLOAT: { bits: 6-0, values: 3.5 V + code * 10 mV } } }
  AMPS:
    address: 0x01
    reset: 0
    fields:
      FAST: { bits: 1-0, values: [{ name: Paused, acts_as: 0 mA }, 20 mA, 40 mA, Resistor] }
      TAPER: { bits: 3-2, values: code * 5 mA }
  CTRL: { address: 0x02, reset: 0, fields: { ON: { bits: 0 }, LED: { bits: 1 }, DOUBLE: { bits: 2 } } }
  RECHARGE: { address: 0x03, reset: 0, reloads: [charge_voltage], fields: { AGAIN: { bits: 0 } } }

commands:
  WAKE: { address: 0x10 }

settings:
  charge_voltage: VOLTS.FLOAT
  charge_current: { field: AMPS.FAST, overridden_when: [{ CTRL.DOUBLE: 1 }] }
  termination_current: AMPS.TAPER
  precharge_current: { fields: [AMPS.TAPER], values: code * 10 mA, read_only: true }
  charging_enabled: { field: CTRL.ON, gate: true }
  scale: CTRL.DOUBLE
  led: { field: CTRL.LED, after: [write: { CTRL.ON: 1 }] }
  recharge: RECHARGE.AGAIN

actions:
  stop:
    steps:
      - write: { charging_enabled: false }
  pause_briefly:
    steps:
      - write: { CTRL.ON: 0 }
    after:
      - restore: CTRL.ON
  start:
    steps:
      - write: { charging_enabled: true }
  start_after_any_error:
    steps:
      - expect: { CTRL.ON: 1 }
      - write: { CTRL.ON: 0 }
    after:
      - write: { CTRL.ON: 1 }
  boost:
    steps:
      - write: { charge_current: 40 mA }
  run_command:
    steps:
      - run: WAKE
