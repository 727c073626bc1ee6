# Like the BQ25756: limits that the board's resistors scale.
format: 1
device: Buck
bus: { i2c: { address: 0x6B } }
byte_order: little
register_bits: 16
addressing: per_byte

board:
  shunt: { unit: Ω, min: 1 mΩ, max: 100 mΩ, default: 5 mΩ }
  divider: { unit: 1, min: 2, max: 50, default: 10, doc: The battery's voltage over that of the feedback pin. }

registers:
  VOLTS:
    address: 0x00
    reset: 0x0010
    fields: { FEEDBACK: { bits: 4-0, values: (1.504 V + code * 2 mV) * divider } }
  AMPS:
    address: 0x02
    reset: 0x0640
    fields: { DROP: { bits: 10-2, values: { 8-400: code * 250 µV / shunt } } }
  CONTROL: { address: 0x17, width: 8, reset: 0x01, fields: { ENABLE: { bits: 0 } } }
  SENSE: { address: 0x2F, access: r, fields: { DROP: { bits: 15-0, signed: true, values: code * 10 µV } } }

settings:
  charge_voltage: VOLTS.FEEDBACK
  charge_current: AMPS.DROP
  charging_enabled: { field: CONTROL.ENABLE, gate: true }

measurements:
  battery_current: SENSE.DROP / shunt
