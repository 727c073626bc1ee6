# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: INA226
summary: 16-bit monitor of current, voltage and power for a bus of up to 36 V, with an alert
datasheet: Texas Instruments SBOS547B (September 2024)
bus:
  i2c:
    # Each name gives what A1 is tied to, and then A0.
    address:
      GndGnd: 0x40
      GndVs: 0x41
      GndSda: 0x42
      GndScl: 0x43
      VsGnd: 0x44
      VsVs: 0x45
      VsSda: 0x46
      VsScl: 0x47
      SdaGnd: 0x48
      SdaVs: 0x49
      SdaSda: 0x4A
      SdaScl: 0x4B
      SclGnd: 0x4C
      SclVs: 0x4D
      SclSda: 0x4E
      SclScl: 0x4F
register_bits: 16
byte_order: big

board:
  shunt: { unit: Ω, min: 50 µΩ, max: 10 Ω, doc: The sense resistor between IN+ and IN-. }
  current_step:
    unit: A
    min: 1 µA
    max: 50 mA
    doc: >-
      The current of one count. Take a round value of at least the highest current over 32768. It must drop from
      0.157 µV to 5.12 mV across the shunt. A drop of more than 2.5 µV wastes resolution.

registers:
  CONFIGURATION:
    address: 0x00
    section: 7.1.1
    doc: Timing and mode. A write abandons the running conversion and starts afresh.
    reset: 0x4127
    fields:
      RST: { bits: 15, access: trigger, doc: Writing 1 puts every register at its reset value. }
      AVG:
        bits: 11-9
        doc: How many conversions are averaged into one result.
        values: [1, 4, 16, 64, 128, 256, 512, 1024]
      VBUSCT:
        bits: 8-6
        doc: The time of one conversion of the bus voltage. It may be 10 % longer.
        default: 1.1 ms
        values: [140 µs, 204 µs, 332 µs, 588 µs, 1.1 ms, 2.116 ms, 4.156 ms, 8.244 ms]
      VSHCT:
        bits: 5-3
        doc: The time of one conversion of the shunt voltage. It may be 10 % longer.
        default: 1.1 ms
        values: [140 µs, 204 µs, 332 µs, 588 µs, 1.1 ms, 2.116 ms, 4.156 ms, 8.244 ms]
      MODE:
        bits: 2-0
        doc: What is converted, and how often. In a triggered mode, each write of this register gives one result.
        default: ShuntAndBusContinuous
        values:
          "0b000, 0b100": { name: PowerDown, doc: "Nothing. The registers stay in reach, and waking takes 40 µs." }
          0b001: { name: ShuntTriggered, doc: "The shunt voltage, once." }
          0b010: { name: BusTriggered, doc: "The bus voltage, once." }
          0b011: { name: ShuntAndBusTriggered, doc: "Both, once." }
          0b101: { name: ShuntContinuous, doc: "The shunt voltage, over and over." }
          0b110: { name: BusContinuous, doc: "The bus voltage, over and over." }
          0b111: { name: ShuntAndBusContinuous, doc: "Both in turn, over and over." }

  SHUNT_VOLTAGE:
    address: 0x01
    section: 7.1.2
    doc: The last result for the shunt.
    access: r
    reset: 0x0000
    fields:
      SD: { bits: 15-0, signed: true, values: code * 2.5 µV, doc: The voltage of IN+ over IN-. }

  BUS_VOLTAGE:
    address: 0x02
    section: 7.1.3
    doc: The last result for the bus.
    access: r
    reset: 0x0000
    fields:
      BD: { bits: 14-0, values: code * 1.25 mV, doc: The voltage of VBUS over ground. The pin takes 36 V at most. }

  POWER:
    address: 0x03
    section: 7.1.4
    doc: The last result for the power. It is 0 until the chip is calibrated.
    access: r
    reset: 0x0000
    fields:
      PD: { bits: 15-0, doc: "The power, without a sign. One count is the current step times 25 V." }

  CURRENT:
    address: 0x04
    section: 7.1.5
    doc: The last result for the current. It is 0 until the chip is calibrated.
    access: r
    reset: 0x0000
    fields:
      CD: { bits: 15-0, signed: true, doc: "The current from IN+ to IN-, in current steps." }

  CALIBRATION:
    address: 0x05
    section: 7.1.6
    doc: The scale of the current and the power.
    reset: 0x0000
    fields:
      RESERVED: { bits: 15, access: r }
      FS:
        bits: 14-0
        doc: The count of the current is that of the shunt voltage times this, over 2048.
        values:
          0: { name: Uncalibrated, doc: The current and the power read as 0. }
          1-32767: code

  MASK_ENABLE:
    address: 0x06
    section: 7.1.7
    doc: The Alert pin and the flags. Of the five alert functions in bits 15 to 11, only the highest that is set acts.
    reset: 0x0000
    fields:
      SOL: { bits: 15, doc: Alert when the shunt voltage is over the limit. }
      SUL: { bits: 14, doc: Alert when the shunt voltage is under the limit. }
      BOL: { bits: 13, doc: Alert when the bus voltage is over the limit. }
      BUL: { bits: 12, doc: Alert when the bus voltage is under the limit. }
      POL: { bits: 11, doc: Alert when the power is over the limit. }
      CNVR: { bits: 10, doc: The Alert pin also signals that a result is ready. }
      AFF:
        bits: 4
        access: rc
        fault: true
        doc: The limit was crossed. With LEN a read clears it, and otherwise the next conversion within the limit does.
      CVRF:
        bits: 3
        access: rc
        doc: A result is ready. A write of CONFIGURATION clears it too, unless that powers the chip down.
      OVF: { bits: 2, access: r, fault: true, doc: "A calculation overflowed, so the current and power may be wrong." }
      APOL: { bits: 1, doc: The Alert pin is active high instead of low. It is an open drain either way. }
      LEN: { bits: 0, doc: An alert is held until this register is read or CONFIGURATION is written. }

  ALERT_LIMIT:
    address: 0x07
    section: 7.1.8
    doc: The limit of the alert function, in the counts of the register that it watches.
    reset: 0x0000
    fields:
      AUL: { bits: 15-0, doc: The limit for the bus voltage or the power. }
      AUL_SIGNED: { bits: 15-0, signed: true, overlaps: true, doc: The same bits as a limit for the shunt voltage. }

  MANUFACTURER_ID:
    address: 0xFE
    section: 7.1.9
    doc: The maker's identity.
    access: r
    reset: 0x5449
    fields:
      ID: { bits: 15-0, doc: The letters TI in ASCII. }

  DIE_ID:
    address: 0xFF
    section: 7.1.10
    doc: The chip's identity.
    access: r
    reset: 0x2260
    fields:
      DID: { bits: 15-4, doc: Always 0x226. }
      RID: { bits: 3-0, doc: The revision of the die. }

