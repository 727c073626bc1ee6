# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: BME280
summary: Sensor of humidity, barometric pressure and temperature, with a factory calibration
datasheet: Bosch Sensortec BST-BME280-DS001-23, revision 1.23 (January 2022)
bus:
  i2c: { address: { Gnd: 0x76, Vddio: 0x77 } }
  spi: { mode: 0, max_clock: 10 MHz, read_flag: 0x80 }
byte_order: little
auto_increment: true
paired_writes: true
addressing: per_byte

enums:
  Oversampling:
    0b000: { name: Skipped, doc: Not measured. The raw value is then half of full scale and means nothing. }
    0b001: { name: X1, doc: One conversion. }
    0b010: { name: X2, doc: 2 conversions. }
    0b011: { name: X4, doc: 4 conversions. }
    0b100: { name: X8, doc: 8 conversions. }
    0b101-0b111: { name: X16, doc: 16 conversions. }

# The examples are a plausible calibration. This datasheet gives none.
registers:
  dig_T1:
    address: 0x88
    section: 4.2.2
    doc: The raw temperature at 0 °C, divided by 16.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, example: 27504 } }

  dig_T2:
    address: 0x8A
    section: 4.2.2
    doc: Linear coefficient of the temperature.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: 26435 } }

  dig_T3:
    address: 0x8C
    section: 4.2.2
    doc: Quadratic coefficient of the temperature.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: -1000 } }

  dig_P1:
    address: 0x8E
    section: 4.2.2
    doc: Sensitivity to pressure at 25 °C.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, example: 36477 } }

  dig_P2:
    address: 0x90
    section: 4.2.2
    doc: Linear drift of the pressure's sensitivity with temperature.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: -10685 } }

  dig_P3:
    address: 0x92
    section: 4.2.2
    doc: Quadratic drift of the pressure's sensitivity with temperature.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: 3024 } }

  dig_P4:
    address: 0x94
    section: 4.2.2
    doc: Offset of the raw pressure at 25 °C.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: 2855 } }

  dig_P5:
    address: 0x96
    section: 4.2.2
    doc: Linear drift of the pressure's offset with temperature.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: 140 } }

  dig_P6:
    address: 0x98
    section: 4.2.2
    doc: Quadratic drift of the pressure's offset with temperature.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: -7 } }

  dig_P7:
    address: 0x9A
    section: 4.2.2
    doc: Constant term of the pressure's last correction.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: 15500 } }

  dig_P8:
    address: 0x9C
    section: 4.2.2
    doc: Linear term of the pressure's last correction.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: -14600 } }

  dig_P9:
    address: 0x9E
    section: 4.2.2
    doc: Quadratic term of the pressure's last correction.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: 6000 } }

  calib24:
    address: 0xA0
    section: 4.2.2
    doc: A calibration byte that no formula uses.
    access: r
    factory: true
    fields: { value: { bits: 7-0 } }

  dig_H1:
    address: 0xA1
    section: 4.2.2
    doc: Quadratic term of the humidity's last correction.
    access: r
    factory: true
    fields: { value: { bits: 7-0, example: 75 } }

  id:
    address: 0xD0
    section: 5.4.1
    doc: The chip's identity.
    access: r
    reset: 0x60
    fields:
      chip_id: { bits: 7-0, doc: "Always 0x60. A BMP280, which has no humidity sensor, gives 0x56 to 0x58." }

  reset:
    address: 0xE0
    section: 5.4.2
    doc: Software reset.
    access: w
    reset: 0x00
    fields:
      reset:
        bits: 7-0
        doc: One code restarts the chip. All others are ignored.
        values:
          0x00: { name: Nothing, doc: No effect. }
          0xB6: { name: Restart, doc: The same as a power-on reset. }

  dig_H2:
    address: 0xE1
    section: 4.2.2
    doc: Sensitivity to humidity at 15 °C.
    width: 16
    access: r
    factory: true
    fields: { value: { bits: 15-0, signed: true, example: 362 } }

  dig_H3:
    address: 0xE3
    section: 4.2.2
    doc: Quadratic drift of the humidity's sensitivity with temperature.
    access: r
    factory: true
    fields: { value: { bits: 7-0, example: 0 } }

  dig_H4:
    address: 0xE4
    section: 4.2.2
    doc: Offset of the raw humidity at 15 °C. Its lowest four bits are in dig_H5.
    access: r
    factory: true
    fields: { high: { bits: 7-0, signed: true, example: 20, doc: Bits 11 to 4 of the offset. } }

  dig_H5:
    address: 0xE5
    section: 4.2.2
    doc: Drift of the humidity's offset with temperature, and the rest of dig_H4.
    width: 16
    access: r
    factory: true
    fields:
      value: { bits: 15-4, signed: true, example: 50, doc: The drift. }
      dig_H4_low: { bits: 3-0, example: 5, doc: Bits 3 to 0 of the offset. }

  dig_H6:
    address: 0xE7
    section: 4.2.2
    doc: Linear drift of the humidity's sensitivity with temperature.
    access: r
    factory: true
    fields: { value: { bits: 7-0, signed: true, example: 30 } }

  ctrl_hum:
    address: 0xF2
    section: 5.4.3
    doc: Humidity oversampling. A change waits for the next write of ctrl_meas.
    reset: 0x00
    fields:
      osrs_h: { bits: 2-0, values: Oversampling, doc: How many conversions make one humidity. More give less noise. }

  status:
    address: 0xF3
    section: 5.4.4
    doc: What the chip is busy with.
    access: r
    reset: 0x00
    fields:
      measuring: { bits: 3, doc: "A measurement is under way, and its results are not yet in the data registers." }
      im_update: { bits: 0, doc: "The calibration is being loaded, as after a reset and before each measurement." }

  ctrl_meas:
    address: 0xF4
    section: 5.4.5
    doc: Temperature and pressure oversampling, and the mode. A write also puts ctrl_hum into effect.
    reset: 0x00
    fields:
      osrs_t:
        bits: 7-5
        doc: How many conversions make one temperature. The pressure and the humidity are corrected with it.
        values: Oversampling
      osrs_p:
        bits: 4-2
        doc: How many conversions make one pressure. Without the filter, X1 gives 16 bits and each doubling one more.
        values: Oversampling
      mode:
        bits: 1-0
        doc: >-
          When the chip measures. A change waits for a running measurement to end, and until then further changes
          and writes of ctrl_hum are lost.
        values:
          0b00: { name: Sleep, doc: Never. The registers stay in reach. }
          0b01-0b10: { name: Forced, doc: "Once, and then it goes back to sleep." }
          0b11: { name: Normal, doc: "Over and over, with a pause of t_sb in between." }

  config:
    address: 0xF5
    section: 5.4.6
    doc: Standby time, filter and SPI wiring. In normal mode the chip may ignore a write.
    reset: 0x00
    fields:
      t_sb:
        bits: 7-5
        doc: The pause between two measurements in normal mode. It may be off by 25 %.
        values: [0.5 ms, 62.5 ms, 125 ms, 250 ms, 500 ms, 1000 ms, 10 ms, 20 ms]
      filter:
        bits: 4-2
        doc: >-
          The coefficient of the low-pass filter on temperature and pressure. Any write of config empties the filter.
          A skipped quantity keeps its old history.
        values:
          0b000: { name: "Off", doc: Each result stands alone. }
          0b001: { name: X2, doc: 75 % of a step shows after 2 measurements. }
          0b010: { name: X4, doc: 75 % of a step shows after 5 measurements. }
          0b011: { name: X8, doc: 75 % of a step shows after 11 measurements. }
          0b100-0b111: { name: X16, doc: 75 % of a step shows after 22 measurements. }
      spi3w_en:
        bits: 0
        doc: >-
          SPI uses three wires: the chip answers on SDI and leaves SDO open. On such a board no read works until this
          is set, so write the whole of config. A reset clears it, so start and software_reset need four wires or I²C.

  press:
    address: 0xF7
    section: 5.4.7
    doc: The raw pressure.
    width: 24
    byte_order: big
    access: r
    reset: 0x800000
    fields:
      up: { bits: 23-4, doc: The count before compensation. It is 0x80000 if skipped. }

  temp:
    address: 0xFA
    section: 5.4.8
    doc: The raw temperature.
    width: 24
    byte_order: big
    access: r
    reset: 0x800000
    fields:
      ut: { bits: 23-4, doc: The count before compensation. It is 0x80000 if skipped. }

  hum:
    address: 0xFD
    section: 5.4.9
    doc: The raw humidity.
    width: 16
    byte_order: big
    access: r
    reset: 0x8000
    fields:
      uh: { bits: 15-0, doc: The count before compensation. It is 0x8000 if skipped. }

