# A made-up part whose formulas meet zero, or land exactly where a function jumps.
format: 1
device: Jumps
bus: { i2c: { address: 0x31 } }
byte_order: big
addressing: per_register
board:
  crystal: { unit: Hz, min: 1 MHz, max: 40 MHz, default: 12 MHz, optional: true }
registers:
  COUNT: { address: 0, width: 16, access: r, fields: { N: { bits: 15-0 } } }
  RING: { address: 1, width: 16, access: r, fields: { WRITE: { bits: 12-8 }, READ: { bits: 4-0 } } }
  WIDE: { address: 2, width: 64, access: r, fields: { N: { bits: 63-0 } } }
  DIVIDER: { address: 3, fields: { RATE: { bits: 6-0, values: crystal / (96 * (code + 3)) } } }
  SCALE:
    address: 4
    access: r
    fields:
      DIGITS: { bits: 7-4, values: floor(ln(10^code) / ln(10)) }
      ROOT: { bits: 3-0, values: "ceil(exp(ln(code + 1))) + mod(code, 3) + log2(2^code)" }
  PULSE: { address: 5, width: 16, fields: { TICKS: { bits: 15-0 } } }
terms:
  n: COUNT.N
measurements:
  entries: mod(RING.WRITE - RING.READ, 32)
  by_reading: mod(n - 100, RING.WRITE - 16)
  root: floor(sqrt(n * 0.49) * 10 / 7)
  root_of_difference: round(sqrt(ln(4 * n + 4) - ln(n + 1) - ln(4) + n^2))
  cube_root: floor(n^(1 / 3))
  any_power: round(n^((RING.WRITE - 2) / 2))
  octave: floor(ln(n) / ln(2))
  decade: ceil(ln(n) / ln(10))
  there_and_back: trunc(exp(ln(n)))
  half: round(exp(ln(n / 2)))
  is_odd: round(mod(exp(ln(n)), 2))
  is_thousand: if(ln(n) == 3 * ln(10), 1, 0)
  is_loud: if(ln(n) / ln(10) >= 2, 1, 0)
  half_octave: floor(2 * log2(n))
  top_bit: floor(log2(WIDE.N))
  bits_needed: ceil(log2(WIDE.N))
  wide_third: round(sqrt(floor(WIDE.N * 7 / 21) - floor(WIDE.N / 3) + n^2))
  ticks: floor(2 ms * DIVIDER.RATE * 96)
actions:
  pulse:
    arguments: { width: { unit: s, min: 0 s, max: 4 ms } }
    steps: [write: { PULSE.TICKS: floor(width * DIVIDER.RATE * 96) }]
