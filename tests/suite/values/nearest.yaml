# A made-up part whose settings round to the nearest step, and share their codes with other fields.
format: 1
device: Trimmer
bus: { i2c: { address: 0x2C } }
registers:
  HIGH: { address: 0, reset: 0, fields: { V: { bits: 1-0 } } }
  LOW: { address: 2, reset: 0, fields: { V: { bits: 7-0 } } }
  RANGE: { address: 4, reset: 0, fields: { WIDE: { bits: 0, selector: free } } }
  DRIVE:
    address: 6
    reset: 0
    fields:
      I: { bits: 3-0, depends_on: RANGE.WIDE, values: { 0: (code + 1) * 1 mA, 1: (code + 1) * 4 mA } }
settings:
  level: { fields: [HIGH.V, LOW.V], values: 1 V + code * 20 mV, round: nearest }
  drive_current: { field: DRIVE.I, round: nearest }