bursts:
  first_calibration:
    [dig_T1, dig_T2, dig_T3, dig_P1, dig_P2, dig_P3, dig_P4, dig_P5, dig_P6, dig_P7, dig_P8, dig_P9, calib24, dig_H1]
  second_calibration: [dig_H2, dig_H3, dig_H4, dig_H5, dig_H6]
  raw_data: [press, temp, hum]

# The compensation of section 8.1, arranged as an offset, a sensitivity and a last correction.
terms:
  t_raw: temp.ut / 16384 - dig_T1.value / 1024
  t_fine: dig_T2.value * t_raw + dig_T3.value * t_raw^2 / 64

  # The distance from 25 °C.
  p_drift: (t_fine - 128000) / 1048576
  p_offset: 16 * dig_P4.value + 64 * dig_P5.value * p_drift + 512 * dig_P6.value * p_drift^2
  p_sensitivity: dig_P1.value * (1 + (dig_P2.value * p_drift + dig_P3.value * p_drift^2) / 32768)
  p_linear: (1048576 - press.up - p_offset) * 6250 / p_sensitivity
  p_scaled: p_linear / 32768
  p_correction: (dig_P7.value + dig_P8.value * p_scaled + dig_P9.value * p_scaled^2 / 2) / 16

  # The distance from 15 °C.
  h_drift: (t_fine - 76800) / 16384
  h_offset: 64 * (16 * dig_H4.high + dig_H5.dig_H4_low) + dig_H5.value * h_drift
  h_sensitivity: dig_H2.value / 65536 * (1 + dig_H6.value * h_drift / 4096 * (1 + dig_H3.value * h_drift / 4096))
  h_linear: (hum.uh - h_offset) * h_sensitivity
  h_correction: dig_H1.value * h_linear^2 / 524288

