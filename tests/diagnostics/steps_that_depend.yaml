format: 1
device: X
pins:
  CE: { direction: input }
  IRQ: { direction: output }
registers:
  STATUS: { address: 0, access: r, fields: { BUSY: { bits: 7 }, LEVEL: { bits: 3-0 } } }
  CTRL: { address: 1, fields: { KEY: { bits: 1-0, access: trigger, consecutive: true }, AMPS: { bits: 7-4, values: code * 1 A } } }
  ID: { address: 2, width: 24, byte_order: big, fields: { ID: { bits: 23-0, bytes: true } } }
  OUT: { address: 6, fields: { N: { bits: 7-0 } } }
commands:
  GO: { address: 0x10 }
  NAME: { address: 0x11, input: { block: 4 } }
fifos:
  IN: { address: 0x20, access: r }
settings:
  number: { field: OUT.N, before: [drive: { CE: high }, run: plain, expect: { IRQ: high }] }
measurements:
  level: STATUS.LEVEL
actions:
  plain: { steps: [run: GO] }
  giving: { steps: [return: level] }
  taking: { arguments: { n: { min: 0, max: 9 } }, steps: [write: { OUT.N: n }] }
  conditions:
    arguments: { amps: CTRL.AMPS, mode: { values: [Fast, Slow] } }
    steps:
      - { run: GO, when: [] }
      - { run: GO, when: {} }
      - { run: GO, when: { CE: high } }
      - { run: GO, when: { GO.DONE: 1 } }
      - { run: GO, when: { amps: 1 A } }
      - { run: GO, when: { mode: Quick } }
      - { return: level, when: { STATUS.BUSY: 0 } }
  sometimes_kept: { steps: [{ keep: STATUS, when: { IRQ: high } }, return: level] }
  parted: { steps: [write: { CTRL.KEY: 1 }, { write: { CTRL.KEY: 2 }, when: { STATUS.BUSY: 0 } }] }
  lengths: { arguments: { a: { bytes: 0 }, b: { bytes: 2, max: 3 } }, steps: [run: GO] }
  writes:
    arguments: { data: { bytes: 8 } }
    steps:
      - write: { ID.ID: data, NAME: data, IN: data, GO: data, OUT.N: data }
      - write: { NAME: 5, STATUS: 0, OUT: 0x100 }
      - wait: STATUS.LEVEL * 1 V
      - drive: { IRQ: high }
  calls:
    steps:
      - run: giving
      - run: taking
      - { run: taking, with: { m: 1 } }
      - { run: taking, with: { n: 10 } }
  other_kept: { steps: [poll: { until: { STATUS.BUSY: 0 }, every: 1 ms, timeout: 9 ms, keep: OUT }] }
  no_register: { steps: [read: GO] }
  ping: { steps: [run: pong] }
  pong: { steps: [{ steps: [run: ping], when: { STATUS.BUSY: 1 } }] }
