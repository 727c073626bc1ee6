# Registers and arguments that have the names of a method's own variables.
format: 1
device: Locals
bus: { i2c: { address: 0x14 } }
registers:
  OLD: { address: 0, access: r, reset: 0, fields: { BUSY: { bits: 0 } } }
  SPAN: { address: 2, reset: 0, fields: { WIDE: { bits: 0, selector: free } } }
  SINK:
    address: 3
    reset: 0
    fields: { STEPS: { bits: 3-0, depends_on: SPAN.WIDE, values: { 0: code * 1 mA, 1: code * 4 mA } } }
  LEVEL: { address: 4, reset: 0, fields: { LOW: { bits: 3-0 }, HIGH: { bits: 7-4 } } }
  BIAS: { address: 5, reset: 0, fields: { CODE: { bits: 7-0 } } }
  BIAS_GIVEN: { address: 6, access: r, reset: 9, fields: { CODE: { bits: 7-0 } } }
settings:
  sink_current: { field: SINK.STEPS, before: [expect: { OLD.BUSY: 0 }] }
actions:
  adjust:
    arguments: { level: LEVEL.LOW, level_given: LEVEL.HIGH }
    steps: [write: { LEVEL.LOW: level, LEVEL.HIGH: level_given }]
  rebias:
    arguments: { bias: { min: 0, max: 100 } }
    steps: [write: { BIAS.CODE: bias + BIAS_GIVEN.CODE }]