# Before the first measurement, and after one that skipped it, a raw value is half of full scale.
measurements:
  temperature:
    value: t_fine / 5120 * 1 °C
    requires: { temp.ut: &measured [0-0x7FFFF, 0x80001-0xFFFFF] }
    doc: The die's temperature at the last measurement. The board's heat tends to put it above the air's.
  pressure:
    value: (p_linear + p_correction) * 1 Pa
    requires: { temp.ut: *measured, press.up: *measured }
    doc: The absolute pressure at the last measurement.
  humidity:
    value: clamp(h_linear - h_correction, 0, 100) * 1 %
    requires: { temp.ut: *measured, hum.uh: [0-0x7FFF, 0x8001-0xFFFF] }
    doc: The relative humidity at the last measurement.

samples:
  sample:
    measurements: [temperature, pressure, humidity]
    doc: The three results of the last measurement. It has no value before the first, or if any was skipped.

settings:
  humidity_oversampling: { field: ctrl_hum.osrs_h, after: [rewrite: ctrl_meas], requires: { status.measuring: 0 } }
  temperature_oversampling: ctrl_meas.osrs_t
  pressure_oversampling: ctrl_meas.osrs_p
  standby_time: { field: config.t_sb, limit: false, requires: &at_rest { ctrl_meas.mode: Sleep, status.measuring: 0 } }
  filter: { field: config.filter, requires: *at_rest }
  three_wire_spi_enabled: { field: config.spi3w_en, last: true, requires: *at_rest }
  mode:
    field: ctrl_meas.mode
    last: true
    doc: >-
      When the chip measures. In normal mode, call sleep before apply or any setter, since a write during a
      measurement may be lost. Forced ends by itself, so keep it out of a Config that is verified.

