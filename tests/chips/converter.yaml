# Like the ADS1115: a channel as an argument, a bit that starts and reads as ready, and a result scaled by the gain.
format: 1
device: Converter
bus: { i2c: { address: 0x48 } }
register_bits: 16
byte_order: big

registers:
  RESULT: { address: 0, access: r, reset: 0, fields: { COUNT: { bits: 15-0, signed: true } } }
  SETUP:
    address: 1
    reset: 0x8583
    fields:
      START: { bits: 15, access: trigger }
      READY: { bits: 15, access: r, overlaps: true }
      INPUT: { bits: 14-12, values: { 0b0xx: Differential, 4: A0, 5: A1, 6: A2, 7: A3 } }
      SPAN: { bits: 11-9, values: { 0: 6.144 V, 1: 4.096 V, 2: 2.048 V, 3: 1.024 V, 4: 0.512 V, 5-7: 0.256 V } }
  HIGH:
    address: 3
    reset: 0x7FFF
    fields:
      LEVEL:
        bits: 15-0
        signed: true
        depends_on: SETUP.SPAN
        values:
          0: code * 187.5 µV
          1: code * 125 µV
          2: code * 62.5 µV
          3: code * 31.25 µV
          4: code * 15.625 µV
          5-7: code * 7.8125 µV

settings:
  full_scale: { field: SETUP.SPAN, round: up, limit: false }
  high_threshold: { field: HIGH.LEVEL, follows: true, limit: false }

measurements:
  voltage: RESULT.COUNT * full_scale / 32768

actions:
  convert:
    arguments: { input: SETUP.INPUT }
    steps:
      - write: { SETUP.INPUT: input, SETUP.START: 1 }
      - poll: { until: { SETUP.READY: 1 }, every: 1 ms, timeout: 3 ms }
      - return: voltage
