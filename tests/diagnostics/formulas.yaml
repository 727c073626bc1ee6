format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    width: 64
    byte_order: big
    fields:
      A: { bits: 1-0, values: 3.5 V + code * 10 mA }
      B: { bits: 3-2, values: code * 10 mv }
      C: { bits: 5-4, values: 80 C + code * 5 C }
      D: { bits: 7-6, values: (1 V + code * 1 V }
      E: { bits: 9-8, values: 1 V + cdoe * 1 V }
      F: { bits: 11-10, values: 1 V / code }
      G: { bits: 13-12, values: 1 000 mA }
      H: { bits: 15-14, values: 2 A^2 }
      I: { bits: 17-16, values: code * sqrt(2) }
      J: { bits: 19-18, values: code * 1.2.3 V }
      K: { bits: 21-20, values: 1 V + }
      L: { bits: 23-22, values: code * 1 V ± 2 % }
      M: { bits: 25-24, values: 10^(code * 100) }
      N: { bits: 27-26, values: 2^(1 / 2) }
      O: { bits: 47-32, values: code * code * 1 µV }
      P:
        bits: 49-48
        values: 4,2 V + code * 10 mV
