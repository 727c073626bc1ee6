# As much of the MCP23017 as a capture of it needs, with the map that it has after a reset.
format: 1
device: MCP23017
bus: { i2c: { address: 0x20 } }
auto_increment: true
registers:
  IODIR: { address: 0x00, count: 2, stride: 1, reset: 0xFF, fields: { PINS: { bits: 7-0 } } }
  IPOL: { address: 0x02, count: 2, stride: 1, like: IODIR, reset: 0 }
  GPINTEN: { address: 0x04, count: 2, stride: 1, like: IODIR, reset: 0 }
  DEFVAL: { address: 0x06, count: 2, stride: 1, like: IODIR, reset: 0 }
  INTCON: { address: 0x08, count: 2, stride: 1, like: IODIR, reset: 0 }
  IOCON: { address: 0x0A, count: 2, stride: 1, reset: 0, fields: { OPTIONS: { bits: 7-1 } } }
  GPPU: { address: 0x0C, count: 2, stride: 1, like: IODIR, reset: 0 }
  INTF: { address: 0x0E, count: 2, stride: 1, like: IODIR, reset: 0, access: r }
  INTCAP: { address: 0x10, count: 2, stride: 1, like: IODIR, reset: 0, access: r }
  GPIO: { address: 0x12, count: 2, stride: 1, like: IODIR, reset: 0 }
  OLAT: { address: 0x14, count: 2, stride: 1, like: IODIR, reset: 0 }
