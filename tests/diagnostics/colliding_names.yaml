format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    fields:
      Not_Used: { bits: 7 }
      NOT_USED: { bits: 6 }
      EN: { bits: 5 }
      SET_EN: { bits: 4 }
      BITS: { bits: 3 }
      MODE: { bits: 2, values: [push-pull, Push_Pull] }
      モード: { bits: 1 }
      ON: { bits: 0 }
  SET_ENABLED: { address: 2 }
commands:
  NEW: { address: 1 }
settings:
  enabled: CTRL.EN
  build: CTRL.ON
