# Types that hide the prelude's traits, in a part whose code calls those traits' methods.
format: 1
device: Traits
bus: { i2c: { address: 0x15 } }
registers:
  INTO: { address: 0, access: r, fields: { LEVEL: { bits: 7-0 } } }
  FROM: { address: 1, reset: 0, fields: { LEVEL: { bits: 3-0, values: 3.6 V + code * 50 mV } } }
  DEFAULT:
    address: 2
    reset: 0
    fields: { LEVEL: { bits: 3-0, depends_on: INTO_ITERATOR.RANGE, values: { 0: code * 10 mA, 1: code * 20 mA } } }
  INTO_ITERATOR: { address: 3, reset: 0, fields: { RANGE: { bits: 0, selector: free }, ON: { bits: 1 } } }
  FROM_BITS:
    address: 4
    reset: 0
    fields: { LEVEL: { bits: 3-0, depends_on: INTO_ITERATOR.RANGE, values: { 0: code * 5 mA, 1: code * 10 mA } } }
settings:
  charge_voltage: FROM.LEVEL
  charge_current: DEFAULT.LEVEL
  precharge_current: FROM_BITS.LEVEL
  charging_enabled: { field: INTO_ITERATOR.ON, gate: true }
measurements:
  input_voltage: INTO.LEVEL * 1 mV
  nothing: (INTO.LEVEL - INTO.LEVEL) * 1 mV