terms:
  whole_calibration: round(5.12 mV / (current_step * shunt))
  true_step:
    value: 5.12 mV / (max(whole_calibration, 1) * shunt)
    doc: The current of one count, once the calibration has been rounded.

measurements:
  shunt_voltage: { value: SHUNT_VOLTAGE.SD, doc: The voltage across the shunt. It needs no calibration. }
  bus_voltage: { value: BUS_VOLTAGE.BD, doc: The voltage on VBUS. It needs no calibration. }
  current:
    value: CURRENT.CD * true_step
    requires: &calibrated { CALIBRATION.FS: 0x0001-0x7FFF }
    doc: >-
      The current through the shunt. It has no value from a reset until calibrate, and is then 0 until the next result.
      It stops rising where shunt_range says so.
  power:
    value: POWER.PD * true_step * 25 V
    requires: *calibrated
    doc: >-
      The power, whichever way it flows. It has no value from a reset until calibrate, and is then 0 until the next
      result.

samples:
  sample:
    measurements: [shunt_voltage, bus_voltage, current, power]
    doc: >-
      All four results, from a calibrated chip. Each takes a transfer, so in a continuous mode they may be from
      different conversions.

settings:
  averaging: { field: CONFIGURATION.AVG, limit: false, before: [read: MASK_ENABLE] }
  bus_conversion_time: { field: CONFIGURATION.VBUSCT, limit: false, before: [read: MASK_ENABLE] }
  shunt_conversion_time: { field: CONFIGURATION.VSHCT, limit: false, before: [read: MASK_ENABLE] }
  mode: { field: CONFIGURATION.MODE, before: [read: MASK_ENABLE] }
  calibration:
    field: CALIBRATION.FS
    limit: false
    doc: The number that calibrate works out. Set it yourself to trim the gain against a meter.
  conversion_ready_alert_enabled: MASK_ENABLE.CNVR
  alert_active_high: MASK_ENABLE.APOL
  alert_latch_enabled: MASK_ENABLE.LEN

