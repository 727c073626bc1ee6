# A made-up part with registers of each size and byte order.
format: 1
device: Rows
byte_order: big
addressing: per_register
registers:
  LONG: { address: 0, width: 80, access: r, fields: { FIRST: { bits: 79-64, signed: true }, LAST: { bits: 15-0 } } }
  LONG_LITTLE:
    { address: 1, width: 80, byte_order: little, access: r, fields: { FIRST: { bits: 15-0 }, LAST: { bits: 79-64 } } }
  THREE: { address: 2, width: 24, access: r, fields: { V: { bits: 23-4 } } }
  THREE_LITTLE: { address: 3, width: 24, byte_order: little, access: r, fields: { V: { bits: 23-4 } } }
  SOURCE: { address: 4, fields: { FROM_WIRE: { bits: 0 } } }
