# Like the ADS1220: a shifted address, a ready pin, and a wait that follows from the data rate.
format: 1
device: Bridge
bus: { spi: { read_flag: 0x20, write_flag: 0x40, address_shift: 2 } }
byte_order: big

units:
  nV: { quantity: BridgeVoltage, resolution: 1 nV }

pins:
  DRDY: { direction: output, active: low }

registers:
  CONFIG0: { address: 0, reset: 0, fields: { GAIN: { bits: 3-1, values: [1, 2, 4, 8, 16, 32, 64, 128] } } }
  CONFIG1:
    address: 1
    reset: 0
    fields: { DR: { bits: 7-5, values: [20 Hz, 45 Hz, 90 Hz, 175 Hz, 330 Hz, 600 Hz, 1000 Hz] } }

commands:
  START: { address: 0x08 }
  RDATA: { address: 0x10, output: { width: 24, fields: { COUNT: { bits: 23-0, signed: true } } } }

settings:
  data_rate: { field: CONFIG1.DR, limit: false }

measurements:
  input: { value: RDATA.COUNT * 2.048 V / CONFIG0.GAIN / 2^23, unit: nV }

actions:
  amplify_fully: { steps: [write: { CONFIG0.GAIN: 128 }] }
  convert:
    steps:
      - run: START
      - poll: { until: { DRDY: on }, every: 1 ms, timeout: 3 ms }
      - return: input
  convert_unwired:
    steps:
      - run: START
      - wait: 1 / data_rate + 100 µs
      - return: input
