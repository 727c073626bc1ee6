format: 1
device: SYNTH
summary: A made-up synthesizer, which takes each split value with the last of its bytes
bus: { i2c: { address: 0x48 } }
registers:
  HI: { address: 6, reset: 0, fields: { V: { bits: 7-0 } } }
  MID: { address: 7, like: HI }
  LO: { address: 8, like: HI }
  LEVEL_HI: { address: 0x10, reset: 0, fields: { V: { bits: 3-0 }, ON: { bits: 7 } } }
  LEVEL_LO: { address: 0x11, like: HI }
  PHASE_LO: { address: 0x20, access: w, fields: { V: { bits: 7-0 } } }
  PHASE_HI: { address: 0x21, like: PHASE_LO }
  TRIM_HI: { address: 0x30, reset: 0, fields: { V: { bits: 1-0 }, FAST: { bits: 7 } } }
  TRIM_LO: { address: 0x31, like: HI }
settings:
  word: { fields: [HI.V, MID.V, LO.V], limit: false, write_all: high_first }
  level: { fields: [LEVEL_HI.V, LEVEL_LO.V], values: code * 1 mV, write_all: low_first }
  output_enabled: { field: LEVEL_HI.ON, gate: true }
  phase: { fields: [PHASE_HI.V, PHASE_LO.V], limit: false, write_all: high_first }
  # A switch in the register that is written first keeps this one out of a Config.
  trim: { fields: [TRIM_HI.V, TRIM_LO.V], write_all: high_first }
  fast: TRIM_HI.FAST
