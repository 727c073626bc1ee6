# Replace what follows with what the datasheet says, then:
#   regsmith check FILE                 reports every problem
#   regsmith test FILE                  holds it to its examples
#   regsmith generate FILE --out DIR    writes the driver and its reference page
# For completion in an editor, run `regsmith schema > regsmith.schema.json` beside this file.
# yaml-language-server: $schema=regsmith.schema.json
format: 1
device: NAME
summary: One line on what the chip is
datasheet: The document's number and revision

bus:
  i2c: { address: 0x48 } # The 7-bit address. For SPI: `spi: { read_flag: 0x80 }`.

# Registers have 8 bits unless `register_bits` or a `width` says otherwise. Wider ones need a `byte_order`.
registers:
  STAT:
    address: 0x00
    reset: xxxx xxx0 # A number, or a digit per bit with x for unknown.
    fields:
      # Access is rw unless it says r, w, rc (a read clears it), w1c, w0c or trigger.
      PHASE: { bits: 7-6, access: r, values: [Idle, Starting, Running, Stopping] }
      OVERHEAT_FLAG: { bits: 0, access: rc, fault: true, doc: The chip became too hot. }
  OUT_CTRL:
    address: 0x01
    section: 7.5.2
    reset: 0x0C
    fields:
      # One bit is a bool. Bits that no field names are reserved, and writes preserve them.
      OUT_EN: { bits: 7, doc: Turns the output on. }
      VOUT:
        bits: 5-0
        default: 1.2 V # It is checked against `reset`.
        values: # Codes and ranges of codes mean formulas, quantities or names.
          0-54: 0.6 V + code * 50 mV
          55-62: reserved
          63: Bypass

# Settings are what firmware calls: `set_output_voltage(Voltage::from_millivolts(1800))`.
settings:
  output_voltage: OUT_CTRL.VOUT
  output_enabled: { field: OUT_CTRL.OUT_EN, gate: true } # A Config turns its gate off first, or on last.

# Figures that the datasheet prints. A slip in a step, an offset or a polarity makes one fail.
examples:
  - { section: 7.5.2, set: { output_voltage: 3.3 V }, sends: [01 36] }
  - { section: 7.5.2, given: { OUT_CTRL: 0x80 }, gives: { output_enabled: true, output_voltage: 600 mV } }
