format: 1
device: DEMO
address_bits: 8
command_bits: 12
bus:
  i2c: { address: 0xD4 }
  spi: { read_flag: 0x80, increment_flag: 0x40, dummy_bytes: 99 }
registers:
  ID: { address: 0x4F }
  LOW: { address: 0x10 }
  HIGH: { address: 0x90 }
