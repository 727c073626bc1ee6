format: 1
device: Stepper
summary: Frames of 40 bits that answer in the next one, after a status; write-only registers
bus:
  spi:
    frame:
      bits: 40
      write: 39
      address: 38-32
      data: 31-0
      reply: next
      status: { bits: 35-32, fields: { STANDSTILL: { bits: 3 }, RESET_FLAG: { bits: 0 } } }
registers:
  GCONF: { address: 0x00, reset: 0, fields: { SHAFT: { bits: 4 }, RESTART: { bits: 31, access: trigger } } }
  GSTAT: { address: 0x01, access: rc, fields: { RESET: { bits: 0 }, DRV_ERR: { bits: 1 } } }
  IHOLD_IRUN:
    address: 0x10
    access: w
    reset: 0
    fields:
      IHOLD: { bits: 4-0 }
      IRUN: { bits: 12-8 }
      IHOLDDELAY: { bits: 19-16 }
  TPOWERDOWN: { address: 0x11, access: w, reset: 10, fields: { DELAY: { bits: 7-0 } } }
  COIL:
    address: 0x20
    count: 2
    stride: 1
    access: w
    reset: 0x0102
    fields: { GAIN: { bits: 7-0 }, OFFSET: { bits: 15-8 }, KICK: { bits: 16, access: trigger } }
  COOLCONF: { address: 0x6D, access: w, reset: 0, fields: { SEMIN: { bits: 3-0 }, SEMAX: { bits: 11-8 } } }
  DRV_STATUS: { address: 0x6F, access: r, fields: { LOAD: { bits: 9-0 }, STST: { bits: 31 } } }
settings:
  hold: IHOLD_IRUN.IHOLD
  run: IHOLD_IRUN.IRUN
  hold_delay: IHOLD_IRUN.IHOLDDELAY
  power_down: TPOWERDOWN.DELAY
  reversed: GCONF.SHAFT
  load: DRV_STATUS.LOAD
  coil_gain: COIL.GAIN
  coil_offset: COIL.OFFSET
actions:
  restart: { steps: [write: { GCONF.RESTART: 1 }] }
  kick: { steps: [write: { COIL.KICK: 1 }] }
  cool_from_5: { steps: [write: { COOLCONF.SEMIN: 5 }] }
  cool_to_2: { steps: [write: { COOLCONF.SEMAX: 2 }] }
reset_by: [{ GCONF.RESTART: 1 }]
