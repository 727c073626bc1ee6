# A supply with no gate: a rail and its switch, and each kind of value whose code depends on another field.
format: 1
device: Supply
bus: { i2c: { address: 0x35 } }
auto_increment: true

registers:
  SWITCH: { address: 0x00, reset: 0, fields: { FAN: { bits: 2 } } }
  FAN: { address: 0x02, reset: 20, fields: { LEVEL: { bits: 4-0, values: 1 V + code * 200 mV } } }
  # The resistor that is fitted decides what a code gives.
  DRAW:
    address: 0x04
    reset: 20
    fields: { LIMIT: { bits: 5-0, depends_on: SHUNT.SIZE, values: { 0: code * 25 mA, 1: code * 50 mA } } }
  SHUNT: { address: 0x06, reset: 1, fields: { SIZE: { bits: 0, values: [20 mΩ, 10 mΩ], selector: fixed } } }
  # Between its ranges lies a gap, from 17 mA to 20 mA.
  TRICKLE:
    address: 0x08
    reset: 8
    fields: { LEVEL: { bits: 3-0, depends_on: RANGES.HIGH, values: { 0: 2 mA + code * 1 mA, 1: 20 mA + code * 5 mA } } }
  RANGES: { address: 0x0A, reset: 1, fields: { HIGH: { bits: 0, selector: free }, FLIP: { bits: 1, selector: free } } }
  # One range rises with the code, and the other falls.
  BOOST:
    address: 0x0C
    reset: 0
    fields: { LEVEL: { bits: 2-0, depends_on: RANGES.FLIP, values: { 0: 5 V + code * 1 V, 1: 16.5 V - code * 1 V } } }
  # From 64 to 40, neither half can go first: 0 and 104 are no codes.
  HEAT_HIGH: { address: 0x10, reset: 1, fields: { PART: { bits: 0 } } }
  HEAT_LOW: { address: 0x11, reset: 0, fields: { PART: { bits: 5-0 } } }
  # The same, in registers that no transfer joins.
  COOL_HIGH: { address: 0x14, reset: 1, fields: { PART: { bits: 0 } } }
  COOL_LOW: { address: 0x16, reset: 0, fields: { PART: { bits: 5-0 } } }
  # Two's complement over two registers.
  BIAS_HIGH: { address: 0x18, reset: 0, fields: { PART: { bits: 1-0, signed: true } } }
  BIAS_LOW: { address: 0x1A, reset: 0, fields: { PART: { bits: 1-0 } } }

settings:
  fan_enabled: SWITCH.FAN
  fan_voltage: FAN.LEVEL
  input_limit: DRAW.LIMIT
  shunt: { field: SHUNT.SIZE, limit: false }
  trickle: TRICKLE.LEVEL
  boost: BOOST.LEVEL
  heating: { fields: [HEAT_HIGH.PART, HEAT_LOW.PART], values: { 4-100: code * 10 mA } }
  cooling: { fields: [COOL_HIGH.PART, COOL_LOW.PART], values: { 4-100: code * 10 mA } }
  bias: { fields: [BIAS_HIGH.PART, BIAS_LOW.PART], values: code * 1 mV }