actions:
  software_reset:
    doc: Restarts the chip and waits until it is ready. It is then asleep, with all three measurements skipped.
    steps:
      - write: { reset.reset: Restart }
      - wait: 2 ms
      - poll: { until: { status.im_update: 0 }, every: 1 ms, timeout: 10 ms }
  start:
    doc: >-
      Checks the identity, restarts the chip, and turns on all three measurements with one conversion each and no
      filter. The chip stays asleep, ready for measure.
    steps:
      - expect: { id.chip_id: 0x60 }
      - write: { reset.reset: Restart }
      - wait: 2 ms
      - poll: { until: { status.im_update: 0 }, every: 1 ms, timeout: 10 ms }
      - write: { ctrl_hum.osrs_h: X1 }
      - write: { ctrl_meas.osrs_t: X1, ctrl_meas.osrs_p: X1, ctrl_meas.mode: Sleep }
  measure:
    doc: >-
      Takes one fresh sample, which needs up to 113 ms at the highest oversampling. It fails if a measurement is
      skipped, and in normal mode, where sample gives the latest results.
    steps:
      - expect:
          ctrl_hum.osrs_h: [X1, X2, X4, X8, X16]
          ctrl_meas.osrs_t: [X1, X2, X4, X8, X16]
          ctrl_meas.osrs_p: [X1, X2, X4, X8, X16]
          ctrl_meas.mode: [Sleep, Forced]
      # The chip would put off a trigger that came during an earlier measurement.
      - poll: { until: { status.measuring: 0 }, every: 1 ms, timeout: 120 ms }
      - write: { ctrl_meas.mode: Forced }
      # The longest time at X1. After it, a clear `measuring` cannot mean that the chip has yet to begin.
      - wait: 9.3 ms
      - poll: { until: { status.measuring: 0 }, every: 1 ms, timeout: 120 ms }
      - return: sample
  sleep:
    doc: Ends normal mode and waits for a running measurement, after which the chip accepts every setting.
    steps:
      - write: { ctrl_meas.mode: Sleep }
      - poll: { until: { status.measuring: 0 }, every: 1 ms, timeout: 120 ms }
  check_identity:
    doc: Fails unless the chip is a BME280.
    steps:
      - expect: { id.chip_id: 0x60 }

pins:
  CSB:
    direction: input
    active: low
    doc: Selects the chip on SPI. Tie it to VDDIO for I²C, since one low level turns I²C off until a power-on reset.
  SDO:
    direction: input
    doc: On I²C it gives the lowest bit of the address, and must not float. On 4-wire SPI it is the data output.

reset_by:
  - { reset.reset: Restart }

