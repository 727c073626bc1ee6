# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: DS3231
summary: Temperature-compensated real-time clock with two alarms and a backup supply, as DS3231M or plain DS3231
datasheet: Maxim Integrated DS3231M, 19-5312, revision 7 (March 2015). The errata tell how the plain DS3231 differs
bus:
  i2c: { address: 0x68 }
auto_increment: true
addressing: per_byte

board:
  century_bit_in_2000s:
    min: 0
    max: 1
    default: 0
    optional: true
    doc: >-
      What the CENTURY bit holds from 2000 to 2099. Make it 1 if the clock is shared with software that sets the bit
      for those years. The other value stands for 2100 to 2199.

enums:
  Alarm1Rate:
    0: { name: EverySecond, doc: Nothing has to match. }
    1: { name: EveryMinute, doc: The second must match. }
    2: { name: EveryHour, doc: The minute and the second must match. }
    3: { name: EveryDay, doc: "The hour, the minute and the second must match." }
    4: { name: EveryMonth, doc: The day of the month and the time must match. }
    5: { name: EveryWeek, doc: The weekday and the time must match. }
  Alarm2Rate:
    0: { name: EveryMinute, doc: Nothing has to match. }
    1: { name: EveryHour, doc: The minute must match. }
    2: { name: EveryDay, doc: The hour and the minute must match. }
    3: { name: EveryMonth, doc: The day of the month and the time must match. }
    4: { name: EveryWeek, doc: The weekday and the time must match. }

