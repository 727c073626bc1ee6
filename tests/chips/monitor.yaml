# Like the BQ76952: a data memory behind a window with a checksum and a length.
format: 1
device: Monitor
bus: { i2c: { address: 0x08 } }
byte_order: little
auto_increment: true

registers:
  BATTERY_STATUS: { address: 0x12, width: 16, access: r, reset: 0, fields: { CFGUPDATE: { bits: 0 } } }
  SUBCOMMAND: { address: 0x3E, width: 16, access: w, fields: { CODE: { bits: 15-0 } } }

blocks:
  DM:
    window:
      select: { address: 0x3E, byte_order: little, polls: 3 }
      data: { address: 0x40, bytes: 32 }
      checksum: { address: 0x60, kind: inverted_sum }
      length: { address: 0x61, plus: 4 }
    registers:
      DEVICE_NUMBER: { address: 0x0001, width: 16, access: r, reset: 0x7695, fields: { NUMBER: { bits: 15-0 } } }
      CELL_GAIN: { address: 0x9180, count: 2, stride: 2, width: 16, reset: 0, fields: { GAIN: { bits: 15-0, signed: true } } }
      CC_GAIN: { address: 0x91A8, width: 32, fields: { GAIN: { bits: 31-0, float: f32 } } }
      PROTECTIONS: { address: 0x9261, reset: 0x88, fields: { COV: { bits: 3 }, CUV: { bits: 2 } } }
      COV_THRESHOLD: { address: 0x9278, reset: 86, fields: { LEVEL: { bits: 7-0, values: { 20-110: code * 50.6 mV } } } }
      COV_DELAY: { address: 0x9279, width: 16, reset: 74, fields: { TIME: { bits: 10-0, values: { 1-2047: (code + 2) * 3.3 ms } } } }

settings:
  device_number: DM_DEVICE_NUMBER.NUMBER
  cell_gain: DM_CELL_GAIN.GAIN
  current_gain: { field: DM_CC_GAIN.GAIN, round: nearest, limit: false }
  undervoltage_enabled: DM_PROTECTIONS.CUV
  overvoltage: DM_COV_THRESHOLD.LEVEL
  overvoltage_delay: DM_COV_DELAY.TIME

actions:
  enter_config_update:
    steps:
      - write: { SUBCOMMAND: 0x0090 }
      - poll: { until: { BATTERY_STATUS.CFGUPDATE: 1 }, every: 1 ms, timeout: 3 ms }
  exit_config_update: { steps: [write: { SUBCOMMAND: 0x0092 }] }

simulation:
  rules:
    SET_CFGUPDATE: { upon: { write: SUBCOMMAND }, when: { SUBCOMMAND.CODE: 0x0090 }, sets: { BATTERY_STATUS.CFGUPDATE: 1 } }
    EXIT_CFGUPDATE: { upon: { write: SUBCOMMAND }, when: { SUBCOMMAND.CODE: 0x0092 }, sets: { BATTERY_STATUS.CFGUPDATE: 0 } }