# The alert functions share one limit, so each action turns them all off before it changes that.
actions:
  calibrate:
    doc: Gives the chip the scale for the board's shunt and current step. Call it after every reset.
    steps:
      - write: { CALIBRATION.FS: whole_calibration }
  measure:
    doc: >-
      Takes one fresh sample and puts the mode back. That needs both conversion times, multiplied by the averaging:
      2.2 ms after a reset, and up to 19 s. It also releases a latched Alert pin. Putting a triggered mode back starts
      one more conversion.
    steps:
      - read: MASK_ENABLE
      - write: { CONFIGURATION.MODE: ShuntAndBusTriggered }
      - poll: { until: { MASK_ENABLE.CVRF: 1 }, every: 1 ms, timeout: 19 s }
      - return: sample
    after: [restore: CONFIGURATION.MODE]
  set_shunt_overvoltage_alert:
    doc: Alerts when a conversion of the shunt voltage is over a limit. It replaces any other limit.
    arguments:
      limit: { unit: V, min: -81.915 mV, max: 81.915 mV, doc: Rounded down to a step of 2.5 µV. }
    steps:
      - write: &no_alert
          { MASK_ENABLE.SOL: 0, MASK_ENABLE.SUL: 0, MASK_ENABLE.BOL: 0, MASK_ENABLE.BUL: 0, MASK_ENABLE.POL: 0 }
      - write: { ALERT_LIMIT.AUL_SIGNED: floor(limit / 2.5 µV) }
      - write: { MASK_ENABLE.SOL: 1 }
  set_shunt_undervoltage_alert:
    doc: Alerts when a conversion of the shunt voltage is under a limit. It replaces any other limit.
    arguments:
      limit: { unit: V, min: -81.915 mV, max: 81.915 mV, doc: Rounded up to a step of 2.5 µV. }
    steps:
      - write: *no_alert
      - write: { ALERT_LIMIT.AUL_SIGNED: ceil(limit / 2.5 µV) }
      - write: { MASK_ENABLE.SUL: 1 }
  set_overcurrent_alert:
    doc: Alerts when the current is over a limit, as told by the shunt voltage. It replaces any other limit.
    arguments:
      limit: { unit: A, min: -1640 A, max: 1640 A, doc: Rounded down. It must drop from -81.92 mV to 81.9175 mV. }
    steps:
      - write: *no_alert
      - write: { ALERT_LIMIT.AUL_SIGNED: floor(limit * shunt / 2.5 µV) }
      - write: { MASK_ENABLE.SOL: 1 }
  set_undercurrent_alert:
    doc: >-
      Alerts when the current is under a limit, as told by the shunt voltage. A negative limit catches a reverse
      current. It replaces any other limit.
    arguments:
      limit: { unit: A, min: -1640 A, max: 1640 A, doc: Rounded up. It must drop from -81.92 mV to 81.9175 mV. }
    steps:
      - write: *no_alert
      - write: { ALERT_LIMIT.AUL_SIGNED: ceil(limit * shunt / 2.5 µV) }
      - write: { MASK_ENABLE.SUL: 1 }
  set_bus_overvoltage_alert:
    doc: Alerts when a conversion of the bus voltage is over a limit. It replaces any other limit.
    arguments:
      limit: { unit: V, min: 0 V, max: 36 V, doc: Rounded down to a step of 1.25 mV. }
    steps:
      - write: *no_alert
      - write: { ALERT_LIMIT.AUL: floor(limit / 1.25 mV) }
      - write: { MASK_ENABLE.BOL: 1 }
  set_bus_undervoltage_alert:
    doc: Alerts when a conversion of the bus voltage is under a limit. It replaces any other limit.
    arguments:
      limit: { unit: V, min: 0 V, max: 36 V, doc: Rounded up to a step of 1.25 mV. }
    steps:
      - write: *no_alert
      - write: { ALERT_LIMIT.AUL: ceil(limit / 1.25 mV) }
      - write: { MASK_ENABLE.BUL: 1 }
  set_overpower_alert:
    doc: >-
      Alerts when the power is over a limit, which needs a calibrated chip that converts both voltages. It replaces any
      other limit.
    arguments:
      limit: { unit: W, min: 0 W, max: 60 kW, doc: Rounded down to a count of the power. It must be under 65536 counts. }
    steps:
      - write: *no_alert
      - write: { ALERT_LIMIT.AUL: floor(limit / (true_step * 25 V)) }
      - write: { MASK_ENABLE.POL: 1 }
  disable_alert:
    doc: Stops watching the limit. The Alert pin still signals a ready result if that is enabled.
    steps:
      - write: *no_alert
  software_reset:
    doc: Puts every register at its reset value. The chip then converts all the time, with no calibration or alert.
    steps:
      - write: { CONFIGURATION.RST: 1 }
  check_identity:
    doc: Fails unless the chip is an INA226, of any revision.
    steps:
      - expect: { MANUFACTURER_ID.ID: 0x5449, DIE_ID.DID: 0x226 }

