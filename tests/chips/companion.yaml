format: 1
device: Companion
summary: A charger and a gauge in one chip, each at an I²C address of its own
bus: { i2c: { address: 0x66 } }
byte_order: little
registers:
  ID: { address: 0xB9, access: r, reset: 0x23, fields: { ID: { bits: 7-0 } } }
  MASK: { address: 0x23, reset: 0x07, fields: { CHARGER: { bits: 0 } } }
blocks:
  CHG:
    i2c_address: 0x69
    registers:
      CURRENT:
        address: 0xB9
        reset: 0x09
        fields: { CC: { bits: 5-0, values: code * 50 mA }, RESERVED: { bits: 7-6, access: r } }
      LOCK: { address: 0xBD, access: w, fields: { KEY: { bits: 3-2 } } }
  GAUGE:
    i2c_address: 0x36
    registers:
      VCELL: { address: 0x09, width: 16, access: r, fields: { VALUE: { bits: 15-0, values: code * 100 µV } } }
      ALERT: { address: 0x23, reset: 0, fields: { LEVEL: { bits: 7-0, values: code * 20 mV } } }
    commands:
      RESTART: { address: 0xFE }
    fifos:
      HISTORY: { address: 0x40 }
settings:
  current: { field: CHG_CURRENT.CC, before: [write: { CHG_LOCK.KEY: 3 }] }
  charger_masked: MASK.CHARGER
  alert_level: GAUGE_ALERT.LEVEL
measurements:
  cell_voltage: GAUGE_VCELL.VALUE
