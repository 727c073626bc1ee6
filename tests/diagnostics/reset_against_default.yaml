format: 1
device: DEMO
registers:
  ICHG_CTRL:
    address: 0x04
    reset: 0x80
    fields:
      CHG_DIS: { bits: 7 }
      ICHG:
        bits: 6-0
        default: 10 mA
        values: 5 mA + code * 1 mA
  OTHER:
    address: 0x05
    fields:
      A: { bits: 1-0, values: [1 V, 2 V, 3 V, Off], default: 2.5 V }
      B: { bits: 3-2, values: [Slow, Fast], default: Fsat }
      C: { bits: 5-4, default: 4 }
      D: { bits: 6, values: [1 V, 2 V], default: 1 A }
