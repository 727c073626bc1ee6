format: 1
device: FrozenSteps
bus: { i2c: { address: 0x38 } }
byte_order: big
pins:
  CE: { direction: input }
  READY: { direction: output, active: low }
registers:
  STATUS: { address: 0, access: r, fields: { BUSY: { bits: 7 }, FAILED: { bits: 6 }, TRIMMED: { bits: 3 } } }
  SETUP: { address: 1, width: 16, fields: { RATE: { bits: 1-0, values: [10 Hz, 20 Hz, 40 Hz, 80 Hz] } } }
commands:
  TRIM: { address: 0xBE, wait: 10 ms }
  TRIAL: { address: 0x28, wait: 1 ms, output: { width: 8, fields: { GOOD: { bits: 0 } } } }
fifos:
  DATA: { address: 0x74, access: w }
actions:
  start:
    steps:
      - { run: TRIM, when: { STATUS.TRIMMED: 0 } }
      - poll: { until: [{ STATUS.BUSY: 0 }, { STATUS.FAILED: 1 }], every: 1 ms, timeout: 100 ms }
      - when: [{ READY: on }, { TRIAL.GOOD: 1 }]
        steps:
          - write: { SETUP: 0x8001 }
          - { run: pulse, with: { long: true } }
  send:
    arguments: { data: { bytes: 32, min: 1 } }
    steps: [write: { DATA: data }]
  pulse:
    private: true
    arguments: { long: STATUS.BUSY }
    steps:
      - drive: { CE: high }
      - { wait: 1 / SETUP.RATE, when: { long: true } }
    after:
      - drive: { CE: low }
