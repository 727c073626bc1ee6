# Every key of format 1. Never edit this file: it stands for the descriptions that users have written.
format: 1
device: FROZEN1x
summary: A made-up family
datasheet: None
bus:
  i2c: { address: { Gnd: 0x48, Vdd: 49h }, increment_flag: 0x4000 }
  spi: { read_flag: 0x8000, write_flag: 0x2000, increment_flag: 0x4000, dummy_bytes: 1 }
address_bits: 16
command_bits: 8
register_bits: 8
byte_order: big
auto_increment: true
page_select: BANK.PAGE
unlisted_reads: 0x00
units:
  dps: { quantity: AngularRate, doc: Degrees per second. }
enums:
  Gain: [Low, High]

registers:
  BANK: { address: 0, reset: 0, fields: { PAGE: { bits: 0 } } }
  STATUS:
    address: 1
    access: RO
    reset: xx0x xxx1
    doc: What the chip is doing.
    section: 7.5.1
    fields:
      PHASE_1:0: { bits: [7:6], values: { 0: Idle, 2b01: Charging, "2, 3": { name: Done, doc: Full. } } }
      OVP: { bits: 5, access: rc, fault: true, doc: The input was too high. }
      ALL: { bits: 7:0, overlaps: true }
  CONFIG:
    address: 2
    reset: 0x05
    fields:
      RESET: { bits: 7, access: trigger, reads_as: 1 }
      TYPE: { bits: 6, rename: chg_dis }
      ICHG:
        bits: 3-0
        default: 50 mA
        depends_on: AUX.RANGE
        values:
          0: code * 10 mA
          1: { 0-11: code × 20 mA, 12-15: { value: 240 mA, doc: It saturates. } }
  AUX:
    address: 3
    reset: 0b0000_0000
    fields:
      RANGE: { bits: 7 }
      KEY: { bits: 6-5, access: w, idle: 3 }
      HIT: { bits: 4, access: w1c }
      MISS: { bits: 3, access: w0c }
      2X_EN: { bits: 2 }
      RESERVED: { bits: 1-0, access: r }
  CHARGE_VOLTAGE:
    address: 4
    page: 1
    fields:
      VREG: { bits: 2-0, values: [reserved, 4.1 V, 4200 mV, 4.35 V, External] }
  RATE:
    address: 6
    width: 16
    byte_order: little
    rename: gyro
    fields:
      Z: { bits: 15-4, signed: true, values: { -2048..2047: code * 8.75 mdps } }
  RATE_COPY: { address: 6, like: RATE, overlaps: true }
  NAME: { address: 8, width: 72, access: r, fields: { TEXT: { bits: 71-0, bytes: true } } }
  TRIM: { address: 0x10, count: 2, stride: 1 }
  TEMP_H: { address: 0x12, access: r, fields: { WHOLE: { bits: 7-0 } } }
  TEMP_L: { address: 0x13, access: r, fields: { PART: { bits: 7-6 } } }

blocks:
  CH:
    address: 0x100
    count: 2
    stride: 0x10
    doc: One channel.
    registers:
      CTRL: { address: 0, fields: { GAIN: { bits: 0, values: Gain } } }
    fifos:
      DATA: { address: 1, access: r }
    blocks:
      FILTER: { address: 4, registers: { TAP: { address: 1 } } }
  POWER:
    commands:
      SLEEP: { address: 0xB9 }
fifos:
  LOG: { address: 0x20, access: rw, increment: true, doc: Recent samples. }
commands:
  TEST:
    address: 0xC0
    count: 2
    stride: 1
    doc: Runs a self-test.
    input: { fields: { AXIS: { bits: 1-0 } } }
    output: { width: 16, byte_order: little, fields: { RESULT: { bits: 15-0 } } }
bursts:
  overview: [STATUS, CONFIG]

settings:
  charge_voltage: CHARGE_VOLTAGE.VREG
  charge_current: { field: CONFIG.ICHG, min: 10 mA, max: 200 mA, doc: The fast-charge current. }
  charging_enabled: { field: CONFIG.TYPE, inverted: true, gate: true }
  rate_floor: { field: RATE.Z, round: up, requires: { AUX.2X_EN: 0 } }
  slowed: { field: AUX.2X_EN, read_only: true }
  temperature:
    fields: [TEMP_H.WHOLE, TEMP_L.PART]
    signed: true
    depends_on: AUX.RANGE
    values: { 0: code * 0.25 °C, 1: code * 0.5 degC }
actions:
  restart:
    doc: Every kind of step.
    steps:
      - write: { CONFIG.RESET: 1 }
      - wait: 2 ms
      - read: STATUS
      - rewrite: AUX
      - expect: { STATUS.PHASE: [Idle, Charging] }
      - return: temperature
status:
  state:
    - { when: { STATUS.PHASE: Done }, is: Full, doc: The charge has ended. }
    - { is: NotCharging }
  health:
    - { when: { STATUS.OVP: 1 }, is: InputOvervoltage, doc: Until it is read. }
states:
  load:
    doc: How hard it charges.
    rows:
      - { when: { CONFIG.ICHG: 0-3 }, is: Light, doc: Barely. }
pins:
  LP: { direction: input, wakes_bus: { level: high, after: 1 ms }, doc: Low power. }
  ISET: { direction: analog }
watchdog:
  doc: It resets the settings.
  fed_by: write
  fed_when: { AUX.KEY: 1 }
  timeouts: [{ when: { AUX.2X_EN: 0 }, after: 50 s }]
  keeps: [BANK, AUX.RANGE]
  raises: { AUX.HIT: 1 }
reset_by:
  - { CONFIG.RESET: 1 }

constants:
  K_ISET: { min: 190 A*Ω, typ: 200 A*Ω, max: 210 A*ohm, doc: Gain of the ISET pin. }
  F_SW: 1.1 MHz
equations:
  charge_current:
    doc: What the ISET resistor sets.
    section: 9.3
    variables:
      current: { unit: A, target: true, min: 5 mA, max: 300 mA, doc: Into the battery. }
      r_iset: { unit: Ω, component: true }
    relations:
      - current = K_ISET / r_iset
  inductor:
    variables:
      ripple: { unit: A }
      voltage: { unit: V, default: 1 V }
      l: { unit: H, component: true }
    relations:
      - ripple = voltage / (F_SW * l)
errata:
  Reset of CONFIG: { conflict: Two values are printed., reading: The table., section: 7.5.2 }

parts:
  FROZEN10: {}
  FROZEN11:
    bus: none
    page_select: none
    registers: none
    blocks: none
    fifos: none
    commands: none
    bursts: none
    actions: none
    states: none
    watchdog: none
    reset_by: none
    pins:
      LP: none
      CHG: { direction: output, active: low, open_drain: true }
      EN1: { direction: input }
      EN2: { direction: input }
    settings:
      charge_voltage: none
      charge_current: none
      charging_enabled: none
      rate_floor: none
      slowed: none
      temperature: none
      input_current_limit:
        pins: [EN2, EN1]
        values: [500 mA, 900 mA, 100 mA, { name: Standby, acts_as: 0 mA }]
    status:
      state: [{ when: { CHG: on }, is: Charging }]
      health: none
