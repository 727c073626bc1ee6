# A made-up chip that has taken the names which a driver would like for itself.
format: 1
device: Clash
bus: { i2c: { address: 0x10 } }
registers:
  EVENT: { address: 0, access: rc, fields: { DONE: { bits: 0 }, SELF: { bits: 1 }, 2ND: { bits: 2 } } }
  TAKE_EVENTS: { address: 1, access: rc, fields: { DONE: { bits: 0 } } }
  CONFIG: { address: 2, reset: 0, fields: { ON: { bits: 0 } } }
settings:
  maintain: CONFIG.ON
actions:
  feed_watchdog:
    steps:
      - expect: { CONFIG.ON: 0 }
