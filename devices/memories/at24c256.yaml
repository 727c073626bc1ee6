# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: AT24C256
summary: EEPROM of 32 KiB on I²C
datasheet: Microchip AT24C256C, DS20006042A (2018)
bus:
  # The pins A2, A1 and A0 are the address's three lowest bits. An open pin counts as low.
  i2c: { address: 0x50-0x57 }

memories:
  ARRAY:
    section: "7, 8"
    doc: >-
      All of the memory. While the pin WP is high, the chip acknowledges a write and stores nothing, so the write
      succeeds. Where WP may be high, read the bytes back. The chip answers from 100 µs after its supply is stable.
    size: 32768
    address_bits: 16
    page: 64
    after: [wait: 5 ms]
