format: 1
device: DEMO
registers:
  LEVEL: { address: 0, access: r, fields: { N: { bits: 7-4 }, V: { bits: 3-0, values: code * 1 mV } } }
measurements:
  sign: LEVEL.N % 256
  sign_after_number: (LEVEL.N + 3 % 4) * 1 mV
  word: floor(LEVEL.N mod 4)
  by_zero: mod(LEVEL.N, 0)
  mixed: mod(LEVEL.V, 4)
  alone: mod(LEVEL.N)
  of_a_voltage: log2(LEVEL.V)
