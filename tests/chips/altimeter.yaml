# Like the MS5611: two conversions whose results come from one address, and calibration words named like numbers.
format: 1
device: Altimeter
bus: { i2c: { address: 0x77 } }
byte_order: big
register_bits: 16

registers:
  D1: { address: 0x00, width: 24, access: r, fields: { VALUE: { bits: 23-0 } } }
  D2: { address: 0x00, like: D1, overlaps: true }
  C1: { address: 0xA2, access: r, factory: true, fields: { VALUE: { bits: 15-0, example: 40127 } } }
  C2: { address: 0xA4, access: r, factory: true, fields: { VALUE: { bits: 15-0, example: 36924 } } }
  C3: { address: 0xA6, access: r, factory: true, fields: { VALUE: { bits: 15-0, example: 23317 } } }
  C4: { address: 0xA8, access: r, factory: true, fields: { VALUE: { bits: 15-0, example: 23282 } } }
  C5: { address: 0xAA, access: r, factory: true, fields: { VALUE: { bits: 15-0, example: 33464 } } }
  C6: { address: 0xAC, access: r, factory: true, fields: { VALUE: { bits: 15-0, example: 28312 } } }

commands:
  CONVERT_D1: { address: 0x48 }
  CONVERT_D2: { address: 0x58 }

terms:
  dT: D2.VALUE - C5.VALUE * 2^8
  offset: C2.VALUE * 2^16 + C4.VALUE * dT / 2^7
  gain: C1.VALUE * 2^15 + C3.VALUE * dT / 2^8

measurements:
  temperature: (2000 + dT * C6.VALUE / 2^23) * 0.01 °C
  pressure: (D1.VALUE * gain / 2^21 - offset) / 2^15 * 0.01 mbar

samples:
  sample: [temperature, pressure]

actions:
  measure:
    steps:
      - run: CONVERT_D2
      - wait: 10 ms
      - keep: D2
      - run: CONVERT_D1
      - wait: 10 ms
      - return: sample
