format: 1
device: FROZEN_REQUIRES
summary: Measurements that have a value only under a condition
bus: { i2c: { address: 0x22 } }
byte_order: big
board:
  probes: { min: 1, max: 4 }
  shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω }
registers:
  DATA: { address: 0, width: 16, access: r, fields: { TC: { bits: 15-4 }, FAULT: { bits: 0 } } }
  ALARM: { address: 2, fields: { LEVEL: { bits: 7-0 } } }
  CHANNEL: { address: 4, count: 2, stride: 1, access: r, fields: { DROP: { bits: 6-0 }, VALID: { bits: 7 } } }
commands:
  SAMPLE: { address: 0x40, output: { width: 8, fields: { COUNT: { bits: 5-0 }, STATE: { bits: 7-6 } } } }
measurements:
  temperature: { value: DATA.TC / 4 * 1 °C, requires: { DATA.FAULT: 0 } }
  margin: 100 °C - temperature
  second_probe: { value: DATA.TC, requires: { probes: 2-4 } }
  current: { value: CHANNEL.DROP * 1 mV / shunt, requires: { CHANNEL.VALID: 1 } }
  count: { value: SAMPLE.COUNT, requires: { SAMPLE.STATE: [0, 2] } }
samples:
  both: [temperature, second_probe]
actions:
  fetch: { steps: [return: temperature] }
  arm: { steps: [write: { ALARM.LEVEL: floor(temperature / (4 °C)) }] }