states:
  shunt_range:
    doc: Whether the last shunt voltage was within what the chip can measure.
    rows:
      - when: { SHUNT_VOLTAGE.SD: 32767 }
        is: AboveRange
        doc: The true shunt voltage, current and power may be any amount higher than they read.
      - when: { SHUNT_VOLTAGE.SD: -32768 }
        is: BelowRange
        doc: The same for a current in reverse.
      - { is: InRange }

pins:
  Alert:
    direction: output
    active: low
    open_drain: true
    doc: Signals a crossed limit or a ready result. APOL inverts it. A limit acts only while its voltage is converted.
  A0: { direction: input, doc: "Tied to GND, VS, SDA or SCL, it gives bits 1 and 0 of the address." }
  A1: { direction: input, doc: "Tied to GND, VS, SDA or SCL, it gives bits 3 and 2 of the address." }
  INP: { direction: analog, doc: "IN+, for the supply's end of the shunt. A filter resistor should be 10 Ω at most." }
  INN: { direction: analog, doc: "IN-, for the load's end of the shunt. A filter resistor should be 10 Ω at most." }
  VBUS: { direction: analog, doc: "Takes the voltage to measure, from 0 V to 36 V, and loads it with 830 kΩ." }

reset_by:
  - { CONFIGURATION.RST: 1 }

