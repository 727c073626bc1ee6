# Settings that have the names of what a `Config` or its driver has anyway.
format: 1
device: Configs
bus: { i2c: { address: 0x13 } }
registers:
  FLAGS:
    address: 0
    reset: 0
    fields: { A: { bits: 0 }, B: { bits: 1 }, C: { bits: 2 }, D: { bits: 3 }, E: { bits: 4 }, F: { bits: 5 } }
  LEVEL: { address: 1, reset: 0, fields: { CODE: { bits: 3-0, values: { 0: Off, 1-9: code * 1 V } } } }
settings:
  builder: FLAGS.A
  to_builder: FLAGS.B
  read_config: FLAGS.C
  clone: FLAGS.D
  to_string: FLAGS.E
  request: FLAGS.F
  type: LEVEL.CODE
