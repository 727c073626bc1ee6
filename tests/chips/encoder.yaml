format: 1
device: Encoders
summary: Words with a parity bit
registers:
  ERRORS: { address: 0x01, access: rc, fields: { PARITY: { bits: 2 } } }
  ZERO: { address: 0x16, reset: 0, fields: { HIGH: { bits: 7-4 }, LOW: { bits: 3-0 } } }
  ANGLE: { address: 0x3F, access: r, fields: { VALUE: { bits: 7-0 } } }
settings:
  zero: ZERO.LOW
  angle: ANGLE.VALUE
parts:
  # The address and the data share bits.
  Encoder:
    bus:
      spi:
        frame: { bits: 16, parity: { bit: 15, kind: even }, read: 14, address: 13-0, data: 13-0, reply: next }
    registers:
      ANGLE: { address: 0x3FFF, fields: { VALUE: { bits: 13-0 } } }
  WaryEncoder:
    bus:
      spi:
        frame:
          { bits: 16, parity: { bit: 15, kind: even }, read: 14, address: 13-0, data: 13-0, reply: next,
            fault: 14, nop: 0 }
  # It answers in the same frame.
  PromptEncoder:
    bus:
      spi:
        frame: { bits: 16, write: 15, address: 14-9, parity: { bit: 8, kind: odd }, data: 7-0 }
