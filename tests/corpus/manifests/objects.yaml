config:
  register_address_type: i16
  command_address_type: u32
  buffer_address_type: u16
  default_byte_order: BE

Limit: # The original.
  type: register
  address: 0x10
  size_bits: 16
  reset_value: 0x1234
  description: An upper limit.
  fields:
    value: { base: uint, start: 0, end: 12 }
    side: { base: uint, start: 15, end: 16, conversion: { name: Side, Below: 0, Above: 1 } }
SecondLimit:
  type: ref
  target: limit
  description: Another.
  override: { type: register, address: 0x12, reset_value: [0x0F, 0xF0] }
SeenLimits:
  type: ref
  target: Limit
  override: { type: register, address: 0x14, access: RO, repeat: { count: 2, stride: 2 } }
Kicker:
  type: register
  address: 0x18
  size_bits: 8
  fields:
    level: { base: uint, start: 0, end: 4 }
    kick: { base: bool, start: 7, access: WO }
SeenKicker:
  type: ref
  target: Kicker
  override: { type: register, address: 0x19, access: RO }
Falling:
  type: register
  address: 0x1F
  size_bits: 8
  repeat: { count: 3, stride: -2 }
  fields:
    value: { base: uint, start: 0, end: 8 }
BelowZero: { type: register, address: -1, size_bits: 8 }
AsBytes: { type: register, address: 0x20, size_bits: 8, allow_address_overlap: true }
AsWords: { type: register, address: 0x20, size_bits: 16, allow_address_overlap: true }
Optional: { type: register, address: 0x21, size_bits: 8, cfg: not(windows) }
Release: { type: register, address: 0x22, size_bits: 8 }
ChannelGain: { type: register, address: 0x23, size_bits: 8 }

Channel:
  type: block
  description: One input.
  address_offset: 0x100
  repeat: { count: 2, stride: 0x40 }
  objects:
    Gain:
      type: register
      address: 0
      size_bits: 8
      fields:
        value: { base: int, start: 0, end: 5 }
    ChannelLimit: { type: ref, target: Limit, override: { type: register, address: 2 } }
    Calibrate: { type: command, address: 4 }
    Filter:
      type: block
      address_offset: 0x10
      objects:
        Tap: { type: register, address: 1, size_bits: 8, repeat: { count: 4, stride: 1 } }
Spare:
  type: ref
  target: Channel
  override: { type: block, address_offset: 0x200, repeat: { count: 3, stride: 0x20 } }
Middle:
  type: block
  address_offset: 0x50
  objects:
    Before: { type: register, address: -3, size_bits: 8 }
    Samples: { type: buffer, address: 1, access: RO }

Measure:
  type: command
  address: 0x300
  description: Takes a reading.
  byte_order: LE
  size_bits_in: 12
  fields_in:
    input: { base: uint, start: 0, end: 3 }
    time: { base: uint, start: 4, end: 12, access: WO }
  size_bits_out: 24
  fields_out:
    reading: { base: int, start: 2, end: 22, access: RO }
MeasureMore:
  type: ref
  target: Measure
  override: { type: command, address: 0x310, repeat: { count: 2, stride: 1 } }
Identify:
  type: command
  address: 0x301
  bit_order: MSB0
  size_bits_in: 8
  size_bits_out: 8
  fields_out:
    revision: { base: uint, start: 0, end: 3 }
Sleep: { type: command, address: 0x302, allow_address_overlap: true }
Doze: { type: command, address: 0x302, allow_address_overlap: true }
WithTransport: { type: command, address: 0x303 }
Stream: { type: buffer, address: 0x10, description: Both ways. }
Sink: { type: buffer, address: 0x31, access: WO }
