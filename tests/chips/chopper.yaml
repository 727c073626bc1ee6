# Like the TMC5160: whole registers in a step, as the datasheet's example of a start-up has them.
format: 1
device: Chopper
bus: { spi: { frame: { bits: 40, write: 39, address: 38-32, data: 31-0, reply: next } } }

registers:
  IHOLD_IRUN:
    address: 0x10
    access: w
    reset: 0
    fields: { IHOLD: { bits: 4-0 }, IRUN: { bits: 12-8 }, IHOLDDELAY: { bits: 19-16 } }
  CHOPCONF: { address: 0x6C, reset: 0x10410150, fields: { TOFF: { bits: 3-0 }, TBL: { bits: 16-15 } } }

settings:
  run_current: IHOLD_IRUN.IRUN

actions:
  start: { steps: [write: { CHOPCONF: 0x000100C3, IHOLD_IRUN: 0x00061F0A }] }
