# yaml-language-server: $schema=regsmith.schema.json
format: 1
device: BQ21088
summary: 1 A linear charger for one cell, with a power path, ship mode and a push-button input
datasheet: Texas Instruments BQ21088, initial release (November 2024)
bus:
  i2c: { address: 0x6A }

registers:
  STAT0:
    address: 0x00
    section: 7.5.1.1
    doc: Live state of the charger and its control loops.
    access: r
    reset: xxxx xxxx
    fields:
      TS_OPEN_STAT:
        bits: 7
        fault: true
        doc: Nothing is connected to TS/MR. A battery below V_BAT_HALT, a level left unspecified, sets it too.
      CHG_STAT:
        bits: 6-5
        doc: The phase of the charge cycle.
        values:
          0b00: { name: NotCharging, doc: Charging is allowed but is not taking place. }
          0b01: { name: ConstantCurrent, doc: "Trickle charge, precharge or fast charge." }
          0b10: { name: ConstantVoltage, doc: The current is tapering at the charge voltage. }
          0b11: { name: DoneOrDisabled, doc: "The cycle has ended, or CHG_DIS is set." }
      ILIM_ACTIVE_STAT: { bits: 4, doc: The input current is held at its limit. }
      VDPPM_ACTIVE_STAT: { bits: 3, doc: The charge current is cut back to hold up SYS. }
      VINDPM_ACTIVE_STAT: { bits: 2, doc: The input current is cut back to hold up the input voltage. }
      THERMREG_ACTIVE_STAT: { bits: 1, doc: The charge current is cut back to cool the die. }
      VIN_PGOOD_STAT: { bits: 0, doc: The input is usable. An overvoltage clears this bit. }

  STAT1:
    address: 0x01
    section: 7.5.1.2
    doc: Live faults, with the flags of the safety timer and the button.
    access: r
    reset: 0xx0 0000
    fields:
      VIN_OVP_STAT: { bits: 7, fault: true, doc: The input is over its limit of about 5.7 V. }
      BUVLO_STAT: { bits: 6, fault: true, doc: The battery is below the BUVLO level. }
      TS_STAT:
        bits: 4-3
        doc: The battery's temperature zone. It is reported even while TS_EN is 0.
        values:
          0b00: { name: Normal, doc: No restriction applies. }
          0b01: { name: Suspended, doc: Too cold or too hot to charge. }
          0b10: { name: Cool, doc: TS_ICHG scales the charge current down. }
          0b11: { name: Warm, doc: TS_VRCG lowers the charge voltage. }
      SAFETY_TMR_FAULT_FLAG:
        bits: 2
        access: rc
        fault: true
        doc: The safety timer ran out. Charging stays off until CHG_DIS or the input is cycled.
      WAKE1_FLAG: { bits: 1, access: rc, doc: The button was held for WAKE1_TMR. }
      WAKE2_FLAG: { bits: 0, access: rc, doc: The button was held for WAKE2_TMR. }

  FLAG0:
    address: 0x02
    section: 7.5.1.3
    doc: Events since this register was last read.
    access: rc
    reset: xxxx xxxx
    fields:
      TS_FAULT: { bits: 7, fault: true, doc: The thermistor signalled a temperature fault. }
      ILIM_ACTIVE_FLAG: { bits: 6, doc: The input current reached its limit. }
      VDPPM_ACTIVE_FLAG: { bits: 5, doc: The charge current was cut back to hold up SYS. }
      VINDPM_ACTIVE_FLAG: { bits: 4, doc: The input sagged to the VINDPM level. }
      THERMREG_ACTIVE_FLAG: { bits: 3, doc: The die reached the THERM_REG temperature. }
      VIN_OVP_FAULT_FLAG: { bits: 2, fault: true, doc: The input went too high. Raised again while that lasts. }
      BUVLO_FAULT_FLAG: { bits: 1, fault: true, doc: The battery fell below the BUVLO level. }
      BAT_OCP_FAULT: { bits: 0, fault: true, doc: The discharge current went over IBAT_OCP. }

  VBAT_CTRL:
    address: 0x03
    section: 7.5.1.4
    doc: Charge voltage.
    reset: 0x46
    fields:
      VBATREG:
        bits: 6-0
        doc: The voltage to which the battery is charged. With DPPM on, SYS must be about 100 mV or more above it.
        default: 4.2 V
        values:
          0-115: 3.5 V + code * 10 mV
          116-127: 4.65 V

  ICHG_CTRL:
    address: 0x04
    section: 7.5.1.5
    doc: Charge switch and fast-charge current.
    reset: 0x05
    fields:
      CHG_DIS: { bits: 7, doc: Charging is off. The battery can still help to supply SYS. }
      ICHG:
        bits: 6-0
        doc: The fast-charge current. The precharge and termination currents scale with it.
        default: 10 mA
        values:
          0-30: 5 mA + code * 1 mA
          31-127: 40 mA + (code - 31) * 10 mA

  CHARGECTRL0:
    address: 0x05
    section: 7.5.1.6
    doc: Precharge, termination, and the input-voltage and die-temperature loops.
    reset: 0x24
    fields:
      IPRECHG:
        bits: 6
        doc: The precharge current, relative to the termination current.
        values: { 0b0: 200 %, 0b1: 100 % }
      ITERM:
        bits: 5-4
        doc: The share of ICHG at which charging ends. The precharge current follows it, and is unspecified if Disabled.
        values: { 0b00: Disabled, 0b01: 5 %, 0b10: 10 %, 0b11: 20 % }
      VINDPM:
        bits: 3-2
        doc: The input voltage that the charger defends by drawing less current.
        values:
          0b00: { name: BatteryTracking, doc: "About 330 mV over the battery, with a floor of 3.6 V." }
          0b01: 4.5 V
          0b10: 4.7 V
          0b11: Disabled
      THERM_REG:
        bits: 1-0
        doc: The die temperature at which the charge current starts to fall.
        values: { 0b00: 100 °C, 0b01: 80 °C, 0b10: 60 °C, 0b11: Disabled }

  CHARGECTRL1:
    address: 0x06
    section: 7.5.1.7
    doc: Battery protection and three interrupt masks.
    reset: 0x56
    fields:
      IBAT_OCP:
        bits: 7-6
        doc: The discharge current at which the battery is cut off.
        values: { 0b00: 500 mA, 0b01: 1000 mA, 0b10: 1500 mA, 0b11: 3000 mA }
      BUVLO:
        bits: 5-3
        doc: The falling battery voltage at which SYS loses the battery. It returns about 150 mV higher.
        values: { 0b000-0b010: 3.0 V, 0b011: 2.8 V, 0b100: 2.6 V, 0b101: 2.4 V, 0b110: 2.2 V, 0b111: 2.0 V }
      CHG_STATUS_INT_MASK: { bits: 2, doc: A change of CHG_STAT does not pulse INT. }
      ILIM_INT_MASK: { bits: 1, doc: Reaching the input current limit does not pulse INT. }
      VINDPM_INT_MASK: { bits: 0, doc: Neither the VINDPM loop nor the DPPM loop pulses INT. }

  IC_CTRL:
    address: 0x07
    section: 7.5.1.8
    doc: Thermistor control, charge-cycle thresholds and timers.
    reset: 0x84
    fields:
      TS_EN: { bits: 7, doc: The thermistor governs charging. Its zone is reported either way. }
      VLOWV_SEL:
        bits: 6
        doc: The battery voltage at which precharge gives way to fast charge.
        values: { 0b0: 3.0 V, 0b1: 2.8 V }
      VRCH:
        bits: 5
        doc: How far a full battery must fall below the charge voltage for a new cycle to start.
        values: { 0b0: 100 mV, 0b1: 200 mV }
      2XTMR_EN: { bits: 4, doc: The safety timer counts at half rate while a limiting loop holds the current down. }
      SAFETY_TIMER:
        bits: 3-2
        doc: The longest fast charge. Precharge gets a quarter of it, and a change restarts the count.
        values: { 0b00: 3 h, 0b01: 6 h, 0b10: 12 h, 0b11: Disabled }
      WATCHDOG_SEL:
        bits: 1-0
        doc: How long the bus may stay silent, and what happens then.
        default: SoftwareReset160s
        values:
          0b00: { name: SoftwareReset160s, doc: The registers are reset after 160 s. }
          0b01: { name: HardwareReset160s, doc: SYS is power-cycled and the registers are reset after 160 s. }
          0b10: { name: HardwareReset40s, doc: SYS is power-cycled and the registers are reset after 40 s. }
          0b11: { name: Disabled, doc: Silence has no effect. }

  TMR_ILIM:
    address: 0x08
    section: 7.5.1.9
    doc: Long-press and restart timing, and the input current limit.
    reset: 0x4D
    fields:
      MR_LPRESS:
        bits: 7-6
        doc: How long the button must be held to count as a long press.
        values: { 0b00: 5 s, 0b01: 10 s, 0b10: 15 s, 0b11: 20 s }
      MR_RESET_VIN: { bits: 5, doc: A hardware reset happens only while the input is good. }
      AUTOWAKE:
        bits: 4-3
        doc: How long SYS stays off in a hardware reset.
        values: { 0b00: 0.5 s, 0b01: 1 s, 0b10: 2 s, 0b11: 4 s }
      ILIM:
        bits: 2-0
        doc: The limit on the current drawn from the input. Some steps are typical values and not ceilings.
        values:
          0b000: { value: 50 mA, doc: 40 mA to 60 mA. }
          0b001: { value: 100 mA, doc: 80 mA to 98 mA. }
          0b010: { value: 200 mA, doc: 180 mA to 220 mA. }
          0b011: { value: 300 mA, doc: 270 mA to 330 mA. }
          0b100: { value: 400 mA, doc: 360 mA to 400 mA. }
          0b101: { value: 500 mA, doc: 450 mA to 498 mA. }
          0b110: { value: 665 mA, doc: 630 mA to 700 mA. }
          0b111: { value: 1050 mA, doc: 995 mA to 1100 mA. }

  SHIP_RST:
    address: 0x09
    section: 7.5.1.10
    doc: Resets, low-power modes and the button.
    reset: 0x11
    fields:
      REG_RST: { bits: 7, access: trigger, doc: Writing 1 puts every register at its reset value. }
      EN_RST_SHIP:
        bits: 6-5
        doc: Requests a low-power mode or a power cycle. A low-power mode begins once the input is gone.
        values:
          0b00: { name: Nothing, doc: No request is pending. }
          0b01: { name: Shutdown, doc: Power off until an input is plugged in. }
          0b10: { name: Ship, doc: Power off until an input is plugged in or the button is held. }
          0b11: { name: HardwareReset, doc: Power-cycle SYS and reset the registers. }
      PB_LPRESS_ACTION:
        bits: 4-3
        doc: What a long press of the button does.
        values:
          0b00: { name: Nothing, doc: The press is ignored. }
          0b01: { name: HardwareReset, doc: Power-cycle SYS and reset the registers. }
          0b10: { name: Ship, doc: Power off until an input is plugged in or the button is held. }
          0b11: { name: Shutdown, doc: Power off until an input is plugged in. }
      WAKE1_TMR: { bits: 2, values: { 0b0: 300 ms, 0b1: 1 s }, doc: The length of press that raises WAKE1_FLAG. }
      WAKE2_TMR:
        bits: 1
        doc: The length of press that raises WAKE2_FLAG.
        default: 2 s
        values: { 0b0: 2 s, 0b1: 3 s }
      EN_PUSH: { bits: 0, doc: The button is also watched while the chip runs from the battery. }

  SYS_REG:
    address: 0x0A
    section: 7.5.1.11
    doc: Voltage and source of the SYS rail.
    reset: 0x40
    fields:
      SYS_REG_CTRL:
        bits: 7-5
        doc: The voltage of SYS while the input supplies it.
        default: 4.5 V
        values:
          0b000: { name: BatteryTracking, doc: "About 225 mV over the battery, with a floor of 3.8 V." }
          0b001: 4.4 V
          0b010: 4.5 V
          0b011: 4.6 V
          0b100: 4.7 V
          0b101: 4.8 V
          0b110: 4.9 V
          0b111: { name: PassThrough, doc: SYS follows the input without regulation. }
      SYS_MODE:
        bits: 3-2
        doc: What supplies SYS. Plugging the input in again restores Normal.
        default: Normal
        values:
          0b00: { name: Normal, doc: "The input if it is good, and otherwise the battery." }
          0b01: { name: BatteryOnly, doc: "The battery, so charging stops. Refused if the battery is below BUVLO." }
          0b10: { name: Floating, doc: Nothing. The rail is left open. }
          0b11: { name: PulledDown, doc: Nothing. The rail is discharged. }
      WATCHDOG_15S_ENABLE:
        bits: 1
        doc: A hardware reset follows if the bus stays silent for the first 15 s of a new input.
      VDPPM_DIS: { bits: 0, doc: The charge current is not cut back when SYS sags toward the battery. }

  TS_CONTROL:
    address: 0x0B
    section: 7.5.1.12
    doc: Temperature zones and what they do. The temperatures are nominal, for a 10 kΩ thermistor alone on TS/MR.
    reset: 0x00
    fields:
      TS_HOT:
        bits: 7-6
        doc: The battery temperature above which charging pauses.
        default: 60 °C
        values:
          0b00: { value: 60 °C, doc: 115 mV on the pin. }
          0b01: { value: 65 °C, doc: 97.5 mV on the pin. }
          0b10: { value: 50 °C, doc: 157.5 mV on the pin. }
          0b11: { value: 45 °C, doc: 185 mV on the pin. }
      TS_COLD:
        bits: 5-4
        doc: The battery temperature below which charging pauses.
        default: 0 °C
        values:
          0b00: { value: 0 °C, doc: 1007.5 mV on the pin. }
          0b01: { value: 3 °C, doc: 890 mV on the pin. }
          0b10: { value: 5 °C, doc: 820 mV on the pin. }
          0b11: { value: -3 °C, doc: 1142.5 mV on the pin. }
      TS_WARM:
        bits: 3
        doc: The battery temperature above which the charge voltage is lowered.
        default: 45 °C
        values:
          0b0: { value: 45 °C, doc: 185 mV on the pin. }
          0b1: Disabled
      TS_COOL:
        bits: 2
        doc: The battery temperature below which the charge current is lowered.
        default: 10 °C
        values:
          0b0: { value: 10 °C, doc: 670 mV on the pin. }
          0b1: Disabled
      TS_ICHG: { bits: 1, values: { 0b0: 50 %, 0b1: 20 % }, doc: The share of ICHG that a cool battery gets. }
      TS_VRCG:
        bits: 0
        doc: How much is taken off the charge voltage for a warm battery. VBATREG itself does not change.
        values: { 0b0: 100 mV, 0b1: 200 mV }

  MASK_ID:
    address: 0x0C
    section: 7.5.1.13
    doc: Four interrupt masks and the chip's identity.
    reset: 0x40
    fields:
      TS_INT_MASK: { bits: 7, doc: Thermistor events do not pulse INT. }
      TREG_INT_MASK: { bits: 6, doc: Thermal regulation does not pulse INT. }
      BAT_INT_MASK: { bits: 5, doc: Battery overcurrent and undervoltage do not pulse INT. }
      PG_INT_MASK: { bits: 4, doc: Changes of power good and input overvoltage do not pulse INT. }
      Device_ID: { bits: 3-0, access: r, doc: Identifies the chip. It may read 0 or 4. }

