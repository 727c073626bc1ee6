# Format 1: what a trace needs to know. This file is a promise: never edit it.
format: 1
device: FROZEN21
bus: { i2c: { address: 0x2D } }
byte_order: big
auto_increment: true
paired_writes: true

registers:
  MODE: { address: 0x00, reset: 0x00, fields: { RUN: { bits: 0 } } }

commands:
  SLOW:
    address: 0x10
    wait: 20 ms
    output: &level { width: 16, fields: { LEVEL: { bits: 15-0, values: code * 1 mV } } }
  FAST: { address: 0x11, wait: 2 ms, output: *level, stands_for: SLOW }

measurements:
  level: SLOW.LEVEL
