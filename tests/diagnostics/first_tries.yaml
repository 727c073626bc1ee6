# What newcomers write first.
format: 1
device: X
bus: spi
registers:
  FRAME: { address: None, access: r }
  RANGE: { address: 0x01, fields: { SPAN: { bits: 0, values: [250 dps, 500 dps] } } }
  STATUS: { address: 0x02, fields: { BUSY: { bits: 0 }, LENGTH: { bits: 7-1 } } }
fifos:
  PAYLOAD: { address: 0x03 }
commands:
  WREN: { address: 0x06 }
actions:
  enable: { steps: [WREN, wait: { DIO0: high }] }
  settle: { steps: [poll: { until: { STATUS.BUSY: 0 }, timeout: 1 ms }] }
  fetch: { steps: [read: PAYLOAD, return: PAYLOAD] }
  send:
    arguments: { data: { bytes: 8 } }
    steps: [write: { PAYLOAD: data }, write: { STATUS.LENGTH: data + 0 }]
