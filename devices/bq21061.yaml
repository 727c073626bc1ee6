# yaml-language-server: $schema=regsmith.schema.json
format: 1
device: BQ21061
summary: 500 mA linear charger for one cell, with a power path, an LDO and ship mode
datasheet: Texas Instruments BQ21061, revision A (August 2023)
bus:
  i2c: { address: 0x6B }

registers:
  STAT0:
    address: 0x00
    section: 7.5.1.1
    doc: Live state of the charger and its control loops.
    access: r
    reset: xxxx xxxx
    fields:
      CHRG_CV_STAT: { bits: 6, doc: The current is tapering at the charge voltage. }
      CHARGE_DONE_STAT: { bits: 5, doc: The charge cycle has ended. }
      IINLIM_ACTIVE_STAT: { bits: 4, doc: The input current is held at its limit. }
      VDPPM_ACTIVE_STAT: { bits: 3, doc: The charge current is cut back to hold up PMID. }
      VINDPM_ACTIVE_STAT: { bits: 2, doc: The input current is cut back to hold up the input voltage. }
      THERMREG_ACTIVE_STAT: { bits: 1, doc: The charge current is cut back to cool the die. }
      VIN_PGOOD_STAT: { bits: 0, doc: The input is usable. An overvoltage clears this bit. }

  STAT1:
    address: 0x01
    section: 7.5.1.2
    doc: Live faults and the battery's temperature zone.
    access: r
    reset: xxxx xxxx
    fields:
      VIN_OVP_FAULT_STAT: { bits: 7, fault: true, doc: The input is over its limit of about 5.5 V. }
      BAT_OCP_FAULT_STAT: { bits: 5, fault: true, doc: The discharge current is over IBAT_OCP_ILIM. }
      BAT_UVLO_FAULT_STAT: { bits: 4, fault: true, doc: The battery is below the BUVLO level. }
      TS_COLD_STAT: { bits: 3, fault: true, doc: The battery is too cold to charge. }
      TS_COOL_STAT: { bits: 2, doc: "The battery is in the cool zone, where TS_ICHRG applies." }
      TS_WARM_STAT: { bits: 1, doc: "The battery is in the warm zone, where TS_VBAT_REG applies." }
      TS_HOT_STAT: { bits: 0, fault: true, doc: The battery is too hot to charge. }

  STAT2:
    address: 0x02
    section: 7.5.1.3
    doc: Live state of the thermistor connection.
    access: r
    reset: xxxx xxxx
    fields:
      TS_OPEN_STAT: { bits: 0, fault: true, doc: "TS is over about 0.9 V, so it counts as unconnected." }

  FLAG0:
    address: 0x03
    section: 7.5.1.4
    doc: Charger events since this register was last read.
    access: rc
    reset: 0x00
    fields:
      CHRG_CV_FLAG: { bits: 6, doc: The constant-voltage phase began. }
      CHARGE_DONE_FLAG: { bits: 5, doc: A charge cycle ended. }
      IINLIM_ACTIVE_FLAG: { bits: 4, doc: The input current reached its limit. }
      VDPPM_ACTIVE_FLAG: { bits: 3, doc: The charge current was cut back to hold up PMID. }
      VINDPM_ACTIVE_FLAG: { bits: 2, doc: The input sagged to the VINDPM level. }
      THERMREG_ACTIVE_FLAG: { bits: 1, doc: The die reached the THERM_REG temperature. }
      VIN_PGOOD_FLAG: { bits: 0, doc: VIN_PGOOD_STAT rose or fell. }

  FLAG1:
    address: 0x04
    section: 7.5.1.5
    doc: Faults and temperature events since this register was last read.
    access: rc
    reset: 0x00
    fields:
      VIN_OVP_FAULT_FLAG: { bits: 7, fault: true, doc: The input went too high. A read clears it only once that ends. }
      BAT_OCP_FAULT_FLAG: { bits: 5, fault: true, doc: The discharge current went over IBAT_OCP_ILIM. }
      BAT_UVLO_FAULT_FLAG: { bits: 4, fault: true, doc: The battery fell below the BUVLO level. }
      TS_COLD_FLAG: { bits: 3, fault: true, doc: The battery entered the cold zone. }
      TS_COOL_FLAG: { bits: 2, doc: The battery entered the cool zone. }
      TS_WARM_FLAG: { bits: 1, doc: The battery entered the warm zone. }
      TS_HOT_FLAG: { bits: 0, fault: true, doc: The battery entered the hot zone. }

  FLAG2:
    address: 0x05
    section: 7.5.1.6
    doc: Loss of the thermistor since this register was last read.
    access: rc
    reset: 0x00
    fields:
      TS_OPEN_FLAG: { bits: 0, fault: true, doc: TS was found unconnected. }

  FLAG3:
    address: 0x06
    section: 7.5.1.7
    doc: Timer, LDO and button events since this register was last read.
    access: rc
    reset: 0x00
    fields:
      WD_FAULT_FLAG: { bits: 6, fault: true, doc: The watchdog ran out and reset the charge settings. }
      SAFETY_TMR_FAULT_FLAG:
        bits: 5
        fault: true
        doc: The safety timer ran out. A read clears the flag, but charging stays off until CE or the input is cycled.
      LDO_OCP_FAULT_FLAG: { bits: 4, fault: true, doc: The LDO was at its current limit for 1 ms. It is left on. }
      MRWAKE1_TIMEOUT_FLAG: { bits: 2, doc: MR was held for MR_WAKE1_TIMER. No new pulse comes until this is read. }
      MRWAKE2_TIMEOUT_FLAG: { bits: 1, doc: MR was held for MR_WAKE2_TIMER. No new pulse comes until this is read. }
      MRRESET_WARN_FLAG: { bits: 0, doc: A press came within MR_RESET_WARN of being a long press. }

  MASK0:
    address: 0x07
    section: 7.5.1.8
    doc: Interrupt masks for FLAG0.
    reset: 0x00
    fields:
      CHRG_CV_MASK: { bits: 6, doc: CHRG_CV_FLAG does not pulse INT. }
      CHARGE_DONE_MASK: { bits: 5, doc: CHARGE_DONE_FLAG does not pulse INT. }
      IINLIM_ACTIVE_MASK: { bits: 4, doc: IINLIM_ACTIVE_FLAG does not pulse INT. }
      VDPPM_ACTIVE_MASK: { bits: 3, doc: VDPPM_ACTIVE_FLAG does not pulse INT. }
      VINDPM_ACTIVE_MASK: { bits: 2, doc: VINDPM_ACTIVE_FLAG does not pulse INT. }
      THERMREG_ACTIVE_MASK: { bits: 1, doc: THERMREG_ACTIVE_FLAG does not pulse INT. }
      VIN_PGOOD_MASK: { bits: 0, doc: VIN_PGOOD_FLAG does not pulse INT. }

  MASK1:
    address: 0x08
    section: 7.5.1.9
    doc: Interrupt masks for FLAG1.
    reset: 0x00
    fields:
      VIN_OVP_FAULT_MASK: { bits: 7, doc: VIN_OVP_FAULT_FLAG does not pulse INT. }
      BAT_OCP_FAULT_MASK: { bits: 5, doc: BAT_OCP_FAULT_FLAG does not pulse INT. }
      BAT_UVLO_FAULT_MASK: { bits: 4, doc: BAT_UVLO_FAULT_FLAG does not pulse INT. }
      TS_COLD_MASK: { bits: 3, doc: TS_COLD_FLAG does not pulse INT. }
      TS_COOL_MASK: { bits: 2, doc: TS_COOL_FLAG does not pulse INT. }
      TS_WARM_MASK: { bits: 1, doc: TS_WARM_FLAG does not pulse INT. }
      TS_HOT_MASK: { bits: 0, doc: TS_HOT_FLAG does not pulse INT. }

  MASK2:
    address: 0x09
    section: 7.5.1.10
    doc: Interrupt mask for FLAG2.
    reset: 0x71
    fields:
      TS_OPEN_MASK: { bits: 0, doc: TS_OPEN_FLAG does not pulse INT. }

  MASK3:
    address: 0x0A
    section: 7.5.1.11
    doc: Interrupt masks for FLAG3.
    reset: 0x00
    fields:
      WD_FAULT_MASK: { bits: 6, doc: WD_FAULT_FLAG does not pulse INT. }
      SAFETY_TMR_FAULT_MASK: { bits: 5, doc: SAFETY_TMR_FAULT_FLAG does not pulse INT. }
      LDO_OCP_FAULT_MASK: { bits: 4, doc: LDO_OCP_FAULT_FLAG does not pulse INT. }
      MRWAKE1_TIMEOUT_MASK: { bits: 2, doc: MRWAKE1_TIMEOUT_FLAG does not pulse INT. }
      MRWAKE2_TIMEOUT_MASK: { bits: 1, doc: MRWAKE2_TIMEOUT_FLAG does not pulse INT. }
      MRRESET_WARN_MASK: { bits: 0, doc: MRRESET_WARN_FLAG does not pulse INT. }

  VBAT_CTRL:
    address: 0x12
    section: 7.5.1.12
    doc: Charge voltage.
    reset: 0x3C
    fields:
      VBAT_REG:
        bits: 6-0
        doc: The voltage to which the battery is charged. PMID must be regulated 200 mV or more above it.
        default: 4.2 V
        values:
          0-100: 3.6 V + code * 10 mV
          101-127: 4.6 V

  ICHG_CTRL:
    address: 0x13
    section: 7.5.1.13
    doc: Fast-charge current.
    reset: 0x08
    fields:
      ICHG:
        bits: 7-0
        doc: The fast-charge current. Charging pauses for about 1 ms when it changes.
        default: 10 mA
        depends_on: PCHRGCTRL.ICHARGE_RANGE
        values:
          0: code * 1.25 mA
          1: { 0-200: code * 2.5 mA, 201-255: 500 mA }

  PCHRGCTRL:
    address: 0x14
    section: 7.5.1.14
    doc: Precharge current, and the step size of both charge currents.
    reset: 0x02
    fields:
      ICHARGE_RANGE:
        { bits: 7, selector: free, doc: ICHG and IPRECHG both count in steps of 2.5 mA instead of 1.25 mA. }
      IPRECHG:
        bits: 4-0
        doc: The current into a battery that is below VLOWV_SEL or shorted.
        default: 2.5 mA
        depends_on: PCHRGCTRL.ICHARGE_RANGE
        values:
          0: code * 1.25 mA
          1: code * 2.5 mA

  TERMCTRL:
    address: 0x15
    section: 7.5.1.15
    doc: End of the charge cycle.
    reset: 0x14
    fields:
      ITERM:
        bits: 5-1
        doc: The share of ICHG at which charging ends.
        default: 10 %
        values:
          0: reserved
          1-31: code * 1 %
      TERM_DISABLE: { bits: 0, doc: Charging goes on however far the current tapers. }

  BUVLO:
    address: 0x16
    section: 7.5.1.16
    doc: Precharge threshold and battery protection.
    reset: 0x00
    fields:
      VLOWV_SEL:
        bits: 5
        doc: The battery voltage at which precharge gives way to fast charge.
        values: { 0b0: 3.0 V, 0b1: 2.8 V }
      IBAT_OCP_ILIM:
        bits: 4-3
        doc: The discharge current at which the battery is cut off, give or take 30 %.
        values: { 0b00: 1200 mA, 0b01: 1500 mA, 0b10-0b11: Disabled }
      BUVLO:
        bits: 2-0
        doc: The falling battery voltage at which PMID loses the battery. It returns 150 mV higher.
        values: { 0b000-0b010: 3.0 V, 0b011: 2.8 V, 0b100: 2.6 V, 0b101: 2.4 V, 0b110: 2.2 V, 0b111: Disabled }

  CHARGERCTRL0:
    address: 0x17
    section: 7.5.1.17
    doc: Thermistor control, recharge threshold and timers.
    reset: 0x82
    fields:
      TS_EN: { bits: 7, doc: The thermistor governs charging. Its zone and an open pin are detected either way. }
      TS_CONTROL_MODE:
        bits: 6
        doc: Which temperature zones affect charging.
        values:
          0b0: { name: Jeita, doc: All four. }
          0b1: { name: HotColdOnly, doc: The cool and warm zones charge as normal. }
      VRH_THRESH:
        bits: 5
        doc: How far a full battery must fall below the charge voltage for a new cycle to start.
        values: { 0b0: 140 mV, 0b1: 200 mV }
      WATCHDOG_DISABLE: { bits: 4, default: 0, doc: The watchdog is off. }
      2XTMR_EN: { bits: 3, doc: The safety timer counts at half rate while a limiting loop holds the current down. }
      SAFETY_TIMER_LIMIT:
        bits: 2-1
        doc: The longest fast charge. Precharge gets a quarter of it, and a change restarts the count.
        values: { 0b00: 3 h, 0b01: 6 h, 0b10: 12 h, 0b11: Disabled }

  CHARGERCTRL1:
    address: 0x18
    section: 7.5.1.18
    doc: The loops that cut back the current.
    reset: 0xC2
    fields:
      VINDPM_DIS: { bits: 7, default: 1, doc: The input current is not cut back when the input sags. }
      VINDPM:
        bits: 6-4
        doc: The input voltage that the charger defends by drawing less current, if that loop is on.
        values: 4.2 V + code * 100 mV
      DPPM_DIS: { bits: 3, doc: The charge current is not cut back when PMID sags toward the battery. }
      THERM_REG:
        bits: 2-0
        doc: The die temperature at which the charge current starts to fall.
        values:
          0b000-0b110: 80 °C + code * 5 °C
          0b111: Disabled

  ILIMCTRL:
    address: 0x19
    section: 7.5.1.19
    doc: Input current limit.
    reset: 0x06
    fields:
      ILIM:
        bits: 2-0
        doc: The most current drawn from the input. The steps that are characterised typically limit 10 % lower.
        values: [50 mA, 100 mA, 150 mA, 200 mA, 300 mA, 400 mA, 500 mA, 600 mA]

  LDOCTRL:
    address: 0x1D
    section: 7.5.1.20
    doc: The LS/LDO output.
    reset: 0xB0
    fields:
      EN_LS_LDO: { bits: 7, doc: The LS/LDO output is on. While off it is pulled to ground. }
      VLDO:
        bits: 6-2
        doc: The output voltage as an LDO. It may change while the output is on.
        default: 1.8 V
        values: 600 mV + code * 100 mV
      LDO_SWITCH_CONFIG:
        bits: 1
        doc: Whether the output is regulated. Turn the output off before changing this.
        values:
          0b0: { name: Ldo, doc: The output is regulated to VLDO. }
          0b1: { name: LoadSwitch, doc: The output follows VINLS. }

  MRCTRL:
    address: 0x30
    section: 7.5.1.21
    doc: Button timing. A time that changes during a press applies from the next one.
    reset: 0x2A
    fields:
      MR_RESET_VIN: { bits: 7, doc: A long press resets the system only while the input is good. }
      MR_WAKE1_TIMER:
        bits: 6
        doc: The length of press that raises MRWAKE1_TIMEOUT_FLAG, and that ends ship mode.
        values: { 0b0: 125 ms, 0b1: 500 ms }
      MR_WAKE2_TIMER:
        bits: 5
        doc: The length of press that raises MRWAKE2_TIMEOUT_FLAG.
        values: { 0b0: 1 s, 0b1: 2 s }
      MR_RESET_WARN:
        bits: 4-3
        doc: How much warning MRRESET_WARN_FLAG gives before a long press takes effect.
        values: { 0b00: 0.5 s, 0b01: 1 s, 0b10: 1.5 s, 0b11: 2 s }
      MR_HW_RESET:
        bits: 2-1
        doc: How long the button must be held to count as a long press.
        values: { 0b00: 4 s, 0b01: 8 s, 0b10: 10 s, 0b11: 14 s }

  ICCTRL0:
    address: 0x35
    section: 7.5.1.22
    doc: Ship mode, resets and the global interrupt mask.
    reset: 0x10
    fields:
      EN_SHIP_MODE: { bits: 7, doc: Ship mode begins as soon as the input is gone and the button is up. }
      AUTOWAKE:
        bits: 5-4
        doc: How long PMID stays off in a hardware reset.
        values: { 0b00: 0.6 s, 0b01: 1.2 s, 0b10: 2.4 s, 0b11: 5 s }
      GLOBAL_INT_MASK: { bits: 2, doc: No event pulses INT. }
      HW_RESET: { bits: 1, access: trigger, doc: Writing 1 power-cycles every rail but VDD and resets the registers. }
      SW_RESET: { bits: 0, access: trigger, doc: Writing 1 puts every register at its reset value. }

  ICCTRL1:
    address: 0x36
    section: 7.5.1.23
    doc: The long press, the job of the PG pin and the source of PMID.
    reset: 0x00
    fields:
      MR_LPRESS_ACTION:
        bits: 7-6
        doc: What a long press of the button does. HardwareReset cannot be chosen part-way through a press.
        values:
          0b00: { name: HardwareReset, doc: Power-cycle the system and reset the registers. }
          0b01: { name: Nothing, doc: The press is ignored. }
          0b10-0b11: { name: Ship, doc: Power off until an input is plugged in or the button is held. }
      PG_MODE:
        bits: 3-2
        doc: What the PG pin shows.
        default: PowerGood
        values:
          0b00: { name: PowerGood, doc: It is low while the input is usable. }
          0b01: { name: Button, doc: "It copies MR, debounced." }
          0b10-0b11: { name: GeneralPurpose, doc: It follows GPO_PG. }
      PMID_MODE:
        bits: 1-0
        doc: What supplies PMID.
        values:
          0b00: { name: Normal, doc: "The input if it is good, and otherwise the battery." }
          0b01: { name: BatteryOnly, doc: "The battery, whatever the input does." }
          0b10: { name: Floating, doc: Nothing. The rail is left open. }
          0b11: { name: PulledDown, doc: Nothing. The rail is discharged. }

  ICCTRL2:
    address: 0x37
    section: 7.5.1.24
    doc: PMID voltage, the PG level, the plug-in watchdog and the charge switch.
    reset: 0x40
    fields:
      PMID_REG_CTRL:
        bits: 7-5
        doc: The voltage of PMID while the input supplies it. Keep it 200 mV or more above the charge voltage.
        default: 4.5 V
        values:
          0b000: { name: BatteryTracking, doc: "4.7 % over the battery, with a floor of 3.8 V. DPPM is off." }
          0b001: 4.4 V
          0b010: 4.5 V
          0b011: 4.6 V
          0b100: 4.7 V
          0b101: 4.8 V
          0b110: 4.9 V
          0b111: { name: PassThrough, doc: PMID follows the input without regulation. }
      GPO_PG: { bits: 4, doc: "As a general-purpose output, PG is released instead of pulled low." }
      HWRESET_14S_WD:
        bits: 1
        doc: A hardware reset follows if the bus stays silent for the first 14 s of a new input.
        default: 0
      CHARGER_DISABLE: { bits: 0, doc: "Charging is off, whatever the level of CE." }

  TS_FASTCHGCTRL:
    address: 0x61
    section: 7.5.1.25
    doc: What the warm and cool zones do.
    reset: 0x34
    fields:
      TS_VBAT_REG:
        bits: 6-4
        doc: How much is taken off the charge voltage for a warm battery. No cycle terminates in that zone.
        values:
          0b000: NoReduction
          0b001-0b111: code * 50 mV
      TS_ICHRG:
        bits: 2-0
        doc: The share of ICHG that a cool battery gets. The chip rounds the result down to a step of ICHG.
        values: 100 % - code * 12.5 %

  TS_COLD:
    address: 0x62
    section: 7.5.1.26
    doc: Edge of the cold zone. It resets to about 0 °C with the recommended thermistor network.
    reset: 0x7C
    fields:
      TS_COLD:
        bits: 7-0
        doc: The voltage on TS above which charging pauses. Higher is colder, but over 0.9 V the pin counts as open.
        values: code * 4.6875 mV

  TS_COOL:
    address: 0x63
    section: 7.5.1.27
    doc: Edge of the cool zone. It resets to about 10 °C with the recommended thermistor network.
    reset: 0x6D
    fields:
      TS_COOL:
        bits: 7-0
        doc: The voltage on TS above which the charge current is lowered. A higher voltage is a colder battery.
        values: code * 4.6875 mV

  TS_WARM:
    address: 0x64
    section: 7.5.1.28
    doc: Edge of the warm zone. It resets to about 45 °C with the recommended thermistor network.
    reset: 0x38
    fields:
      TS_WARM:
        bits: 7-0
        doc: The voltage on TS below which the charge voltage is lowered. A lower voltage is a hotter battery.
        values: code * 4.6875 mV

  TS_HOT:
    address: 0x65
    section: 7.5.1.29
    doc: Edge of the hot zone. It resets to about 60 °C with the recommended thermistor network.
    reset: 0x27
    fields:
      TS_HOT:
        bits: 7-0
        doc: The voltage on TS below which charging pauses. A lower voltage is a hotter battery.
        values: code * 4.6875 mV

  DEVICE_ID:
    address: 0x6F
    section: 7.5.1.30
    doc: The chip's identity.
    access: r
    reset: 0x3A
    fields:
      DEVICE_ID: { bits: 7-0, doc: 0x3A on a BQ21061. }

