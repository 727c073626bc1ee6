# A made-up part with each function and constant once in a measurement and once in an equation.
format: 1
device: Language
bus: { i2c: { address: 0x34 } }
register_bits: 16
byte_order: big
constants:
  TURN: 2 * pi
registers:
  RAW: { address: 0, access: r, fields: { T: { bits: 15-0, signed: true, values: code * 0.01 °C } } }
  ARC: { address: 1, access: r, fields: { LENGTH: { bits: 7-0, values: code * pi * 1 mV } } }
terms:
  x: RAW.T / 1 °C
measurements:
  with_pi: (pi * x + TURN) * 1 °C
  with_abs: abs(x) * 1 °C
  with_floor: floor(x / 0.07) * 0.1 °C
  with_ceil: ceil(x / 0.07) * 0.1 °C
  with_trunc: trunc(x / 0.07) * 0.1 °C
  with_round: round(x / 0.14) * 0.1 °C
  with_roots: (sqrt(x + 100) + ln(x + 100) + exp(x / 20)) * 1 °C
  with_powers: (2^(x / 8) + (x + 100)^0.75 + (x / 40)^17) * 1 °C
  with_bounds: (min(x, 3) + max(x, -5) + clamp(x, -2, 7)) * 1 °C
  with_mod: (mod(x, 0.07) + mod(x, -0.32)) * 1 °C
  with_log2: log2(x + 100) * 1 °C
  with_scales: celsius(kelvin(RAW.T) * 1.5)
  with_if: if(x * 3 <= 2.1, if(x != -0.07, 1, 2), x) * 1 °C

equations:
  with_pi:
    variables: &both { y: { unit: °C }, t: { unit: °C } }
    relations: ["y = pi * t + TURN * 1 °C"]
  with_abs: { variables: *both, relations: ["y = abs(t)"] }
  with_floor: { variables: *both, relations: ["y = floor(t / 0.07 °C) * 0.1 °C"] }
  with_ceil: { variables: *both, relations: ["y = ceil(t / 0.07 °C) * 0.1 °C"] }
  with_trunc: { variables: *both, relations: ["y = trunc(t / 0.07 °C) * 0.1 °C"] }
  with_round: { variables: *both, relations: ["y = round(t / 0.14 °C) * 0.1 °C"] }
  with_roots:
    variables: *both
    relations: ["y / 1 °C = sqrt(t / 1 °C + 100) + ln(t / 1 °C + 100) + exp(t / 20 °C)"]
  with_powers:
    variables: *both
    relations: ["y / 1 °C = 2^(t / 8 °C) + (t / 1 °C + 100)^0.75 + (t / 40 °C)^17"]
  with_bounds:
    variables: *both
    relations: ["y = min(t, 3 °C) + max(t, -5 °C) + clamp(t, -2 °C, 7 °C)"]
  with_mod: { variables: *both, relations: ["y = mod(t, 0.07 °C) + mod(t, -0.32 °C)"] }
  with_log2: { variables: *both, relations: ["y = log2(t / 1 °C + 100) * 1 °C"] }
  with_scales: { variables: *both, relations: ["y = celsius(kelvin(t) * 1.5)"] }
  with_if:
    variables: *both
    relations: ["y = if(t * 3 <= 2.1 °C, if(t != -0.07 °C, 1 °C, 2 °C), t)"]

  gap:
    variables: { d: { unit: V }, a: { unit: V }, b: { unit: V } }
    relations: ["d = abs(a - b)"]
  limited:
    variables: { y: { unit: V }, v: { unit: V } }
    relations: ["y = clamp(2 * v, 1 V, 3 V)"]
  gain:
    variables: { ratio: { unit: 1 }, base: { unit: 1 }, stages: { unit: 1 } }
    relations: ["ratio = base^stages"]
