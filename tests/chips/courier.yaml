# Steps that depend, with pins, bytes and other actions.
format: 1
device: Courier
bus: { i2c: { address: 0x28 } }
byte_order: big

pins:
  CE: { direction: input }
  BUSY: { direction: output }

registers:
  STATUS:
    address: 0
    fields: { SENT: { bits: 5, access: w1c }, LOST: { bits: 4, access: w1c } }
  SETUP:
    address: 1
    reset: 0x00
    fields:
      START: { bits: 7, access: trigger }
      INPUT: { bits: 5-4, values: [A0, A1, A2, A3] }
      SPAN: { bits: 0, values: [2.048 V, 4.096 V] }
  NEAR: { address: 2, fields: { POWER: { bits: 7-0, values: { 0-20: code * 1 mW } } } }
  FAR: { address: 3, fields: { POWER: { bits: 7-0, values: code * 10 mW } } }
  PEER: { address: 4, width: 32, fields: { ID: { bits: 31-8, bytes: true }, PIPE: { bits: 7-0 } } }
  OUT: { address: 8, width: 16, access: r, fields: { T: { bits: 15-1, values: code * 0.1 °C }, BAD: { bits: 0 } } }
  SUM: { address: 10, fields: { SUM: { bits: 7-0 } } }

commands:
  FLUSH: { address: 0xE1 }
  SELF_TEST: { address: 0xE2, wait: 320 ms, output: { width: 8, fields: { GOOD: { bits: 0 } } } }
  PROGRESS: { address: 0xE3, wait: 1 ms, output: { width: 8, fields: { DONE: { bits: 0 }, FAILED: { bits: 1 } } } }
  LABEL: { address: 0xE4, input: { block: 8 } }
  PAIR: { address: 0xE5, input: { width: 24, byte_order: little, fields: { ID: { bits: 23-0, bytes: true } } } }

fifos:
  PAYLOAD: { address: 0xA0, access: w }

terms:
  s: code(SETUP.INPUT) + 1

settings:
  span: { field: SETUP.SPAN, round: up }

measurements:
  temperature: OUT.T

states:
  outcome:
    rows:
      - { when: [{ SETUP.INPUT: A3 }, { SETUP.SPAN: 1 }], is: Wide }
      - { is: Narrow }

actions:
  send:
    arguments: { payload: { bytes: 32, min: 1 } }
    steps:
      - write: { PAYLOAD: payload }
      - drive: { CE: high }
      - poll: { until: [{ STATUS.SENT: 1 }, { STATUS.LOST: 1 }], every: 1 ms, timeout: 2 ms, keep: STATUS }
      - write: { STATUS: 0x30 }
      - { run: FLUSH, when: { STATUS.LOST: 1 } }
      - expect: { STATUS.SENT: 1 }
    after:
      - drive: { CE: low }
  send_when_idle:
    arguments: { payload: { bytes: 4, min: 4 } }
    steps:
      - { run: send, with: { payload: payload }, when: { BUSY: off } }
  test: { steps: [expect: { SELF_TEST.GOOD: 1 }] }
  finish:
    steps:
      - poll: { until: [{ PROGRESS.DONE: 1 }, { PROGRESS.FAILED: 1 }], every: 5 ms, timeout: 10 ms }
  introduce:
    arguments: { id: PEER.ID, name: { bytes: 8 } }
    steps:
      - write: { PEER.ID: id, PEER.PIPE: 1, LABEL: name }
      - { run: PAIR, with: { ID: id } }
  checked: { steps: [keep: OUT, expect: { OUT.BAD: 0 }, return: temperature] }
  convert:
    arguments: { input: SETUP.INPUT, range: span }
    steps: [write: { SETUP.START: 1, SETUP.INPUT: input, span: range }]
  seal: { steps: [write: { SUM.SUM: 255 - s }] }
  reach:
    arguments: { distance: { values: [Near, Far] }, power: { unit: W, min: 0 W, max: 5 W } }
    steps:
      - run: FLUSH
      - { write: { NEAR.POWER: power }, when: { distance: Near } }
      - { write: { FAR.POWER: power }, when: { distance: Far } }
  boost:
    arguments: { power: { unit: W, min: 0 W, max: 1 W } }
    steps:
      - write: { SUM: 0 }
      - { run: reach, with: { distance: Near, power: 2 * power }, when: { SETUP.INPUT: A0 } }
