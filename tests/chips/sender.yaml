# Like the SX1276: a packet's length goes to a register, and every bit of the flags clears on a written 1. Its status has
# a code for each direction, as a memory's does.
format: 1
device: Sender
bus: { spi: { write_flag: 0x80 } }
registers:
  PAYLOAD_LENGTH: { address: 0x22, fields: { BYTES: { bits: 7-0 } } }
  FLAGS:
    address: 0x12
    access: w1c
    fields:
      { F0: { bits: 0 }, F1: { bits: 1 }, F2: { bits: 2 }, F3: { bits: 3 }, F4: { bits: 4 }, F5: { bits: 5 }, F6: { bits: 6 }, F7: { bits: 7 } }
  STATUS: { address: 0x01, read_flag: 0x04, write_flag: 0, fields: { BP: { bits: 3-2 } } }
fifos:
  PAYLOAD: { address: 0x00 }
actions:
  send:
    arguments: { data: { bytes: 255, min: 1 } }
    steps:
      - write: { PAYLOAD: data }
      - write: { PAYLOAD_LENGTH.BYTES: data.length }
  protect:
    steps: [write: { STATUS.BP: 3 }]