settings:
  charge_voltage: VBAT_CTRL.VBATREG
  charging_enabled: { field: ICHG_CTRL.CHG_DIS, inverted: true, gate: true, doc: The battery may be charged. }
  charge_current: ICHG_CTRL.ICHG
  precharge_to_termination_ratio: CHARGECTRL0.IPRECHG
  termination_ratio: CHARGECTRL0.ITERM
  vindpm: { field: CHARGECTRL0.VINDPM, round: up }
  thermal_regulation: CHARGECTRL0.THERM_REG
  battery_overcurrent_limit: CHARGECTRL1.IBAT_OCP
  battery_uvlo: { field: CHARGECTRL1.BUVLO, round: up }
  ts_enabled: { field: IC_CTRL.TS_EN, limit: true }
  precharge_threshold: { field: IC_CTRL.VLOWV_SEL, round: up }
  recharge_threshold: IC_CTRL.VRCH
  safety_timer_slowdown_enabled: IC_CTRL.2XTMR_EN
  safety_timer: IC_CTRL.SAFETY_TIMER
  watchdog: IC_CTRL.WATCHDOG_SEL
  long_press_time: { field: TMR_ILIM.MR_LPRESS, limit: false }
  reset_requires_input: TMR_ILIM.MR_RESET_VIN
  autowake_time: { field: TMR_ILIM.AUTOWAKE, limit: false }
  input_current_limit: TMR_ILIM.ILIM
  long_press_action: SHIP_RST.PB_LPRESS_ACTION
  wake1_time: { field: SHIP_RST.WAKE1_TMR, limit: false }
  wake2_time: { field: SHIP_RST.WAKE2_TMR, limit: false }
  button_on_battery_enabled: SHIP_RST.EN_PUSH
  system_voltage: SYS_REG.SYS_REG_CTRL
  system_source: { field: SYS_REG.SYS_MODE, last: true }
  plug_in_watchdog_enabled: SYS_REG.WATCHDOG_15S_ENABLE
  dppm_enabled:
    field: SYS_REG.VDPPM_DIS
    inverted: true
    doc: The charge current is cut back to keep SYS about 100 mV over the battery.
  ts_hot_threshold: TS_CONTROL.TS_HOT
  ts_cold_threshold: { field: TS_CONTROL.TS_COLD, round: up }
  ts_warm_threshold: TS_CONTROL.TS_WARM
  ts_cool_threshold: { field: TS_CONTROL.TS_COOL, round: up }
  ts_cool_current_ratio: TS_CONTROL.TS_ICHG
  ts_warm_voltage_reduction: { field: TS_CONTROL.TS_VRCG, round: up }
  charge_status_interrupt_enabled:
    { field: CHARGECTRL1.CHG_STATUS_INT_MASK, inverted: true, doc: A change of charge phase pulses INT. }
  input_current_limit_interrupt_enabled:
    { field: CHARGECTRL1.ILIM_INT_MASK, inverted: true, doc: Reaching the input current limit pulses INT. }
  vindpm_interrupt_enabled:
    { field: CHARGECTRL1.VINDPM_INT_MASK, inverted: true, doc: The VINDPM and DPPM loops pulse INT when they act. }
  ts_interrupt_enabled:
    { field: MASK_ID.TS_INT_MASK, inverted: true, doc: Thermistor events pulse INT. }
  thermal_regulation_interrupt_enabled:
    { field: MASK_ID.TREG_INT_MASK, inverted: true, doc: Thermal regulation pulses INT when it acts. }
  battery_fault_interrupt_enabled:
    { field: MASK_ID.BAT_INT_MASK, inverted: true, doc: Battery overcurrent and undervoltage pulse INT. }
  power_good_interrupt_enabled:
    { field: MASK_ID.PG_INT_MASK, inverted: true, doc: Changes of power good and input overvoltage pulse INT. }

