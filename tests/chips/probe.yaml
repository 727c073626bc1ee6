# Each function of a formula, a factory trim, decimal digits and declared units.
format: 1
device: Probe
bus: { i2c: { address: 0x40 } }
register_bits: 16
byte_order: big

units:
  "%/h": { quantity: DrainRate }
  nV: { quantity: FineVoltage, resolution: 1 nV }
  SPS: { equals: 1 Hz }

board:
  shunt: { unit: Ω, min: 100 µΩ, max: 10 Ω, doc: The sense resistor. }

registers:
  SENSE: { address: 1, access: r, fields: { DROP: { bits: 15-0, signed: true, values: code * 2.5 µV } } }
  LIMIT: { address: 2, fields: { AMPS: { bits: 10-2, values: { 8-400: code * 250 µV / shunt } } } }
  RAW: { address: 3, access: r, fields: { T: { bits: 15-0 } } }
  TRIM:
    address: 4
    access: r
    factory: true
    fields: { GAIN: { bits: 15-8 }, OFFSET: { bits: 7-0, signed: true } }
  CLOCK: { address: 5, fields: { MINUTE: { bits: 6-0, bcd: true } } }
  DRAIN: { address: 6, access: r, fields: { RATE: { bits: 15-0, signed: true, values: code * 0.208 %/h } } }
  FINE: { address: 7, access: r, fields: { LEVEL: { bits: 15-0, signed: true, values: code * 625 nV } } }
  FIELD: { address: 8, access: r, fields: { FLUX: { bits: 15-0, signed: true, values: code * 0.15 µT } } }
  SETUP:
    address: 9
    reset: 0
    fields:
      RATE: { bits: 1-0, values: [8 SPS, 16 SPS, 32 SPS, 64 SPS] }
      GAIN: { bits: 3-2, values: [1, 2, 1/8, 1/4] }

terms:
  linear: RAW.T * (1 + TRIM.GAIN / 2^10) / 256 + TRIM.OFFSET

measurements:
  current: SENSE.DROP / shunt
  temperature:
    value: clamp(linear - linear^2 / 9000, -40, 125) * 1 °C
    doc: The die's temperature.
  heat: SENSE.DROP^2 / shunt
  root: sqrt(RAW.T) * 1 V
  growth: exp(TRIM.OFFSET / 16) * 1 mV
  share: RAW.T / TRIM.GAIN * 1 mV
  level: abs(SENSE.DROP) / gain

settings:
  current_limit: LIMIT.AMPS
  minute: { field: CLOCK.MINUTE, limit: false }
  rate: { field: SETUP.RATE, limit: false }
  gain: { field: SETUP.GAIN, limit: false }
  drain_rate: DRAIN.RATE
  fine_level: FINE.LEVEL
  flux: FIELD.FLUX
