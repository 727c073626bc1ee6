# Like the SX1276: a crystal from the board, and a page that may change only in sleep.
format: 1
device: Radio
bus: { spi: { write_flag: 0x80 } }
byte_order: big
auto_increment: true
addressing: per_byte
page_check: MODE.MODEM

board:
  crystal: { unit: Hz, min: 26 MHz, max: 32 MHz, default: 32 MHz }

registers:
  MODE:
    address: 0x01
    reset: 0x09
    fields:
      MODEM: { bits: 7, values: [Fsk, LoRa] }
      STATE: { bits: 2-0, values: { 0: Sleep, 1: Standby, 3: Transmit, 5: Receive } }
  CARRIER: { address: 0x06, width: 24, reset: 0x6C8000, fields: { STEPS: { bits: 23-0, values: crystal * code / 2^19 } } }
  CHANNEL: { address: 0x1D, page: 1, reset: 0x72, fields: { WIDTH: { bits: 7-4, values: { 7: 125 kHz, 8: 250 kHz } } } }

settings:
  frequency: { field: CARRIER.STEPS, round: nearest, limit: false }
  bandwidth: { field: CHANNEL.WIDTH, limit: false }
  state: MODE.STATE
  modem: { field: MODE.MODEM, requires: { MODE.STATE: Sleep } }