actions:
  software_reset:
    doc: Puts every register at its reset value. That turns on the watchdog, and charging to 4.2 V.
    steps:
      - write: { SHIP_RST.REG_RST: 1 }
  hardware_reset:
    doc: >-
      Turns SYS off for the autowake time and resets the registers. A host that runs from SYS restarts. With
      reset_requires_input, it needs a good input.
    steps:
      - write: { SHIP_RST.EN_RST_SHIP: HardwareReset }
  enter_ship_mode:
    doc: >-
      Disconnects the battery as soon as there is no input. An input or a 2 s press wakes the chip. The watchdog
      withdraws a request that is still waiting, so disable it first or go on feeding it.
    steps:
      - write: { SHIP_RST.EN_RST_SHIP: Ship }
  enter_shutdown_mode:
    doc: >-
      Powers the chip off as soon as there is no input. Only an input wakes it, and the settings are lost. The watchdog
      withdraws a request that is still waiting, so disable it first or go on feeding it.
    steps:
      - write: { SHIP_RST.EN_RST_SHIP: Shutdown }
  cancel_ship_mode:
    doc: Withdraws a ship or shutdown request that is still waiting for the input to go.
    steps:
      - write: { SHIP_RST.EN_RST_SHIP: Nothing }
  restart_charging:
    doc: >-
      Turns charging off and on, which ends a safety timer fault. It fails if charging is off, so it never starts a
      charge that firmware has stopped.
    steps:
      - expect: { ICHG_CTRL.CHG_DIS: 0 }
      - write: { ICHG_CTRL.CHG_DIS: 1 }
      - write: { ICHG_CTRL.CHG_DIS: 0 }
  feed_watchdog:
    doc: Restarts the watchdog with a read that clears no flag.
    steps:
      - read: STAT0
  disable_watchdog:
    doc: Stops the watchdog, so that the settings outlast a silent bus.
    steps:
      - write: { IC_CTRL.WATCHDOG_SEL: Disabled }
  check_identity:
    doc: Fails unless the chip gives one of the two identities that its datasheet lists.
    steps:
      - expect: { MASK_ID.Device_ID: [0, 4] }

