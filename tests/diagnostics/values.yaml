format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    width: 32
    byte_order: big
    fields:
      A: { bits: 2-0, values: { 0-3: code * 1 V, 3-7: Off } }
      B: { bits: 4-3, values: [Off, On, Off] }
      C: { bits: 6-5, values: [1 V, 2 A] }
      D: { bits: 8-7, values: { -1: Low, 3-1: High } }
      E: { bits: 10-9, values: Gian }
      F: { bits: 12-11, values: { 0: [Off, On] } }
      G: { bits: 13, values: [{ name: Off, value: 1 V }, { name: On, acts_as: 0 V }] }
      H: { bits: 14, values: [reserved, reserved] }
      I: { bits: 15, values: [1 MV, 2 MV] }
      J: { bits: 16, values: [1 V * 1 s, 2 V * 1 s] }
      K: { bits: 17, values: [100ma, 2 parsecs] }
enums:
  Gain: [Low, High]
