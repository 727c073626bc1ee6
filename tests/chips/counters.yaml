# Wide registers whose addressing is declared, proved by the map, or left open.
format: 1
device: COUNTER
bus: { i2c: { address: 0x41 } }
register_bits: 16
byte_order: big
auto_increment: true
registers:
  UPPER: { address: 0x10, fields: { COUNT: { bits: 15-0 } } }
  LOWER: { address: 0x12, fields: { COUNT: { bits: 15-0 } } }
  ALARM_A:
    address: 0x20
    fields:
      ARMED: { bits: 15 }
      HITS: { bits: 7-4, access: rc }
      LATE: { bits: 0, access: rc }
  ALARM_B: { address: 0x22, like: ALARM_A }
  ALARM_C: { address: 0x24, like: ALARM_A }
settings:
  count: { fields: [UPPER.COUNT, LOWER.COUNT] }
parts:
  OPEN: {}
  BYTEWISE: { addressing: per_byte }
  WORDWISE:
    registers:
      WRAPS: { address: 0x11, fields: { SEEN: { bits: 0, access: rc } } }
