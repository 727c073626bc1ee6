format: 1
device: X
registers:
  A: { address: 0, fields: { P: { bits: 7-6 }, Q: { bits: 5-4 }, R: { bits: 3-2 }, S: { bits: 1-0 } } }
  B: { address: 1, fields: { P: { bits: 7-6 }, Q: { bits: 5-4 }, R: { bits: 3-2 } } }
  TRIM: { address: 2, access: r, factory: true, fields: { GAIN: { bits: 7-0, signed: true } } }
terms:
  ahead: later * 1 mV
settings:
  falls: { fields: [A.P], values: code * TRIM.GAIN * 1 mV }
  curved: { fields: [A.Q], values: (code * code + TRIM.GAIN) * 1 mV }
  live: { fields: [A.R], values: (code + B.Q) * 1 mV }
  nearest: { fields: [A.S], values: (code + TRIM.GAIN) * 1 mV, round: nearest }
  spread: { fields: [A.P, B.P], values: (code + TRIM.GAIN) * 1 mV }
  early: { fields: [B.Q], values: code * ahead }
  later: B.R
