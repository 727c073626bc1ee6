# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: DRV8301
summary: Three-phase gate driver for 6 V to 60 V, with two shunt amplifiers and a buck converter
datasheet: Texas Instruments SLOS719F (January 2016)
bus:
  spi:
    mode: 1
    max_clock: 10 MHz
    frame: { bits: 16, read: 15, address: 14-11, data: 10-0, reply: next, echo: true, fault: 15 }

registers:
  STATUS1:
    address: 0x00
    section: 7.6.3.1
    access: r
    doc: Faults, and the FETs that have had an overcurrent since the last read.
    reset: 0
    fields:
      FAULT: { bits: 10, fault: true, doc: A half bridge or more is off. After an overcurrent the others still switch. }
      GVDD_UV: { bits: 9, fault: true, doc: The gate supply is too low. }
      PVDD_UV:
        bits: 8
        fault: true
        doc: >-
          The supply at PVDD1 is too low. That resets the settings, and the chip then carries on by itself with the
          defaults, so call maintain often. A dip of 13 µs to 15 µs can hang it until the supply is cycled.
      OTSD: { bits: 7, fault: true, doc: Heat has shut the gates down. It takes a gate reset once it is cooler. }
      OTW: { bits: 6, fault: true, doc: The chip is nearly too hot. }
      FETHA_OC: { bits: 5, access: rc, fault: true, doc: Overcurrent in the high FET of phase A. }
      FETLA_OC: { bits: 4, access: rc, fault: true, doc: Overcurrent in the low FET of phase A. }
      FETHB_OC: { bits: 3, access: rc, fault: true, doc: Overcurrent in the high FET of phase B. }
      FETLB_OC: { bits: 2, access: rc, fault: true, doc: Overcurrent in the low FET of phase B. }
      FETHC_OC: { bits: 1, access: rc, fault: true, doc: Overcurrent in the high FET of phase C. }
      FETLC_OC: { bits: 0, access: rc, fault: true, doc: Overcurrent in the low FET of phase C. }

  STATUS2:
    address: 0x01
    section: 7.6.3.1
    access: r
    doc: One more fault, and the chip's identity.
    reset: 000 0000 xxxx
    fields:
      GVDD_OV:
        bits: 7
        fault: true
        doc: The gate supply went too high. Only EN_GATE, low for more than 20 µs, ends this. Inspect the board first.
      DEVICE_ID: { bits: 3-0, doc: The datasheet gives no value to expect. }

  CONTROL1:
    address: 0x02
    section: 7.6.3.2
    doc: The gate drive and the overcurrent protection.
    reset: xxx xx00 0000
    fields:
      OC_ADJ_SET:
        bits: 10-6
        doc: >-
          The voltage across a conducting FET that counts as an overcurrent. The six channels can differ by 20 %. With a
          supply of 6 V to 8 V, stay below 1.679 V.
        values: [
          60 mV, 68 mV, 76 mV, 86 mV, 97 mV, 109 mV, 123 mV, 138 mV,
          155 mV, 175 mV, 197 mV, 222 mV, 250 mV, 282 mV, 317 mV, 358 mV,
          403 mV, 454 mV, 511 mV, 576 mV, 648 mV, 730 mV, 822 mV, 926 mV,
          1.043 V, 1.175 V, 1.324 V, 1.491 V, 1.679 V, 1.892 V, 2.131 V, 2.4 V,
        ]
      OCP_MODE:
        bits: 5-4
        doc: What an overcurrent leads to.
        values:
          0b00: { name: CurrentLimit, doc: The FET goes off for a moment. }
          0b01: { name: LatchedShutdown, doc: Its half bridge stays off until a gate reset. }
          0b10: { name: ReportOnly, doc: Firmware must act. }
          0b11: { name: Disabled, doc: It is not even reported. }
      PWM_MODE:
        bits: 3
        doc: Whether each FET has an input of its own, or each half bridge has one.
        values: [SixInputs, ThreeInputs]
      GATE_RESET: { bits: 2, access: trigger, doc: Ends the latched faults of the gate driver. }
      GATE_CURRENT: { bits: 1-0, values: [1.7 A, 0.7 A, 0.25 A, reserved], doc: The peak current that charges a gate. }

  CONTROL2:
    address: 0x03
    section: 7.6.3.2
    doc: The shunt amplifiers and the warning pin.
    reset: xxx x000 0000
    fields:
      OC_TOFF:
        bits: 6
        doc: How long a FET stays off when its current is limited.
        values:
          0: { name: CycleByCycle, doc: For the rest of that PWM period. }
          1: { name: OffTime, doc: For 64 µs. }
      DC_CAL_CH2: { bits: 5, doc: "Shorts the inputs of amplifier 2, so that its output shows its offset." }
      DC_CAL_CH1: { bits: 4, doc: "Shorts the inputs of amplifier 1, so that its output shows its offset." }
      GAIN: { bits: 3-2, values: [10, 20, 40, 80], doc: The gain of both shunt amplifiers. }
      OCTW_MODE:
        bits: 1-0
        doc: What pulls nOCTW low.
        values: [Both, Overtemperature, Overcurrent, reserved]

