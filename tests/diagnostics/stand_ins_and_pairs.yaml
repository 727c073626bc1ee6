format: 1
device: A
byte_order: big
auto_increment: true
paired_writes: true
registers:
  LOW: { address: 0 }
  HIGH: { address: 1 }
  WIDE: { address: 2, width: 16 }
bursts:
  both: { registers: [LOW, HIGH], access: rw }
commands:
  SLOW: { address: 0x10, output: &level { width: 8, fields: { LEVEL: { bits: 7-0, values: code * 1 mV } } } }
  FAST: { address: 0x11, output: *level, stands_for: SLOW }
  FASTER: { address: 0x12, output: *level, stands_for: FAST }
  COARSE: { address: 0x13, output: { width: 8, fields: { LEVEL: { bits: 7-0, values: code * 2 mV } } }, stands_for: SLOW }
  SILENT: { address: 0x14, stands_for: SLOW }
  LOST: { address: 0x15, output: *level, stands_for: SLOWW }