flags:
  STAT1.SAFETY_TMR_FAULT_FLAG:
    until:
      - { STAT0.VIN_PGOOD_STAT: 0 }
      - { ICHG_CTRL.CHG_DIS: 1 }
      - { STAT0.CHG_STAT: [ConstantCurrent, ConstantVoltage] }
  FLAG0.BAT_OCP_FAULT: momentary

status:
  state:
    - { when: { STAT1.VIN_OVP_STAT: 1 }, is: Fault }
    - { when: { STAT0.VIN_PGOOD_STAT: 0 }, is: NoInput }
    - { when: { STAT0.CHG_STAT: [NotCharging, DoneOrDisabled], ICHG_CTRL.CHG_DIS: 1 }, is: NotCharging }
    - { when: { STAT1.TS_STAT: Suspended, IC_CTRL.TS_EN: 1 }, is: Fault }
    - { when: { STAT0.CHG_STAT: [ConstantCurrent, ConstantVoltage] }, is: Charging }
    # CHG_STAT is unspecified after an expiry, so the timer overrules Full.
    - { when: { STAT1.SAFETY_TMR_FAULT_FLAG: 1 }, is: Fault }
    - { when: { STAT0.CHG_STAT: DoneOrDisabled }, is: Full }
    - { when: { STAT0.TS_OPEN_STAT: 1, IC_CTRL.TS_EN: 1 }, is: Fault }
    - { is: NotCharging }
  health:
    - { when: { STAT1.VIN_OVP_STAT: 1 }, is: InputOvervoltage }
    # An open pin also looks cold, and a flat battery also sets TS_OPEN_STAT.
    - { when: { STAT0.TS_OPEN_STAT: 1, STAT1.BUVLO_STAT: 0, IC_CTRL.TS_EN: 1 }, is: ThermistorOpen }
    - { when: { STAT1.TS_STAT: Suspended, STAT0.TS_OPEN_STAT: 0 }, is: ColdOrHot }
    - { when: { STAT1.SAFETY_TMR_FAULT_FLAG: 1 }, is: SafetyTimerExpired }
    - { when: { STAT1.BUVLO_STAT: 1 }, is: BatteryUndervoltage }
    - { when: { FLAG0.BAT_OCP_FAULT: 1 }, is: BatteryOvercurrent }
    # With TS_EN clear the pin may be open by design, so it must not hide the faults above.
    - { when: { STAT0.TS_OPEN_STAT: 1 }, is: ThermistorOpen }
    - { when: { STAT1.TS_STAT: Cool }, is: Cool }
    - { when: { STAT1.TS_STAT: Warm }, is: Warm }
    - { is: Good }