# Each time is the longest of section 5.5.
simulation:
  rules:
    A new configuration clears the ready flag:
      section: 7.1.7
      upon: { write: CONFIGURATION }
      when: { CONFIGURATION.MODE: [0b001-0b011, 0b101-0b111] }
      sets: { MASK_ENABLE.CVRF: 0 }
    One result for the shunt:
      section: 6.3.1
      upon: { write: CONFIGURATION }
      when: { CONFIGURATION.MODE: ShuntTriggered }
      after: &shunt_time 1.1 * CONFIGURATION.AVG * CONFIGURATION.VSHCT
      converts: [SHUNT_VOLTAGE, CURRENT]
      sets: { MASK_ENABLE.CVRF: 1 }
    One result for the bus:
      section: 6.3.1
      upon: { write: CONFIGURATION }
      when: { CONFIGURATION.MODE: BusTriggered }
      after: &bus_time 1.1 * CONFIGURATION.AVG * CONFIGURATION.VBUSCT
      converts: [BUS_VOLTAGE, POWER]
      sets: { MASK_ENABLE.CVRF: 1 }
    One result for both:
      section: 6.3.1
      upon: { write: CONFIGURATION }
      when: { CONFIGURATION.MODE: ShuntAndBusTriggered }
      after: &both_times 1.1 * CONFIGURATION.AVG * (CONFIGURATION.VSHCT + CONFIGURATION.VBUSCT)
      converts: [SHUNT_VOLTAGE, BUS_VOLTAGE, CURRENT, POWER]
      sets: { MASK_ENABLE.CVRF: 1 }
    Results for the shunt in a row:
      section: 6.3.1
      when: { CONFIGURATION.MODE: ShuntContinuous }
      after: *shunt_time
      converts: [SHUNT_VOLTAGE, CURRENT]
      sets: { MASK_ENABLE.CVRF: 1 }
    Results for the bus in a row:
      section: 6.3.1
      when: { CONFIGURATION.MODE: BusContinuous }
      after: *bus_time
      converts: [BUS_VOLTAGE, POWER]
      sets: { MASK_ENABLE.CVRF: 1 }
    Results for both in a row:
      section: 6.3.1
      when: { CONFIGURATION.MODE: ShuntAndBusContinuous }
      after: *both_times
      converts: [SHUNT_VOLTAGE, BUS_VOLTAGE, CURRENT, POWER]
      sets: { MASK_ENABLE.CVRF: 1 }
    No current and no power without a calibration:
      section: "6.5"
      when: { CALIBRATION.FS: Uncalibrated }
      sets: { CURRENT.CD: 0, POWER.PD: 0 }
  outputs:
    Alert:
      section: 6.3.1.2
      active_when: [{ MASK_ENABLE.AFF: 1 }, { MASK_ENABLE.CNVR: 1, MASK_ENABLE.CVRF: 1 }]
      inverted_when: [{ MASK_ENABLE.APOL: 1 }]

equations:
  smallest_current_step:
    doc: The finest current step whose counts reach a given current.
    section: "6.5"
    variables:
      step: { unit: A, doc: The current of one count. }
      i_max: { unit: A, doc: The highest current expected. }
    relations:
      - step = i_max / 32768
  largest_shunt:
    doc: The sense resistor with which a given current fills the input range.
    section: "5.5"
    variables:
      r_shunt: { unit: Ω, component: true, round: down, doc: The sense resistor. }
      i_max: { unit: A, target: true, doc: The highest current that can be measured. }
    relations:
      - r_shunt = 81.9175 mV / i_max
  update_time:
    doc: The typical time from one result to the next while both voltages are converted.
    section: 6.4.1
    variables:
      time: { unit: s, doc: The time for one result. }
      averages: { unit: 1, values: [1, 4, 16, 64, 128, 256, 512, 1024], default: 1, doc: AVG. }
      t_shunt: { unit: s, min: 140 µs, max: 8.244 ms, default: 1.1 ms, doc: VSHCT. }
      t_bus: { unit: s, min: 140 µs, max: 8.244 ms, default: 1.1 ms, doc: VBUSCT. }
    relations:
      - time = averages * (t_shunt + t_bus)

