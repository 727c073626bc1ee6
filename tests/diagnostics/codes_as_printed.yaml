format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    fields:
      MODE:
        bits: 1-0
        values: { 00: Off, 01: Slow, 10: Fast, 11: Auto }
      WIDE:
        bits: 5-2
        values: { 0: Off, 1: Slow, 10: Fast, 11: Auto }
