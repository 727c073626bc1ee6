# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: AHT20
summary: Humidity and temperature sensor with no register addresses
datasheet: Aosong AHT20, version 1.0 (May 2021)
bus:
  i2c:
    address: 0x38
    crc: { polynomial: 0x31, init: 0xFF, per: transfer, first_covers: data, reads_only: true }
byte_order: big

# Every read gives the same bytes, for as long as the host goes on.
registers:
  STATUS:
    address: none
    crc: none
    section: "7.3"
    access: r
    doc: The first byte of any read. Its checksum would come only after the measurement.
    fields:
      BUSY: { bits: 7, doc: A measurement is under way. Otherwise the chip sleeps. }
      INITIALIZED: { bits: 4, doc: "With CALIBRATED, it tells that the chip needs no initialization. See the errata." }
      CALIBRATED: { bits: 3, doc: The chip applies its calibration. }
  DATA:
    address: none
    section: "7.4"
    width: 48
    access: r
    doc: The status, and then the last measurement.
    fields:
      BUSY: { bits: 47, doc: "A measurement is under way, so the rest is not its result." }
      INITIALIZED: { bits: 44, doc: As in STATUS. }
      CALIBRATED: { bits: 43, doc: As in STATUS. }
      HUMIDITY: { bits: 39-20, values: code * 100 % / 2^20, coarse: true, doc: Relative humidity. }
      TEMPERATURE: { bits: 19-0, values: code * 200 °C / 2^20 - 50 °C, coarse: true }

commands:
  TRIGGER:
    address: 0xAC
    wait: 80 ms
    doc: "Starts one measurement. Leave over 1 s between two, so that the chip warms itself by less than 0.1 °C."
    input:
      width: 16
      fields:
        PARAMETER: { bits: 15-0, default: 0x3300, doc: The datasheet gives only this value. }

  # The datasheet has none of those below. See the errata.
  SOFT_RESET: { address: 0xBA, wait: 20 ms, resets: true, doc: Restarts the chip. Call `start` again after it. }
  FETCH_1B: &fetch
    address: 0x1B
    wait: 5 ms
    crc: none
    doc: Gives the word with which the inner register of this number is initialized.
    input: { width: 16, fields: { PARAMETER: { bits: 15-0, default: 0 } } }
    output: { width: 24, fields: { WORD: { bits: 15-0 } } }
  FETCH_1C: { <<: *fetch, address: 0x1C }
  FETCH_1E: { <<: *fetch, address: 0x1E }
  LOAD_1B: &load
    address: 0xBB
    doc: Initializes the inner register of this number.
    input: { width: 16, fields: { WORD: { bits: 15-0 } } }
  LOAD_1C: { <<: *load, address: 0xBC }
  LOAD_1E: { <<: *load, address: 0xBE }

measurements:
  temperature:
    value: DATA.TEMPERATURE
    requires: { DATA.BUSY: 0, DATA.CALIBRATED: 1 }
    doc: The temperature at the last measurement.
  humidity:
    value: DATA.HUMIDITY
    requires: { DATA.BUSY: 0, DATA.CALIBRATED: 1 }
    doc: The relative humidity at the last measurement.

samples:
  sample: { measurements: [temperature, humidity], doc: Both from the last measurement. }

