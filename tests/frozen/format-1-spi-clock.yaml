format: 1
device: FROZEN_SPI_CLOCK
bus: { spi: { mode: 2, max_clock: 2.5 MHz, read_flag: 0x80 } }
registers:
  CTRL: { address: 1, fields: { ON: { bits: 0 } } }
