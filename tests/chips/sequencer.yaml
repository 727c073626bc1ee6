# A power sequencer whose limits and readings are in LINEAR11, with a calibration in `f32`.
format: 1
device: Sequencer
bus: { i2c: { address: 0x5C } }
byte_order: little
register_bits: 16
addressing: per_register
units:
  rpm: { equals: 1 / min }
registers:
  VIN_ON: { address: 0x35, reset: 0xD280, fields: { V: { bits: 15-0, float: linear11, values: code * 1 V, default: 10 V } } }
  VIN_OV: { address: 0x55, reset: 0x000C, fields: { V: { bits: 15-0, float: linear11, values: code * 1 V, default: 12 V } } }
  TON_DELAY: { address: 0x60, reset: 0xBA00, fields: { T: { bits: 15-0, float: linear11, values: code * 1 ms } } }
  READ_VIN: { address: 0x88, access: r, fields: { V: { bits: 15-0, float: linear11, values: code * 1 V } } }
  READ_FAN: { address: 0x90, access: r, fields: { SPEED: { bits: 15-0, float: linear11, values: code * 1 rpm } } }
  GAIN: { address: 0xD0, width: 32, reset: 0x3F800000, fields: { K: { bits: 31-0, float: f32, default: 1.0 } } }
  SENSE: { address: 0xD1, width: 32, access: r, fields: { I: { bits: 31-0, float: f32, values: code * 1 mA } } }
settings:
  turn_on_voltage: { field: VIN_ON.V, round: up, min: 4 V, max: 16 V }
  overvoltage_limit: VIN_OV.V
  turn_on_delay: { field: TON_DELAY.T, round: nearest, max: 655 ms, limit: false }
  gain: { field: GAIN.K, round: nearest, limit: false }
  fan_speed: READ_FAN.SPEED
measurements:
  input_voltage: READ_VIN.V
  current: SENSE.I * GAIN.K
actions:
  restore:
    steps:
      - expect: { VIN_OV.V: 12 V }
      - write: { VIN_ON.V: 8 V, GAIN.K: 100.1 }
  track:
    arguments: { margin: { unit: V, min: 0 V, max: 2 V } }
    steps: [write: { VIN_OV.V: READ_VIN.V + margin }]