simulation:
  # About 25 °C, 1007 hPa and 63 % with the calibration of the examples.
  senses: { temp.ut: 519888, press.up: 415148, hum.uh: 32257 }
  rules:
    A forced measurement starts:
      section: 3.3.3
      upon: { write: ctrl_meas }
      when: { ctrl_meas.mode: Forced }
      sets: { status.measuring: 1 }
    # The typical time of section 9.1. A chip may take up to 25 % longer.
    A forced measurement ends:
      section: 3.3.3
      when: { ctrl_meas.mode: Forced }
      after: &t_measure >-
        1 ms + floor(2^min(code(ctrl_meas.osrs_t), 5) / 2) * 2 ms
        + if(ctrl_meas.osrs_p == Skipped, 0 ms, 2^min(code(ctrl_meas.osrs_p), 5) * 1 ms + 0.5 ms)
        + if(ctrl_hum.osrs_h == Skipped, 0 ms, 2^min(code(ctrl_hum.osrs_h), 5) * 1 ms + 0.5 ms)
      converts: &results [press, temp, hum]
      sets: { status.measuring: 0, ctrl_meas.mode: Sleep }
    A change of mode lets it finish:
      section: 3.3.1
      upon: { write: ctrl_meas }
      when: { ctrl_meas.mode: [Sleep, Normal], status.measuring: 1 }
      after: *t_measure
      converts: *results
      sets: { status.measuring: 0 }
    Normal mode measures over and over:
      section: 3.3.4
      when: { ctrl_meas.mode: Normal }
      after: *t_measure
      converts: *results
    A skipped temperature:
      { section: 5.4.5, upon: conversion, when: { ctrl_meas.osrs_t: Skipped }, sets: { temp.ut: 0x80000 } }
    A skipped pressure:
      { section: 5.4.5, upon: conversion, when: { ctrl_meas.osrs_p: Skipped }, sets: { press.up: 0x80000 } }
    A skipped humidity:
      { section: 5.4.3, upon: conversion, when: { ctrl_hum.osrs_h: Skipped }, sets: { hum.uh: 0x8000 } }

