# Format 1: checksums, packed frames, blocks and copies. This file is a promise: never edit it.
format: 1
device: FROZEN17x
summary: Checksums, packed frames, blocks and copies
parts:
  FROZEN17:
    bus: { i2c: { address: 0x0B, crc: smbus } }
    registers:
      MODE: { address: 0, access: w, reset: 0x12, fields: { HIGH: { bits: 7-4 }, LOW: { bits: 3-0 } } }
    blocks:
      AUX:
        i2c_address: 0x36
        registers: { LEVEL: { address: 0, access: r, fields: { VALUE: { bits: 7-0 } } } }
    commands:
      NAME: { address: 0x21, output: { block: 20 } }
      KEY: { address: 0x22, input: { block: 1, fields: { VALUE: { bits: 7-0 } } } }
      CONVERT: { address: 0x23, wait: 5 ms, output: { fields: { VALUE: { bits: 7-0, values: code * 1 mV } } } }
      RESTART: { address: 0x24, resets: true }
    settings: { high: MODE.HIGH, low: MODE.LOW }
    measurements: { voltage: CONVERT.VALUE }
  FROZEN18:
    bus:
      i2c:
        address: 0x08
        crc: { polynomial: 0x07, init: 0xFF, per: byte, first_covers: message, reads_only: true }
    registers:
      MODE: { address: 0, fields: { VALUE: { bits: 7-0 } } }
  FROZEN19:
    bus:
      spi:
        frame:
          bits: 24
          read: 23
          write: 22
          address: 15-12
          data: 11-1
          parity: { bit: 0, kind: odd }
          reply: next
          echo: true
          fault: 23
          nop: 15
          status: { bits: 19-16, doc: How it is., fields: { HOT: { bits: 3 } } }
    registers:
      MODE: { address: 2, reset: x01 0000 0000, fields: { VALUE: { bits: 10-0 } } }
  FROZEN20:
    bus: { i2c: { address: 0x1A, frame: { bits: 16, address: 15-9, data: 8-0 } } }
    registers:
      MODE: { address: 0x1A, reset: 0x100, fields: { VALUE: { bits: 8-0 } } }
