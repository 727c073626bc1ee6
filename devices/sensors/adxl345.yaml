# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: ADXL345
summary: 3-axis accelerometer for up to 16 g, with a FIFO and detectors of taps, activity and free fall
datasheet: Analog Devices ADXL345, revision E (June 2015)
bus:
  i2c: { address: { Gnd: 0x53, Vddio: 0x1D } }
  spi: { mode: 3, max_clock: 5 MHz, read_flag: 0x80, increment_flag: 0x40 }
byte_order: little
auto_increment: true
addressing: per_byte

enums:
  Coupling:
    0: { name: Dc, doc: "The acceleration itself, with gravity." }
    1: { name: Ac, doc: Its change from a reference. }
  InterruptPin:
    0: { name: Int1, doc: The INT1 pin. }
    1: { name: Int2, doc: The INT2 pin. }

registers:
  DEVID:
    address: 0x00
    doc: The chip's identity. Leave the addresses from 0x01 to 0x1C alone.
    access: r
    reset: 0xE5
    fields:
      DEVID: { bits: 7-0, doc: Always 0xE5. }

  THRESH_TAP:
    address: 0x1D
    doc: Tap threshold.
    reset: 0x00
    fields:
      THRESHOLD:
        bits: 7-0
        doc: The magnitude that a tap must exceed. Try 3 g or more, and avoid 0 while a tap interrupt is enabled.
        values: code * 62.5 mg

  OFSX:
    address: 0x1E
    doc: Offset of the X axis.
    reset: 0x00
    fields:
      OFFSET:
        bits: 7-0
        signed: true
        doc: What the chip adds to each X result, in any range. To cancel an error, give its negative.
        values: code * 15.625 mg

  OFSY:
    address: 0x1F
    doc: Offset of the Y axis.
    reset: 0x00
    fields:
      OFFSET:
        bits: 7-0
        signed: true
        doc: What the chip adds to each Y result, in any range. To cancel an error, give its negative.
        values: code * 15.625 mg

  OFSZ:
    address: 0x20
    doc: Offset of the Z axis.
    reset: 0x00
    fields:
      OFFSET:
        bits: 7-0
        signed: true
        doc: What the chip adds to each Z result, in any range. To cancel an error, give its negative.
        values: code * 15.625 mg

  DUR:
    address: 0x21
    doc: Tap duration.
    reset: 0x00
    fields:
      TIME:
        bits: 7-0
        doc: The longest that a tap may stay over its threshold. Try 10 ms or more.
        values:
          0: { name: Disabled, doc: No tap is detected. }
          1-255: code * 625 µs

  Latent:
    address: 0x22
    doc: Tap latency.
    reset: 0x00
    fields:
      TIME:
        bits: 7-0
        doc: The pause from a first tap until the window for a second opens. Try 20 ms or more.
        values:
          0: { name: Disabled, doc: No double tap is detected. }
          1-255: code * 1.25 ms

  Window:
    address: 0x23
    doc: Tap window.
    reset: 0x00
    fields:
      TIME:
        bits: 7-0
        doc: How long after the latency a second tap may begin. Try 80 ms or more.
        values:
          0: { name: Disabled, doc: No double tap is detected. }
          1-255: code * 1.25 ms

  THRESH_ACT:
    address: 0x24
    doc: Activity threshold.
    reset: 0x00
    fields:
      THRESHOLD:
        bits: 7-0
        doc: The magnitude over which any chosen axis shows activity. Avoid 0 while that interrupt is enabled.
        values: code * 62.5 mg

  THRESH_INACT:
    address: 0x25
    doc: Inactivity threshold.
    reset: 0x00
    fields:
      THRESHOLD:
        bits: 7-0
        doc: The magnitude under which all chosen axes must stay. Avoid 0 while that interrupt is enabled.
        values: code * 62.5 mg

  TIME_INACT:
    address: 0x26
    doc: Inactivity time.
    reset: 0x00
    fields:
      TIME:
        bits: 7-0
        doc: How long the axes must stay quiet to count as inactive. It takes at least one result, even at 0.
        values: code * 1 s

  ACT_INACT_CTL:
    address: 0x27
    doc: What the activity and inactivity detectors look at. A detector with no axis is off.
    reset: 0x00
    fields:
      ACT_AC_DC:
        bits: 7
        doc: What is compared with the activity threshold. The reference is taken when the detector starts.
        values: Coupling
      ACT_X: { bits: 6, doc: The X axis can show activity. }
      ACT_Y: { bits: 5, doc: The Y axis can show activity. }
      ACT_Z: { bits: 4, doc: The Z axis can show activity. }
      INACT_AC_DC:
        bits: 3
        doc: What is compared with the inactivity threshold. The reference is renewed whenever that is exceeded.
        values: Coupling
      INACT_X: { bits: 2, doc: The X axis must be quiet for inactivity. }
      INACT_Y: { bits: 1, doc: The Y axis must be quiet for inactivity. }
      INACT_Z: { bits: 0, doc: The Z axis must be quiet for inactivity. }

  THRESH_FF:
    address: 0x28
    doc: Free-fall threshold.
    reset: 0x00
    fields:
      THRESHOLD:
        bits: 7-0
        doc: All axes are under this in a fall. Try 313 mg to 563 mg, and avoid 0 while that interrupt is enabled.
        values: code * 62.5 mg

  TIME_FF:
    address: 0x29
    doc: Free-fall time.
    reset: 0x00
    fields:
      TIME:
        bits: 7-0
        doc: How long a fall must last. Try 100 ms to 350 ms, and avoid 0 while that interrupt is enabled.
        values: code * 5 ms

  TAP_AXES:
    address: 0x2A
    doc: What the tap detector looks at.
    reset: 0x00
    fields:
      Suppress: { bits: 3, doc: A spike over the threshold during the latency rules out a double tap. }
      TAP_X: { bits: 2, doc: Taps along X count. }
      TAP_Y: { bits: 1, doc: Taps along Y count. }
      TAP_Z: { bits: 0, doc: Taps along Z count. }

  ACT_TAP_STATUS:
    address: 0x2B
    doc: The axes that set off the last activity and tap. The next event overwrites them, so read it before INT_SOURCE.
    access: r
    reset: 0x00
    fields:
      ACT_X: { bits: 6, doc: The activity began along X. }
      ACT_Y: { bits: 5, doc: The activity began along Y. }
      ACT_Z: { bits: 4, doc: The activity began along Z. }
      Asleep: { bits: 3, doc: The chip has put itself to sleep. Only AUTO_SLEEP moves this bit. }
      TAP_X: { bits: 2, doc: The tap began along X. }
      TAP_Y: { bits: 1, doc: The tap began along Y. }
      TAP_Z: { bits: 0, doc: The tap began along Z. }

  BW_RATE:
    address: 0x2C
    doc: Data rate and power.
    reset: 0x0A
    fields:
      LOW_POWER: { bits: 4, doc: Less current for more noise. It helps only from 12.5 Hz to 400 Hz. }
      Rate:
        bits: 3-0
        doc: >-
          How often there is a result. The bandwidth is half of it. I²C keeps up with 200 Hz for each 100 kHz of
          its clock, and rates over 800 Hz need SPI at 2 MHz. Under 6.25 Hz the offset drifts more with temperature.
          Over 800 Hz the lowest bit is always 0, at full resolution and in the 2 g range.
        default: 100 Hz
        values: 3200 Hz / 2^(15 - code)

  POWER_CTL:
    address: 0x2D
    doc: Standby and sleep. Clear Link, AUTO_SLEEP or Sleep in standby, or the next few results may be noisy.
    reset: 0x00
    fields:
      Link: { bits: 5, doc: The activity and inactivity detectors take turns. Each event must be read for that. }
      AUTO_SLEEP:
        bits: 4
        doc: >-
          Inactivity puts the chip to sleep and activity wakes it. It needs Link and both interrupts enabled, and an
          unread activity event keeps the chip awake.
      Measure: { bits: 3, doc: The chip measures. Otherwise it is in standby and keeps what the FIFO holds. }
      Sleep:
        bits: 2
        doc: The chip measures at the Wakeup rate and detects only activity. DATA_READY and the FIFO get nothing.
      Wakeup: { bits: 1-0, values: [8 Hz, 4 Hz, 2 Hz, 1 Hz], doc: How often the chip measures in its sleep. }

  INT_ENABLE:
    address: 0x2E
    doc: Which events reach a pin. Set a detector up before enabling it.
    reset: 0x00
    fields:
      DATA_READY: { bits: 7, doc: A new result raises an interrupt. Its flag works either way. }
      SINGLE_TAP: { bits: 6, doc: A tap is detected and raises an interrupt. }
      DOUBLE_TAP: { bits: 5, doc: A double tap is detected and raises an interrupt. }
      Activity: { bits: 4, doc: Activity is detected and raises an interrupt. }
      Inactivity: { bits: 3, doc: Inactivity is detected and raises an interrupt. }
      FREE_FALL: { bits: 2, doc: A fall is detected and raises an interrupt. }
      Watermark: { bits: 1, doc: The FIFO's watermark raises an interrupt. Its flag works either way. }
      Overrun: { bits: 0, doc: An overrun raises an interrupt. Its flag works either way. }

  INT_MAP:
    address: 0x2F
    doc: The pin of each interrupt. A pin is active while any of its interrupts is.
    reset: 0x00
    fields:
      DATA_READY: { bits: 7, values: InterruptPin, doc: The pin that signals a new result. }
      SINGLE_TAP: { bits: 6, values: InterruptPin, doc: The pin that signals a tap. }
      DOUBLE_TAP: { bits: 5, values: InterruptPin, doc: The pin that signals a double tap. }
      Activity: { bits: 4, values: InterruptPin, doc: The pin that signals activity. }
      Inactivity: { bits: 3, values: InterruptPin, doc: The pin that signals inactivity. }
      FREE_FALL: { bits: 2, values: InterruptPin, doc: The pin that signals a fall. }
      Watermark: { bits: 1, values: InterruptPin, doc: The pin that signals the FIFO's watermark. }
      Overrun: { bits: 0, values: InterruptPin, doc: The pin that signals an overrun. }

  INT_SOURCE:
    address: 0x30
    doc: Events. A read clears those of the detectors, and reading the data ends the other three.
    access: r
    reset: 0x02
    fields:
      DATA_READY: { bits: 7, doc: A result is waiting to be read. }
      SINGLE_TAP: { bits: 6, access: rc, doc: There was a tap. }
      DOUBLE_TAP: { bits: 5, access: rc, doc: There was a second tap within the window. }
      Activity: { bits: 4, access: rc, doc: An axis went over the activity threshold. }
      Inactivity: { bits: 3, access: rc, doc: The axes stayed under the inactivity threshold for long enough. }
      FREE_FALL: { bits: 2, access: rc, doc: All three axes stayed under the free-fall threshold for long enough. }
      Watermark: { bits: 1, doc: The FIFO holds at least as many results as Samples says. }
      Overrun: { bits: 0, doc: "An unread result was replaced, or the FIFO is full." }

  DATA_FORMAT:
    address: 0x31
    doc: The scale of the results, the self-test and the wiring.
    reset: 0x00
    fields:
      SELF_TEST:
        bits: 7
        doc: >-
          An electric force pushes the sensor toward +X, -Y and +Z, and shows after four results. Use it at 100 Hz to
          800 Hz or at 3200 Hz, without LOW_POWER, and in a range of 8 g or more.
      SPI: { bits: 6, doc: "SPI uses three wires: the chip answers on SDIO." }
      INT_INVERT: { bits: 5, doc: INT1 and INT2 are active low instead of high. }
      RESERVED: { bits: 4, access: r }
      FULL_RES: { bits: 3, doc: "A step is 1/256 g in every range, so results have up to 13 bits instead of 10." }
      Justify: { bits: 2, doc: "Results fill their registers from the top, and not from the bottom with a sign." }
      Range: { bits: 1-0, values: [2 g, 4 g, 8 g, 16 g], doc: The largest acceleration that is measured either way. }

  DATAX:
    address: 0x32
    doc: The result for X, in DATAX0 and DATAX1. With the FIFO on, any read takes all three axes off it.
    width: 16
    access: r
    reset: 0x0000
    fields:
      DATA: { bits: 15-0, signed: true, doc: A count whose scale DATA_FORMAT sets. }

  DATAY:
    address: 0x34
    doc: The result for Y, in DATAY0 and DATAY1. With the FIFO on, any read takes all three axes off it.
    width: 16
    access: r
    reset: 0x0000
    fields:
      DATA: { bits: 15-0, signed: true, doc: A count whose scale DATA_FORMAT sets. }

  DATAZ:
    address: 0x36
    doc: The result for Z, in DATAZ0 and DATAZ1. With the FIFO on, any read takes all three axes off it.
    width: 16
    access: r
    reset: 0x0000
    fields:
      DATA: { bits: 15-0, signed: true, doc: A count whose scale DATA_FORMAT sets. }

  FIFO_CTL:
    address: 0x38
    doc: The FIFO, which holds 32 results of three axes.
    reset: 0x00
    fields:
      FIFO_MODE:
        bits: 7-6
        doc: Which results are kept.
        values:
          0b00: { name: Bypass, doc: Only the latest. Choosing it empties the FIFO. }
          0b01: { name: Fifo, doc: The oldest. New ones are lost while it is full. }
          0b10: { name: Stream, doc: The newest. Old ones make way. }
          0b11: { name: Trigger, doc: "Some from before an interrupt, and then more until it is full." }
      Trigger: { bits: 5, values: InterruptPin, doc: The pin whose interrupts trigger the FIFO. }
      Samples:
        bits: 4-0
        doc: >-
          How many results raise Watermark, so that 0 raises it at once. In trigger mode it is how many are kept from
          before the trigger, and should not be 0.

  FIFO_STATUS:
    address: 0x39
    doc: The state of the FIFO. After reading the data, allow 5 µs before reading this or the data again.
    access: r
    reset: 0x00
    fields:
      FIFO_TRIG: { bits: 7, doc: The FIFO has been triggered. }
      Entries: { bits: 5-0, doc: How many results are waiting. }

bursts:
  raw_data: [DATAX, DATAY, DATAZ]

terms:
  # The range spans 16 bits if left-justified, and otherwise 10 bits unless the resolution is full.
  step: >-
    if(DATA_FORMAT.Justify == 1, DATA_FORMAT.Range / 32768,
    if(DATA_FORMAT.FULL_RES == 1, 1 g / 256, DATA_FORMAT.Range / 512))

measurements:
  acceleration_x: { value: DATAX.DATA * step, doc: "The acceleration along X, with gravity." }
  acceleration_y: { value: DATAY.DATA * step, doc: "The acceleration along Y, with gravity." }
  acceleration_z: { value: DATAZ.DATA * step, doc: "The acceleration along Z, with gravity." }

samples:
  acceleration:
    measurements: [acceleration_x, acceleration_y, acceleration_z]
    doc: >-
      The three axes of one result: the latest, or the oldest in the FIFO. It is scaled by the present format, so
      discard what was measured before a change of that. With the FIFO on and SPI over 1.6 MHz, leave 5 µs between
      calls.

settings:
  measurement_enabled: { field: POWER_CTL.Measure, gate: true }
  range: { field: DATA_FORMAT.Range, round: up, limit: false }
  full_resolution_enabled: DATA_FORMAT.FULL_RES
  left_justified: DATA_FORMAT.Justify
  data_rate: { field: BW_RATE.Rate, round: nearest, limit: false }
  low_power_enabled: BW_RATE.LOW_POWER
  offset_x: { field: OFSX.OFFSET, round: nearest, limit: false }
  offset_y: { field: OFSY.OFFSET, round: nearest, limit: false }
  offset_z: { field: OFSZ.OFFSET, round: nearest, limit: false }
  tap_threshold: { field: THRESH_TAP.THRESHOLD, round: nearest, limit: false }
  tap_duration: { field: DUR.TIME, round: nearest, limit: false }
  tap_latency: { field: Latent.TIME, round: nearest, limit: false }
  tap_window: { field: Window.TIME, round: nearest, limit: false }
  double_tap_suppression_enabled: TAP_AXES.Suppress
  tap_x_enabled: TAP_AXES.TAP_X
  tap_y_enabled: TAP_AXES.TAP_Y
  tap_z_enabled: TAP_AXES.TAP_Z
  activity_threshold: { field: THRESH_ACT.THRESHOLD, round: nearest, limit: false }
  activity_coupling: ACT_INACT_CTL.ACT_AC_DC
  activity_x_enabled: ACT_INACT_CTL.ACT_X
  activity_y_enabled: ACT_INACT_CTL.ACT_Y
  activity_z_enabled: ACT_INACT_CTL.ACT_Z
  inactivity_threshold: { field: THRESH_INACT.THRESHOLD, round: nearest, limit: false }
  inactivity_time: { field: TIME_INACT.TIME, round: nearest, limit: false }
  inactivity_coupling: ACT_INACT_CTL.INACT_AC_DC
  inactivity_x_enabled: ACT_INACT_CTL.INACT_X
  inactivity_y_enabled: ACT_INACT_CTL.INACT_Y
  inactivity_z_enabled: ACT_INACT_CTL.INACT_Z
  free_fall_threshold: { field: THRESH_FF.THRESHOLD, round: nearest, limit: false }
  free_fall_time: { field: TIME_FF.TIME, round: nearest, limit: false }
  link_enabled: POWER_CTL.Link
  auto_sleep_enabled:
    { field: POWER_CTL.AUTO_SLEEP, overridden_when: [{ POWER_CTL.Link: 0 }, { INT_ENABLE.Inactivity: 0 }] }
  sleep_enabled: POWER_CTL.Sleep
  sleep_data_rate: { field: POWER_CTL.Wakeup, round: nearest, limit: false }
  data_ready_interrupt_enabled: { field: INT_ENABLE.DATA_READY, last: true }
  single_tap_interrupt_enabled: { field: INT_ENABLE.SINGLE_TAP, last: true }
  double_tap_interrupt_enabled: { field: INT_ENABLE.DOUBLE_TAP, last: true }
  activity_interrupt_enabled: { field: INT_ENABLE.Activity, last: true }
  inactivity_interrupt_enabled: { field: INT_ENABLE.Inactivity, last: true }
  free_fall_interrupt_enabled: { field: INT_ENABLE.FREE_FALL, last: true }
  watermark_interrupt_enabled: { field: INT_ENABLE.Watermark, last: true }
  overrun_interrupt_enabled: { field: INT_ENABLE.Overrun, last: true }
  data_ready_interrupt_pin: INT_MAP.DATA_READY
  single_tap_interrupt_pin: INT_MAP.SINGLE_TAP
  double_tap_interrupt_pin: INT_MAP.DOUBLE_TAP
  activity_interrupt_pin: INT_MAP.Activity
  inactivity_interrupt_pin: INT_MAP.Inactivity
  free_fall_interrupt_pin: INT_MAP.FREE_FALL
  watermark_interrupt_pin: INT_MAP.Watermark
  overrun_interrupt_pin: INT_MAP.Overrun
  interrupts_active_low: DATA_FORMAT.INT_INVERT
  fifo_mode: FIFO_CTL.FIFO_MODE
  fifo_trigger_pin: FIFO_CTL.Trigger
  fifo_samples: FIFO_CTL.Samples
  self_test_enabled: DATA_FORMAT.SELF_TEST
  three_wire_spi_enabled: { field: DATA_FORMAT.SPI, read_only: true }

actions:
  use_three_wire_spi:
    doc: Call it first on a 3-wire bus, where nothing can be read until then. It resets the rest of DATA_FORMAT.
    steps:
      - write:
          DATA_FORMAT.SELF_TEST: 0
          DATA_FORMAT.SPI: 1
          DATA_FORMAT.INT_INVERT: 0
          DATA_FORMAT.FULL_RES: 0
          DATA_FORMAT.Justify: 0
          DATA_FORMAT.Range: 0
  start:
    doc: >-
      Checks the identity and starts measuring, awake, with the settings that the chip has. The first result comes
      after one period of the data rate and 1.1 ms.
    steps:
      - expect: { DEVID.DEVID: 0xE5 }
      # Sleep is best left by way of standby.
      - write: { POWER_CTL.Measure: 0, POWER_CTL.Sleep: 0 }
      - write: { POWER_CTL.Measure: 1 }
  stop:
    doc: Goes to standby, where the chip draws about 0.1 µA. The settings and the FIFO are kept.
    steps:
      - write: { POWER_CTL.Measure: 0 }
  next_acceleration:
    doc: >-
      Waits for a result that has not been read, and returns it. That takes up to 10.3 s at the lowest rate. It fails
      in standby or with sleep_enabled, and times out while the chip has put itself to sleep. The wait ends the
      detectors' interrupts, whose events are kept for take_events.
    steps:
      - expect: { POWER_CTL.Measure: 1, POWER_CTL.Sleep: 0 }
      - poll: { until: { INT_SOURCE.DATA_READY: 1 }, every: 1 ms, timeout: 12 s }
      - return: acceleration
  arm_fifo_trigger:
    doc: >-
      Empties the FIFO and has it wait for a trigger. It takes only one, so read it out, no sooner than 5 µs after the
      trigger, and call this again.
    steps:
      - write: { FIFO_CTL.FIFO_MODE: Bypass }
      - write: { FIFO_CTL.FIFO_MODE: Trigger }
  check_identity:
    doc: Fails unless the chip gives the identity of an ADXL345.
    steps:
      - expect: { DEVID.DEVID: 0xE5 }

pins:
  INT1: { direction: output, doc: Signals the interrupts that are mapped to it. INT_INVERT makes it active low. }
  INT2: { direction: output, doc: Signals the interrupts that are mapped to it. INT_INVERT makes it active low. }
  CS:
    direction: input
    active: low
    doc: >-
      Selects the chip on SPI, in mode 3 at up to 5 MHz. While it is high the chip listens for I²C, and may mistake
      the traffic of another SPI chip for that. It must not float.
  SDO/ALT_ADDRESS:
    direction: input
    doc: >-
      On I²C it chooses the address, and must not float. On 4-wire SPI it is the data output. On 3-wire
      SPI, pull it up or down with 10 kΩ.

# The simulated chip has no FIFO, as in bypass mode.
simulation:
  rules:
    A result comes at the data rate:
      when: { POWER_CTL.Measure: 1, POWER_CTL.Sleep: 0 }
      after: 1 / BW_RATE.Rate
      converts: [DATAX, DATAY, DATAZ]
      sets: { INT_SOURCE.DATA_READY: 1 }
    It replaces one that was not read:
      upon: conversion
      when: { INT_SOURCE.DATA_READY: 1 }
      sets: { INT_SOURCE.Overrun: 1 }
    Reading the data ends both flags:
      upon: [read: DATAX, read: DATAY, read: DATAZ]
      sets: { INT_SOURCE.DATA_READY: 0, INT_SOURCE.Overrun: 0 }
  outputs:
    INT1:
      active_when:
        - { INT_SOURCE.DATA_READY: 1, INT_ENABLE.DATA_READY: 1, INT_MAP.DATA_READY: Int1 }
        - { INT_SOURCE.SINGLE_TAP: 1, INT_ENABLE.SINGLE_TAP: 1, INT_MAP.SINGLE_TAP: Int1 }
        - { INT_SOURCE.DOUBLE_TAP: 1, INT_ENABLE.DOUBLE_TAP: 1, INT_MAP.DOUBLE_TAP: Int1 }
        - { INT_SOURCE.Activity: 1, INT_ENABLE.Activity: 1, INT_MAP.Activity: Int1 }
        - { INT_SOURCE.Inactivity: 1, INT_ENABLE.Inactivity: 1, INT_MAP.Inactivity: Int1 }
        - { INT_SOURCE.FREE_FALL: 1, INT_ENABLE.FREE_FALL: 1, INT_MAP.FREE_FALL: Int1 }
        - { INT_SOURCE.Watermark: 1, INT_ENABLE.Watermark: 1, INT_MAP.Watermark: Int1 }
        - { INT_SOURCE.Overrun: 1, INT_ENABLE.Overrun: 1, INT_MAP.Overrun: Int1 }
      inverted_when: [{ DATA_FORMAT.INT_INVERT: 1 }]
    INT2:
      active_when:
        - { INT_SOURCE.DATA_READY: 1, INT_ENABLE.DATA_READY: 1, INT_MAP.DATA_READY: Int2 }
        - { INT_SOURCE.SINGLE_TAP: 1, INT_ENABLE.SINGLE_TAP: 1, INT_MAP.SINGLE_TAP: Int2 }
        - { INT_SOURCE.DOUBLE_TAP: 1, INT_ENABLE.DOUBLE_TAP: 1, INT_MAP.DOUBLE_TAP: Int2 }
        - { INT_SOURCE.Activity: 1, INT_ENABLE.Activity: 1, INT_MAP.Activity: Int2 }
        - { INT_SOURCE.Inactivity: 1, INT_ENABLE.Inactivity: 1, INT_MAP.Inactivity: Int2 }
        - { INT_SOURCE.FREE_FALL: 1, INT_ENABLE.FREE_FALL: 1, INT_MAP.FREE_FALL: Int2 }
        - { INT_SOURCE.Watermark: 1, INT_ENABLE.Watermark: 1, INT_MAP.Watermark: Int2 }
        - { INT_SOURCE.Overrun: 1, INT_ENABLE.Overrun: 1, INT_MAP.Overrun: Int2 }
      inverted_when: [{ DATA_FORMAT.INT_INVERT: 1 }]

examples:
  - section: Table 1
    given: { 0x31: 0b0_0_0_0_1_0_11, 0x32: 00 01, 0x34: 00 FF, 0x36: 01 00 }
    gives: { full_resolution_enabled: true, acceleration_x: 1.000 g, acceleration_y: -1.000 g, acceleration_z: 3.9 mg }
  - section: Table 1
    given: { 0x31: 0b0_0_0_0_0_0_10, 0x32: C0 FF, 0x36: C0 FF }
    gives: { range: 8.0 g, acceleration_x: -1.000 g, acceleration_z: -1.000 g }
  - { section: Table 7, given: { 0x2C: 0b000_1_0111 }, gives: { low_power_enabled: true, data_rate: 12.5 Hz } }
  - { section: Table 7, set: { data_rate: 3200 Hz }, sends: [2C 0F] }
  - section: Offset calibration
    given: { 0x1E: 0xFD, 0x1F: 0x03, 0x20: 0xFE }
    gives: { offset_x: -3 * 15.6 mg ± 0.1 mg, offset_y: 3 * 15.6 mg ± 0.1 mg, offset_z: -2 * 15.6 mg ± 0.1 mg }
  - section: Register definitions
    given: { 0x1D: 1, 0x1F: 0xFF, 0x21: 1, 0x22: 1, 0x23: 1 }
    gives:
      { tap_threshold: 62.5 mg, offset_y: -15.6 mg, tap_duration: 625 µs, tap_latency: 1.25 ms, tap_window: 1.25 ms }
  - section: Register definitions
    given: { 0x24: 1, 0x25: 1, 0x26: 1, 0x28: 1, 0x29: 0x46 }
    gives:
      { activity_threshold: 62.5 mg, inactivity_threshold: 62.5 mg, inactivity_time: 1.00 s,
        free_fall_threshold: 62.5 mg, free_fall_time: 350 ms }
  - section: Register 0x27
    given: { 0x27: 0b1_0_1_0_0_1_0_1 }
    gives:
      { activity_coupling: Ac, activity_x_enabled: false, activity_y_enabled: true, activity_z_enabled: false,
        inactivity_coupling: Dc, inactivity_x_enabled: true, inactivity_y_enabled: false, inactivity_z_enabled: true }
  - section: Register 0x2A
    given: { 0x2A: 0b0000_1_0_1_0 }
    gives: { double_tap_suppression_enabled: true, tap_x_enabled: false, tap_y_enabled: true, tap_z_enabled: false }
  - section: Table 20
    given: { 0x2D: 0b00_1_0_1_0_01 }
    gives:
      { link_enabled: true, auto_sleep_enabled: false, measurement_enabled: true, sleep_enabled: false,
        sleep_data_rate: 4.0 Hz }
  - section: Register 0x2E
    given: { 0x2E: 0b1_0_1_0_1_0_1_0 }
    gives:
      { data_ready_interrupt_enabled: true, single_tap_interrupt_enabled: false, double_tap_interrupt_enabled: true,
        activity_interrupt_enabled: false, inactivity_interrupt_enabled: true, free_fall_interrupt_enabled: false,
        watermark_interrupt_enabled: true, overrun_interrupt_enabled: false }
  - section: Register 0x2F
    given: { 0x2F: 0b1_0_1_0_1_0_1_0 }
    gives:
      { data_ready_interrupt_pin: Int2, single_tap_interrupt_pin: Int1, double_tap_interrupt_pin: Int2,
        activity_interrupt_pin: Int1, inactivity_interrupt_pin: Int2, free_fall_interrupt_pin: Int1,
        watermark_interrupt_pin: Int2, overrun_interrupt_pin: Int1 }
  - section: Table 21
    given: { 0x31: 0b1_0_1_0_0_1_00 }
    gives:
      { self_test_enabled: true, three_wire_spi_enabled: false, interrupts_active_low: true, left_justified: true,
        range: 2.0 g }
  - section: Table 22
    given: { 0x38: 0b10_1_00011 }
    gives: { fifo_mode: Stream, fifo_trigger_pin: Int2, fifo_samples: 3 }

errata:
  Size of a count:
    conflict: Table 1 gives both 256 counts a g and 3.9 mg a count. The feature list and FULL_RES give 4 mg.
    reading: >-
      1/256 g, of which the others are roundings, since 10 bits then span exactly ±2 g. That is 0.16 % more than
      3.9 mg, and a chip may be 10 % off. At 3.3 V, X and Y typically read another 3.5 % high.
  Step of the offsets:
    conflict: It is given as 15.6 mg, as four counts of the data, and by 0x7F being 2 g.
    reading: Four counts, which is 15.625 mg. So 0x7F is 1.984 g.
  Ends of the thresholds and times:
    conflict: The text calls 0xFF 16 g in THRESH_TAP and gives TIME_FF up to 1.28 s. Each is one step too many.
    reading: The steps of 62.5 mg and 5 ms, which end at 15.9375 g and 1.275 s.
  Lowest data rates:
    conflict: Table 7 lists 3.13 Hz down to 0.10 Hz, which are not quite halves of each other.
    reading: Each rate is half of the next. The setting takes the nearest, so the table's figures choose their codes.
  Reset of INT_SOURCE:
    conflict: It shows Watermark although the FIFO is empty and bypassed.
    reading: That is right, because Samples is 0.
  Depth of the FIFO:
    conflict: It is 32 results throughout, but the text on Entries lets 33 wait.
    reading: The FIFO holds 32, and the output filter one more.
  Z in the calibration example:
    conflict: The Z axis is said to read 9 counts under gravity, and that is also used as its error.
    reading: 9 is what is left once the 256 counts of gravity are taken off.
  Names that the chip lacks:
    conflict: The prose mentions the ADXL346 under bus traffic errors, an improved tap, and a register OFXZ.
    reading: The advice on the bus holds for this chip. There is no improved tap, and the register is OFSZ.
