# Format 1: a board that firmware need not give. This file is a promise: never edit it.
format: 1
device: FROZEN_BOARD
bus: { i2c: { address: 0x2D } }

board:
  divider: { min: 1, max: 16, default: 2, optional: true, doc: By how much the input is divided. }

registers:
  INPUT: { address: 0x00, access: r, fields: { LEVEL: { bits: 7-0, values: code * 10 mV } } }

measurements:
  input_voltage: INPUT.LEVEL * divider
