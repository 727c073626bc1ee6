format: 1
device: X
extends: sht31
commands: { HEATER_ENABLE: none }
