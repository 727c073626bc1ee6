# A driver of LED strings, of which a board fits some: restrictions, and conditions on the board.
format: 1
device: Strings
bus: { i2c: { address: 0x2C } }
board:
  fitted: { min: 1, max: 3, default: 3 }
  shunt: { unit: Ω, min: 100 mΩ, max: 10 Ω, default: 1 Ω }
registers:
  STATE: { address: 0, access: r, reset: 0, fields: { HOT: { bits: 0 } } }
  CTRL: { address: 1, reset: 0x01, fields: { ARMED: { bits: 0 } } }
  BOOST: { address: 2, reset: 0, fields: { LEVEL: { bits: 7-0, values: { 0-40: 10 V + code * 500 mV } } } }
  TRIP: { address: 3, reset: 0x10, fields: { LEVEL: { bits: 7-0, values: code * 1 mV / shunt } } }
  FAN: { address: 4, reset: 0, fields: { STOP: { bits: 0 }, RESERVED: { bits: 7-1, access: r } } }
  DIM:
    address: 8
    count: 3
    stride: 1
    reset: 0
    restrictions:
      - { index: 1, requires: { fitted: 3 } }
      - { index: 2, requires: { fitted: 2-3 } }
    fields: { DUTY: { bits: 7-0 } }
settings:
  boost_voltage:
    field: BOOST.LEVEL
    restrictions:
      - { values: 21-40, requires: { shunt: 1 Ω to 10 Ω, STATE.HOT: 0 } }
  fan_enabled:
    field: FAN.STOP
    inverted: true
    restrictions:
      - { except: on, requires: { STATE.HOT: 0 } }
  trip_current: TRIP.LEVEL
  duty: DIM.DUTY
actions:
  retrip:
    arguments: { limit: trip_current }
    steps:
      - write: { CTRL.ARMED: 0 }
      - write: { trip_current: limit }
      - write: { CTRL.ARMED: 1 }
  reboost:
    arguments: { level: boost_voltage }
    steps:
      - write: { CTRL.ARMED: 0 }
      - write: { boost_voltage: level }
      - write: { CTRL.ARMED: 1 }
  blank:
    steps:
      - write: { CTRL.ARMED: 0 }
      - expect: { shunt: 500 mΩ to 2 Ω }
      - write: { DIM.DUTY: 0 }
      - write: { CTRL.ARMED: 1 }
states:
  cooling:
    rows:
      - { when: { STATE.HOT: 1, fitted: [2, 3] }, is: Short }
      - { is: Enough }
