# Like the SHT4x: commands of three precisions, which feed the same formulas.
format: 1
device: Precise
bus: { i2c: { address: 0x44, crc: { polynomial: 0x31, init: 0xFF, per: word } } }
byte_order: big

commands:
  HIGH:
    address: 0xFD
    wait: 9 ms
    output: &ticks { width: 32, fields: { T: { bits: 31-16 }, RH: { bits: 15-0 } } }
  MEDIUM: { address: 0xF6, wait: 5 ms, output: *ticks, stands_for: HIGH }
  LOW: { address: 0xE0, wait: 2 ms, output: *ticks, stands_for: HIGH }

measurements:
  temperature: (-45 + 175 * HIGH.T / 65535) * 1 °C
  humidity: clamp(-6 + 125 * HIGH.RH / 65535, 0, 100) * 1 %

samples:
  climate: [temperature, humidity]

actions:
  measure_medium: { steps: [keep: MEDIUM, return: climate] }
  measure_low: { steps: [keep: LOW, return: climate] }
