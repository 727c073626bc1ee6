# Like the PCA9685: a prescaler that changes only in sleep, 16 channels, and an increment that a bit turns on.
format: 1
device: Dimmer
bus: { i2c: { address: 0x40 } }
byte_order: little
auto_increment: true
addressing: per_byte
increment_enable: MODE.AI

registers:
  MODE: { address: 0x00, reset: 0x11, fields: { AI: { bits: 5 }, SLEEP: { bits: 4 } } }
  DUTY:
    address: 0x08
    width: 16
    count: 16
    stride: 4
    reset: 0
    fields: { END: { bits: 11-0, values: code * 100 % / 4096 } }
  PRESCALE:
    address: 0xFE
    reset: 0x1E
    fields: { RATE: { bits: 7-0, values: { 3-255: 25 MHz / (4096 * (code + 1)) } } }

settings:
  frequency:
    field: PRESCALE.RATE
    round: nearest
    limit: false
    before: [write: { MODE.SLEEP: 1 }]
    after: [write: { MODE.SLEEP: 0 }, wait: 500 µs]
  duty: { field: DUTY.END, round: nearest, limit: false }
