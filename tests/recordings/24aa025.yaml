# Just enough of Microchip's 24AA025 to trace it.
format: 1
device: EEPROM_24AA025
bus: { i2c: { address: 0x50 } }
memories:
  ARRAY: { size: 256, page: 16, after: [wait: 5 ms] }
