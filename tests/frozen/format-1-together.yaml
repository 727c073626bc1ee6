format: 1
device: FROZEN_TOGETHER
bus: { i2c: { address: 0x40 } }
auto_increment: true
registers:
  DUTY: { address: 0x00, count: 3, stride: 1, reset: 0 }
  LEVEL: { address: 0x03, access: r, fields: { READY: { bits: 7 }, CODE: { bits: 6-0, values: code * 10 mV } } }
  SETUP: { address: 0x04, reset: 0, fields: { SPEED: { bits: 0, values: [Slow, Fast] } } }
bursts:
  duties: { registers: [DUTY], access: rw }
  everything: [DUTY, LEVEL]
settings:
  speed: SETUP.SPEED
measurements:
  voltage: LEVEL.CODE
samples:
  report: [voltage, LEVEL.READY, speed]
