# All its settings are in one register of 96 bits. One lies across bit 64, and two above it.
format: 1
device: WIDE
bus: { i2c: { address: 0x10 } }
byte_order: big
registers:
  CTRL:
    address: 0
    width: 96
    reset: 0
    fields:
      EN: { bits: 95 }
      VOLT: { bits: 87-84, depends_on: CTRL.RANGE, values: { 0: code * 10 mV, 1: code * 100 mV } }
      RANGE: { bits: 80, selector: free }
      LIMIT: { bits: 71-60, values: code * 1 mA }
      MODE: { bits: 1-0, values: [Off, Slow, Fast, Boost] }
settings:
  enabled: { field: CTRL.EN, gate: true }
  voltage: CTRL.VOLT
  current_limit: CTRL.LIMIT
  mode: CTRL.MODE
