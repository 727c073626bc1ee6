format: 1
device: DEMO
summary: A ‮demo
