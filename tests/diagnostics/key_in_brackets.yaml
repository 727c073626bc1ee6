format: 1
device: DEMO
[7, 0]: bits
