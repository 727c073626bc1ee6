format: 1
device: TAGGED
summary: A made-up motion sensor, whose FIFO has frames of several kinds
bus: { i2c: { address: 0x68 } }
byte_order: little
addressing: per_byte
registers:
  RANGE: { address: 0x10, reset: 0, fields: { FULL_SCALE: { bits: 1-0, values: [2 g, 4 g, 8 g, 16 g] } } }
  TEMP: { address: 0x20, width: 16, access: r, fields: { T: { bits: 15-0, signed: true } } }
  ACCEL:
    address: 0x28
    width: 32
    access: r
    fields: { X: { bits: 15-0, signed: true }, Y: { bits: 31-16, signed: true } }
fifos:
  QUEUE:
    address: 0x78
    access: r
    doc: Each frame has a tag and four bytes. Those are as in ACCEL for the tag 1, and start as in TEMP for the tag 2.
measurements:
  temperature: (TEMP.T / 256 + 25) * 1 °C
  x: ACCEL.X / 32768 * RANGE.FULL_SCALE
  y: ACCEL.Y / 32768 * RANGE.FULL_SCALE
samples:
  tilt: [x, y]
