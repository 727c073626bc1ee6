# A made-up meter for `decode` and `encode`: big-endian words at 16-bit addresses, pages, and a joined setting.
format: 1
device: Meter
byte_order: big
address_bits: 16
register_bits: 16
bus:
  i2c: { address: 0x40 }
page_select: BANK.PAGE

registers:
  CTRL:
    address: 0x00
    reset: 0x0102
    fields:
      START: { bits: 15, access: trigger }
      SEEN: { bits: 14, access: w0c }
      OFFSET: { bits: 13-8, signed: true, values: code * 0.0625 °C }
      RATE: { bits: 1-0, values: { 0: reserved, 1: 10 Hz, 2: 100 Hz } }
  SHUNT: { address: 0x01, access: r, fields: { DROP: { bits: 15-4, signed: true, values: code * 2.5 mV } } }
  LIMIT_H: { address: 0x02, width: 8, reset: 0, fields: { HIGH: { bits: 1-0 } } }
  LIMIT_L: { address: 0x03, width: 8, reset: 0xF0, fields: { LOW: { bits: 7-4 } } }
  SERIAL:
    address: 0x04
    width: 96
    reset: 0x414243000000000000000001
    fields:
      TAG: { bits: 95-72, bytes: true }
      SKEW: { bits: 11-4, signed: true }
  TRIM: { address: 0x10, width: 8, page: 1, reset: 0, fields: { LEVEL: { bits: 3-0, values: code * 4.6875 mV } } }
  SPARE: { address: 0x10, width: 8, page: 2, fields: { TICKS: { bits: 3-0 } } }
  BANK: { address: 0x1F, width: 8, reset: 0x01, fields: { PAGE: { bits: 5-4 } } }

settings:
  offset: CTRL.OFFSET
  rate: CTRL.RATE
  shunt_voltage: SHUNT.DROP
  limit: { fields: [LIMIT_H.HIGH, LIMIT_L.LOW], values: code * 25 mA }
  skew: SERIAL.SKEW
  trim_level: TRIM.LEVEL
  ticks: SPARE.TICKS
