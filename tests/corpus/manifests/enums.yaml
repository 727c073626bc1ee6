config:
  register_address_type: u8
  default_byte_order: BE

Setup:
  type: register
  address: 0
  size_bits: 32
  reset_value: 0x3000
  description: |
    Two lines: with "quotes", [brackets] and a #hash,
      the second of them indented.
  fields:
    speed:
      base: uint
      start: 0
      end: 2
      description: How fast it turns, in a sentence which is so long that no line of a hundred and twenty columns
        could hold it, let alone after its key.
      conversion:
        name: Speed
        Stopped:
        Slow: ~
        Fast: { description: "Loud: mind the neighbours." }
        Reserved: 3
    spare_speed: { base: uint, start: 2, end: 4, conversion: Speed }
    short_speed: { base: uint, start: 4, end: 5, conversion: Speed }
    long_speed: { base: uint, start: 5, end: 8, try_conversion: Speed }
    gear:
      base: uint
      start: 8
      end: 12
      try_conversion: { name: GearRatio, description: Odd gears only., First: 1, Third: 0x3, AfterThird: null, Top: 0b1111 }
    fallback:
      base: uint
      start: 12
      end: 15
      conversion: { name: Fallback, Idle: 0, Rest: default, Run: 4 }
    late_fallback:
      base: uint
      start: 15
      end: 18
      conversion: { name: LateFallback, Run: 3, Rest: { value: default } }
    anything:
      base: uint
      start: 18
      end: 20
      conversion: { name: Anything, Known: 1, Other: catch_all }
    trim:
      base: int
      start: 20
      end: 23
      try_conversion: { name: Trim, Down: -2, Lower: null, Level: null, Up: 3 }
    own: { base: uint, start: 23, end: 26, conversion: "crate::units::Volts" }
    foreign: { base: int, start: 26, end: 29, try_conversion: "::other_crate::deep::Amps" }
    near: { base: uint, start: 29, end: 31, conversion: Ohms }
Status:
  type: register
  address: 1
  size_bits: 8
  access: RO
  reset_value: 0x29
  fields:
    mode: { base: uint, start: 0, end: 1, conversion: { name: Mode, "Off": 0, "On": 1 } }
    only_catch: { base: uint, start: 1, end: 3, conversion: { name: OnlyCatch, Any: catch_all } }
    bits: { base: uint, start: 3, end: 5 }
    Reserved: { base: uint, start: 5, end: 8 }
Signed:
  type: register
  address: 2
  size_bits: 8
  fields:
    phase: { base: int, start: 0, end: 2, conversion: { name: Phase, North: 0, East: 1, South: 2, West: 3 } }
