# Types that have the names of a driver's private types, or of Rust's traits.
format: 1
device: Types
bus: { i2c: { address: 0x11 } }
units:
  rev: { quantity: Factory }
board:
  lanes: { min: 1, max: 2, default: 2 }
registers:
  SPIN: { address: 0, access: r, fields: { TURNS: { bits: 7-0, values: code * 1 rev } } }
  TRIM: { address: 1, access: r, factory: true, fields: { GAIN: { bits: 3-0 } } }
  ITERATOR:
    address: 2
    count: 2
    stride: 1
    access: r
    restrictions: [{ index: 1, requires: { lanes: 2 } }]
  SCALE0_DRIVE:
    address: 4
    reset: 0
    fields:
      RANGE: { bits: 7, selector: free }
      DRIVE: { bits: 3-0, depends_on: SCALE0_DRIVE.RANGE, values: { 0: code * 1 mA, 1: code * 4 mA } }
settings:
  drive: SCALE0_DRIVE.DRIVE
measurements:
  turns: SPIN.TURNS * TRIM.GAIN
