format: 1
device: X
registers:
  A: { address: none, access: r }
parts:
  Packed:
    bus: { spi: { frame: { bits: 16, read: 15, address: 14-8, data: 7-0, fault_register: A } } }
  Long:
    address_bits: 32
