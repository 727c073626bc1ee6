# Like the MAX31855: it clocks 32 bits out, and takes no address.
format: 1
device: Thermocouple
bus: { spi: {} }
byte_order: big
registers:
  READING:
    address: none
    width: 32
    access: r
    fields:
      HOT: { bits: 31-18, signed: true, values: code * 0.25 °C }
      FAULT: { bits: 16 }
measurements:
  temperature: { value: READING.HOT, requires: { READING.FAULT: 0 } }
