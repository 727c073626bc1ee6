format: 1
device: FROZEN_SIMULATION
summary: A chip that does things by itself
bus: { i2c: { address: 0x21 } }
registers:
  SETUP:
    address: 0
    reset: x000 0000
    fields:
      RANGE: { bits: 7, selector: fixed, values: [Low, High] }
      RESET: { bits: 6, access: trigger }
      START: { bits: 5, access: trigger }
      RUN: { bits: 4 }
      LOCK: { bits: 3 }
      PERIOD: { bits: 1-0, values: [10 ms, 20 ms, 40 ms, Never] }
  LIMIT:
    address: 1
    fields:
      LIMIT: { bits: 7-0, depends_on: SETUP.RANGE, example: 100, values: { 0: code * 10 mV, 1: code * 20 mV } }
  STATUS:
    address: 2
    access: r
    reset: 0
    fields: { FRESH: { bits: 0 }, MISSED: { bits: 1 }, COLD_START: { bits: 2 }, HOT: { bits: 3 } }
  RESULT: { address: 3, access: r, reset: 0, fields: { LEVEL: { bits: 7-0, values: code * 1 mV } } }
commands:
  HEAT: { address: 0x40 }
measurements:
  level: RESULT.LEVEL
reset_by: [{ SETUP.RESET: 1 }]
simulation:
  straps: [SETUP.RANGE]
  senses: { RESULT.LEVEL: 33 mV }
  rules:
    A cold start shows: { section: "2.1", upon: power_on, sets: { STATUS.COLD_START: 1 } }
    A reset spares the lock: { upon: reset, keeps: [SETUP.LOCK] }
    The limit of the high range: { upon: [power_on, reset], when: { SETUP.RANGE: High }, sets: { LIMIT.LIMIT: 3 V } }
    A locked limit stays: { upon: { write: LIMIT }, when: { SETUP.LOCK: 1 }, keeps: [LIMIT.LIMIT] }
    One conversion:
      upon: { write: SETUP }
      when: { SETUP.START: 1 }
      after: 5 ms
      converts: [RESULT]
      sets: { STATUS.FRESH: 1 }
    Conversions in a row:
      when: { SETUP.RUN: 1 }
      after: 2 * SETUP.PERIOD
      converts: [RESULT]
      sets: { STATUS.FRESH: 1 }
    A result is missed: { upon: conversion, when: { STATUS.FRESH: 1 }, sets: { STATUS.MISSED: 1 } }
    A read takes the result: { upon: { read: RESULT }, sets: { STATUS.FRESH: 0, STATUS.MISSED: 0 } }
    The heater: { upon: { run: HEAT }, sets: { STATUS.HOT: 1 } }
    A hot chip stops: { when: { STATUS.HOT: 1 }, sets: { SETUP.RUN: 0 } }