pins:
  INT: { direction: output, active: low, open_drain: true, doc: Goes low for 128 µs on each unmasked event. }
  TS/MR:
    direction: analog
    doc: >-
      Takes the battery's thermistor and a push button, both to ground. Below 90 mV the button counts as pressed,
      and charging pauses. Fit 10 kΩ if there is no thermistor.

watchdog:
  doc: >-
    The first transfer starts it and each later one restarts it. When it runs out, every writable register is
    reset, so charging to 4.2 V is on again whatever the cell, and no flag records that. A waiting ship or shutdown
    request is withdrawn too. The two hardware-reset choices also power-cycle SYS.
  timeouts:
    - { when: { IC_CTRL.WATCHDOG_SEL: [SoftwareReset160s, HardwareReset160s] }, after: 160 s }
    - { when: { IC_CTRL.WATCHDOG_SEL: HardwareReset40s }, after: 40 s }
  fed_by: transfer
  keeps: [STAT0, STAT1, FLAG0]

reset_by:
  - { SHIP_RST.REG_RST: 1 }
  - { SHIP_RST.EN_RST_SHIP: HardwareReset }

unlisted_reads: 0xFF

simulation:
  rules:
    An unmasked event pulses INT:
      section: 7.3.13
      upon:
        - { change: STAT0.CHG_STAT, unless: CHARGECTRL1.CHG_STATUS_INT_MASK }
        - { change: STAT0.VIN_PGOOD_STAT, unless: MASK_ID.PG_INT_MASK }
        - { rise: STAT0.TS_OPEN_STAT, unless: MASK_ID.TS_INT_MASK }
        - { rise: STAT1.SAFETY_TMR_FAULT_FLAG }
        - { rise: STAT1.WAKE1_FLAG }
        - { rise: STAT1.WAKE2_FLAG }
        - { rise: FLAG0.TS_FAULT, unless: MASK_ID.TS_INT_MASK }
        - { rise: FLAG0.ILIM_ACTIVE_FLAG, unless: CHARGECTRL1.ILIM_INT_MASK }
        - { rise: FLAG0.VDPPM_ACTIVE_FLAG, unless: CHARGECTRL1.VINDPM_INT_MASK }
        - { rise: FLAG0.VINDPM_ACTIVE_FLAG, unless: CHARGECTRL1.VINDPM_INT_MASK }
        - { rise: FLAG0.THERMREG_ACTIVE_FLAG, unless: MASK_ID.TREG_INT_MASK }
        - { rise: FLAG0.VIN_OVP_FAULT_FLAG, unless: MASK_ID.PG_INT_MASK }
        - { rise: FLAG0.BUVLO_FAULT_FLAG, unless: MASK_ID.BAT_INT_MASK }
        - { rise: FLAG0.BAT_OCP_FAULT, unless: MASK_ID.BAT_INT_MASK }
      pulses: { INT: 128 µs }

constants:
  V_INDPM_TRACK: { typ: 330 mV, doc: Height of the tracking VINDPM level over the battery. }
  V_DPPM: { typ: 100 mV, doc: Height of SYS over the battery at which DPPM acts. }
  V_SYS_TRACK: { typ: 225 mV, doc: Height of a tracking SYS over the battery. }
  K_SYS_OVP_RISING: { typ: 120 %, doc: Share of its target at which a rising SYS is cut from the input. }
  K_SYS_OVP_FALLING: { typ: 117 %, doc: Share of its target at which a falling SYS is connected again. }
  K_PRECHG_TIMER: { typ: 25 %, doc: Share of the safety timer that precharge gets. }
  I_TS_BIAS: { min: 36.5 µA, typ: 38 µA, max: 39.5 µA, doc: Current out of TS/MR while there is an input. }
  V_COLD: { min: 0.9575 V, typ: 1.0075 V, max: 1.0575 V, doc: "Entry to the cold zone, at reset." }
  V_COOL: { min: 0.635 V, typ: 0.67 V, max: 0.7025 V, doc: Entry to the cool zone. }
  V_WARM: { min: 0.173 V, typ: 0.185 V, max: 0.198 V, doc: Entry to the warm zone. }
  V_HOT: { min: 0.105 V, typ: 0.115 V, max: 0.125 V, doc: "Entry to the hot zone, at reset." }
  T_25: { typ: 298.15 K, doc: The temperature at which thermistors are rated. }

