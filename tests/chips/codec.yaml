format: 1
device: Codec
summary: 7 bits of address and 9 of data, and nothing that can be read
bus:
  i2c: { address: 0x1A, frame: { bits: 16, address: 15-9, data: 8-0 } }
  spi: { frame: { bits: 16, address: 15-9, data: 8-0 } }
registers:
  LEFT:
    address: 0x02
    reset: 0 0000 0000
    fields:
      UPDATE: { bits: 8, access: trigger }
      ENABLE: { bits: 7 }
      LEVEL: { bits: 6-0, values: code * 10 mV }
  RIGHT: { address: 0x03, like: LEFT }
  RESET: { address: 0x0F, fields: { ANY: { bits: 8-0 } } }
  POWER:
    address: 0x1A
    reset: 0
    fields:
      DACS: { bits: 8-7 }
      OUTPUTS: { bits: 6-3 }
      CLEAR: { bits: 1, access: trigger }
      PLL: { bits: 0 }
settings:
  left_level: LEFT.LEVEL
  right_level: RIGHT.LEVEL
  left_enabled: { field: LEFT.ENABLE, gate: true }
  right_enabled: RIGHT.ENABLE
  dacs: POWER.DACS
  outputs: POWER.OUTPUTS
actions:
  restart: { steps: [write: { RESET.ANY: 0 }] }
  clear: { steps: [write: { POWER.CLEAR: 1 }] }
reset_by: [{ RESET.ANY: 0 }, { POWER.CLEAR: 1 }]
