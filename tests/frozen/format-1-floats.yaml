format: 1
device: FrozenFloats
bus: { i2c: { address: 0x5D } }
byte_order: little
addressing: per_register
registers:
  LIMIT: { address: 0x46, width: 16, reset: 0xD3C0, fields: { I: { bits: 15-0, float: linear11, values: code * 1 A } } }
  LEVEL: { address: 0x47, width: 32, access: r, fields: { X: { bits: 31-0, float: f32 } } }
  RING: { address: 0x48, access: r, fields: { HEAD: { bits: 7-4 }, TAIL: { bits: 3-0 } } }
settings:
  current_limit: { field: LIMIT.I, min: 0 A, max: 30 A }
measurements:
  level: LEVEL.X * 1 Pa
  entries: mod(RING.HEAD - RING.TAIL, 16)
  octave: floor(log2(RING.HEAD))
