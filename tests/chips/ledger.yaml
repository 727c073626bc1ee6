# Memories on I²C: one behind the registers, one over several I²C addresses, one with codes, and an upload whose
# offset is written before each piece.
format: 1
device: LEDGER
bus: { i2c: { address: 0x68 } }
byte_order: little
auto_increment: true
registers:
  STATE: { address: 0x00, access: r, reset: 0, fields: { LOCKED: { bits: 0 } } }
  LOAD_ADDRESS:
    address: 0x5B
    width: 16
    access: w
    reset: 0
    fields: { LOW: { bits: 3-0 }, HIGH: { bits: 15-8 } }
fifos:
  LOAD_DATA: { address: 0x5E }
commands:
  WIPE: { address: 0x61, input: { width: 16, byte_order: big, fields: { AT: { bits: 15-0 } } }, wait: 2 ms }
memories:
  SCRATCH: { address: 0x80, size: 96, requires: { STATE.LOCKED: 0 }, doc: RAM behind the registers. }
  BANKED: { size: 512, i2c_addresses: [0x50, 0x54], page: 16, after: [wait: 3 ms] }
  LOG:
    size: 1024
    address: 0x400
    address_bits: 16
    page: 32
    read: 0x62
    dummy_bytes: 1
    write: 0x63
    erase: [{ command: WIPE, size: 256 }]
  FIRMWARE:
    size: 8192
    through: LOAD_DATA
    page: 128
    align: 2
    before:
      - write: { LOAD_ADDRESS.LOW: "mod(floor(offset / 2), 16)", LOAD_ADDRESS.HIGH: floor(offset / 32) }
