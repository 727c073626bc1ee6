# A made-up part that has only equations, with a case for each way that a relation is solved.
format: 1
device: Algebra
units:
  rpm: { quantity: Speed }
constants:
  GAIN: { min: 1.9, typ: 2, max: 2.2 }
  TEMPCO: -2 mV/°C
  ALMOST_PI: 3.14159

equations:
  parabola:
    doc: An even power of something that may be negative has two roots.
    variables:
      drift: { unit: "1" }
      t: { unit: °C }
      turnover: { unit: °C, default: 25 °C }
    relations:
      - drift = ((t - turnover) / 100 °C)^2
  cube:
    variables:
      v: { unit: V }
      t: { unit: °C }
    relations:
      - v = 1 V - (t * TEMPCO)^3 * (1 V)^-2
  square_root:
    doc: Squaring both sides must not invent a root.
    variables:
      v: { unit: V }
      offset: { unit: V }
      power: { unit: W }
    relations:
      - v = offset + sqrt(power * 50 Ω)
  removable:
    doc: Multiplied out, this has a root at which it is 0 / 0.
    variables:
      sum: { unit: V }
      a: { unit: V }
      b: { unit: V }
    relations:
      - sum = (a^2 - b^2) / (a - b)
  discharge:
    doc: A rational function inside a logarithm.
    variables:
      time: { unit: s, target: true }
      r: { unit: Ω, component: true }
      c: { unit: F, component: true }
      v: { unit: V }
    relations:
      - time = r * c * ln((v + 1 V) / v)
  shunt:
    doc: The unknown is on both sides, and below two lines.
    variables:
      r: { unit: Ω, component: true }
      current: { unit: A, target: true }
    relations:
      - current - 1 V / (GAIN * r) = 3 V / r
  diode:
    doc: It holds `v` inside and outside `exp`, so `v` can only be given.
    variables:
      current: { unit: A }
      v: { unit: V }
    relations:
      - current = 1 nA * exp(v / 25 mV) + v / 1 kΩ
  type:
    doc: "Awkward names and words: [a] <b> | */"
    variables:
      self: { unit: rpm, max: 6000 rpm }
      match: { unit: Hz }
      x: { unit: Ah, min: 1 mAh }
      si: { unit: A }
    relations:
      - self = match * 60 rpm/Hz * ALMOST_PI / pi
      - x = (si + si) / 2 / match
