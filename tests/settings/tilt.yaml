# A part that is not built in, with a unit of its own and a number below zero.
format: 1
part: ../chips/sensor.yaml
settings: { range: 8 g, offset: -3 }
