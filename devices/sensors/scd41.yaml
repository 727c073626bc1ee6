# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: SCD41
summary: >-
  CO₂, humidity and temperature sensor. The SCD43 speaks the same way, and so does the SCD40 but for single shots, sleep
  and the periods of self-calibration
datasheet: Sensirion SCD4x, version 1.7 (April 2025)
bus:
  i2c:
    address: 0x62
    crc: { polynomial: 0x31, init: 0xFF, per: word }
command_bits: 16
register_bits: 16
byte_order: big

units:
  ppm: { quantity: Concentration, resolution: 1 ppm, doc: The share of a gas in the air. }

# Each wait is the longest time in table 9. While the chip measures periodically, it takes only the five commands
# whose docs say so.
commands:
  # Section 3.6
  START_PERIODIC_MEASUREMENT: { address: 0x21B1, doc: Measures every 5 s from now on. }
  READ_MEASUREMENT:
    address: 0xEC05
    wait: 1 ms
    doc: >-
      Takes the latest measurement, also during periodic measurement. Each can be taken once. Until there is a new one,
      the chip does not acknowledge the read, which is a bus error.
    output:
      width: 48
      fields:
        CO2: { bits: 47-32, values: code * 1 ppm, doc: It is 0 after MEASURE_SINGLE_SHOT_RHT_ONLY. }
        TEMPERATURE: { bits: 31-16, values: -45 °C + code * 175 °C / 65535 }
        HUMIDITY: { bits: 15-0, values: code * 100 % / 65535, doc: Relative humidity. }
  STOP_PERIODIC_MEASUREMENT:
    address: 0x3F86
    wait: 500 ms
    doc: Makes the chip idle. It is taken during either kind of periodic measurement.

  # Section 3.7
  SET_TEMPERATURE_OFFSET:
    address: 0x241D
    wait: 1 ms
    doc: >-
      Says by how much the chip is warmer than the air, which corrects the temperature and the humidity but not the CO₂.
      It is 4 °C from the factory, and should be from 0 °C to 20 °C. Readings already include the old offset, so add
      that to their error to get the new one.
    input: &offset
      fields:
        OFFSET: { bits: 15-0, values: code * 175 °C / 65535 }
  GET_TEMPERATURE_OFFSET:
    address: 0x2318
    wait: 1 ms
    doc: Gives the temperature offset.
    output: *offset
  SET_SENSOR_ALTITUDE:
    address: 0x2427
    wait: 1 ms
    doc: Corrects the CO₂ for the height above sea level, which is 0 m from the factory.
    input: &altitude
      fields:
        ALTITUDE: { bits: 15-0, values: { 0-3000: code * 1 m } }
  GET_SENSOR_ALTITUDE:
    address: 0x2322
    wait: 1 ms
    doc: Gives the altitude.
    output: *altitude
  SET_AMBIENT_PRESSURE:
    address: 0xE000
    wait: 1 ms
    doc: >-
      Corrects the CO₂ for the pressure of the air, in place of the altitude. It is 101.3 kPa at first. The chip takes
      this also during periodic measurement.
    input:
      fields:
        PRESSURE: { bits: 15-0, values: { 700-1200: code * 100 Pa }, default: 101300 Pa }
  GET_AMBIENT_PRESSURE:
    address: 0xE000
    wait: 1 ms
    doc: Gives the pressure that has been set, also during periodic measurement.
    output: { fields: { PRESSURE: { bits: 15-0, values: { 700-1200: code * 100 Pa } } } }

  # Section 3.8
  PERFORM_FORCED_RECALIBRATION:
    address: 0x362F
    wait: 400 ms
    doc: >-
      Tells the chip the true concentration. First let it measure in steady air for 3 minutes, in the mode and at the
      supply of its later use, and then make it idle. Set the altitude or the pressure before that, and wait 5 days after
      soldering. The chip stores the result by itself.
    input:
      fields:
        TARGET: { bits: 15-0, values: code * 1 ppm }
    output:
      fields:
        CORRECTION:
          bits: 15-0
          values:
            0-0xFFFE: (code - 0x8000) * 1 ppm
            0xFFFF: { name: Failed, doc: The chip had not measured before. }
  SET_AUTOMATIC_SELF_CALIBRATION_ENABLED:
    address: 0x2416
    wait: 1 ms
    doc: >-
      Switches self-calibration, which is on from the factory. It takes the lowest concentration in each period for that
      of fresh air, so the chip must then see fresh air in every period. That takes over 3 minutes of it, and only runs of
      at least 4 h count.
    input: &enabled
      fields:
        ENABLED: { bits: 0 }
  GET_AUTOMATIC_SELF_CALIBRATION_ENABLED:
    address: 0x2313
    wait: 1 ms
    doc: Tells whether self-calibration is on.
    output: *enabled
  SET_AUTOMATIC_SELF_CALIBRATION_TARGET:
    address: 0x243A
    wait: 1 ms
    doc: Sets the concentration that self-calibration assumes of fresh air. It is 400 ppm from the factory.
    input: &target
      fields:
        TARGET: { bits: 15-0, values: code * 1 ppm }
  GET_AUTOMATIC_SELF_CALIBRATION_TARGET:
    address: 0x233F
    wait: 1 ms
    doc: Gives that concentration.
    output: *target

  # Section 3.9
  START_LOW_POWER_PERIODIC_MEASUREMENT: { address: 0x21AC, doc: Measures about every 30 s from now on. }
  GET_DATA_READY_STATUS:
    address: 0xE4B8
    wait: 1 ms
    doc: Tells whether a measurement waits, also during periodic measurement.
    output:
      fields:
        READY: { bits: 10-0, doc: Any number but 0 means that one does. }

  # Section 3.10
  PERSIST_SETTINGS:
    address: 0x3615
    wait: 800 ms
    doc: Stores the settings in the EEPROM, so that they outlast the supply. That is sure to work only 2,000 times.
  GET_SERIAL_NUMBER:
    address: 0x3682
    wait: 1 ms
    doc: Gives a number that no other chip has.
    output: { width: 48, fields: { NUMBER: { bits: 47-0 } } }
  PERFORM_SELF_TEST:
    address: 0x3639
    wait: 10 s
    doc: Lets the chip check itself, as at the end of a production line.
    output:
      fields:
        MALFUNCTION: { bits: 15-0, fault: true, doc: It is 0 if the chip has found none. }
  PERFORM_FACTORY_RESET:
    address: 0x3632
    wait: 1200 ms
    doc: Puts the stored settings back as they came, and erases all that either kind of calibration has learnt.
  REINIT:
    address: 0x3646
    wait: 30 ms
    doc: Loads the settings from the EEPROM again. If that does not help, cut the supply.
  GET_SENSOR_VARIANT:
    address: 0x202F
    wait: 1 ms
    doc: Tells which chip of the family this is.
    output:
      fields:
        VARIANT: { bits: 15-12, values: { 0: SCD40, 1: SCD41, 5: SCD43 } }

  # Section 3.11, which the SCD40 lacks
  MEASURE_SINGLE_SHOT: { address: 0x219D, wait: 5 s, doc: Measures once. READ_MEASUREMENT then gives the result. }
  MEASURE_SINGLE_SHOT_RHT_ONLY:
    address: 0x2196
    wait: 50 ms
    doc: Measures only the humidity and the temperature, which takes far less energy.
  POWER_DOWN:
    address: 0x36E0
    wait: 1 ms
    doc: Puts an idle chip to sleep. One that sleeps between its measurements does not calibrate itself.
  WAKE_UP:
    address: 0x36F6
    wait: 30 ms
    acknowledged: false
    doc: Makes a sleeping chip idle. GET_SERIAL_NUMBER can show that it has woken.
  SET_AUTOMATIC_SELF_CALIBRATION_INITIAL_PERIOD:
    address: 0x2445
    wait: 1 ms
    doc: Sets how long the chip measures before its first self-calibration. It is 44 h from the factory.
    input: &period
      fields:
        PERIOD:
          bits: 15-2
          values: code * 4 h
          doc: With 0, which is what less than 4 h rounds to, the chip corrects itself at once. It counts each single shot as 5 minutes.
  GET_AUTOMATIC_SELF_CALIBRATION_INITIAL_PERIOD:
    address: 0x2340
    wait: 1 ms
    doc: Gives that time.
    output: *period
  SET_AUTOMATIC_SELF_CALIBRATION_STANDARD_PERIOD:
    address: 0x244E
    wait: 1 ms
    doc: Sets how long the chip measures between later self-calibrations. It is 156 h from the factory.
    input: *period
  GET_AUTOMATIC_SELF_CALIBRATION_STANDARD_PERIOD:
    address: 0x234B
    wait: 1 ms
    doc: Gives that time.
    output: *period

