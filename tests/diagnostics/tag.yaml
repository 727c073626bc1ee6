format: 1
device: DEMO
summary: !CE is low
