format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    fields:
      RANGE: { bits: 7 }
      GO: { bits: 6, access: trigger }
      A: { bits: 0, depends_on: RANGE }
      B: { bits: 1, depends_on: RANGE, values: code * 1 mA }
      C: { bits: 2, depends_on: CTRL.RNAGE, values: { 0: code * 1 mA } }
      D: { bits: 3, depends_on: GO, values: { 0: code * 1 mA } }
      E: { bits: 4, depends_on: RANGE, values: { 0: code * 1 mA, 0-1: code * 2 mA } }
      F: { bits: 5, depends_on: RANGE, default: 1 mA, values: { 0: code * 1 mA, 1: code * 2 mA } }