settings:
  charge_voltage:
    field: VBAT_CTRL.VBAT_REG
    # Each step of PMID with the codes that come within 200 mV of it: over 4.2 V, 4.3 V, 4.4 V and 4.5 V.
    overridden_when:
      - { ICCTRL2.PMID_REG_CTRL: 4.4 V, VBAT_CTRL.VBAT_REG: 61-127 }
      - { ICCTRL2.PMID_REG_CTRL: 4.5 V, VBAT_CTRL.VBAT_REG: 71-127 }
      - { ICCTRL2.PMID_REG_CTRL: 4.6 V, VBAT_CTRL.VBAT_REG: 81-127 }
      - { ICCTRL2.PMID_REG_CTRL: 4.7 V, VBAT_CTRL.VBAT_REG: 91-127 }
  charge_current: { field: ICHG_CTRL.ICHG, min: 1.25 mA }
  precharge_current: { field: PCHRGCTRL.IPRECHG, min: 1.25 mA }
  termination_ratio: TERMCTRL.ITERM
  termination_enabled:
    field: TERMCTRL.TERM_DISABLE
    inverted: true
    limit: true
    doc: Charging ends when the current tapers to the termination ratio.
  precharge_threshold: { field: BUVLO.VLOWV_SEL, round: up }
  battery_overcurrent_limit: BUVLO.IBAT_OCP_ILIM
  battery_uvlo: { field: BUVLO.BUVLO, round: up }
  ts_enabled: { field: CHARGERCTRL0.TS_EN, limit: true }
  ts_mode: CHARGERCTRL0.TS_CONTROL_MODE
  recharge_threshold: CHARGERCTRL0.VRH_THRESH
  watchdog_enabled:
    field: CHARGERCTRL0.WATCHDOG_DISABLE
    inverted: true
    doc: The charge settings are reset if the bus stays silent, which may take as little as 25 s.
  safety_timer_slowdown_enabled: CHARGERCTRL0.2XTMR_EN
  safety_timer: CHARGERCTRL0.SAFETY_TIMER_LIMIT
  vindpm_enabled:
    field: CHARGERCTRL1.VINDPM_DIS
    inverted: true
    doc: The input current is cut back to keep the input at the VINDPM level.
  vindpm: { field: CHARGERCTRL1.VINDPM, round: up }
  dppm_enabled:
    field: CHARGERCTRL1.DPPM_DIS
    inverted: true
    doc: The charge current is cut back to keep PMID about 200 mV over the battery.
  thermal_regulation: CHARGERCTRL1.THERM_REG
  input_current_limit: ILIMCTRL.ILIM
  ldo_enabled: { field: LDOCTRL.EN_LS_LDO, gates: [ldo_voltage, ldo_mode] }
  ldo_voltage: LDOCTRL.VLDO
  ldo_mode: { field: LDOCTRL.LDO_SWITCH_CONFIG, requires: { LDOCTRL.EN_LS_LDO: 0 } }
  reset_requires_input: MRCTRL.MR_RESET_VIN
  wake1_time: { field: MRCTRL.MR_WAKE1_TIMER, limit: false }
  wake2_time: { field: MRCTRL.MR_WAKE2_TIMER, limit: false }
  reset_warning_time: { field: MRCTRL.MR_RESET_WARN, limit: false }
  long_press_time: { field: MRCTRL.MR_HW_RESET, limit: false }
  autowake_time: { field: ICCTRL0.AUTOWAKE, limit: false }
  long_press_action: ICCTRL1.MR_LPRESS_ACTION
  pg_mode: ICCTRL1.PG_MODE
  system_source: { field: ICCTRL1.PMID_MODE, last: true }
  system_voltage: { field: ICCTRL2.PMID_REG_CTRL, round: up }
  pg_released: ICCTRL2.GPO_PG
  plug_in_watchdog_enabled: ICCTRL2.HWRESET_14S_WD
  charging_enabled:
    field: ICCTRL2.CHARGER_DISABLE
    inverted: true
    gate: true
    doc: The battery may be charged. The CE pin must be low as well.
  ts_warm_voltage_reduction: { field: TS_FASTCHGCTRL.TS_VBAT_REG, round: up }
  ts_cool_current_ratio: TS_FASTCHGCTRL.TS_ICHRG
  # These are pin voltages, which fall as the battery warms. Each rounds so that the normal zone narrows.
  ts_cold_threshold: { field: TS_COLD.TS_COLD, min: 4.6875 mV }
  ts_cool_threshold: { field: TS_COOL.TS_COOL, min: 4.6875 mV }
  ts_warm_threshold: { field: TS_WARM.TS_WARM, min: 4.6875 mV, round: up }
  ts_hot_threshold: { field: TS_HOT.TS_HOT, min: 4.6875 mV, round: up }
  interrupts_enabled:
    { field: ICCTRL0.GLOBAL_INT_MASK, inverted: true, doc: Events pulse INT if their own interrupts are enabled. }
  constant_voltage_interrupt_enabled:
    { field: MASK0.CHRG_CV_MASK, inverted: true, doc: The start of the constant-voltage phase pulses INT. }
  charge_done_interrupt_enabled:
    { field: MASK0.CHARGE_DONE_MASK, inverted: true, doc: The end of a charge cycle pulses INT. }
  input_current_limit_interrupt_enabled:
    { field: MASK0.IINLIM_ACTIVE_MASK, inverted: true, doc: Reaching the input current limit pulses INT. }
  dppm_interrupt_enabled:
    { field: MASK0.VDPPM_ACTIVE_MASK, inverted: true, doc: The DPPM loop pulses INT when it acts. }
  vindpm_interrupt_enabled:
    { field: MASK0.VINDPM_ACTIVE_MASK, inverted: true, doc: The VINDPM loop pulses INT when it acts. }
  thermal_regulation_interrupt_enabled:
    { field: MASK0.THERMREG_ACTIVE_MASK, inverted: true, doc: Thermal regulation pulses INT when it acts. }
  power_good_interrupt_enabled:
    { field: MASK0.VIN_PGOOD_MASK, inverted: true, doc: Gaining or losing a usable input pulses INT. }
  input_overvoltage_interrupt_enabled:
    { field: MASK1.VIN_OVP_FAULT_MASK, inverted: true, doc: An input overvoltage pulses INT. }
  battery_overcurrent_interrupt_enabled:
    { field: MASK1.BAT_OCP_FAULT_MASK, inverted: true, doc: A battery overcurrent pulses INT. }
  battery_uvlo_interrupt_enabled:
    { field: MASK1.BAT_UVLO_FAULT_MASK, inverted: true, doc: A battery undervoltage pulses INT. }
  ts_cold_interrupt_enabled: { field: MASK1.TS_COLD_MASK, inverted: true, doc: Entering the cold zone pulses INT. }
  ts_cool_interrupt_enabled: { field: MASK1.TS_COOL_MASK, inverted: true, doc: Entering the cool zone pulses INT. }
  ts_warm_interrupt_enabled: { field: MASK1.TS_WARM_MASK, inverted: true, doc: Entering the warm zone pulses INT. }
  ts_hot_interrupt_enabled: { field: MASK1.TS_HOT_MASK, inverted: true, doc: Entering the hot zone pulses INT. }
  ts_open_interrupt_enabled: { field: MASK2.TS_OPEN_MASK, inverted: true, doc: An open TS pin pulses INT. }
  watchdog_interrupt_enabled:
    { field: MASK3.WD_FAULT_MASK, inverted: true, doc: The watchdog pulses INT when it runs out. }
  safety_timer_interrupt_enabled:
    { field: MASK3.SAFETY_TMR_FAULT_MASK, inverted: true, doc: The safety timer pulses INT when it runs out. }
  ldo_overcurrent_interrupt_enabled:
    { field: MASK3.LDO_OCP_FAULT_MASK, inverted: true, doc: An LDO overcurrent pulses INT. }
  wake1_interrupt_enabled:
    { field: MASK3.MRWAKE1_TIMEOUT_MASK, inverted: true, doc: A press that lasts the first wake time pulses INT. }
  wake2_interrupt_enabled:
    { field: MASK3.MRWAKE2_TIMEOUT_MASK, inverted: true, doc: A press that lasts the second wake time pulses INT. }
  reset_warning_interrupt_enabled:
    { field: MASK3.MRRESET_WARN_MASK, inverted: true, doc: INT pulses shortly before a long press takes effect. }

