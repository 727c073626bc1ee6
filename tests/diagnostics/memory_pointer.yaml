format: 1
device: X
paired_writes: true
increment_enable: MODE.AI
registers:
  MODE: { address: 0x00, fields: { AI: { bits: 0 } } }
memories:
  PAIRED: { address: 0x40, size: 16, requires: { MODE.AI: 1 } }
  STUCK: { address: 0x80, size: 16, access: r }
