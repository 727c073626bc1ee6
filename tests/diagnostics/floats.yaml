format: 1
device: DEMO
byte_order: big
register_bits: 16
addressing: per_register
board:
  shunt: { unit: Ω }
registers:
  NARROW: { address: 0, fields: { V: { bits: 15-0, float: f32 } } }
  SIGNED: { address: 1, fields: { V: { bits: 15-0, float: linear11, signed: true } } }
  OFFSET: { address: 2, fields: { V: { bits: 15-0, float: linear11, values: 1 V + code * 1 V } } }
  LISTED: { address: 3, fields: { V: { bits: 15-0, float: linear11, values: [Off, On] } } }
  BOARD: { address: 4, fields: { V: { bits: 15-0, float: linear11, values: code * 1 mV / shunt } } }
  LONG: { address: 5, fields: { V: { bits: 15-0, float: linear11, values: code * 1.2345678901234567 V } } }
  BETWEEN: { address: 6, fields: { V: { bits: 15-0, float: linear11, values: code * 1 V, default: 12.01 V } } }
  BARE: { address: 7, fields: { V: { bits: 15-0, float: linear11, values: code * 1 V, default: 12 } } }
  UNKNOWN: { address: 8, fields: { V: { bits: 15-0, float: linear16 } } }