actions:
  start:
    doc: >-
      Waits for the chip to come up, and initializes it if its status asks for that. Call it once after power-on. It
      fails with Error::Unexpected if the chip stays uncalibrated.
    steps:
      - wait: 100 ms
      - when: [{ STATUS.CALIBRATED: 0 }, { STATUS.INITIALIZED: 0 }]
        steps:
          - run: initialize
          - { run: LOAD_1E, with: { WORD: 0x0800 }, when: { STATUS.CALIBRATED: 0 } }
          - wait: 10 ms
          - expect: { STATUS.CALIBRATED: 1 }
      - wait: 10 ms
  initialize:
    private: true
    steps:
      - keep: FETCH_1B
      - wait: 10 ms
      - { run: LOAD_1B, with: { WORD: FETCH_1B.WORD } }
      - keep: FETCH_1C
      - wait: 10 ms
      - { run: LOAD_1C, with: { WORD: FETCH_1C.WORD } }
      - keep: FETCH_1E
      - wait: 10 ms
      - { run: LOAD_1E, with: { WORD: FETCH_1E.WORD } }
      - wait: 10 ms
  measure:
    doc: "Measures once, which takes about 80 ms. Leave over 1 s between two, so that the chip hardly warms itself."
    steps:
      - run: TRIGGER
      - poll: { until: { STATUS.BUSY: 0 }, every: 2 ms, timeout: 200 ms }
      - return: sample

# That the chip comes up uncalibrated, and which command sets which bit, are assumptions.
simulation:
  senses: { DATA.HUMIDITY: 0x80000, DATA.TEMPERATURE: 0x60000 }
  rules:
    It comes up uncalibrated:
      upon: [power_on, reset]
      sets: { STATUS.BUSY: 0, STATUS.CALIBRATED: 0, STATUS.INITIALIZED: 0, DATA.BUSY: 0, DATA.CALIBRATED: 0, DATA.INITIALIZED: 0 }
    The inner registers are initialized:
      upon: { run: LOAD_1C }
      sets: { STATUS.INITIALIZED: 1 }
    The calibration goes on:
      upon: { run: LOAD_1E }
      sets: { STATUS.CALIBRATED: 1 }
    Every read shows the initialization: { when: { STATUS.INITIALIZED: 1 }, sets: { DATA.INITIALIZED: 1 } }
    Every read shows the calibration: { when: { STATUS.CALIBRATED: 1 }, sets: { DATA.CALIBRATED: 1 } }
    A measurement starts:
      section: "7.4"
      upon: { run: TRIGGER }
      sets: { STATUS.BUSY: 1, DATA.BUSY: 1 }
    A measurement ends:
      section: "7.4"
      upon: { run: TRIGGER }
      after: 80 ms
      converts: [DATA]
      sets: { STATUS.BUSY: 0, DATA.BUSY: 0 }

examples:
  - { section: "7.4", address: 0x38, run: measure, sends: [AC 33 00] }
  - { section: Table 9, given: { STATUS: 0b1_00_0_1_000 }, gives: { STATUS.BUSY: true, STATUS.CALIBRATED: true } }
  # The datasheet works no example out. These are its two formulas at a signal of 0 and of 2^19.
  - { section: "8.1, 8.2", given: { DATA: 18 80 00 00 00 00 }, gives: { humidity: 50.000 %, temperature: -50.000 °C } }
  - { section: "8.1, 8.2", given: { DATA: 18 00 00 08 00 00 }, gives: { humidity: 0.000 %, temperature: 50.000 °C } }

errata:
  The byte 0x71:
    section: "7.4"
    conflict: The status is to be had "by sending 0x71", which reads like a command.
    reading: That byte is the I²C address 0x38 with its read bit. The driver makes a plain read of one byte.
  Status bit 4:
    section: "7.3, 7.4"
    conflict: Table 9 reserves bit 4, and the procedure tests it together with bit 3.
    reading: It is named INITIALIZED here. `start` initializes the chip if either bit is 0, and afterwards insists only on bit 3.
  Initialization:
    section: "7.4"
    conflict: >-
      The datasheet asks for registers 0x1B, 0x1C and 0x1E to be initialized, and leaves the way to a sample program.
    reading: >-
      The FETCH and LOAD commands and their waits are as public copies of that program have them. If the chip is still
      uncalibrated after those, `start` sends BE 08 00. That and SOFT_RESET are as in the crate aht20-driver, which
      follows an earlier datasheet.
  Longest measurement:
    section: "7.4"
    conflict: The host is to wait 80 ms, and then for as long as the chip is busy. No upper limit is given.
    reading: "`measure` gives up after a further 200 ms."
