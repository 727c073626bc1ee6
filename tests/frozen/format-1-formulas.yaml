# Format 1: formulas over several registers, the board, and sequences. This file is a promise: never edit it.
format: 1
device: FROZEN14
bus: { i2c: { address: 0x2A } }
byte_order: big
auto_increment: true
addressing: per_byte
page_check: MODE.BANK

units:
  rpm: { equals: 1 / min }
  nV: { quantity: Whisper, resolution: 1 nV }
  "%/h": { quantity: Drift }

board:
  shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω, default: 10 mΩ, doc: The sense resistor. }
  poles: { min: 1, max: 12, default: 2 }

constants:
  V_REF: 1.2 V

registers:
  MODE:
    address: 0x00
    reset: 0x01
    fields:
      BANK: { bits: 7 }
      SPARE: { bits: 6-5, reserved: true }
      RANGE: { bits: 4, values: [1 V, 2 V] }
      STATE: { bits: 2-0, values: { 0b000: Asleep, 0b001: Idle, 0b01x: Running, 0b1xx: Testing } }
  KEY: { address: 0x01, reset: 0x00, doc: ~, fields: { KEY: { bits: 7-0 } } }
  LIMIT: { address: 0x02, reset: 0x10, fields: { DROP: { bits: 7-0, values: { 4-200: code * 250 µV / shunt } } } }
  LEVEL:
    address: 0x03
    reset: 0x80
    fields: { TRIP: { bits: 7-0, depends_on: MODE.RANGE, values: { 0: code * 4 mV, 1: code * 8 mV } } }
  FAN_SET: { address: 0x04, reset: 0x00, fields: { FAN: { bits: 0, cleared_by: FAN_CLEAR.FAN } } }
  FAN_CLEAR: { address: 0x05, access: w, reset: 0x00, fields: { FAN: { bits: 0 } } }
  DIVIDER: { address: 0x06, reset: 0x09, fields: { RATE: { bits: 3-0, values: 1 MHz / (code + 1) } } }
  MINUTE: &digits { address: 0x08, reset: 0x00, fields: { VALUE: { bits: 6-0, bcd: true, values: { 0-59: code } } } }
  SECOND: { <<: *digits, address: 0x09 }
  STATUS: { address: 0x10, access: r, fields: { READY: { bits: 0 } } }
  SENSE:
    address: 0x11
    width: 16
    access: r
    fields: { DROP: { bits: 15-0, signed: true, values: code * 625 nV } }
  TACHO: { address: 0x13, access: r, fields: { PULSES: { bits: 7-0, values: code * 30 rpm } } }
  NTC: { address: 0x14, access: r, fields: { SHARE: { bits: 7-0 } } }
  AGEING: { address: 0x15, access: r, fields: { RATE: { bits: 7-0, values: code * 0.25 %/h } } }
  NOISE: { address: 0x16, access: r, fields: { PEAK: { bits: 7-0, values: code * 0.25 µV, coarse: true } } }
  TRIM: { address: 0x20, access: r, factory: true, fields: { GAIN: { bits: 7-0, signed: true, example: -3 } } }
  EXTRA: { address: 0x30, page: 1, reset: 0x00, fields: { LOUD: { bits: 0 } } }

commands:
  BEEP: { address: 0xF0, input: { width: 8, fields: { TIMES: { bits: 7-0 } } } }

bursts:
  clock: { registers: [MINUTE, SECOND], access: rw }

terms:
  gain: 1 + TRIM.GAIN / 2^10
  ratio: { value: NTC.SHARE / (256 - NTC.SHARE), doc: The thermistor over its nominal value. }

measurements:
  current: SENSE.DROP * gain / shunt
  speed: { value: TACHO.PULSES / poles, unit: Hz, doc: The speed of the shaft. }
  temperature: clamp(celsius(1 / (1 / 298.15 K + ln(ratio) / 3435 K)), -40 °C, 125 °C)
  minute: { value: MINUTE.VALUE, min: 0, max: 59 }
  second: { value: SECOND.VALUE, min: 0, max: 59 }
  swing: if(MODE.RANGE > 1 V, sqrt(abs(gain)), exp(min(gain, 1))) * V_REF

samples:
  sample: [current, speed, temperature]
  time: { measurements: [minute, second], doc: One instant. }

settings:
  running: { field: MODE.STATE, enabled: Running, disabled: Idle, gate: true }
  range: { field: MODE.RANGE, limit: false }
  current_limit: { field: LIMIT.DROP, before: [write: { KEY.KEY: 0xA5 }], after: [write: { KEY.KEY: 0 }] }
  trip_level: { field: LEVEL.TRIP, follows: true }
  fan_enabled: FAN_SET.FAN
  rate: { field: DIVIDER.RATE, round: nearest, limit: false }
  loud: EXTRA.LOUD

actions:
  measure:
    steps:
      - keep: NTC
      - write: { MODE.STATE: Testing }
      - poll: { until: { STATUS.READY: 1 }, every: 2 ms, timeout: 50 ms }
      - return: sample
    after:
      - restore: MODE.STATE
  set_time:
    arguments: time
    steps:
      - write: { MINUTE.VALUE: minute, SECOND.VALUE: second }
  signal:
    arguments:
      length: { unit: s, min: 0 s, max: 20 s, doc: How long it lasts. }
      style: { values: [Soft, Harsh] }
      rate: { like: DIVIDER.RATE }
    steps:
      - write: { rate: rate, loud: code(style) }
      - { run: BEEP, with: { TIMES: ceil(length / 100 ms) } }

equations:
  divider:
    variables: { count: { unit: 1, whole: true }, frequency: { unit: Hz } }
    relations: [count = 1 MHz / frequency - 1]
