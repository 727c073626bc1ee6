format: 1
device: Sniffers
summary: Commands that wait, with and without checksums
command_bits: 16
register_bits: 16
byte_order: big
registers:
  TUNING: { address: 0x10, access: w, reset: 0x0100, fields: { HEAT: { bits: 15-8 }, FLOW: { bits: 7-0 } } }
commands:
  SNIFF: { address: 0x2008, wait: 12 ms, output: { fields: { LEVEL: { bits: 15-0, values: code * 1 ppm } } } }
  COMPENSATE: { address: 0x2061, wait: 10 ms, input: { width: 32, fields: { A: { bits: 31-16 }, B: { bits: 15-0 } } } }
  # A formula can run the first by itself, and the second only through an action.
  PROBE:
    address: 0x260F
    wait: 1 ms
    input: { fields: { MODE: { bits: 15-0, default: 0x8000 } } }
    output: { fields: { RAW: { bits: 15-0 } } }
  CALIBRATE:
    address: 0x362F
    wait: 1 ms
    input: { fields: { TARGET: { bits: 15-0, values: code * 1 ppm } } }
    output: { fields: { SHIFT: { bits: 15-0 } } }
  RESTART: { address: 0x0006, wait: 1 ms, resets: true }
settings:
  heat: TUNING.HEAT
  flow: TUNING.FLOW
measurements:
  level: SNIFF.LEVEL
  raw_signal: PROBE.RAW
  correction: (CALIBRATE.SHIFT - 0x8000) * 1 ppm
actions:
  warm_level: { steps: [write: { heat: 9 }, return: level] }
  recalibrate:
    arguments: { target: { unit: ppm, min: 0 ppm, max: 2000 ppm } }
    steps: [{ keep: CALIBRATE, with: { TARGET: target } }, return: correction]
parts:
  Sniffer:
    bus: { i2c: { address: 0x58, crc: { polynomial: 0x131, init: 0xFF, per: word } } }
  # Only its replies have a checksum, at their end.
  QuietSniffer:
    bus:
      i2c:
        address: { Low: 0x38, High: 0x39 }
        crc: { polynomial: 0x31, init: 0xFF, per: transfer, first_covers: data, reads_only: true }
  PlainSniffer:
    bus: { i2c: { address: 0x58 }, spi: { read_flag: 0x80 } }
