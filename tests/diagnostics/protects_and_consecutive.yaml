format: 1
device: X
page_select: BANK.PAGE
registers:
  BANK: { address: 0, fields: { PAGE: { bits: 0 } } }
  A: { address: 1, fields: { READ: { bits: 7, access: rc, protects: true }, PLAIN: { bits: 6, consecutive: true } } }
  B: { address: 2, fields: { KEY: { bits: 1-0, access: trigger, consecutive: true }, LAMP: { bits: 2 } } }
  C: { address: 3, page: 1, fields: { KEY: { bits: 1-0, access: trigger, consecutive: true } } }
actions:
  unlock:
    steps:
      - write: { B.KEY: 1, B.LAMP: 1 }
      - write: { C.KEY: 1 }
