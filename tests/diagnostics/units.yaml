format: 1
device: DEMO
units:
  V: { quantity: Tension }
  "%RH": { quantity: Humidity }
