format: 1
device: X
registers:
  CTRL: { address: 1, fields: { ON: { bits: 0 } } }
parts:
  TwoDigits:
    bus: { spi: { read_flag: 0x80, mode: 11 } }
  Millihertz:
    bus: { spi: { read_flag: 0x80, max_clock: 10 mHz } }
  Period:
    bus: { spi: { read_flag: 0x80, max_clock: 100 ns } }
