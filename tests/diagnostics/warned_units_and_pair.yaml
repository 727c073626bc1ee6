format: 1
device: X
byte_order: big
registers:
  SOC: { address: 0, access: r, fields: { FRACTION: { bits: 7-0, values: code * 1/256 % } } }
  RTC: { address: 1, access: r, fields: { SUBSECOND: { bits: 7-0, values: code / 256 s } } }
  CRATE: { address: 2, access: r, fields: { RATE: { bits: 7-0, values: code * 0.208 %/h } } }
  TEMP: { address: 3, access: r, fields: { DIE: { bits: 7-0, values: code * 0.5 C } } }
  ENABLESET: { address: 4, reset: 0, fields: { EN: { bits: 0 } } }
  ENABLECLR: { address: 5, reset: 0, fields: { EN: { bits: 0, access: w1c } } }
settings:
  charging_enabled: ENABLESET.EN
measurements:
  input_power: ENABLESET.EN * 2 mA