measurements:
  co2:
    value: READ_MEASUREMENT.CO2
    min: 1 ppm
    doc: Takes the measurement that waits, and gives its concentration of CO₂. A shot without CO₂ gives no value.
  temperature: { value: READ_MEASUREMENT.TEMPERATURE, doc: "Takes the measurement that waits, and gives its temperature." }
  humidity: { value: READ_MEASUREMENT.HUMIDITY, doc: "Takes the measurement that waits, and gives its relative humidity." }

samples:
  sample: { measurements: [co2, temperature, humidity], doc: All of the measurement that waits. It is a bus error if none does. }
  climate: { measurements: [temperature, humidity], doc: "The same without the CO₂, as after MEASURE_SINGLE_SHOT_RHT_ONLY." }

actions:
  start:
    doc: >-
      Starts periodic measurement, whether the chip has just been powered, sleeps, or still measures from before a restart
      of the firmware.
    steps:
      - wait: 30 ms
      - run: WAKE_UP
      - run: STOP_PERIODIC_MEASUREMENT
      - run: START_PERIODIC_MEASUREMENT
  next_sample:
    doc: Takes a periodic measurement of either kind, and waits for one if none is ready.
    steps:
      - poll: { until: { GET_DATA_READY_STATUS.READY: 1-2047 }, every: 250 ms, timeout: 40 s }
      - return: sample
  measure:
    doc: >-
      Measures once, which takes 5 s. The chip must be idle. Self-calibration, which is on from the factory, counts each
      call as 5 minutes. More frequent calls wear its EEPROM out sooner and shorten its periods, so switch it off for those.
    steps:
      - run: MEASURE_SINGLE_SHOT
      - return: sample
  compensate_pressure:
    doc: Corrects the CO₂ for the pressure of the air, rounded down to 100 Pa. It works during periodic measurement too.
    arguments: { pressure: { unit: Pa, min: 70 kPa, max: 120 kPa } }
    steps:
      - { run: SET_AMBIENT_PRESSURE, with: { PRESSURE: pressure } }

