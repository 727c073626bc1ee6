format: 1
device: X
commands:
  GO: { address: 0x10 }
actions:
  a1: { steps: [run: a2] }
  a2: { steps: [run: a3] }
  a3: { steps: [run: a4] }
  a4: { steps: [run: a5] }
  a5: { steps: [run: a6, run: a6, run: a6, run: a6, run: a6, run: a6] }
  a6: { steps: [run: a7, run: a7, run: a7, run: a7, run: a7, run: a7] }
  a7: { steps: [run: a8, run: a8, run: a8, run: a8, run: a8, run: a8] }
  a8: { steps: [run: a9, run: a9, run: a9, run: a9, run: a9, run: a9] }
  a9: { steps: [run: GO] }
