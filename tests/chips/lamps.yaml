# Arrays in bursts: channels like the PCA9685's, and cells with a total like the BQ76952's. Also a sample that holds more
# than measurements.
format: 1
device: Lamps
bus: { i2c: { address: 0x40 } }
byte_order: little
auto_increment: true
addressing: per_byte

registers:
  CELL: { address: 0x54, width: 16, count: 4, stride: 2, access: r, fields: { LEVEL: { bits: 15-0, values: code * 1 mV } } }
  STACK: { address: 0x5C, width: 16, access: r, fields: { LEVEL: { bits: 15-0, values: code * 10 mV } } }
  STATE:
    address: 0x5E
    access: r
    fields:
      READY: { bits: 7 }
      SOURCE: { bits: 5-4, values: { 0: Battery, 1: Adapter, 2: Both } }
      DRIFT: { bits: 3-0, signed: true }
  SETUP:
    address: 0x5F
    reset: 0
    fields:
      MUTED: { bits: 7 }
      LIMIT: { bits: 1-0, values: { 0: Unlimited, 1-3: code * 100 mA } }
  ALARM: { address: 0x60, count: 3, stride: 1, access: rc, reset: 0, fields: { TRIPPED: { bits: 0 } } }
blocks:
  LED:
    address: 0x06
    count: 16
    stride: 4
    registers:
      START: { address: 0, width: 16, reset: 0, fields: { AT: { bits: 11-0 } } }
      END: { address: 2, width: 16, reset: 0, fields: { AT: { bits: 11-0 } } }

bursts:
  channels: { registers: [LED_START, LED_END], access: rw }
  voltages: [CELL, STACK]
  alarms: [ALARM]

settings:
  sound: { field: SETUP.MUTED, inverted: true }
  load_limit: { field: SETUP.LIMIT, limit: false }

measurements:
  stack_voltage: STACK.LEVEL
samples:
  report: [stack_voltage, STATE.READY, STATE.SOURCE, STATE.DRIFT, sound, load_limit]

actions:
  pulse:
    arguments: { start: { like: LED_START.AT }, end: { like: LED_END.AT } }
    steps: [write: { LED_START.AT: start, LED_END.AT: end }]