examples:
  - { section: 6.5.1, equation: smallest_current_step, given: { i_max: 15 A }, gives: { step: 457.7 µA ± 0.1 µA } }
  - { section: 6.5.1, board: { shunt: 2 mΩ, current_step: 1 mA }, run: calibrate, sends: [05 0A 00] }
  - section: Table 6-1
    board: { shunt: 2 mΩ, current_step: 1 mA }
    given: { 0x01: 1F 40, 0x02: 25 70, 0x03: 12 B8, 0x04: 27 10, 0x05: 0A 00 }
    gives: { shunt_voltage: 20000 µV, bus_voltage: 11980 mV, power: 119.8 W, current: 10.00 A, calibration: 2560 }
  - { section: 7.1.2, given: { 0x01: 0x8300 }, gives: { shunt_voltage: -80000 µV } }
  - { section: 7.1.3, given: { 0x02: 0x7FFF }, gives: { bus_voltage: 40.96 V } }
  - section: Tables 7-3 to 7-6
    given: { 0x00: 0b0_100_010_111_001_011 }
    gives: { averaging: 16, bus_conversion_time: 8.244 ms, shunt_conversion_time: 204 µs, mode: ShuntAndBusTriggered }
  - section: Table 7-12
    given: { 0x06: 0b00000_1_00000_000_0_1 }
    gives: { conversion_ready_alert_enabled: true, alert_active_high: false, alert_latch_enabled: true }
  - section: Table 8-1
    given: { 0x00: 40 25 }
    gives: { averaging: 1, bus_conversion_time: 140 µs, shunt_conversion_time: 1.1 ms, mode: ShuntContinuous }

errata:
  Range of the shunt voltage:
    section: "5.5"
    conflict: >-
      The table runs from -81.9175 mV to 81.92 mV, and section 7.1.2 calls 0x7FFF 81.92 mV. Steps of 2.5 µV in two's
      complement run from -81.92 mV to 81.9175 mV.
    reading: The steps. Likewise, 0x7FFF on the bus is one step short of 40.96 V.
  Clearing of a latched alert:
    section: 6.3.1.2
    conflict: This section lets a write of CONFIGURATION clear it. Section 7.1.7 lets only a read of MASK_ENABLE do so.
    reading: Expect either to clear it. So measure and the settings of timing and mode read the flags first.
  What the limit is compared with:
    section: 6.3.1.2
    conflict: One paragraph names the result register, which is an average. Figure 6-1 shows each single conversion.
    reading: Each conversion, so averaging does not keep a spike from raising an alert.
  Bits of VSHCT:
    section: 7.1.1
    conflict: Table 7-5 heads its columns D8 to D6, which are the bits of VBUSCT. Its title and table 7-2 give 5 to 3.
    reading: Bits 5 to 3.
  Rounding of the calibration:
    section: "6.5"
    conflict: Equation 1 does not say how to make its result whole. Equation 5, for a later trim, cuts the fraction off.
    reading: The action calibrate takes the nearest number, and the current and the power are scaled by that.
  Power in the example:
    section: 6.5.1
    conflict: The text and table 6-1 give 119.82 W for 4792 counts of 25 mW.
    reading: 119.8 W.
  Sign of the power:
    section: 7.1.4
    conflict: Equation 4 would make the power of a reverse current negative, but the register has no sign bit.
    reading: It is a magnitude. The current tells the direction.
  Sign of the alert limit:
    section: 7.1.8
    conflict: The register shows no sign bit, yet it is compared with the shunt voltage, which has one.
    reading: It has the format of the register that is watched, so two's complement for the shunt.
  Reset of DIE_ID:
    section: 7.1.10
    conflict: Table 7-15 shows all zeros, and table 7-1 gives 0x2260.
    reading: "0x2260."
    settles: { reset: [DIE_ID.DID] }
  Access of the flags:
    section: 7.1.7
    conflict: The heading makes all of MASK_ENABLE writable. The text has the chip set three bits, and a read clear two.
    reading: AFF, CVRF and OVF are read-only, and a read clears AFF and CVRF.
    settles: { access: [MASK_ENABLE.AFF, MASK_ENABLE.CVRF, MASK_ENABLE.OVF] }