actions:
  software_reset:
    doc: Puts every register at its reset value. That turns on charging to 4.2 V, the watchdog and the LDO at 1.8 V.
    steps:
      - write: { ICCTRL0.SW_RESET: 1 }
  hardware_reset:
    doc: Turns PMID and the LDO off for the autowake time and resets the registers. A host on those rails restarts.
    steps:
      - write: { ICCTRL0.HW_RESET: 1 }
  enter_ship_mode:
    doc: >-
      Disconnects the battery as soon as there is no input and the button is up. An input wakes the chip, and so does
      a press that outlasts wake1_time if the battery is over about 3 V.
    steps:
      - write: { ICCTRL0.EN_SHIP_MODE: 1 }
  cancel_ship_mode:
    doc: Withdraws a ship request that is still waiting for the input to go.
    steps:
      - write: { ICCTRL0.EN_SHIP_MODE: 0 }
  restart_charging:
    doc: >-
      Turns charging off and on, which ends a safety timer fault. It fails if charging is off, so it never starts a
      charge that firmware has stopped.
    steps:
      - expect: { ICCTRL2.CHARGER_DISABLE: 0 }
      - write: { ICCTRL2.CHARGER_DISABLE: 1 }
      - write: { ICCTRL2.CHARGER_DISABLE: 0 }
  feed_watchdog:
    doc: Restarts the watchdog with a read that clears no flag. Leave less than 25 s between transfers.
    steps:
      - read: STAT0
  disable_watchdog:
    doc: Stops the watchdog, so that the settings outlast a silent bus.
    steps:
      - write: { CHARGERCTRL0.WATCHDOG_DISABLE: 1 }
  check_identity:
    doc: Fails unless the chip identifies itself as a BQ21061.
    steps:
      - expect: { DEVICE_ID.DEVICE_ID: 0x3A }

