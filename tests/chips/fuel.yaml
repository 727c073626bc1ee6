# Like the MAX17055: a start-up that runs only after a power-on reset.
format: 1
device: Fuel
bus: { i2c: { address: 0x36 } }
register_bits: 16
byte_order: little
addressing: per_register

registers:
  STATUS: { address: 0x00, reset: 0x0002, fields: { POR: { bits: 1 } } }
  DESIGN_CAP: { address: 0x18, fields: { CAPACITY: { bits: 15-0, values: code * 0.5 mAh } } }
  FSTAT: { address: 0x3D, access: r, fields: { DNR: { bits: 0 } } }
  WAKE: { address: 0x60, access: w, fields: { KEY: { bits: 15-0 } } }
  HIB_CFG: { address: 0xBA, reset: 0x870C, fields: { ENABLED: { bits: 15 }, TIMING: { bits: 14-0 } } }
  MODEL_CFG: { address: 0xDB, reset: 0, fields: { REFRESH: { bits: 15, access: trigger }, VCHG: { bits: 10 } } }

actions:
  start:
    arguments: { capacity: DESIGN_CAP.CAPACITY, high_voltage: MODEL_CFG.VCHG }
    steps:
      - when: { STATUS.POR: 1 }
        steps:
          - poll: { until: { FSTAT.DNR: 0 }, every: 10 ms, timeout: 30 ms }
          - { run: load_model, with: { capacity: capacity, high_voltage: high_voltage } }
          - write: { STATUS.POR: 0 }
  load_model:
    private: true
    arguments: { capacity: DESIGN_CAP.CAPACITY, high_voltage: MODEL_CFG.VCHG }
    steps:
      - write: { WAKE: 0x0090, HIB_CFG: 0 }
      - write: { WAKE: 0 }
      - write: { DESIGN_CAP.CAPACITY: capacity }
      - { write: { MODEL_CFG: 0x8400 }, when: { high_voltage: true } }
      - { write: { MODEL_CFG: 0x8000 }, when: { high_voltage: false } }
      - poll: { until: { MODEL_CFG.REFRESH: 0 }, every: 10 ms, timeout: 30 ms }
    after:
      - restore: HIB_CFG