registers:
  SECONDS:
    address: 0x00
    doc: The clock's second. A write begins that second anew, and the rest of the time must follow before it ends.
    reset: 0x00
    fields:
      RESERVED: { bits: 7, access: r }
      SECONDS: { bits: 6-0, bcd: true, values: { 0-59: code }, doc: The second. }

  MINUTES:
    address: 0x01
    doc: The clock's minute.
    reset: 0x00
    fields:
      RESERVED: { bits: 7, access: r }
      MINUTES: { bits: 6-0, bcd: true, values: { 0-59: code }, doc: The minute. }

  HOURS:
    address: 0x02
    doc: The clock's hour, in one of two forms.
    reset: 0x00
    fields:
      RESERVED: { bits: 7, access: r }
      FORM_12: { bits: 6, doc: The 12/24 bit. The hour is in 12-hour form. Change it only together with the hour. }
      HOUR_24: { bits: 5-0, bcd: true, values: { 0-23: code }, doc: "The hour, in 24-hour form only." }
      PM: { bits: 5, overlaps: true, doc: "It is noon or later, in 12-hour form only." }
      HOUR_12: { bits: 4-0, overlaps: true, bcd: true, values: { 1-12: code }, doc: "The hour, in 12-hour form only." }

  DAY:
    address: 0x03
    rename: day_of_week
    doc: The clock's day of the week.
    reset: 0x01
    fields:
      RESERVED: { bits: 7-3, access: r }
      DAY: { bits: 2-0, values: { 1-7: code }, doc: Counts on at midnight. Firmware decides which day is 1. }

  DATE:
    address: 0x04
    doc: The clock's day of the month.
    reset: 0x01
    fields:
      RESERVED: { bits: 7-6, access: r }
      DATE: { bits: 5-0, bcd: true, values: { 1-31: code }, doc: The day. One that the month lacks upsets the clock. }

  MONTH:
    address: 0x05
    doc: The clock's month and century.
    reset: 0x01
    fields:
      CENTURY: { bits: 7, doc: Flips when the year goes from 99 to 0. }
      RESERVED: { bits: 6-5, access: r }
      MONTH: { bits: 4-0, bcd: true, values: { 1-12: code }, doc: The month. }

  YEAR:
    address: 0x06
    doc: The clock's year.
    reset: 0x00
    fields:
      YEAR: { bits: 7-0, bcd: true, values: { 0-99: code }, doc: The year within the century. }

  ALARM1_SECONDS:
    address: 0x07
    doc: The second of alarm 1.
    reset: xxxx xxxx
    fields:
      A1M1: { bits: 7, doc: Any second matches. Set it only if A1M2 is set. }
      SECONDS: { bits: 6-0, bcd: true, values: { 0-59: code }, doc: The second to match. }

  ALARM1_MINUTES:
    address: 0x08
    doc: The minute of alarm 1.
    reset: xxxx xxxx
    fields:
      A1M2: { bits: 7, doc: Any minute matches. Set it only if A1M3 is set. }
      MINUTES: { bits: 6-0, bcd: true, values: { 0-59: code }, doc: The minute to match. }

  ALARM1_HOURS:
    address: 0x09
    doc: The hour of alarm 1.
    reset: xxxx xxxx
    fields:
      A1M3: { bits: 7, doc: Any hour matches. Set it only if A1M4 is set. }
      FORM_12: { bits: 6, doc: The 12/24 bit. The hour is in 12-hour form. Keep it the same as the clock's. }
      PM_OR_20: { bits: 5, doc: "PM in 12-hour form, and 20 more hours in 24-hour form." }
      HOUR: { bits: 4-0, bcd: true, values: { 0-19: code }, doc: The rest of the hour to match. }

  ALARM1_DAY_DATE:
    address: 0x0A
    doc: The day of alarm 1.
    reset: xxxx xxxx
    fields:
      A1M4: { bits: 7, doc: Any day matches. }
      DY_DT: { bits: 6, doc: "The day is a weekday from 1 to 7, and not a day of the month." }
      DAY_DATE:
        bits: 5-0
        bcd: true
        doc: The day to match. Other firmware may leave 0 here while any day matches.
        values: { 1-31: code }

  ALARM2_MINUTES:
    address: 0x0B
    doc: The minute of alarm 2. This alarm has no second, and goes off as a minute begins.
    reset: xxxx xxxx
    fields:
      A2M2: { bits: 7, doc: Any minute matches. Set it only if A2M3 is set. }
      MINUTES: { bits: 6-0, bcd: true, values: { 0-59: code }, doc: The minute to match. }

  ALARM2_HOURS:
    address: 0x0C
    doc: The hour of alarm 2.
    reset: xxxx xxxx
    fields:
      A2M3: { bits: 7, doc: Any hour matches. Set it only if A2M4 is set. }
      FORM_12: { bits: 6, doc: The 12/24 bit. The hour is in 12-hour form. Keep it the same as the clock's. }
      PM_OR_20: { bits: 5, doc: "PM in 12-hour form, and 20 more hours in 24-hour form." }
      HOUR: { bits: 4-0, bcd: true, values: { 0-19: code }, doc: The rest of the hour to match. }

  ALARM2_DAY_DATE:
    address: 0x0D
    doc: The day of alarm 2.
    reset: xxxx xxxx
    fields:
      A2M4: { bits: 7, doc: Any day matches. }
      DY_DT: { bits: 6, doc: "The day is a weekday from 1 to 7, and not a day of the month." }
      DAY_DATE:
        bits: 5-0
        bcd: true
        doc: The day to match. Other firmware may leave 0 here while any day matches.
        values: { 1-31: code }

  CONTROL:
    address: 0x0E
    doc: The oscillator, the INT/SQW pin and forced conversions.
    reset: 0x1C
    fields:
      EOSC: { bits: 7, doc: The oscillator stops while the chip runs from VBAT. On VCC it always runs. }
      BBSQW: { bits: 6, doc: "The square wave goes on when VCC fails, where the pin would otherwise be released." }
      CONV:
        bits: 5
        access: trigger
        doc: Writing 1 asks for a temperature and a new correction of the clock. The chip does one a second at most.
      CONV_PENDING: { bits: 5, access: r, overlaps: true, doc: CONV as it reads. The conversion has not yet ended. }
      RS:
        bits: 4-3
        doc: The frequency of the square wave on a plain DS3231. A DS3231M ignores it and always gives 1 Hz.
        values: [1 Hz, 1.024 kHz, 4.096 kHz, 8.192 kHz]
      INTCN: { bits: 2, doc: INT/SQW signals the alarms instead of giving a square wave. }
      A2IE: { bits: 1, doc: "A2F pulls INT/SQW low, unless the pin gives the square wave." }
      A1IE: { bits: 0, doc: "A1F pulls INT/SQW low, unless the pin gives the square wave." }

  STATUS:
    address: 0x0F
    doc: The flags, and the switch of the 32KHZ pin.
    reset: 1000 1xxx
    fields:
      OSF:
        bits: 7
        fault: true
        doc: The oscillator has stood still, as before the first power-up, so the time is in doubt. Write 0 to clear it.
      RESERVED: { bits: 6-4, access: r }
      EN32KHZ: { bits: 3, doc: "The 32KHZ pin gives its clock, on either supply." }
      BSY: { bits: 2, access: r, doc: A temperature conversion is running. }
      A2F: { bits: 1, access: w0c, doc: "Alarm 2 has matched, whether or not its interrupt is enabled." }
      A1F: { bits: 0, access: w0c, doc: "Alarm 1 has matched, whether or not its interrupt is enabled." }

  AGING_OFFSET:
    address: 0x10
    doc: A trim on top of the factory's. The rated accuracy needs none.
    reset: 0x00
    fields:
      OFFSET:
        bits: 7-0
        signed: true
        doc: Each count slows the clock by about 0.12 ppm. A negative one speeds it up.
        values: { -127..127: code }

  TEMPERATURE_MSB:
    address: 0x11
    doc: The whole degrees of the last temperature.
    access: r
    reset: 0x00
    fields:
      WHOLE: { bits: 7-0, signed: true, values: code * 1 °C, doc: "The temperature, rounded down." }

  TEMPERATURE_LSB:
    address: 0x12
    doc: The fraction of the last temperature. After it, the register pointer returns to 0x00.
    access: r
    reset: 0x00
    fields:
      FRACTION: { bits: 7-6, values: code * 0.25 °C, doc: "What to add to the whole degrees, also below zero." }

bursts:
  clock: { registers: [SECONDS, MINUTES, HOURS, DAY, DATE, MONTH, YEAR], access: rw }
  alarm1: { registers: [ALARM1_SECONDS, ALARM1_MINUTES, ALARM1_HOURS, ALARM1_DAY_DATE], access: rw }
  alarm2: { registers: [ALARM2_MINUTES, ALARM2_HOURS, ALARM2_DAY_DATE], access: rw }

measurements:
  year:
    value: if(MONTH.CENTURY == century_bit_in_2000s, 2000, 2100) + YEAR.YEAR
    min: 2000
    max: 2199
    doc: The year.
  month: { value: MONTH.MONTH, min: 1, max: 12, doc: "The month, with January as 1." }
  day: { value: DATE.DATE, min: 1, max: 31, doc: The day of the month. }
  weekday:
    value: code(DAY.DAY)
    min: 0
    max: 7
    doc: The day of the week. Firmware decides which is 1. It is 0 where other software has set the clock without one.
  hour:
    value: if(HOURS.FORM_12 == 1, if(HOURS.HOUR_12 == 12, 0, HOURS.HOUR_12) + 12 * HOURS.PM, HOURS.HOUR_24)
    min: 0
    max: 23
    doc: The hour from 0 to 23, whichever form the chip counts in.
  minute: { value: MINUTES.MINUTES, min: 0, max: 59, doc: The minute. }
  second: { value: SECONDS.SECONDS, min: 0, max: 59, doc: The second. }
  temperature:
    value: TEMPERATURE_MSB.WHOLE + TEMPERATURE_LSB.FRACTION
    doc: >-
      The die's temperature, typically within 3 °C. A DS3231M renews it every second, or every 10 s on VBAT, and a
      plain DS3231 every 64 s. It is 0 °C until the first conversion, which may come 2 s after power-up.

samples:
  time:
    measurements: [year, month, day, weekday, hour, minute, second]
    doc: The date and the time of one instant. Ask oscillator_stopped whether they can be trusted.

settings:
  oscillator_on_battery_enabled:
    { field: CONTROL.EOSC, inverted: true, doc: The clock keeps time on VBAT. Turn it off to spare a stored battery. }
  square_wave_on_battery_enabled: CONTROL.BBSQW
  square_wave_frequency: { field: CONTROL.RS, limit: false }
  square_wave_enabled:
    { field: CONTROL.INTCN, inverted: true, doc: INT/SQW gives a square wave and does not signal the alarms. }
  alarm1_interrupt_enabled: { field: CONTROL.A1IE, overridden_when: [{ CONTROL.INTCN: 0 }] }
  alarm2_interrupt_enabled: { field: CONTROL.A2IE, overridden_when: [{ CONTROL.INTCN: 0 }] }
  output_32khz_enabled: STATUS.EN32KHZ
  aging_offset: { field: AGING_OFFSET.OFFSET, limit: false }

actions:
  set_time:
    doc: >-
      Sets the clock, in 24-hour form, and refuses a day that the month does not have. Follow it with
      clear_oscillator_stopped. If the form changes, set the alarms again.
    arguments: time
    steps:
      - write:
          SECONDS.SECONDS: second
          MINUTES.MINUTES: minute
          HOURS.FORM_12: 0
          HOURS.HOUR_24: hour
          DAY.DAY: weekday
          # A day past the month's end becomes 0, which the field refuses.
          DATE.DATE: &day_of_month >-
            if(day <= if(month == 2,
            if(year == 2100, 28, if(trunc(year / 4) * 4 == year, 29, 28)),
            if((month - 4) * (month - 6) * (month - 9) * (month - 11) == 0, 30, 31)), day, 0)
          MONTH.MONTH: month
          MONTH.CENTURY: &century_bit abs(if(year < 2100, 0, 1) - century_bit_in_2000s)
          YEAR.YEAR: year - if(year < 2100, 2000, 2100)
  set_time_12_hour:
    doc: Does the same as set_time, but leaves the chip counting in 12-hour form. The hour is still given as 0 to 23.
    arguments: time
    steps:
      - write:
          SECONDS.SECONDS: second
          MINUTES.MINUTES: minute
          HOURS.FORM_12: 1
          HOURS.PM: trunc(hour / 12)
          HOURS.HOUR_12: if(hour == 0, 12, if(hour > 12, hour - 12, hour))
          DAY.DAY: weekday
          DATE.DATE: *day_of_month
          MONTH.MONTH: month
          MONTH.CENTURY: *century_bit
          YEAR.YEAR: year - if(year < 2100, 2000, 2100)
  oscillator_stopped:
    doc: >-
      Tells whether the clock has stood still since the flag was last cleared. If so, set the time. A stop shorter than
      200 ms may go unnoticed.
    steps:
      - return: STATUS.OSF
  clear_oscillator_stopped:
    doc: Marks the time as good. The alarm flags stay as they are.
    steps:
      - write: { STATUS.OSF: 0 }
  set_alarm1:
    doc: >-
      Sets alarm 1, in the form of the hour that the clock now has. Its flag and its interrupt stay as they are, so
      call clear_alarm1 before waiting for it.
    arguments:
      rate: { values: Alarm1Rate, doc: What must match. }
      day: { min: 0, max: 31, doc: "The day of the month from 1, or the weekday from 1 to 7. Other rates ignore it." }
      hour: { min: 0, max: 23, doc: The hour. }
      minute: { min: 0, max: 59, doc: The minute. }
      second: { min: 0, max: 59, doc: The second. }
    steps:
      - write:
          ALARM1_SECONDS.A1M1: if(code(rate) < 1, 1, 0)
          ALARM1_SECONDS.SECONDS: second
          ALARM1_MINUTES.A1M2: if(code(rate) < 2, 1, 0)
          ALARM1_MINUTES.MINUTES: minute
          ALARM1_HOURS.A1M3: if(code(rate) < 3, 1, 0)
          ALARM1_HOURS.FORM_12: code(HOURS.FORM_12)
          ALARM1_HOURS.PM_OR_20: &alarm_pm_or_20 if(hour < if(HOURS.FORM_12 == 1, 12, 20), 0, 1)
          ALARM1_HOURS.HOUR: &alarm_hour >-
            if(HOURS.FORM_12 == 1,
            if(hour == 0, 12, if(hour > 12, hour - 12, hour)),
            if(hour < 20, hour, hour - 20))
          ALARM1_DAY_DATE.A1M4: if(code(rate) < 4, 1, 0)
          ALARM1_DAY_DATE.DY_DT: if(code(rate) == 5, 1, 0)
          # A weekday over 7 becomes 0, which the field refuses.
          ALARM1_DAY_DATE.DAY_DATE: if(code(rate) < 4, 1, if(code(rate) == 4, day, if(day <= 7, day, 0)))
  set_alarm2:
    doc: >-
      Sets alarm 2, in the form of the hour that the clock now has. Its flag and its interrupt stay as they are, so
      call clear_alarm2 before waiting for it.
    arguments:
      rate: { values: Alarm2Rate, doc: What must match. }
      day: { min: 0, max: 31, doc: "The day of the month from 1, or the weekday from 1 to 7. Other rates ignore it." }
      hour: { min: 0, max: 23, doc: The hour. }
      minute: { min: 0, max: 59, doc: The minute. }
    steps:
      - write:
          ALARM2_MINUTES.A2M2: if(code(rate) < 1, 1, 0)
          ALARM2_MINUTES.MINUTES: minute
          ALARM2_HOURS.A2M3: if(code(rate) < 2, 1, 0)
          ALARM2_HOURS.FORM_12: code(HOURS.FORM_12)
          ALARM2_HOURS.PM_OR_20: *alarm_pm_or_20
          ALARM2_HOURS.HOUR: *alarm_hour
          ALARM2_DAY_DATE.A2M4: if(code(rate) < 3, 1, 0)
          ALARM2_DAY_DATE.DY_DT: if(code(rate) == 4, 1, 0)
          ALARM2_DAY_DATE.DAY_DATE: if(code(rate) < 3, 1, if(code(rate) == 3, day, if(day <= 7, day, 0)))
  clear_alarm1:
    doc: Clears the flag of alarm 1 and no other, which ends its interrupt.
    steps:
      - write: { STATUS.A1F: 0 }
  clear_alarm2:
    doc: Clears the flag of alarm 2 and no other, which ends its interrupt.
    steps:
      - write: { STATUS.A2F: 0 }
  measure_temperature:
    doc: Takes a fresh temperature, with which the chip also corrects its clock. It may need over a second.
    steps:
      - poll: { until: { STATUS.BSY: 0 }, every: 10 ms, timeout: 300 ms }
      - write: { CONTROL.CONV: 1 }
      - poll: { until: { CONTROL.CONV_PENDING: 0 }, every: 10 ms, timeout: 2 s }
      - return: temperature

pins:
  32KHZ:
    direction: output
    open_drain: true
    doc: Gives 32.768 kHz while EN32KHZ is set. On a DS3231M it is not compensated, and may be off by 2.5 %.
  INT/SQW:
    direction: output
    active: low
    open_drain: true
    doc: Stays low while the flag of an enabled alarm is set, or gives the square wave. Pull it up to 5.5 V at most.
  RST:
    direction: output
    active: low
    doc: >-
      Resets the host while VCC is under about 2.575 V, and for 250 ms after unless the oscillator was stopped. A button
      to ground resets it too. It has its own pull-up, so fit none. The clock and the bus take no notice of it.
  VBAT:
    direction: analog
    doc: >-
      Takes the backup cell, or ground if there is none. A new cell does not start the clock until VCC comes or the
      chip is addressed. Fit it with VCC on, since a bouncing contact can corrupt the chip's memory.

# The simulated clock does not tick.
simulation:
  rules:
    A forced conversion starts:
      upon: { write: CONTROL }
      when: { CONTROL.CONV: 1 }
      sets: { CONTROL.CONV_PENDING: 1, STATUS.BSY: 1 }
    # It may have to wait a second for its turn, and then takes 10 ms.
    A forced conversion ends:
      when: { CONTROL.CONV_PENDING: 1 }
      after: 1.01 s
      converts: &temperature [TEMPERATURE_MSB, TEMPERATURE_LSB]
      sets: { CONTROL.CONV_PENDING: 0, STATUS.BSY: 0 }
    The temperature is converted each second: { after: 1 s, converts: *temperature }
  outputs:
    INT/SQW:
      active_when:
        - { CONTROL.INTCN: 1, CONTROL.A1IE: 1, STATUS.A1F: 1 }
        - { CONTROL.INTCN: 1, CONTROL.A2IE: 1, STATUS.A2F: 1 }

examples:
  - section: Table 2
    given: { 0x00: 0x59, 0x01: 0x59, 0x02: 0x23, 0x03: 7, 0x04: 0x31, 0x05: 0x12, 0x06: 0x99 }
    gives: { second: 59, minute: 59, hour: 23, weekday: 7, day: 31, month: 12, year: 2099 }
  - section: Power-supply configurations
    gives: { day: 1, month: 1, year: 2000, weekday: 1, hour: 0, minute: 0, second: 0 }
  - { section: Table 2, given: { 0x02: 0b0_1_1_0_0001 }, gives: { hour: 13 } }
  - { section: Table 2, given: { 0x10: 0x81 }, gives: { aging_offset: -127 } }
  - { section: Figure 9, given: { 0x04: 0x02, 0x05: 0x11 }, gives: { day: 2, month: 11 } }
  - section: Control register
    given: { 0x0E: 0b1_0_0_00_1_0_1 }
    gives:
      { oscillator_on_battery_enabled: false, square_wave_on_battery_enabled: false, square_wave_frequency: 1 Hz,
        square_wave_enabled: false, alarm2_interrupt_enabled: false, alarm1_interrupt_enabled: true }
  - { section: Status register, given: { 0x0F: 0b0_000_1_0_0_0 }, gives: { output_32khz_enabled: true } }
  - { section: Temperature registers, gives: { temperature: 0.00 °C } }
  - { section: Temperature registers, given: { 0x11: 0b00011001, 0x12: 0b01_000000 }, gives: { temperature: 25.25 °C } }
  - { section: Temperature registers, given: { 0x11: 0b11111111, 0x12: 0b11_000000 }, gives: { temperature: -0.25 °C } }

errata:
  The plain DS3231:
    conflict: >-
      This is the datasheet of the DS3231M, which has a MEMS resonator and keeps time to 5 ppm. It calls the DS3231
      compatible, but that has a crystal, keeps 2 ppm from 0 °C to 40 °C, and differs in some details.
    reading: >-
      One description serves both. The plain chip compensates its 32KHZ pin, converts the temperature every 64 s,
      takes longer over that, and should not be forced to while BSY is set. Its aging step is about 0.1 ppm at 25 °C.
      What this file says of the plain chip is not from the datasheet transcribed, so check its own.
  Bits 4 and 3 of CONTROL:
    conflict: The DS3231M calls them NA and ignores them. On the plain DS3231 they are RS2 and RS1.
    reading: They are the field RS. After a reset, a plain chip's square wave is 8.192 kHz, so set it if you want 1 Hz.
    settles: { bits: [CONTROL.RS] }
  Writing 1 to OSF:
    conflict: A 0 clears all three flags, but only for A1F and A2F is a 1 said to be harmless.
    reading: >-
      OSF is an ordinary read-write bit, which other writes put back as they read it. So it is not an event either,
      and taking the events does not make a bad time look good.
  EOSC as a cause of OSF:
    conflict: The list of causes has EOSC turned off on the battery. Its own text has a 1 stop the oscillator.
    reading: 1 stops it. The name is active low.
  Alarms on the battery:
    conflict: BBSQW at 0 is said to release INT/SQW when VCC fails. The text on the alarms makes no such exception.
    reading: It is left open. If an alarm must signal without VCC, set BBSQW and try it on your chip.
  The century:
    conflict: The bit only flips, and no century is given for either value. Leap years are promised up to 2100.
    reading: >-
      0 is 2000 to 2099, and 1 is 2100 to 2199, unless the board value century_bit_in_2000s swaps them. Expect the chip
      to count a 29 February 2100, which set_time refuses, and to be a day behind from then on.
  Weekday 0:
    conflict: Table 2 gives the weekday as 1 to 7, but some software that has no use for it writes 0.
    reading: The rest of the time is good, and the weekday reads as 0. Setting the time takes 1 to 7.
  Form of an alarm's hour:
    conflict: Each alarm has a 12/24 bit of its own, and nothing says that one form can match the other.
    reading: It may not, so the alarm actions write the form that the clock has.
  Time of a forced conversion:
    conflict: A conversion takes 10 ms, but one can be forced only once a second, and no longest wait is given.
    reading: The action measure_temperature allows 2 s, which may be too short on VBAT.
  Reset of the time:
    conflict: The note under table 2 leaves the registers undefined. The text on the supplies sets the clock.
    reading: The clock starts at midnight on 1 January of year 0, with weekday 1. The alarms are undefined.
  Lowest temperature:
    conflict: The feature list has the chip working from -40 °C. The ratings and the revision history have -45 °C.
    reading: -45 °C.