flags:
  FLAG3.SAFETY_TMR_FAULT_FLAG:
    until:
      - { STAT0.VIN_PGOOD_STAT: 0 }
      - { FLAG0.VIN_PGOOD_FLAG: 1 }
      - { ICCTRL2.CHARGER_DISABLE: 1 }
      - { STAT0.CHRG_CV_STAT: 1 }
      - { STAT0.CHARGE_DONE_STAT: 1 }
  FLAG3.WD_FAULT_FLAG: until_applied

status:
  state:
    - { when: { STAT1.VIN_OVP_FAULT_STAT: 1 }, is: Fault }
    - { when: { STAT0.VIN_PGOOD_STAT: 0 }, is: NoInput }
    - { when: { ICCTRL2.CHARGER_DISABLE: 1 }, is: NotCharging }
    - { when: { STAT1.BAT_OCP_FAULT_STAT: 1 }, is: Fault }
    - { when: { STAT2.TS_OPEN_STAT: 1 }, is: Fault }
    - { when: { STAT1.TS_COLD_STAT: 1, CHARGERCTRL0.TS_EN: 1 }, is: Fault }
    - { when: { STAT1.TS_HOT_STAT: 1, CHARGERCTRL0.TS_EN: 1 }, is: Fault }
    - { when: { STAT0.CHARGE_DONE_STAT: 1 }, is: Full }
    - { when: { STAT0.CHRG_CV_STAT: 1 }, is: Charging }
    - { when: { FLAG3.SAFETY_TMR_FAULT_FLAG: 1 }, is: Fault }
    - { when: { ICCTRL1.PMID_MODE: [BatteryOnly, Floating, PulledDown] }, is: NotCharging }
    - is: Charging
      doc: Inferred, as no bit shows precharge or constant current. A high CE pin looks the same.
  health:
    - { when: { STAT1.VIN_OVP_FAULT_STAT: 1 }, is: InputOvervoltage }
    - { when: { STAT1.BAT_OCP_FAULT_STAT: 1 }, is: BatteryOvercurrent }
    # An open pin also looks cold, so it comes first.
    - { when: { STAT2.TS_OPEN_STAT: 1 }, is: ThermistorOpen }
    - { when: { STAT1.TS_COLD_STAT: 1 }, is: Cold }
    - { when: { STAT1.TS_HOT_STAT: 1 }, is: Hot }
    - { when: { FLAG3.SAFETY_TMR_FAULT_FLAG: 1 }, is: SafetyTimerExpired }
    - { when: { STAT1.BAT_UVLO_FAULT_STAT: 1 }, is: BatteryUndervoltage }
    - { when: { FLAG3.WD_FAULT_FLAG: 1 }, is: WatchdogExpired }
    - { when: { STAT1.TS_COOL_STAT: 1 }, is: Cool }
    - { when: { STAT1.TS_WARM_STAT: 1 }, is: Warm }
    - { is: Good }

