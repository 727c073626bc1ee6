format: 1
device: MUX
summary: A made-up I²C multiplexer with two channels
bus: { i2c: { address: 0x70 } }
registers:
  CONTROL: { address: 0x00, reset: 0, fields: { CHANNEL: { bits: 1-0, values: [Off, Left, Right, Both] } } }
settings:
  channel: CONTROL.CHANNEL
