# Like a PMBus supply: an exponent from another register, and the same registers on each of 8 pages.
format: 1
device: Rails
bus: { i2c: { address: 0x34 } }
byte_order: little
addressing: per_register
page_select: PAGE.PAGE

registers:
  PAGE: { address: 0x00, reset: 0, fields: { PAGE: { bits: 7-0 } } }
  VOUT_MODE: { address: 0x20, pages: 8, access: r, fields: { EXPONENT: { bits: 4-0, signed: true, example: -13 } } }
  VOUT_COMMAND: { address: 0x21, pages: 8, width: 16, fields: { MANTISSA: { bits: 15-0 } } }
  READ_VIN:
    address: 0x88
    width: 16
    access: r
    fields: { EXPONENT: { bits: 15-11, signed: true }, MANTISSA: { bits: 10-0, signed: true } }
  READ_VOUT: { address: 0x8B, pages: 8, width: 16, access: r, fields: { MANTISSA: { bits: 15-0 } } }

commands:
  CLEAR_FAULTS: { address: 0x03 }
  TRIM: { address: 0xD0, input: { width: 8, fields: { STEPS: { bits: 7-0, signed: true } } } }
  MFR_TIME: { address: 0xD1, output: { width: 64, fields: { TICKS: { bits: 63-0 } } } }

measurements:
  input_voltage: READ_VIN.MANTISSA * 2^READ_VIN.EXPONENT * 1 V
  output_voltage: READ_VOUT.MANTISSA * 2^VOUT_MODE.EXPONENT * 1 V
  uptime: MFR_TIME.TICKS * 1 s / 32768

actions:
  command_voltage:
    arguments: { voltage: { unit: V, min: 0 V, max: 6 V } }
    steps:
      - write: { VOUT_COMMAND.MANTISSA: floor(voltage / (2^VOUT_MODE.EXPONENT * 1 V)) }
  retrim:
    arguments: { offset: { unit: V, min: -1 V, max: 1 V } }
    steps:
      - { run: TRIM, with: { STEPS: round(offset / 2 mV) } }
      - run: CLEAR_FAULTS