pins:
  CE: { direction: input, active: low, doc: Allows charging unless CHARGER_DISABLE is set. It has a pull-down. }
  LP:
    direction: input
    active: low
    wakes_bus: { level: high, after: 1 ms }
    doc: Selects low-power mode while there is no input, and the bus is dead in that mode. It has a pull-down.
  INT: { direction: output, active: low, open_drain: true, doc: Goes low for 128 µs on each unmasked event. }
  MR: { direction: input, active: low, doc: Takes a push button to ground. The chip pulls it up to the battery. }
  TS:
    direction: analog
    doc: Takes a 10 kΩ thermistor and a 10 kΩ resistor, each to ground. Fit 5 kΩ alone if there is no thermistor.
  PG: { direction: output, active: low, open_drain: true, doc: Shows a usable input unless PG_MODE says otherwise. }

watchdog:
  doc: >-
    Each transfer restarts it. It typically runs for 50 s, but only 25 s is guaranteed. When it runs out, the charge
    settings are reset, so charging to 4.2 V is on again whatever the cell, and WD_FAULT_FLAG is raised. A pending
    ship request survives.
  timeouts:
    - { when: { CHARGERCTRL0.WATCHDOG_DISABLE: 0 }, after: 25 s }
  fed_by: transfer
  keeps: [STAT0, STAT1, STAT2, FLAG0, FLAG1, FLAG2, FLAG3, ICCTRL0.EN_SHIP_MODE]
  raises: { FLAG3.WD_FAULT_FLAG: 1 }

