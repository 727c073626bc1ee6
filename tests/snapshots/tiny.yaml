# Small enough that its whole driver and page can be read in review.
format: 1
device: TINY
summary: A made-up charger
bus: { i2c: { address: 0x6A } }
registers:
  CTRL:
    address: 0x04
    reset: 0x00 0001
    doc: Text with [brackets], a | pipe, <b> and */ in it.
    fields:
      RESET: { bits: 7, access: trigger }
      DONE: { bits: 6, access: rc, doc: A charge has ended. }
      ICHG:
        bits: 2-0
        doc: The charge current.
        values: { 0-5: 50 mA + code * 50 mA, 7: External }
settings:
  charge_current: CTRL.ICHG
errata:
  Code 6: { conflict: The table leaves it out., reading: It is never written. }
