format: 2
device: DEMO
novelty: true
