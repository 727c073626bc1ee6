# A made-up charger for a pack: word registers, a bit that states the sense resistor, write-only limits, a keyed
# watchdog, and a mode that a change needs.
format: 1
device: Pack
bus: { i2c: { address: 0x09 } }
byte_order: big
register_bits: 16

registers:
  AMPS:
    address: 0x01
    reset: 0
    fields: { LEVEL: { bits: 11-5, depends_on: BOARD.SHUNT, values: { 0: code * 32 mA, 1: code * 64 mA } } }
  VOLTS: { address: 0x02, reset: 0x0410, fields: { LEVEL: { bits: 11-0, values: { 250-4000: code * 4 mV } } } }
  BOARD:
    address: 0x03
    reset: 0
    fields:
      SHUNT: { bits: 9, values: [20 mΩ, 10 mΩ] }
      INPUT: { bits: 3-0, depends_on: BOARD.SHUNT, values: { 0: code * 100 mA, 1: code * 200 mA } }
  CTRL:
    address: 0x04
    reset: 0
    fields:
      ON: { bits: 15 }
      KICK: { bits: 14, access: trigger }
      CELLS: { bits: 9-8 }
      MODE: { bits: 5-4, values: [Run, Boost, Standby] }
      CLOCK: { bits: 0 }
  HEATER: { address: 0x05, access: w, reset: 0, fields: { POWER: { bits: 7-0, values: code * 100 mW } } }
  FAN: { address: 0x06, access: w, reset: 0, fields: { DUTY: { bits: 3-0, values: code * 5 % } } }
  CUTOFF_H: { address: 0x07, reset: 0, fields: { HIGH: { bits: 3-0 } } }
  CUTOFF_L: { address: 0x08, reset: 0x0F, fields: { LOW: { bits: 3-0 } } }
  TRICKLE:
    address: 0x09
    reset: 2
    fields: { LEVEL: { bits: 1-0, values: [{ name: Off, acts_as: 0 mA }, 10 mA, 20 mA, Unlimited] } }

settings:
  charge_current: AMPS.LEVEL
  charge_voltage: VOLTS.LEVEL
  input_current_limit: BOARD.INPUT
  shunt: { field: BOARD.SHUNT, read_only: true }
  charging_enabled: { field: CTRL.ON, gate: true }
  cells: { field: CTRL.CELLS, requires: { CTRL.ON: 0 } }
  mode: CTRL.MODE
  fast_clock: { field: CTRL.CLOCK, requires: { CTRL.MODE: Standby } }
  heater_power: HEATER.POWER
  fan_duty: FAN.DUTY
  cutoff: { fields: [CUTOFF_H.HIGH, CUTOFF_L.LOW], values: code * 50 mV, round: up }
  trickle_current: TRICKLE.LEVEL

watchdog:
  timeouts: [{ after: 10 s }]
  fed_when: { CTRL.KICK: 1 }
