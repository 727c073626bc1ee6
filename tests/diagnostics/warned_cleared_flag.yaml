format: 1
device: X
registers:
  FAULTS: { address: 0, fields: { SHORT: { bits: 1, access: w0c }, HOT: { bits: 0, access: w1c, protects: false } } }
status:
  state:
    - { when: { FAULTS.SHORT: 1 }, is: Fault }
    - { when: { FAULTS.HOT: 1 }, is: Fault }
  health:
    - { when: { FAULTS.SHORT: 1 }, is: OtherFault }
