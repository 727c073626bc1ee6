format: 1
device: DEMO
summary: Note: a demo
