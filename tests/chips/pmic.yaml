# Like the nPM1300: a switch of a set and a clear register, a limit that changes only while it is off, and a thermistor.
format: 1
device: Pmic
bus: { i2c: { address: 0x6B } }
address_bits: 16

board:
  beta: { unit: K, min: 2000 K, max: 5000 K, default: 3380 K }

registers:
  ENABLE_SET:
    address: 0x0304
    reset: 0
    fields: { RESERVED: { bits: 7-1, access: r }, CHARGE: { bits: 0, cleared_by: ENABLE_CLEAR.CHARGE } }
  ENABLE_CLEAR: { address: 0x0305, access: w, reset: 0, fields: { CHARGE: { bits: 0 } } }
  CURRENT_HIGH: { address: 0x0308, reset: 8, fields: { PART: { bits: 7-0 } } }
  CURRENT_LOW: { address: 0x0309, reset: 0, fields: { RESERVED: { bits: 7-1, access: r }, BIT: { bits: 0 } } }
  NTC_HIGH: { address: 0x0512, access: r, fields: { PART: { bits: 7-0 } } }
  NTC_LOW: { address: 0x0515, access: r, fields: { PART: { bits: 3-2 } } }

settings:
  charging_enabled: { field: ENABLE_SET.CHARGE, gate: true }
  charge_current:
    fields: [CURRENT_HIGH.PART, CURRENT_LOW.BIT]
    values: { 16-400: code * 2 mA }
    before: [write: { charging_enabled: off }]
    after: [restore: charging_enabled]

terms:
  count: 4 * NTC_HIGH.PART + NTC_LOW.PART

measurements:
  battery_temperature: celsius(1 / (1 / 298.15 K - ln(1024 / count - 1) / beta))
