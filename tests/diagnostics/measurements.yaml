format: 1
device: X
byte_order: big
board:
  shunt: { unit: Ω, min: 1 Ω, max: 1 mΩ }
  crystal: { unit: Hz, default: 3 V }
  gain: { unit: parsecs }
  divider: { unit: 1, min: 1, max: 10 }
registers:
  RAW: { address: 0, access: r, fields: { T: { bits: 7-0 } } }
  VOLTS: { address: 1, access: r, fields: { V: { bits: 7-0, values: code * 10 mV } } }
  FLAGS: { address: 2, access: r, fields: { SEEN: { bits: 0, access: rc }, MODE: { bits: 2-1, values: [A, B] } } }
  TRIM: { address: 3, factory: true, fields: { GAIN: { bits: 7-0 } } }
  BLIND: { address: 4, access: w, fields: { LEVEL: { bits: 7-0 } } }
  DIGITS: { address: 5, width: 32, fields: { ALL: { bits: 31-0, bcd: true } } }
  CURVE: { address: 9, fields: { SQUARE: { bits: 7-0, values: code^2 * divider * 1 mV } } }
  START: { address: 10, reset: 0, fields: { AT: { bits: 7-0, example: 5 } } }
terms:
  first: second + 1
  second: first * 2
measurements:
  misspelt: RAW.TT * 1 °C
  mixed: VOLTS.V + 1 A
  no_function: cube(RAW.T)
  few: clamp(RAW.T, 1)
  of_volts: ln(VOLTS.V)
  bare_comparison: RAW.T > 3
  unlike: if(RAW.T > 3, 1 V, 1 A)
  cleared: FLAGS.SEEN * 1 V
  named: FLAGS.MODE * 1 V
  unread: BLIND.LEVEL * 1 V
  no_type: VOLTS.V^2
  own_code: code * 1 V
  fine: RAW.T * 1 V
samples:
  all: [fine, coarse]
  twice: [fine, fine]
  none: []
