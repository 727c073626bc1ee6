format: 1
device: Battery
summary: A smart battery, with a packet error code and blocks
bus: { i2c: { address: 0x0B, crc: smbus } }
register_bits: 16
byte_order: little
registers:
  ALARM: { address: 0x01, reset: 300, fields: { CAPACITY: { bits: 15-0, values: code * 1 mAh } } }
  MODE: { address: 0x03, reset: 0, fields: { QUIET: { bits: 13 }, PRIMARY: { bits: 9 } } }
  VOLTAGE: { address: 0x09, access: r, fields: { VALUE: { bits: 15-0, values: code * 1 mV } } }
  CHARGE: { address: 0x0E, access: r, fields: { VALUE: { bits: 15-0 } } }
commands:
  SEAL: { address: 0x30 }
  DEVICE_NAME: { address: 0x21, output: { block: 20 } }
  READ_DATA: { address: 0x44, output: { block: 34 } }
  READ_TYPE: { address: 0x44, output: { block: 2, fields: { KIND: { bits: 15-0 } } } }
  WRITE_DATA: { address: 0x44, input: { block: 34 } }
  CHALLENGE: { address: 0x2F, input: { block: 4 }, output: { block: 4 } }
  CELLS:
    address: 0x71
    output:
      block: 4
      fields:
        FIRST: { bits: 15-0, values: code * 1 mV }
        SECOND: { bits: 31-16, values: code * 1 mV }
  SET_DATE: { address: 0x72, input: { block: 3, fields: { DAY: { bits: 7-0 }, YEAR: { bits: 23-8 } } } }
settings:
  alarm: ALARM.CAPACITY
  quiet: MODE.QUIET
measurements:
  voltage: VOLTAGE.VALUE
  imbalance: CELLS.FIRST - CELLS.SECOND
actions:
  new_year:
    arguments: { year: { min: 0, max: 9999 } }
    steps: [{ run: SET_DATE, with: { DAY: 1, YEAR: year } }, run: SEAL]
