format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    fields:
      HIGH: { bits: 8-6 }
      MODE: { bits: 5-3 }
      GAIN: { bits: 3-2 }
      EN: { bits: 0, values: [Off, On, Auto] }
      BUSY: { bits: 1, reads_as: 1 }
  ODD: { address: 1, width: 12 }
  WIDE: { address: 2, width: 16 }
  HUGE:
    address: 3
    width: 128
    byte_order: big
    fields:
      KEY: { bits: 127-48 }
      TAG: { bits: 43-4, bytes: true }
      FLAGS: { bits: 47-40, bytes: true, access: rc }
  FLAGS: { address: 4, access: w1c }