equations:
  measurement_time:
    doc: How long one measurement takes. The count of a skipped quantity is 0.
    section: "9.1"
    variables:
      typical: { unit: s, doc: The usual time. }
      longest: { unit: s, doc: The time to allow. }
      n_t: { unit: 1, values: [0, 1, 2, 4, 8, 16], doc: Conversions of the temperature. }
      n_p: { unit: 1, values: [0, 1, 2, 4, 8, 16], doc: Conversions of the pressure. }
      n_h: { unit: 1, values: [0, 1, 2, 4, 8, 16], doc: Conversions of the humidity. }
    relations:
      - typical = 1 ms + 2 ms * (n_t + n_p + n_h) + 0.5 ms * (min(n_p, 1) + min(n_h, 1))
      - longest = 1.25 ms + 2.3 ms * (n_t + n_p + n_h) + 0.575 ms * (min(n_p, 1) + min(n_h, 1))
  data_rate:
    doc: How often normal mode gives a result. With no pause, it is the highest rate of forced mode.
    section: "9.3"
    variables:
      rate: { unit: Hz, doc: Results a second. }
      t_measure: { unit: s, doc: The time of one measurement. }
      t_standby: { unit: s, max: 1 s, doc: The pause that t_sb sets. }
    relations:
      - rate = 1 / (t_measure + t_standby)
  response_time:
    doc: How long the filter takes to show 75 % of a step.
    section: "9.4"
    variables:
      time: { unit: s, doc: The delay. }
      count: { unit: 1, values: [1, 2, 5, 11, 22], doc: The measurements that the filter's coefficient needs. }
      rate: { unit: Hz, doc: Results a second. }
    relations:
      - time = count / rate

examples:
  # The datasheet works no compensation out. Its table gives each word's type, with the low byte first.
  - section: Table 16
    given: { 0x88: FE FF, 0x8A: FE FF, 0x8C: FE FF, 0xE1: FE FF, 0xE4: 0xFE, 0xE5: E1 FF, 0xE7: 0xFE }
    gives:
      { dig_T1.value: 65534, dig_T2.value: -2, dig_T3.value: -2, dig_H2.value: -2, dig_H4.high: -2,
        dig_H5.dig_H4_low: 1, dig_H5.value: -2, dig_H6.value: -2 }
  - section: Table 16
    given:
      { 0x8E: FE FF, 0x90: FE FF, 0x92: FD FF, 0x94: FC FF, 0x96: FB FF, 0x98: FA FF, 0x9A: F9 FF, 0x9C: F8 FF,
        0x9E: F7 FF }
    gives:
      { dig_P1.value: 65534, dig_P2.value: -2, dig_P3.value: -3, dig_P4.value: -4, dig_P5.value: -5, dig_P6.value: -6,
        dig_P7.value: -7, dig_P8.value: -8, dig_P9.value: -9 }
  - { section: Table 20, given: { 0xF2: 0b00000_011 }, gives: { humidity_oversampling: X4 } }
  - section: Tables 22 to 25
    given: { 0xF4: 0b010_101_11 }
    gives: { temperature_oversampling: X2, pressure_oversampling: X16, mode: Normal }
  - section: Tables 26 to 28
    given: { 0xF5: 0b001_011_0_1 }
    gives: { standby_time: 62.5 ms, filter: X8, three_wire_spi_enabled: true }
  - { section: Table 27, given: { 0xF5: 0b110_000_0_0 }, gives: { standby_time: 10 ms } }
  - section: Tables 29 to 31
    given: { 0xF7: 80 00 00, 0xFA: 80 00 00, 0xFD: 80 00 }
    gives: { press.up: 0x80000, temp.ut: 0x80000, hum.uh: 0x8000 }
  - section: "9.1"
    equation: measurement_time
    given: { n_t: 1, n_p: 4, n_h: 0 }
    gives: { typical: 11.5 ms, longest: 13.325 ms }
  - section: "9.3"
    equation: data_rate
    given: { t_measure: 11.5 ms, t_standby: 62.5 ms }
    gives: { rate: 13.51 Hz }
  - { section: "9.4", equation: response_time, given: { count: 11, rate: 13.51 Hz }, gives: { time: 814 ms } }

errata:
  Extent of the calibration:
    section: 4.2.2
    conflict: The text ends the second block at 0xE7. The memory map runs it on to 0xF0.
    reading: It ends at 0xE7, the last byte that table 16 gives a meaning.
  Width of dig_H4 and dig_H5:
    section: 4.2.2
    conflict: Table 16 calls them signed 16-bit numbers, but gives each only 12 bits.
    reading: Both are two's complement in 12 bits.
  Variants of the compensation:
    section: "8.1"
    conflict: >-
      Sections 4.2.3, 8.1 and 8.2 round at different points, so their results differ slightly. Even the
      floating-point one cuts t_fine to a whole number, and gives 0 Pa where it would divide by zero.
    reading: Section 8.1, with t_fine kept exact. A division by zero is an error.
  Clearing of measuring:
    section: 5.4.4
    conflict: The bit is 0 both before and after a forced measurement, and no time is given for it to rise.
    reading: The action measure first waits 9.3 ms, the longest that a measurement at X1 can take.
  The raw value of a skipped measurement:
    section: 5.4.5
    conflict: It is half of full scale, which a true measurement can also give.
    reading: >-
      That code is never a result, so a true one that lands on it is an error too. With a usual calibration, that is one
      step of the temperature near 26 °C. Treat a single error as a missed sample.
  Table of the filter:
    section: 5.4.6
    conflict: The filter's row points to table 27, which holds the standby times.
    reading: Table 28.
  Lowest bits of the raw values:
    section: 5.4.7
    conflict: Table 29 ties those of the pressure to the temperature's resolution, and table 30 does the reverse.
    reading: Each follows its own oversampling and the filter, as sections 3.4.2 and 3.4.3 have it.
  Description of hum:
    section: 5.4.9
    conflict: The text is that of the temperature register, and table 31 calls 0xFE temp_lsb.
    reading: 0xFD and 0xFE hold the raw humidity, as in the memory map.
  Reset by VDDIO:
    section: "3.2"
    conflict: The text says that cycling VDDIO resets nothing. Figure 3 counts a missing VDDIO as power off.
    reading: Do not rely on either. Call start after any supply has been away.