# The simulated chip takes every command in every mode, and a GET does not follow its SET.
simulation:
  rules:
    It measures periodically:
      section: "3.6.1"
      upon: { run: START_PERIODIC_MEASUREMENT }
      after: 5 s
      repeats_until: { run: STOP_PERIODIC_MEASUREMENT }
      sets: &ready { GET_DATA_READY_STATUS.READY: 6 }
    It measures with low power:
      section: "3.9.1"
      upon: { run: START_LOW_POWER_PERIODIC_MEASUREMENT }
      after: 30 s
      repeats_until: { run: STOP_PERIODIC_MEASUREMENT }
      sets: *ready
    It measures once: { section: "3.11.1", upon: { run: MEASURE_SINGLE_SHOT }, after: 5 s, sets: *ready }
    It measures once without CO₂: { section: "3.11.2", upon: { run: MEASURE_SINGLE_SHOT_RHT_ONLY }, after: 50 ms, sets: *ready }
    A measurement can be taken once:
      section: "3.6.2"
      upon: [power_on, { run: READ_MEASUREMENT }]
      sets: { GET_DATA_READY_STATUS.READY: 0 }
    It starts as it left the factory:
      upon: power_on
      sets:
        GET_TEMPERATURE_OFFSET.OFFSET: 0x05DA
        GET_SENSOR_ALTITUDE.ALTITUDE: 0 m
        GET_AMBIENT_PRESSURE.PRESSURE: 101300 Pa
        GET_AUTOMATIC_SELF_CALIBRATION_ENABLED.ENABLED: 1
        GET_AUTOMATIC_SELF_CALIBRATION_TARGET.TARGET: 400 ppm
        GET_AUTOMATIC_SELF_CALIBRATION_INITIAL_PERIOD.PERIOD: 44 h
        GET_AUTOMATIC_SELF_CALIBRATION_STANDARD_PERIOD.PERIOD: 156 h
        GET_SENSOR_VARIANT.VARIANT: SCD41
        READ_MEASUREMENT.CO2: 400 ppm