reset_by:
  - { ICCTRL0.HW_RESET: 1 }
  - { ICCTRL0.SW_RESET: 1 }

unlisted_reads: 0xFF

simulation:
  rules:
    An unmasked event pulses INT:
      section: 7.3.9
      upon:
        - { rise: FLAG0, unless: MASK0 }
        - { rise: FLAG1, unless: MASK1 }
        - { rise: FLAG2, unless: MASK2 }
        - { rise: FLAG3, unless: MASK3 }
      when: { ICCTRL0.GLOBAL_INT_MASK: 0 }
      pulses: { INT: 128 µs }

constants:
  V_DPPM: { typ: 200 mV, doc: Height of PMID over the battery at which DPPM acts. }
  V_PMID_HEADROOM: { typ: 200 mV, doc: How far PMID must be over the charge voltage for a full charge. }
  V_LDO_HEADROOM: { typ: 500 mV, doc: How far VINLS must be over the LDO's output. }
  K_PMID_TRACK: { typ: 104.7 %, doc: A tracking PMID as a share of the battery voltage. }
  K_PRECHG_TIMER: { typ: 25 %, doc: Share of the safety timer that precharge gets. }
  T_FOLDBACK: { typ: 25 K, doc: "The rise that folds the current back to zero, at 4 % for each degree." }
  I_TS_BIAS: { min: 78.4 µA, typ: 80 µA, max: 81.6 µA, doc: Current out of TS while it is sampled. }
  V_COLD: { min: 0.581 V, typ: 0.585 V, max: 0.589 V, doc: "Entry to the cold zone, at reset." }
  V_COOL: { min: 0.510 V, typ: 0.514 V, max: 0.518 V, doc: "Entry to the cool zone, at reset." }
  V_WARM: { min: 0.262 V, typ: 0.265 V, max: 0.268 V, doc: "Entry to the warm zone, at reset." }
  V_HOT: { min: 0.182 V, typ: 0.185 V, max: 0.189 V, doc: "Entry to the hot zone, at reset." }
  T_25: { typ: 298.15 K, doc: The temperature at which thermistors are rated. }

equations:
  ldo_headroom:
    doc: The lowest supply on VINLS for an LDO voltage. An output under 1.7 V still needs 2.2 V.
    section: "6.5"
    variables:
      v_inls: { unit: V, min: 2.2 V, max: 5.5 V, doc: The lowest supply. }
      v_ldo: { unit: V, min: 1.7 V, max: 3.7 V, doc: VLDO. }
    relations:
      - v_inls = v_ldo + V_LDO_HEADROOM
  termination_current:
    doc: The current at which charging ends.
    section: 7.3.1.1
    variables:
      current: { unit: A, min: 0.5 mA, doc: The termination current. }
      i_charge: { unit: A, min: 1.25 mA, max: 500 mA, doc: ICHG. }
      ratio: { unit: "%", min: 1 %, max: 31 %, default: 10 %, doc: ITERM. }
    relations:
      - current = ratio * i_charge
  dppm:
    doc: The PMID voltage below which the charge current is cut back.
    section: 7.3.1.3
    variables:
      voltage: { unit: V, doc: The threshold on PMID. }
      v_bat: { unit: V, max: 4.6 V, doc: The battery voltage. }
    relations:
      - voltage = v_bat + V_DPPM
  precharge_timer:
    doc: The time that precharge may take.
    section: 7.3.2.2
    variables:
      time: { unit: s, doc: The precharge limit. }
      t_maxchg: { unit: s, min: 3 h, max: 12 h, doc: SAFETY_TIMER_LIMIT. }
    relations:
      - time = K_PRECHG_TIMER * t_maxchg
  thermal_foldback:
    doc: The charge current that is left. It is all there up to THERM_REG, and gone 25 degrees above that.
    section: 7.3.2.3
    variables:
      current: { unit: A, doc: The reduced current. }
      i_charge: { unit: A, min: 1.25 mA, max: 500 mA, doc: ICHG. }
      t_junction: { unit: °C, min: -40 °C, max: 125 °C, doc: The die temperature. }
      t_reg: { unit: °C, min: 80 °C, max: 110 °C, default: 90 °C, doc: THERM_REG. }
    relations:
      - current = i_charge * max(1 - max(kelvin(t_junction) - kelvin(t_reg), 0 K) / T_FOLDBACK, 0)
  junction_temperature:
    doc: An estimate of the die temperature, by equation 1.
    section: 7.3.2.3
    variables:
      t_junction: { unit: °C, min: -40 °C, max: 125 °C, doc: The die temperature. }
      t_ambient: { unit: °C, min: -40 °C, max: 85 °C, doc: The air temperature. }
      power: { unit: W, doc: The heat made in the chip. }
      theta_ja: { unit: °C/W, default: 74.4 °C/W, doc: From die to air. TI's evaluation board reaches 36.1 °C/W. }
    relations:
      - t_junction = t_ambient + theta_ja * power
  system_tracking:
    doc: The PMID voltage in battery tracking. It never goes below 3.8 V.
    section: 7.3.6
    variables:
      voltage: { unit: V, min: 3.8 V, doc: The voltage of PMID. }
      v_bat: { unit: V, max: 4.6 V, doc: The battery voltage. }
    relations:
      - voltage = K_PMID_TRACK * v_bat
  system_headroom:
    doc: The lowest PMID voltage that lets the battery reach its charge voltage.
    section: 7.3.6
    variables:
      voltage: { unit: V, doc: The lowest voltage of PMID. }
      v_batreg: { unit: V, min: 3.6 V, max: 4.6 V, doc: VBAT_REG. }
    relations:
      - voltage = v_batreg + V_PMID_HEADROOM
  ntc:
    doc: A thermistor's resistance by the usual beta model, which the datasheet does not print.
    section: 7.3.11.1
    variables:
      r_ntc: { unit: Ω, doc: The resistance at the temperature. }
      temperature: { unit: °C, doc: The thermistor's temperature. }
      r_nominal: { unit: Ω, doc: The rated resistance. }
      beta: { unit: K, doc: The B constant. }
      t_nominal: { unit: °C, default: 25 °C, doc: The temperature of the rating. }
    relations:
      - r_ntc = r_nominal * exp(beta * (1 / kelvin(temperature) - 1 / kelvin(t_nominal)))
  ts_voltage:
    doc: The voltage on TS for a thermistor resistance. With the ntc equation it turns a temperature into a threshold.
    section: 7.3.11.1
    variables:
      voltage: { unit: V, target: true, doc: The voltage on the pin. }
      r_ntc: { unit: Ω, doc: The thermistor's resistance. }
      r_bottom: { unit: Ω, component: true, default: 10 kΩ, doc: "From TS to ground, beside the thermistor." }
    relations:
      - voltage = I_TS_BIAS / (1 / r_ntc + 1 / r_bottom)
  ts_trips:
    doc: The temperatures at which the battery enters each zone, with the four thresholds at reset.
    section: 7.3.11.1
    variables:
      r_bottom: { unit: Ω, component: true, default: 10 kΩ, doc: "From TS to ground, beside the thermistor." }
      r_nominal: { unit: Ω, doc: The thermistor's resistance at 25 °C. }
      beta: { unit: K, doc: Its B constant. }
      t_cold: { unit: °C, target: true, doc: Charging pauses below this. }
      t_cool: { unit: °C, target: true, doc: The current is lowered below this. }
      t_warm: { unit: °C, target: true, doc: The voltage is lowered above this. }
      t_hot: { unit: °C, target: true, doc: Charging pauses above this. }
    relations:
      - 1 / kelvin(t_cold) = 1 / T_25 - ln(r_nominal * (I_TS_BIAS / V_COLD - 1 / r_bottom)) / beta
      - 1 / kelvin(t_cool) = 1 / T_25 - ln(r_nominal * (I_TS_BIAS / V_COOL - 1 / r_bottom)) / beta
      - 1 / kelvin(t_warm) = 1 / T_25 - ln(r_nominal * (I_TS_BIAS / V_WARM - 1 / r_bottom)) / beta
      - 1 / kelvin(t_hot) = 1 / T_25 - ln(r_nominal * (I_TS_BIAS / V_HOT - 1 / r_bottom)) / beta

examples:
  # A register's bits are grouped by field. Each group is a code of the datasheet's table, at the place that it gives.
  - section: 7.5.1.8
    given: { 0x07: 0b0_1_0_1_0_1_0_1 }
    gives:
      { constant_voltage_interrupt_enabled: false, charge_done_interrupt_enabled: true,
        input_current_limit_interrupt_enabled: false, dppm_interrupt_enabled: true, vindpm_interrupt_enabled: false,
        thermal_regulation_interrupt_enabled: true, power_good_interrupt_enabled: false }
  - section: 7.5.1.9
    given: { 0x08: 0b1_0_0_1_0_1_0_1 }
    gives:
      { input_overvoltage_interrupt_enabled: false, battery_overcurrent_interrupt_enabled: true,
        battery_uvlo_interrupt_enabled: false, ts_cold_interrupt_enabled: true, ts_cool_interrupt_enabled: false,
        ts_warm_interrupt_enabled: true, ts_hot_interrupt_enabled: false }
  - { section: 7.5.1.10, given: { 0x09: 0b0000000_1 }, gives: { ts_open_interrupt_enabled: false } }
  - section: 7.5.1.11
    given: { 0x0A: 0b0_1_0_1_0_0_1_0 }
    gives:
      { watchdog_interrupt_enabled: false, safety_timer_interrupt_enabled: true,
        ldo_overcurrent_interrupt_enabled: false, wake1_interrupt_enabled: true, wake2_interrupt_enabled: false,
        reset_warning_interrupt_enabled: true }
  - { section: 7.5.1.12, given: { 0x12: 0b0_0000000 }, gives: { charge_voltage: 3.600 V } }
  - { section: 7.5.1.12, given: { 0x12: 0b0_1111111 }, gives: { charge_voltage: 4.600 V } }
  - section: 7.5.1.14
    given: { 0x13: 0xFF, 0x14: 0b0_00_00001 }
    gives: { charge_current: 318.75 mA, precharge_current: 1.25 mA }
  - section: 7.5.1.14
    given: { 0x13: 0x01, 0x14: 0b1_00_00001 }
    gives: { charge_current: 2.50 mA, precharge_current: 2.50 mA }
  - section: 7.5.1.15
    given: { 0x15: 0b00_10000_1 }
    gives: { termination_ratio: 16.0 %, termination_enabled: false }
  - section: 7.5.1.16
    given: { 0x16: 0b00_0_01_011 }
    gives: { precharge_threshold: 3.00 V, battery_overcurrent_limit: 1500 mA, battery_uvlo: 2.80 V }
  - section: 7.5.1.16
    given: { 0x16: 0b00_1_00_110 }
    gives: { precharge_threshold: 2.80 V, battery_overcurrent_limit: 1200 mA, battery_uvlo: 2.20 V }
  - section: 7.5.1.17
    given: { 0x17: 0b1_0_1_0_1_00_0 }
    gives:
      { ts_enabled: true, ts_mode: Jeita, recharge_threshold: 200 mV, watchdog_enabled: true,
        safety_timer_slowdown_enabled: true, safety_timer: 3.0 h }
  - section: 7.5.1.17
    given: { 0x17: 0b0_1_0_0_0_10_0 }
    gives: { ts_mode: HotColdOnly, recharge_threshold: 140 mV, safety_timer: 12.0 h }
  - section: 7.5.1.18
    given: { 0x18: 0b0_000_1_110 }
    gives: { vindpm_enabled: true, vindpm: 4.20 V, dppm_enabled: false, thermal_regulation: 110 °C }
  - { section: 7.5.1.18, given: { 0x18: 0b1_111_0_000 }, gives: { vindpm: 4.90 V, thermal_regulation: 80 °C } }
  - { section: 7.5.1.19, set: { input_current_limit: 50 mA }, sends: [19 00] }
  - { section: 7.5.1.19, set: { input_current_limit: 600 mA }, sends: [19 07] }
  - section: 7.5.1.20
    given: { 0x1D: 0b0_00000_1_0 }
    gives: { ldo_enabled: false, ldo_voltage: 600 mV, ldo_mode: LoadSwitch }
  - section: 7.5.1.21
    given: { 0x30: 0b1_0_1_00_11_0 }
    gives:
      { reset_requires_input: true, wake1_time: 125 ms, wake2_time: 2.0 s, reset_warning_time: 0.50 s,
        long_press_time: 14 s }
  - section: 7.5.1.21
    given: { 0x30: 0b0_1_0_11_00_0 }
    gives: { wake1_time: 500 ms, wake2_time: 1.0 s, reset_warning_time: 2.0 s, long_press_time: 4.0 s }
  - section: 7.5.1.22
    given: { 0x35: 0b0_0_00_0_1_0_0 }
    gives: { autowake_time: 0.60 s, interrupts_enabled: false }
  - { section: 7.5.1.22, given: { 0x35: 0b0_0_11_0_0_0_0 }, gives: { autowake_time: 5.0 s } }
  - section: 7.5.1.23
    given: { 0x36: 0b10_0_0_01_11 }
    gives: { long_press_action: Ship, pg_mode: Button, system_source: PulledDown }
  - section: 7.5.1.24
    given: { 0x37: 0b110_1_00_0_1 }
    gives: { system_voltage: 4.90 V, pg_released: true, plug_in_watchdog_enabled: false, charging_enabled: false }
  - section: 7.5.1.25
    given: { 0x61: 0b0_001_0_111 }
    gives: { ts_warm_voltage_reduction: 50 mV, ts_cool_current_ratio: 12.5 % }
  - section: 7.5.1.25
    given: { 0x61: 0b0_111_0_001 }
    gives: { ts_warm_voltage_reduction: 350 mV, ts_cool_current_ratio: 87.5 % }
  - section: 7.5.1.26 to 7.5.1.29
    given: { 0x62: 0b10000000, 0x63: 0b01000000, 0x64: 0b00100000, 0x65: 0b00000001 }
    gives:
      { ts_cold_threshold: 600 mV, ts_cool_threshold: 300 mV, ts_warm_threshold: 150 mV, ts_hot_threshold: 4.688 mV }

errata:
  No bit for charging:
    section: 7.5.1.1
    conflict: >-
      The registers show the constant-voltage phase and the end of a cycle. They do not show precharge, constant
      current, the CE pin, or a safety timer fault whose flag has been read.
    reading: >-
      The status is Charging when the input is good and no register gives a reason against it. The driver remembers a
      timer fault. It cannot see CE: a high CE looks like Charging, and a fault that CE has ended shows until the
      constant-voltage phase, so restart with restart_charging.
  Polarity of BAT_UVLO_FAULT_FLAG:
    section: 7.5.1.5
    conflict: The register table has 0 for an undervoltage. Table 7-3 has the undervoltage set the flag.
    reading: 1 is the fault. A chip with a sound battery reads 0 in TI E2E thread 867772.
  Clearing of SAFETY_TMR_FAULT_FLAG:
    section: 7.3.2.2
    conflict: This section has a read clear it. Table 7-3 has it cleared by cycling CE or the input.
    reading: >-
      A read clears the flag, and only the cycling ends the fault. A flag that is found set is therefore a fault that
      lasts. CHARGER_DISABLE is taken to do what CE does.
  Reserved bits of MASK2:
    section: 7.5.1.10
    conflict: The table has bits 7-4 read-only and unknown. The figure has them writable, with bits 6-4 set.
    reading: The reset value is 0x71, as a chip shows in TI E2E thread 867772. Writes leave those bits as they are.
  Top of ICHG:
    section: 7.5.1.13
    conflict: In 2.5 mA steps, code 255 works out at 637.5 mA. ICHARGE_RANGE and section 6.5 allow 500 mA.
    reading: Code 200 is the highest that is written. Higher codes are read as 500 mA.
  Reach of ICHARGE_RANGE:
    section: 7.5.1.14
    conflict: Its own entry speaks only of the charge current, in another register. IPRECHG's entry uses it too.
    reading: It doubles both currents, so a change of range re-encodes the one that is meant to stay.
  Lowest BUVLO:
    section: 7.5.1.16
    conflict: The register offers 2.2 V. Section 6.5 ends the range at 2.4 V, the lowest recommended battery voltage.
    reading: The step is offered, but its accuracy is not specified.
  Highest IBAT_OCP_ILIM:
    section: 7.5.1.16
    conflict: Code 1 is 1500 mA in the register table. Section 6.5 ends the range at 1600 mA.
    reading: 1500 mA. The difference is well inside the 30 % tolerance.
  Watchdog time:
    section: 7.3.2.2
    conflict: The prose says 50 s. In section 6.6 that is the typical time, and the shortest is 25 s.
    reading: Plan for 25 s. The simulator expires then.
  What the watchdog resets:
    section: 7.3.2.2
    conflict: The datasheet speaks of the charger's parameters without listing them, and exempts only EN_SHIP_MODE.
    reading: Assume that every other writable bit is reset, those of the LDO included.
  Open thermistor with TS_EN clear:
    section: 7.5.1.17
    conflict: TS_EN = 0 is said to end the pin's control of charging. Section 7.3.11.1 has an open pin always stop it.
    reading: The status is Fault for an open pin, whatever TS_EN holds.
  Reading the TS voltage:
    section: 7.3.11
    conflict: This section and the entry for TS_EN suggest that the host can read it, but no register holds it.
    reading: Only the zone can be read.
  Figure of ICCTRL1:
    section: 7.5.1.23
    conflict: The fields in the figure add up to more than the register's eight bits.
    reading: The bit positions come from the table.
  Step of the TS thresholds:
    section: 7.5.1.26
    conflict: >-
      The lowest bit is printed as 4.688 mV, and the highest as 600 mV. The reset codes then give 581.25, 510.94,
      262.5 and 182.81 mV, while table 7-4 has 585, 514, 265 and 185 mV.
    reading: A step is 600 mV / 128, or 4.6875 mV. Expect the chip to trip up to one step above the value set.
  Example for the cool zone:
    section: 7.3.11
    conflict: An eighth of 15 mA is given as 1.85 mA.
    reading: It is 1.875 mA, which the chip still rounds down to 1.25 mA.
  Condition for PMID regulation:
    section: 7.3.6
    conflict: This section subtracts the sleep margin from the battery voltage. All others add it.
    reading: The input must be over the battery by that margin.
  LDO current:
    section: 7.3.4
    conflict: This section and the feature list allow 150 mA. Section 6.3 recommends 100 mA at most.
    reading: Design for 100 mA.
  Capacitor on VDD:
    section: 8.2.2.2
    conflict: This section asks for 4.7 µF. Tables 5-1 and 8-2 ask for 2.2 µF.
    reading: Both lie in the range that table 8-2 allows.
  Misprinted names:
    conflict: Table 7-6 lists MRCTRL as MRCCTRL, and CHARGERCTRL1 lists its VINDPM field as VINPDM.
    reading: MRCTRL and VINDPM.
  Names in the prose:
    conflict: The prose has CHARGE_DISABLE, 2X_TIMER, LS_SWITCH_CONFIG, TS_FASTCHARGE and EN_SHIPMODE.
    reading: They are CHARGER_DISABLE, 2XTMR_EN, LDO_SWITCH_CONFIG, TS_ICHRG and EN_SHIP_MODE.
