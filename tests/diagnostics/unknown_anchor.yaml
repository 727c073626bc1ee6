format: 1
device: DEMO
summary: *small
