config:
  register_address_type: u8
  command_address_type: u8
  buffer_address_type: u8
  default_byte_order: LE

Control:
  type: register
  address: 0x00
  size_bits: 8
  reset_value: 0x05
  description: Switches the lamp.
  fields:
    enable: { base: bool, start: 0 }
    tint:
      base: uint
      start: 1
      end: 3
      conversion: { name: Tint, Warm: null, Neutral: null, Cool: null, Other: catch_all }

Level:
  type: register
  address: 0x02
  size_bits: 16
  repeat: { count: 3, stride: 2 }
  fields:
    duty: { base: uint, start: 0, end: 12 }

Blink:
  type: command
  address: 0x40
