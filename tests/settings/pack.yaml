# The board scales two settings that share a range, and the chip's calibration scales a third.
format: 1
part: bq76920
board: { shunt: 2 mΩ, cells: 4 }
settings:
  short_circuit_current: 60 A
  overcurrent: 40 A
  overvoltage_trip: 4.25 V
