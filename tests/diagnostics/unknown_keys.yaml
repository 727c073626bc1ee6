format: 1
device: DEMO
sumary: A demo
registers:
  CTRL:
    adress: 0x01
    description: Control.
    colour: blue
    fields:
      EN: { bits: 0, doc: On, or off }
      MODE: { access: r }