settings:
  overcurrent_threshold: CONTROL1.OC_ADJ_SET
  overcurrent_mode: CONTROL1.OCP_MODE
  current_limit_mode: CONTROL2.OC_TOFF
  pwm_mode: CONTROL1.PWM_MODE
  gate_current: CONTROL1.GATE_CURRENT
  amplifier_gain: { field: CONTROL2.GAIN, limit: false }
  amplifier1_shorted: CONTROL2.DC_CAL_CH1
  amplifier2_shorted: CONTROL2.DC_CAL_CH2
  warnings: CONTROL2.OCTW_MODE

actions:
  reset_faults:
    doc: Ends a latched shutdown for heat or overcurrent, and clears the status. It does not end GVDD_OV.
    steps: [write: { CONTROL1.GATE_RESET: 1 }]

states:
  fault:
    doc: The gravest thing that is wrong now. The events tell which FETs have had an overcurrent.
    rows:
      - { when: { STATUS2.GVDD_OV: 1 }, is: GateOvervoltage }
      - { when: { STATUS1.PVDD_UV: 1 }, is: SupplyUndervoltage }
      - { when: { STATUS1.GVDD_UV: 1 }, is: GateUndervoltage }
      - { when: { STATUS1.OTSD: 1 }, is: ThermalShutdown }
      - { when: { STATUS1.FAULT: 1 }, is: Shutdown, doc: After a latched overcurrent only one half bridge is off. }
      - { when: { STATUS1.OTW: 1 }, is: ThermalWarning, doc: The gates still switch. }
      - { is: Good, doc: An overcurrent that is only limited or reported shows as an event and not here. }

