format: 1
device: DEMO
bus:
  i2c: { address: { Gnd: 0x48, Vdd: 0x48, Sda: 0x248 } }
