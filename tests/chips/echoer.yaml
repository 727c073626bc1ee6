format: 1
device: Echoer
summary: Replies that echo the address
bus:
  spi:
    frame: { bits: 16, address: 15-13, data: 11-0, read: 12, reply: next, echo: true }
registers:
  FIRST: { address: 0, access: r, fields: { VALUE: { bits: 11-0 } } }
  MIDDLE: { address: 1, access: r, fields: { VALUE: { bits: 11-0 } } }
  LAST: { address: 7, access: r, fields: { VALUE: { bits: 11-0 } } }
