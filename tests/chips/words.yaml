# Names and docs that trip generators up.
format: 1
device: Words
summary: 'Quotes "x", [brackets], a | pipe, <b> and */'
registers:
  TYPE:
    address: 0
    doc: |
      Quotes "x", [brackets], a | pipe, <b>, `ticks`, *stars*, */ and https://example.com/a_b.

          let indented = panic!();
      # not a heading
      1. not a list
      ```
    fields:
      TYPE: { bits: 7, doc: "[Self] is no link, and _this_ is not emphasis." }
      IF: { bits: 6 }
      GEN: { bits: 5 }
      SELF: { bits: 4, values: [Self, None] }
      2XTMR_EN: { bits: 3 }
      push-pull: { bits: 2, values: [2x, open-drain] }
      RESERVED: { bits: 1 }
      RESERVED: { bits: 0 }
  SELF:
    address: 1
    fields:
      CHG_STAT_1:0: { bits: 7-6 }
      NEW: { bits: 5 }
      BITS: { bits: 4, rename: word_length }
      INTO: { bits: 3 }
      FMT: { bits: 2 }
      EQ: { bits: 1 }
      SECRET: { bits: 0, access: w }
  CONFIG: { address: 2, fields: { MODE: { bits: 0, values: [Ok, Err] } } }
  RESULT: { address: 3, fields: { MODE: { bits: 1-0, values: { "0, 3": Some, 1: Other } } } }
  VALUE: { address: 4, fields: { CODE: { bits: 0 }, VOLTAGE: { bits: 2-1, values: [Low, High] } } }
settings:
  loop: { field: VALUE.CODE, requires: { VALUE.VOLTAGE: Low } }
