format: 1
device: DEMO
---
format: 1
device: DEMO
