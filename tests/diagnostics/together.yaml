format: 1
device: X
byte_order: big
auto_increment: true
addressing: per_byte
board: { shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω } }
registers:
  SPARSE: { address: 0x00, count: 4, stride: 2 }
  LONG: { address: 0x400, width: 16, count: 600, stride: 2 }
  LEVEL: { address: 0x20, access: r, fields: { CODE: { bits: 7-0 } } }
  SETUP:
    address: 0x21
    fields:
      GAIN: { bits: 7-6, values: [1 dB, 2 dB, 4 dB, 8 dB] }
      LEVEL: { bits: 5 }
      LIMIT: { bits: 3-0, values: code * 1 mV / shunt }
  FLAGS: { address: 0x22, access: rc, fields: { SEEN: { bits: 0 } } }
address_bits: 16
blocks:
  BANK: { address: 0x30, count: 2, stride: 2, registers: { CELL: { address: 0, count: 2, stride: 1 } } }
bursts:
  spaced: [SPARSE]
  huge: [LONG]
  banks: [BANK_CELL]
measurements:
  reading: LEVEL.CODE
  level: LEVEL.CODE * 2
samples:
  twice: [level, SETUP.LEVEL]
  event: [reading, FLAGS.SEEN]
  scaled: [reading, SETUP.LIMIT]
  unmeasured: [SETUP.GAIN]
  with_gain: [reading, SETUP.GAIN]
actions:
  restore: { arguments: with_gain, steps: [write: { SETUP.GAIN: gain }] }
