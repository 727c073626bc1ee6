# Like the LTC2978: commands on pages, with a PEC. Some transfers lack that, or an acknowledge.
format: 1
device: Supervisor
bus: { i2c: { address: 0x5C, crc: smbus } }
byte_order: little
page_select: PAGE.RAIL
registers:
  PAGE: { address: 0x00, reset: 0, fields: { RAIL: { bits: 7-0 } } }
  PADS: { address: 0xE5, crc: none, reset: 0, fields: { LEVELS: { bits: 7-0 } } }
  PORT: { address: none, width: 24, reset: 0, fields: { WORD: { bits: 23-0 } } }
commands:
  CLEAR_FAULTS: { address: 0x03, pages: 4 }
  PEAK: { address: 0xDD, page: 1, pages: 2, output: { width: 16, fields: { LEVEL: { bits: 15-0 } } } }
  STORE_LOG: { address: 0xEA, page: 7, crc: none }
  WAKE: { address: 0x36, acknowledged: false, wait: 30 ms }