pins:
  EN_GATE:
    direction: input
    doc: >-
      Turns the gate driver, the amplifiers and SPI on, within 10 ms. Raise it only while every SH pin is below 8.5 V,
      or the gates may not start. Low for under 10 µs ends latched faults but GVDD_OV. Low for over 20 µs ends that
      too, and resets the registers. A pulse between the two can hang the chip until its supply is cycled.
  nSCS: { direction: input, active: low, doc: Selects the chip. SPI is in mode 1 at up to 10 MHz. }
  EN_BUCK: { direction: input, doc: Turns the buck converter on. }
  nFAULT: { direction: output, active: low, open_drain: true, doc: A half bridge or more is off. }
  nOCTW: { direction: output, active: low, open_drain: true, doc: An overcurrent or a heat warning. }
  PWRGD: { direction: output, open_drain: true, doc: The buck converter's output is in range. }
  DC_CAL: { direction: input, doc: Shorts the inputs of both amplifiers. }
  DTC: { direction: analog, doc: A resistor to ground sets the dead time. }

simulation:
  rules:
    An overcurrent pulses nOCTW:
      section: 7.3.4.1
      upon:
        - { rise: STATUS1.FETHA_OC }
        - { rise: STATUS1.FETLA_OC }
        - { rise: STATUS1.FETHB_OC }
        - { rise: STATUS1.FETLB_OC }
        - { rise: STATUS1.FETHC_OC }
        - { rise: STATUS1.FETLC_OC }
      when: { CONTROL1.OCP_MODE: [CurrentLimit, ReportOnly], CONTROL2.OCTW_MODE: [Both, Overcurrent] }
      pulses: { nOCTW: 64 µs }
  outputs:
    nFAULT: { section: 7.3.4.5, active_when: [{ STATUS1.FAULT: 1 }] }
    nOCTW: { section: 7.3.4.4, active_when: [{ STATUS1.OTW: 1, CONTROL2.OCTW_MODE: [Both, Overtemperature] }] }

equations:
  overcurrent:
    doc: The current at which a FET trips. Its resistance rises with its temperature.
    section: 8.2.2.2
    variables:
      current: { unit: A }
      threshold: { unit: V, min: 60 mV, max: 2.4 V, doc: The setting overcurrent_threshold. }
      r_ds_on: { unit: Ω, doc: The FET's resistance when on. }
    relations:
      - current = threshold / r_ds_on
  dead_time:
    doc: The dead time that the resistor at DTC sets.
    section: 7.4.2
    variables:
      time: { unit: s, target: true, min: 50 ns, max: 500 ns }
      r_dtc: { unit: Ω, component: true, max: 150 kΩ }
    relations:
      - time = 50 ns + r_dtc * 450 ns / (150 kΩ)
  shunt_amplifier:
    doc: How far a shunt amplifier's output moves from half the voltage at REF. It falls while SN is above SP.
    section: 7.3.2
    variables:
      swing: { unit: V }
      gain: { unit: 1, whole: true, values: [10, 20, 40, 80] }
      current: { unit: A }
      shunt: { unit: Ω }
    relations:
      - swing = gain * current * shunt

examples:
  - { section: Table 9, gives: { 0x00: 0x000 } }
  - section: Tables 11 and 12
    gives:
      { gate_current: 1.7 A, pwm_mode: SixInputs, overcurrent_mode: CurrentLimit, amplifier_gain: 10, warnings: Both,
        amplifier1_shorted: false, amplifier2_shorted: false, current_limit_mode: CycleByCycle }
  - section: Tables 11 and 13
    given: { 0x02: 0b00000_01_1_0_10 }
    gives:
      { overcurrent_threshold: 0.060 V, overcurrent_mode: LatchedShutdown, pwm_mode: ThreeInputs, gate_current: 0.25 A }
  - section: Tables 11 and 13
    given: { 0x02: 0b11111_10_0_0_00 }
    gives: { overcurrent_threshold: 2.400 V, overcurrent_mode: ReportOnly, gate_current: 1.7 A }
  - section: Table 12
    given: { 0x03: 0b0000_1_0_1_10_01 }
    gives:
      { current_limit_mode: OffTime, amplifier2_shorted: false, amplifier1_shorted: true, amplifier_gain: 40,
        warnings: Overtemperature }
  - { section: Tables 6 and 12, set: { amplifier_gain: 80 }, sends: [18 0C] }
  - section: 8.2.2.2
    equation: overcurrent
    given: { threshold: 0.123 V, r_ds_on: 4.7 mΩ }
    gives: { current: 26.17 A }
  - section: 8.2.2.3
    equation: shunt_amplifier
    given: { swing: 1.65 V, gain: 10, shunt: 0.01 Ω }
    gives: { current: 16.5 A }

errata:
  Which read clears an overcurrent:
    section: 7.3.4.1
    conflict: >-
      The flags are said to last until the next read command, with no word on which register that reads. STATUS1 also
      comes back after each write, and the datasheet does not say whether that clears them.
    reading: >-
      A read of STATUS1. If any read clears them, other calls can lose an overcurrent, so watch nOCTW where each one
      counts.
  Reading PVDD_UV:
    section: 7.3.4.2
    conflict: Table 5 has it reported over SPI, and the text has SPI silent while it lasts.
    reading: It is described, but a low supply may show as a failed read instead.
  Lowest threshold:
    section: 7.6.3.3
    conflict: The electrical table specifies the threshold from 125 mV on, and table 13 starts at 60 mV.
    reading: All of table 13 can be set.
  Reset of OC_ADJ_SET:
    section: 7.6.3.2
    conflict: Table 11 marks a default for every field but this one.
    reading: It is unknown. Set overcurrent_threshold at start-up.
  Reset of DEVICE_ID:
    section: 7.6.3.1
    conflict: Table 10 gives zero as the default of the whole register, which would include the identity.
    reading: It is unknown.
  OCTW_MODE 0b11:
    section: 7.6.3.2
    conflict: Table 12 gives it the meaning of 0b10, and calls it reserved too.
    reading: Reserved.