examples:
  - { section: 3.6.1, run: START_PERIODIC_MEASUREMENT, sends: [21B1] }
  - section: 3.6.2
    given: { READ_MEASUREMENT: 01F4 33 6667 A2 5EB9 3C }
    run: READ_MEASUREMENT
    sends: [EC05]
    gives: { co2: 500 ppm, temperature: 25 °C, humidity: 37 % }
  - { section: 3.6.3, run: STOP_PERIODIC_MEASUREMENT, sends: [3F86] }
  - { section: 3.7.1, run: SET_TEMPERATURE_OFFSET, with: { OFFSET: 5.4 °C }, sends: [241D 07E6 48] }
  - section: 3.7.2
    given: { GET_TEMPERATURE_OFFSET: 0912 63 }
    run: GET_TEMPERATURE_OFFSET
    sends: [2318]
    gives: { GET_TEMPERATURE_OFFSET.OFFSET: 6.2 °C }
  - { section: 3.7.3, run: SET_SENSOR_ALTITUDE, with: { ALTITUDE: 1950 m }, sends: [2427 079E 09] }
  - section: 3.7.4
    given: { GET_SENSOR_ALTITUDE: 044C 42 }
    run: GET_SENSOR_ALTITUDE
    sends: [2322]
    gives: { GET_SENSOR_ALTITUDE.ALTITUDE: 1100 m }
  - { section: 3.7.5, run: compensate_pressure, with: { pressure: 98700 Pa }, sends: [E000 03DB 42] }
  - section: 3.7.6
    given: { GET_AMBIENT_PRESSURE: 03DB 42 }
    run: GET_AMBIENT_PRESSURE
    sends: [E000]
    gives: { GET_AMBIENT_PRESSURE.PRESSURE: 98700 Pa }
  - section: 3.8.1
    given: { PERFORM_FORCED_RECALIBRATION: 7FCE 7B }
    run: PERFORM_FORCED_RECALIBRATION
    with: { TARGET: 480 ppm }
    sends: [362F 01E0 B4]
    gives: { PERFORM_FORCED_RECALIBRATION.CORRECTION: -50 ppm }
  - { section: 3.8.2, run: SET_AUTOMATIC_SELF_CALIBRATION_ENABLED, with: { ENABLED: true }, sends: [2416 0001 B0] }
  - section: 3.8.3
    given: { GET_AUTOMATIC_SELF_CALIBRATION_ENABLED: 0000 81 }
    run: GET_AUTOMATIC_SELF_CALIBRATION_ENABLED
    sends: [2313]
    gives: { GET_AUTOMATIC_SELF_CALIBRATION_ENABLED.ENABLED: false }
  - { section: 3.8.4, run: SET_AUTOMATIC_SELF_CALIBRATION_TARGET, with: { TARGET: 435 ppm }, sends: [243A 01B3 99] }
  - section: 3.8.5
    given: { GET_AUTOMATIC_SELF_CALIBRATION_TARGET: 01A4 4D }
    run: GET_AUTOMATIC_SELF_CALIBRATION_TARGET
    sends: [233F]
    gives: { GET_AUTOMATIC_SELF_CALIBRATION_TARGET.TARGET: 420 ppm }
  - { section: 3.9.1, run: START_LOW_POWER_PERIODIC_MEASUREMENT, sends: [21AC] }
  - section: 3.9.2
    given: { GET_DATA_READY_STATUS: 8000 A2 }
    run: GET_DATA_READY_STATUS
    sends: [E4B8]
    gives: { GET_DATA_READY_STATUS.READY: 0 }
  - { section: 3.10.1, run: PERSIST_SETTINGS, sends: [3615] }
  - section: 3.10.2
    given: { GET_SERIAL_NUMBER: F896 31 9F07 C2 3BBE 89 }
    run: GET_SERIAL_NUMBER
    sends: [3682]
    gives: { GET_SERIAL_NUMBER.NUMBER: 273325796834238 }
  - section: 3.10.3
    given: { PERFORM_SELF_TEST: 0000 81 }
    run: PERFORM_SELF_TEST
    sends: [3639]
    gives: { PERFORM_SELF_TEST.MALFUNCTION: 0 }
  - { section: 3.10.4, run: PERFORM_FACTORY_RESET, sends: [3632] }
  - { section: 3.10.5, run: REINIT, sends: [3646] }
  - section: 3.10.6
    given: { GET_SENSOR_VARIANT: 1440 51 }
    run: GET_SENSOR_VARIANT
    sends: [202F]
    gives: { GET_SENSOR_VARIANT.VARIANT: SCD41 }
  - { section: 3.11.1, run: MEASURE_SINGLE_SHOT, sends: [219D] }
  - { section: 3.11.2, run: MEASURE_SINGLE_SHOT_RHT_ONLY, sends: [2196] }
  - { section: 3.11.3, run: POWER_DOWN, sends: [36E0] }
  - { section: 3.11.4, run: WAKE_UP, sends: [36F6] }
  - section: 3.11.5
    run: SET_AUTOMATIC_SELF_CALIBRATION_INITIAL_PERIOD
    with: { PERIOD: 76 h }
    sends: [2445 004C C1]
  - section: 3.11.6
    given: { GET_AUTOMATIC_SELF_CALIBRATION_INITIAL_PERIOD: 004C C1 }
    run: GET_AUTOMATIC_SELF_CALIBRATION_INITIAL_PERIOD
    sends: [2340]
    gives: { GET_AUTOMATIC_SELF_CALIBRATION_INITIAL_PERIOD.PERIOD: 76 h }
  - section: 3.11.7
    run: SET_AUTOMATIC_SELF_CALIBRATION_STANDARD_PERIOD
    with: { PERIOD: 156 h }
    sends: [244E 009C C5]
  - section: 3.11.8
    given: { GET_AUTOMATIC_SELF_CALIBRATION_STANDARD_PERIOD: 009C C5 }
    run: GET_AUTOMATIC_SELF_CALIBRATION_STANDARD_PERIOD
    sends: [234B]
    gives: { GET_AUTOMATIC_SELF_CALIBRATION_STANDARD_PERIOD.PERIOD: 156 h }

errata:
  Commands in an unknown state:
    section: "3.6"
    conflict: WAKE_UP is not among the commands allowed during periodic measurement, and nothing says how an idle chip takes a stop.
    reading: "`start` sends both in every state, since it cannot know the state."
  Waking:
    section: "3.11.4"
    conflict: The chip does not acknowledge WAKE_UP, so the host cannot tell that it is there.
    reading: A missing acknowledge of this command is no error. The next command fails if there is no chip.
  Ambient pressure's two commands:
    section: "3.7.5, 3.7.6"
    conflict: >-
      Setting and getting the pressure have one code. The text has the I²C read bit tell them apart, but both start with
      a write.
    reading: The code with a word after it sets, and the code alone gets, as the examples show.
  Table 22:
    section: "3.8.4"
    conflict: The heading gives the command no input, and the row and the example give it one word.
    reading: It takes that word.
  Periods of self-calibration:
    section: "3.11.5, 3.11.7"
    conflict: The word counts hours, and only multiples of 4 are allowed.
    reading: The field leaves the two low bits out, so no other value can be sent. A request is rounded down.