equations:
  precharge_current:
    doc: The precharge current that ICHG, ITERM and IPRECHG give together.
    section: 7.1.1.2
    variables:
      current: { unit: A, doc: The precharge current. }
      i_charge: { unit: A, min: 5 mA, max: 1 A, doc: ICHG. }
      ratio: { unit: "%", min: 5 %, max: 20 %, default: 10 %, doc: ITERM. }
      multiple: { unit: "%", min: 100 %, max: 200 %, default: 200 %, doc: IPRECHG. }
    relations:
      - current = multiple * ratio * i_charge
  termination_current:
    doc: The current at which charging ends.
    section: 7.1.1.4
    variables:
      current: { unit: A, doc: The termination current. }
      i_charge: { unit: A, min: 5 mA, max: 1 A, doc: ICHG. }
      ratio: { unit: "%", min: 5 %, max: 20 %, default: 10 %, doc: ITERM. }
    relations:
      - current = ratio * i_charge
  vindpm:
    doc: The VINDPM level in battery tracking. It holds for a battery over 3.5 V.
    section: 7.3.1
    variables:
      voltage: { unit: V, doc: The input voltage that is defended. }
      v_bat: { unit: V, min: 3.5 V, max: 4.65 V, doc: The battery voltage. }
    relations:
      - voltage = v_bat + V_INDPM_TRACK
  dppm:
    doc: The SYS voltage below which the charge current is cut back.
    section: 7.3.2
    variables:
      voltage: { unit: V, doc: The threshold on SYS. }
      v_bat: { unit: V, max: 4.65 V, doc: The battery voltage. }
    relations:
      - voltage = v_bat + V_DPPM
  system_tracking:
    doc: The SYS voltage in battery tracking. For a battery under 3.6 V it stays at 3.8 V.
    section: 7.3.6
    variables:
      voltage: { unit: V, doc: The voltage of SYS. }
      v_bat: { unit: V, min: 3.6 V, max: 4.65 V, doc: The battery voltage. }
    relations:
      - voltage = v_bat + V_SYS_TRACK
  system_overvoltage:
    doc: The SYS voltages at which the input is cut off and connected again.
    section: 7.3.8.4
    variables:
      v_sys: { unit: V, min: 3.8 V, max: 4.9 V, doc: The regulation target of SYS. }
      v_rising: { unit: V, doc: Where the input is cut off. }
      v_falling: { unit: V, doc: Where it is connected again. }
    relations:
      - v_rising = K_SYS_OVP_RISING * v_sys
      - v_falling = K_SYS_OVP_FALLING * v_sys
  dissipation:
    doc: The heat made in the input and battery transistors while charging.
    section: 7.3.8.6
    variables:
      power: { unit: W, doc: The total. }
      p_sys: { unit: W, doc: The part between IN and SYS. }
      p_bat: { unit: W, doc: The part between SYS and BAT. }
      v_in: { unit: V, min: 2.7 V, max: 5.5 V, doc: The input voltage. }
      v_sys: { unit: V, doc: The voltage of SYS. }
      v_bat: { unit: V, max: 4.65 V, doc: The battery voltage. }
      i_in: { unit: A, max: 1.1 A, doc: The input current. It is the charge current plus the load on SYS. }
      i_bat: { unit: A, max: 1 A, doc: The charge current. }
    relations:
      - power = p_sys + p_bat
      - p_sys = (v_in - v_sys) * i_in
      - p_bat = (v_sys - v_bat) * i_bat
  junction_temperature:
    doc: An estimate of the die temperature.
    section: 7.3.8.6
    variables:
      t_junction: { unit: °C, min: -40 °C, max: 125 °C, doc: The die temperature. }
      t_ambient: { unit: °C, doc: The air temperature. }
      power: { unit: W, doc: The heat made in the chip. }
      theta_ja: { unit: °C/W, default: 107.1 °C/W, doc: From die to air. The default is for a JEDEC board. }
    relations:
      - t_junction = t_ambient + theta_ja * power
  precharge_timer:
    doc: The time that trickle charge and precharge may take between them.
    section: 7.3.8.7
    variables:
      time: { unit: s, doc: The precharge limit. }
      t_maxchg: { unit: s, min: 3 h, max: 12 h, doc: SAFETY_TIMER. }
    relations:
      - time = K_PRECHG_TIMER * t_maxchg
  ntc:
    doc: A thermistor's resistance by the usual beta model, which the datasheet does not print.
    section: 7.3.14.1
    variables:
      r_ntc: { unit: Ω, doc: The resistance at the temperature. }
      temperature: { unit: °C, doc: The thermistor's temperature. }
      r_nominal: { unit: Ω, doc: The rated resistance. }
      beta: { unit: K, doc: The B constant. }
      t_nominal: { unit: °C, default: 25 °C, doc: The temperature of the rating. }
    relations:
      - r_ntc = r_nominal * exp(beta * (1 / kelvin(temperature) - 1 / kelvin(t_nominal)))
  ts_voltage:
    doc: The voltage that the bias current makes on TS/MR.
    section: 7.3.14.1
    variables:
      voltage: { unit: V, doc: The voltage on the pin. }
      r_ntc: { unit: Ω, doc: The resistance from the pin to ground. }
    relations:
      - voltage = I_TS_BIAS * r_ntc
  ts_trips:
    doc: The temperatures at which a thermistor alone on TS/MR enters each zone, with TS_CONTROL at reset.
    section: 7.3.14.1
    variables:
      r_nominal: { unit: Ω, doc: The thermistor's resistance at 25 °C. }
      beta: { unit: K, doc: Its B constant. }
      t_cold: { unit: °C, doc: Charging pauses below this. }
      t_cool: { unit: °C, doc: The current is lowered below this. }
      t_warm: { unit: °C, doc: The voltage is lowered above this. }
      t_hot: { unit: °C, doc: Charging pauses above this. }
    relations:
      - 1 / kelvin(t_cold) = 1 / T_25 + ln(V_COLD / (I_TS_BIAS * r_nominal)) / beta
      - 1 / kelvin(t_cool) = 1 / T_25 + ln(V_COOL / (I_TS_BIAS * r_nominal)) / beta
      - 1 / kelvin(t_warm) = 1 / T_25 + ln(V_WARM / (I_TS_BIAS * r_nominal)) / beta
      - 1 / kelvin(t_hot) = 1 / T_25 + ln(V_HOT / (I_TS_BIAS * r_nominal)) / beta

examples:
  # A register's bits are grouped by field. Each group is a code of the datasheet's table, at the place that it gives.
  - { section: 7.5.1.4, given: { 0x03: 0b0_0000000 }, gives: { charge_voltage: 3.500 V } }
  - { section: 7.5.1.4, given: { 0x03: 0b0_1111111 }, gives: { charge_voltage: 4.650 V } }
  - { section: 7.5.1.5, given: { 0x04: 0b1_0000000 }, gives: { charging_enabled: false, charge_current: 5.0 mA } }
  - { section: 7.5.1.5, given: { 0x04: 0b0_0011111 }, gives: { charging_enabled: true, charge_current: 40.0 mA } }
  - { section: 7.5.1.5, set: { charge_current: 35 mA }, sends: [04 1E] }
  - { section: 7.5.1.5, set: { charge_current: 1000 mA }, sends: [04 7F] }
  - section: 7.5.1.6
    given: { 0x05: 0b0_0_01_10_00 }
    gives: { precharge_to_termination_ratio: 200 %, termination_ratio: 5 %, vindpm: 4.70 V, thermal_regulation: 100 °C }
  - section: 7.5.1.6
    given: { 0x05: 0b0_1_11_01_10 }
    gives: { precharge_to_termination_ratio: 100 %, termination_ratio: 20 %, vindpm: 4.50 V, thermal_regulation: 60 °C }
  - section: 7.5.1.7
    given: { 0x06: 0b00_011_1_0_1 }
    gives:
      { battery_overcurrent_limit: 500 mA, battery_uvlo: 2.80 V, charge_status_interrupt_enabled: false,
        input_current_limit_interrupt_enabled: true, vindpm_interrupt_enabled: false }
  - section: 7.5.1.7
    given: { 0x06: 0b11_111_1_1_0 }
    gives:
      { battery_overcurrent_limit: 3000 mA, battery_uvlo: 2.00 V, charge_status_interrupt_enabled: false,
        input_current_limit_interrupt_enabled: false, vindpm_interrupt_enabled: true }
  - section: 7.5.1.8
    given: { 0x07: 0b1_0_1_0_00_11 }
    gives:
      { ts_enabled: true, precharge_threshold: 3.00 V, recharge_threshold: 200 mV, safety_timer_slowdown_enabled: false,
        safety_timer: 3.0 h, IC_CTRL.WATCHDOG_SEL: Disabled }
  - section: 7.5.1.8
    given: { 0x07: 0b0_1_0_0_10_01 }
    gives:
      { precharge_threshold: 2.80 V, recharge_threshold: 100 mV, safety_timer: 12.0 h,
        IC_CTRL.WATCHDOG_SEL: HardwareReset160s }
  - section: 7.5.1.9
    given: { 0x08: 0b00_1_11_000 }
    gives: { long_press_time: 5.0 s, reset_requires_input: true, autowake_time: 4.0 s, input_current_limit: 50 mA }
  - section: 7.5.1.9
    given: { 0x08: 0b11_0_00_111 }
    gives: { long_press_time: 20 s, autowake_time: 0.50 s, input_current_limit: 1050 mA }
  - section: 7.5.1.10
    given: { 0x09: 0b0_00_01_1_0_1 }
    gives: { long_press_action: HardwareReset, wake1_time: 1.0 s, wake2_time: 2.0 s, button_on_battery_enabled: true }
  - section: 7.5.1.10
    given: { 0x09: 0b0_10_11_0_1_0 }
    gives: { SHIP_RST.EN_RST_SHIP: Ship, long_press_action: Shutdown, wake1_time: 300 ms, wake2_time: 3.0 s }
  - section: 7.5.1.11
    given: { 0x0A: 0b001_0_01_1_0 }
    gives: { system_voltage: 4.40 V, system_source: BatteryOnly, plug_in_watchdog_enabled: true, dppm_enabled: true }
  - section: 7.5.1.11
    given: { 0x0A: 0b110_0_10_0_1 }
    gives: { system_voltage: 4.90 V, system_source: Floating, dppm_enabled: false }
  - section: 7.5.1.12
    given: { 0x0B: 0b01_11_1_0_1_0 }
    gives:
      { ts_hot_threshold: 65 °C, ts_cold_threshold: -3 °C, ts_warm_threshold: Disabled, ts_cool_threshold: 10 °C,
        ts_cool_current_ratio: 20 %, ts_warm_voltage_reduction: 100 mV }
  - section: 7.5.1.12
    given: { 0x0B: 0b11_10_0_0_0_1 }
    gives:
      { ts_hot_threshold: 45 °C, ts_cold_threshold: 5 °C, ts_cool_current_ratio: 50 %,
        ts_warm_voltage_reduction: 200 mV }
  - section: 7.5.1.13
    given: { 0x0C: 0b1_0_1_0_0000 }
    gives:
      { ts_interrupt_enabled: false, thermal_regulation_interrupt_enabled: true, battery_fault_interrupt_enabled: false,
        power_good_interrupt_enabled: true }

errata:
  Range of VBATREG:
    section: 7.5.1.4
    conflict: >-
      The feature list starts the range at 3.6 V, but the register and the electrical table start it at 3.5 V.
      The formula would also run on to 4.77 V.
    reading: Code 0 is 3.5 V. Codes over 115 give 4.65 V, as section 7.1.1.3 explains.
  PG_MODE, EN_FC_MODE and PG_GPO:
    section: 7.5.1.4
    conflict: >-
      The tables name VBAT_CTRL bit 7, CHARGECTRL0 bit 7 and SYS_REG bit 4, which the figures mark as reserved.
      Two of them would control a PG pin, and this package has none.
    reading: All three are reserved, and writes leave them as they are.
    settles: { missing: [VBAT_CTRL.PG_MODE, CHARGECTRL0.EN_FC_MODE, SYS_REG.PG_GPO] }
  Reset of VINDPM:
    section: 7.5.1.6
    conflict: The table gives 0b11 (off). The figure and the register's 0x24 give 0b01 (4.5 V).
    reading: 0b01, by two against one. No chip has confirmed it, so set the field if it matters.
    settles: { reset: [CHARGECTRL0.VINDPM] }
  Offset of tracking VINDPM:
    section: 7.5.1.6
    conflict: The register table puts it 300 mV over the battery. Sections 6.5 and 7.3.1 put it at 330 mV.
    reading: Both describe the mode BatteryTracking, whose typical offset is 330 mV.
  Steps of IBAT_OCP:
    section: 7.5.1.7
    conflict: Codes 1 and 2 are 1 A and 1.5 A in the register table, but typically 1.05 A and 1.65 A in section 6.5.
    reading: The steps carry the register table's values. Expect the chip to trip up to 10 % higher, plus tolerance.
  Watchdog time:
    section: 7.3.10
    conflict: This section calls the ordinary watchdog a 50 s timer. WATCHDOG_SEL offers only 160 s and 40 s.
    reading: 160 s after a reset.
  Safety timer in the cool zone:
    section: 7.3.8.7
    conflict: One sentence lists a thermistor condition among those that 2XTMR_EN slows. Another excludes the cool zone.
    reading: Do not count on extra time for a cool battery.
  Clearing of SAFETY_TMR_FAULT_FLAG:
    section: 7.5.1.2
    conflict: Its type says that a read clears it. Its text says that only cycling the charge enable does.
    reading: It is handled as cleared by a read, which loses no event in either case.
  ILIM code 4:
    section: 7.5.1.9
    conflict: It is 400 mA in the register table and 380 mA in section 6.5.
    reading: 400 mA, which is the upper limit. The typical value is 380 mA.
  ILIM as a maximum:
    section: 7.5.1.9
    conflict: >-
      The register table calls its values maxima. Section 6.5 lets the 50, 200, 300, 665 and 1050 mA steps reach
      60, 220, 330, 700 and 1100 mA.
    reading: The steps carry the register table's values. Only 100, 400 and 500 mA are true ceilings.
  Long press for a hardware reset:
    section: 7.3.11
    conflict: This section gives PB_LPRESS_ACTION = 0b11 for it. The register table and figure 8-6 give 0b01.
    reading: 0b01 resets, and 0b11 shuts the chip down.
  Length of a long press:
    section: 6.6
    conflict: The timing table has a hardware reset at 4 s to 14 s. MR_LPRESS and section 6.5 have 5 s to 20 s.
    reading: The steps of MR_LPRESS.
  Access of EN_RST_SHIP:
    section: 7.5.1.10
    conflict: Like REG_RST it starts an action, yet a ship or shutdown request waits in it for the input to go.
    reading: It is an ordinary read-write field, so changing a neighbour does not cancel the request.
  EN_RST_SHIP code 2:
    section: 8.2.4
    conflict: The note on figure 8-10 calls it shutdown. The figure's title and the register table call it ship mode.
    reading: Ship mode.
  Button without an input:
    section: "7.4"
    conflict: Table 7-6 shows no button in battery or ship mode. Section 7.3.9 and EN_PUSH describe it in both.
    reading: The button works on the battery while EN_PUSH is 1, and it ends ship mode.
  Reset of SYS_REG:
    section: 7.5.1.11
    conflict: The heading's 0x42 has WATCHDOG_15S_ENABLE set. The figure and the table both have it clear.
    reading: 0x40, which no chip has confirmed. The bit can power-cycle the system, so set it yourself if it matters.
  SYS_REG_CTRL code 7:
    section: 7.5.1.11
    conflict: The table adds a 5.5 V meaning for an 18.5 V overvoltage limit. This chip's limit is fixed at 5.7 V.
    reading: PassThrough.
  Device ID:
    section: 7.5.1.13
    conflict: The heading and the figure give 0, and the table gives 4.
    reading: The identity check passes on either. The reset value here uses 0.
    settles: { reset: [MASK_ID.Device_ID] }
  Names that the chip lacks:
    conflict: The prose mentions a /CE pin and the bits MASK_INT, CHARGE_DISABLE, MASK_ILIM and DPM_INT_MASK.
    reading: >-
      There is no such pin and no global mask. The last three are CHG_DIS, ILIM_INT_MASK and VINDPM_INT_MASK.
  Lowest input voltage:
    section: "6.4"
    conflict: It is 2.7 V here, 3 V in the feature list, 3.3 V in section 9 and 3.6 V in section 6.5.
    reading: The equations accept 2.7 V. A design that supplies 3.6 V meets all four.
  Thermal table:
    section: "6.3"
    conflict: Its heading names the BQ25185 in a 10-pin package, and this chip has 8 balls.
    reading: Its 107.1 °C/W is the only figure given, and so is the default. Prefer a value for your own board.
