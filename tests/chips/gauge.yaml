# A made-up gauge: big-endian, 16-bit addresses, pages, very wide registers, and awkward scales.
format: 1
device: Gauge
byte_order: big
address_bits: 16
command_bits: 24
bus:
  i2c: { address: 0x55 }
  spi: { write_flag: 0x8000 }
page_select: BANK.PAGE

registers:
  BANK: { address: 0x7F, fields: { PAGE: { bits: 5-4 } } }
  ID: { address: 0x100, width: 16, access: r, fields: { PART: { bits: 15-4 } } }
  GAIN: { address: 0x10, page: 1, fields: { FACTOR: { bits: 1-0, values: 2^code } } }
  TRIM: { address: 0x10, page: 2, fields: { STEP: { bits: 7-0 } } }
  PRESSURE: { address: 0x11, width: 24, access: r, fields: { P: { bits: 23-4, values: code * 0.25 Pa } } }
  KICK: { address: 0x12, access: w, reset: 0x50, fields: { LEVEL: { bits: 3-0, values: code * 100 mV } } }
  STATUS:
    address: 0x13
    fields:
      ALL: { bits: 7-0, access: r, overlaps: true }
      MASK: { bits: 3-0 }
  SCALES:
    address: 0x20
    width: 40
    reset: 0
    fields:
      FALLING: { bits: 4-0, values: { 0-20: 3 V - code * 50 mV, 21-30: 1.5 V - (code - 21) * 100 mV, 31: Off } }
      THIRDS: { bits: 10-5, values: code * 1 V / 3 }
      OFFSET: { bits: 16-11, signed: true, values: code * 0.0625 °C }
      PERIOD: { bits: 22-17, values: 250 ms + code * 750 ms }
      FLOOR: { bits: 27-23, values: { 0-9: 2 V + code * 7.8125 mV, 10-31: 2.5 V + (code - 10) * 30 mV } }
      LOAD: { bits: 31-28, values: { 0-7: 1 kΩ + code * 2 kΩ, 8-15: (code - 7) * 3 kΩ } }
  LIMIT_H: { address: 0x30, fields: { HIGH: { bits: 1-0 } } }
  LIMIT_L: { address: 0x31, fields: { LOW: { bits: 7-4 } } }
  RANGE: { address: 0x32, fields: { SCALE: { bits: 0, values: [Fine, Coarse] } } }
  ALARM:
    address: 0x33
    fields:
      LEVEL: { bits: 3-0, depends_on: RANGE.SCALE, values: { Fine: code * 10 mA, Coarse: code * 40 mA } }
  RECORD:
    address: 0x40
    width: 256
    fields:
      NAME: { bits: 255-192, bytes: true }
      STAMP: { bits: 190-127 }
      DELTA: { bits: 77-61, signed: true }
      DIRTY: { bits: 9, access: w1c }
      CAPACITY: { bits: 8-1, values: code * 50 mAh }
  LOG:
    address: 0x41
    width: 96
    byte_order: little
    fields:
      TAG: { bits: 95-72, bytes: true }
      STAMP: { bits: 68-5 }
      KIND: { bits: 4-0, signed: true }

commands:
  VERSION: { address: 0x440200, output: { width: 24, fields: { TEXT: { bits: 23-0, bytes: true } } } }

settings:
  gain: GAIN.FACTOR
  pressure: PRESSURE.P
  kick: KICK.LEVEL
  falling: SCALES.FALLING
  thirds: SCALES.THIRDS
  offset: { field: SCALES.OFFSET, min: -1 °C }
  period: SCALES.PERIOD
  floor: { field: SCALES.FLOOR, round: up }
  load: SCALES.LOAD
  limit: { fields: [LIMIT_H.HIGH, LIMIT_L.LOW], values: code * 25 mA }
  scale: RANGE.SCALE
  alarm_level: ALARM.LEVEL
  capacity: RECORD.CAPACITY
