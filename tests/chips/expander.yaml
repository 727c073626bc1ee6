# Like the PCF8574, which is one byte with no address, at the addresses of a PCA9685.
format: 1
device: Expander
bus: { i2c: { address: 0x40-0x7F } }
registers:
  PORT: { address: none, reset: 0xFF, fields: { HIGH: { bits: 7-4 }, LOW: { bits: 3-0 } } }
settings:
  low_pins: PORT.LOW
