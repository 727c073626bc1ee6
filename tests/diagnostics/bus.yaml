format: 1
device: DEMO
address_bits: 8
command_bits: 12
bus:
  i2c: { address: 0xD4 }
  spi: { read_flag: 0x80, write_flag: 0x100, dummy_bytes: 99 }
registers:
  ID: { address: 0x8F }
