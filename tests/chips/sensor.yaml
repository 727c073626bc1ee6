# A made-up sensor with both buses, wide little-endian registers, arrays, bursts, a FIFO and commands.
format: 1
device: Sensor
summary: A made-up motion sensor
byte_order: little
auto_increment: true
bus:
  i2c: { address: { Gnd: 0x18, Vdd: 0x19 }, increment_flag: 0x80 }
  spi: { read_flag: 0x80, increment_flag: 0x40, dummy_bytes: 1 }
units:
  dps: { quantity: AngularRate, doc: Degrees per second. }
enums:
  Gain: [Low, High]

registers:
  CTRL:
    address: 0x00
    reset: 0x00
    fields:
      RANGE: { bits: 7, values: [2 g, 8 g] }
      GAIN: { bits: 6, values: Gain }
      OFFSET: { bits: 3-0, signed: true }
  IRQ:
    address: 0x01
    reset: 0x0C
    fields:
      ENABLE: { bits: 7 }
      SHOCK: { bits: 5, access: w1c }
      TILT: { bits: 4, access: w1c }
      IDLE: { bits: 3, access: w0c }
      AWAKE: { bits: 2, access: w0c }
      KEY: { bits: 1-0, access: w }
  LIMIT: { address: 0x02, width: 16, fields: { LEVEL: { bits: 13-2 } } }
  COUNTER: { address: 0x04, width: 32, fields: { TICKS: { bits: 31-0 } } }
  DROPPED:
    address: 0x08
    fields:
      ARMED: { bits: 7 }
      SAMPLES: { bits: 6-0, access: rc }
  READY: { address: 0x27, fields: { FRESH: { bits: 0, access: rc }, OVERRUN: { bits: 1, access: rc } } }
  OUT_X:
    address: 0x28
    width: 16
    access: r
    fields:
      VALUE:
        bits: 15-4
        signed: true
        depends_on: CTRL.RANGE
        values: { 0: code * 0.98 mg, 1: code * 3.9 mg }
  OUT_Y: { address: 0x2A, like: OUT_X }
  RATE: { address: 0x2C, width: 16, access: r, fields: { Z: { bits: 15-0, signed: true, values: code * 8.75 mdps } } }
  RAW: { address: 0x2E, width: 16, access: r, fields: { SAMPLE: { bits: 11-0, signed: true } } }
  TEMP_H: { address: 0x30, access: r, fields: { WHOLE: { bits: 7-0 } } }
  TEMP_L: { address: 0x31, fields: { FRACTION: { bits: 7-4, access: r }, LATE: { bits: 0, access: rc } } }

blocks:
  CH:
    address: 0x10
    count: 2
    stride: 8
    registers:
      CTRL: { address: 0, fields: { GAIN: { bits: 0, values: Gain }, CLIPPED: { bits: 7, access: rc } } }
      TAP: { address: 1, count: 3, stride: 2, width: 16, fields: { WEIGHT: { bits: 15-0, signed: true } } }

bursts:
  sample: [READY, OUT_X, OUT_Y]
fifos:
  DATA: { address: 0x3E }
commands:
  SLEEP: { address: 0xB9 }
  SELF_TEST:
    address: 0xC0
    input: { fields: { AXIS: { bits: 1-0, values: [X, Y, Z] } } }
    output: { width: 16, byte_order: big, fields: { RESPONSE: { bits: 15-0 } } }

settings:
  range: CTRL.RANGE
  offset: CTRL.OFFSET
  armed: DROPPED.ARMED
  acceleration_x: OUT_X.VALUE
  angular_rate: RATE.Z
  temperature: { fields: [TEMP_H.WHOLE, TEMP_L.FRACTION], signed: true, values: code * 0.0625 °C }
