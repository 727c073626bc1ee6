# All its settings are in one register, which is wider than a byte.
format: 1
device: DAC
byte_order: big
bus: { i2c: { address: 0x60 } }
registers:
  OUT: { address: 0x08, width: 16, fields: { LEVEL: { bits: 15-4, values: code * 1 mV } } }
settings:
  output_voltage: OUT.LEVEL
