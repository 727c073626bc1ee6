# Like the BH1750: commands with an operand in their code, and a bare read of the result.
format: 1
device: Luxmeter
bus: { i2c: { address: 0x23 } }
byte_order: big
commands:
  TIME_HIGH: { address: 0x40, operand: { fields: { PIECE: { bits: 2-0 } } } }
  TIME_LOW: { address: 0x60, operand: { fields: { PIECE: { bits: 4-0 } } } }
  ONCE: { address: 0x20, wait: 180 ms }
  RESULT: { address: none, output: { width: 16, fields: { COUNT: { bits: 15-0 } } } }
measurements:
  illuminance: RESULT.COUNT * 1 lx / 1.2
actions:
  set_time:
    arguments: { time: { min: 31, max: 254 } }
    steps:
      - { run: TIME_HIGH, with: { PIECE: floor(time / 32) } }
      - { run: TIME_LOW, with: { PIECE: "mod(time, 32)" } }
  measure: { steps: [run: ONCE, return: illuminance] }
