device: DEMO
