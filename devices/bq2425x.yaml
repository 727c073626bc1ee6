# yaml-language-server: $schema=regsmith.schema.json
format: 1
device: bq2425x
summary: 2 A single-cell buck charger with power path
datasheet: Texas Instruments SLUSBA1H (August 2015)
bus:
  i2c: { address: 0x6A }
unlisted_reads: 0xFF

registers:
  REG1:
    address: 0x00
    section: 9.6.1
    doc: Charge status, the fault queue and the watchdog.
    reset: x0xx xxxx
    fields:
      WD_FAULT: { bits: 7, access: r, fault: true, doc: The watchdog has run out. What clears it is not stated. }
      WD_EN: { bits: 6, default: 0, doc: The 50 s watchdog is on. Writing 1 also restarts it. }
      STAT:
        bits: 5-4
        access: r
        doc: What the charger is doing now.
        values: { 0b00: Ready, 0b01: Charging, 0b10: Done, 0b11: Fault }
      FAULT:
        bits: 3-0
        access: rc
        fault: true
        doc: A queue of faults, of which each read takes one. It gives Normal once it is empty and no fault persists.
        values:
          0b0000: Normal
          0b0001: { name: InputOvp, doc: The input is above the VOVP limit. }
          0b0010: { name: InputUvlo, doc: The input is too low to run the chip. }
          0b0011: { name: Sleep, doc: The input has sunk to about the battery voltage or below. }
          0b0100: { name: BatteryTemperature, doc: The battery is too hot or too cold; TS_STAT tells which. }
          0b0101: { name: BatteryOvp, doc: The battery is 5 % or more above the charge voltage. }
          0b0110: { name: ThermalShutdown, doc: The die has reached 150 °C. }
          0b0111: { name: Timer, doc: The safety timer ran out. }
          0b1000: { name: NoBattery, doc: Battery detection found no cell. }
          0b1001: { name: IsetShort, doc: ISET is shorted to ground. }
          0b1010: { name: InputFaultLdoLow, doc: "The LDO is low, with the input in lockout or just leaving it." }

  REG2:
    address: 0x01
    section: 9.6.2
    doc: Software reset, the input current limit and the main switches.
    reset: xxxx 1100
    fields:
      RESET: { bits: 7, access: trigger, reads_as: 1, doc: Writing 1 returns every register to its default. }
      IIN_ILIMIT:
        bits: 6-4
        doc: >-
          The input current limit in host mode, which any write starts. From 900 mA up, a chip may pass as much as
          50 mA more.
        values:
          0b000: { value: 100 mA, doc: For a USB 2.0 host. }
          0b001: { value: 150 mA, doc: For a USB 3.0 host. }
          0b010: { value: 500 mA, doc: For a USB 2.0 host. }
          0b011: { value: 900 mA, doc: For a USB 3.0 host. }
          0b100: 1500 mA
          0b101: 2000 mA
          0b110: { name: External, doc: The resistor on ILIM sets the limit. }
          0b111: { name: NoLimit, doc: For production test. Only an internal clamp near 3 A remains. }
      EN_STAT: { bits: 3, doc: The STAT pin is in use. Otherwise it floats. }
      EN_TERM: { bits: 2, doc: A charge ends at the termination current. Otherwise it is never reported as done. }
      CE: { bits: 1, doc: Charging is off. The converter still feeds SYS. }
      HZ_MODE: { bits: 0, doc: "The converter is off, and the battery feeds SYS." }

  REG3:
    address: 0x02
    section: 9.6.3
    doc: The charge voltage, and what kind of source is attached.
    reset: 1000 11xx
    fields:
      VBATREG:
        bits: 7-2
        default: 4.2 V
        doc: The voltage to which the battery is charged.
        values:
          0-47: 3.5 V + code * 20 mV
      # Bits 1-0 differ between the parts: see `parts`.

  REG4:
    address: 0x03
    section: 9.6.4
    doc: The fast-charge and termination currents.
    reset: 1111 1000
    fields:
      ICHG:
        bits: 7-3
        default: External
        doc: The fast-charge current. LOW_CHG overrides it with 330 mA.
        values:
          0-30: 500 mA + code * 50 mA
          31: { name: External, doc: The resistor on ISET sets the current. }
      ITERM:
        bits: 2-0
        default: 50 mA
        doc: The current at which a charge ends. While ICHG is External, a tenth of the ISET current applies instead.
        values: 50 mA + code * 25 mA

  REG5:
    address: 0x04
    section: 9.6.5
    doc: Regulation loop status, low-current charging, USB detection and the input voltage limit.
    reset: xx00 x010
    fields:
      LOOP_STATUS:
        bits: 7-6
        access: rc
        doc: The first loop to have slowed the safety timer since the last read.
        values:
          0b00: { name: Inactive, doc: No loop has slowed the timer. }
          0b01: { name: Vindpm, doc: The input sagged to the VINDPM threshold. }
          0b10: { name: InputCurrentLimit, doc: The input current reached its limit. }
          0b11: { name: ThermalRegulation, doc: The die reached 125 °C. }
      LOW_CHG: { bits: 5, default: 0, doc: "The charge current is 330 mA, whatever ICHG holds." }
      DPDM_EN: { bits: 4, access: trigger, default: 0, doc: Writing 1 runs D+/D- detection on a part with those pins. }
      CE_STATUS: { bits: 3, access: r, doc: "The CE pin is high, which stops charging." }
      VINDPM:
        bits: 2-0
        default: 4.36 V
        doc: The input voltage that the chip defends by drawing less current.
        values: 4.2 V + code * 80 mV

  REG6:
    address: 0x05
    section: 9.6.6
    doc: The safety timer, battery disconnection and the thermistor.
    reset: 101x 1xxx
    fields:
      2XTMR_EN: { bits: 7, default: 1, doc: The safety timer counts at half speed while a loop holds the current down. }
      TMR:
        bits: 6-5
        default: 6 h
        doc: How long a fast charge may last.
        values:
          0b00: 45 min
          0b01: 6 h
          0b10: 9 h
          0b11: { name: Disabled, doc: No safety timer runs. }
      SYSOFF: { bits: 4, doc: "Without an input, the battery is cut off from SYS and leaks under 1 µA." }
      TS_EN: { bits: 3, default: 1, doc: The thermistor governs charging. }
      TS_STAT:
        bits: 2-0
        access: r
        doc: The temperature zone of the battery. After a cold spell, restart_charging makes sure that it resumes.
        values:
          0b000: Normal
          0b001: { name: Hot, doc: Charging is paused. }
          0b010: { name: Warm, doc: The charge voltage is lowered. }
          0b011: { name: Cool, doc: The charge current is lowered. }
          0b100: { name: Cold, doc: Charging is paused. }
          0b101: { name: NearFreezing, doc: "Only on PSE variants, which then charge to 3.9 V at 100 mA." }
          0b110: { name: Freezing, doc: "Only on PSE variants, which then pause charging." }
          0b111: { name: Open, doc: "TS is open, so the temperature is not watched." }

  REG7:
    address: 0x06
    section: 9.6.7
    doc: The input overvoltage limit, the D+ source and test functions. Bits 1-0 must stay 0.
    reset: 1110 0000
    fields:
      VOVP:
        bits: 7-5
        default: 10.5 V
        doc: The input voltage above which the converter stops.
        values:
          0b000: 6.0 V
          0b001: 6.5 V
          0b010: 7.0 V
          0b011: 8.0 V
          0b100: 9.0 V
          0b101: 9.5 V
          0b110: 10.0 V
          0b111: 10.5 V
      CLR_VDP: { bits: 4, doc: The 0.6 V source that holds D+ while a dead battery charges is off. }
      FORCE_BATDET: { bits: 3, doc: "Battery detection runs now, without waiting for termination or test mode." }
      FORCE_PTM:
        bits: 2
        doc: Production test mode is on, which lifts the input current limit. The chip refuses it if it finds a battery.

settings:
  watchdog_enabled: REG1.WD_EN
  input_current_limit: { field: REG2.IIN_ILIMIT, standalone: true }
  stat_pin_enabled: REG2.EN_STAT
  termination_enabled: { field: REG2.EN_TERM, limit: true }
  charging_enabled: { field: REG2.CE, inverted: true, gate: true, doc: Charging is allowed while the CE pin is low. }
  high_impedance_enabled: { field: REG2.HZ_MODE, last: true }
  charge_voltage: REG3.VBATREG
  charge_current: { field: REG4.ICHG, overridden_when: [{ REG5.LOW_CHG: 1 }] }
  termination_current: { field: REG4.ITERM, overridden_when: [{ REG4.ICHG: External }] }
  low_charge_current_enabled: REG5.LOW_CHG
  vindpm: { field: REG5.VINDPM, round: up, standalone: true }
  safety_timer_slowdown_enabled: REG6.2XTMR_EN
  safety_timer: REG6.TMR
  sysoff_enabled: REG6.SYSOFF
  ts_enabled: { field: REG6.TS_EN, limit: true }
  input_overvoltage: REG7.VOVP
  battery_detection_forced: REG7.FORCE_BATDET
  production_test_mode_enabled: REG7.FORCE_PTM

actions:
  software_reset:
    doc: Returns every register to its default. That turns on charging to 4.2 V, at the ISET resistor's current.
    steps:
      - write: { REG2.RESET: 1 }
  enter_ship_mode:
    doc: Disconnects the battery as soon as there is no input. Until then, an expiring watchdog may undo the request.
    steps:
      - write: { REG6.SYSOFF: 1 }
  cancel_ship_mode:
    doc: Withdraws a ship request that is still waiting for the input to go.
    steps:
      - write: { REG6.SYSOFF: 0 }
  restart_charging:
    doc: >-
      Turns charging off and on, for after a safety timer fault or a cold spell. It fails if charging is off, so it
      never starts a charge that firmware has stopped.
    steps:
      - expect: { REG2.CE: 0 }
      - write: { REG2.CE: 1 }
      - write: { REG2.CE: 0 }
  feed_watchdog:
    doc: Restarts a running watchdog by writing REG7 back. A stopped one stays off, and queued faults stay queued.
    steps:
      - rewrite: REG7
  disable_watchdog:
    doc: Stops the watchdog, so that settings last without bus traffic.
    steps:
      - write: { REG1.WD_EN: 0 }

flags:
  REG1.FAULT: recurring
  REG1.WD_FAULT: until_applied

status:
  state:
    - { when: { REG1.STAT: Charging }, is: Charging }
    - { when: { REG1.STAT: Done }, is: Full }
    - { when: { REG1.STAT: Fault, REG1.FAULT: [InputUvlo, Sleep, InputFaultLdoLow] }, is: NoInput }
    - { when: { REG1.STAT: Fault }, is: Fault }
    - { when: { REG1.STAT: Ready }, is: NotCharging }
  health:
    - { when: { REG1.STAT: Fault, REG1.FAULT: InputOvp }, is: InputOvervoltage }
    - { when: { REG1.STAT: Fault, REG1.FAULT: [InputUvlo, Sleep, InputFaultLdoLow] }, is: InputUndervoltage }
    - { when: { REG1.STAT: Fault, REG1.FAULT: BatteryOvp }, is: BatteryOvervoltage }
    - { when: { REG1.STAT: Fault, REG1.FAULT: ThermalShutdown }, is: ThermalShutdown }
    - { when: { REG1.STAT: Fault, REG1.FAULT: Timer }, is: SafetyTimerExpired }
    - { when: { REG1.STAT: Fault, REG1.FAULT: NoBattery }, is: NoBattery }
    - { when: { REG1.STAT: Fault, REG1.FAULT: IsetShort }, is: ResistorFault }
    - { when: { REG6.TS_EN: 1, REG6.TS_STAT: Hot }, is: Hot }
    - { when: { REG6.TS_EN: 1, REG6.TS_STAT: [Cold, Freezing] }, is: Cold }
    - { when: { REG1.STAT: Fault, REG1.FAULT: BatteryTemperature }, is: ColdOrHot }
    - { when: { REG1.STAT: Fault }, is: OtherFault }
    - { when: { REG6.TS_EN: 1, REG6.TS_STAT: Open }, is: ThermistorOpen }
    - { when: { REG1.WD_FAULT: 1 }, is: WatchdogExpired }
    - { when: { REG6.TS_EN: 1, REG6.TS_STAT: Warm }, is: Warm }
    - { when: { REG6.TS_EN: 1, REG6.TS_STAT: [Cool, NearFreezing] }, is: Cool }
    - { is: Good }

watchdog:
  doc: Any write restarts it. When it runs out, the defaults return, so charging to 4.2 V is on whatever the cell.
  timeouts:
    - { when: { REG1.WD_EN: 1 }, after: 50 s }
  fed_by: write
  raises: { REG1.WD_FAULT: 1 }

reset_by:
  - { REG2.RESET: 1 }

# Every pin of the family. Each part removes those that it lacks.
pins:
  TS: { direction: analog, doc: "The tap of a divider from LDO to ground, with the thermistor across its lower leg." }
  VDPM: { direction: analog, doc: The tap of a divider from IN that sets the VINDPM threshold. Grounded gives 4.68 V. }
  ISET: { direction: analog, doc: A resistor to ground sets the charge current. Always fit one; a short is a fault. }
  ILIM: { direction: analog, doc: A resistor to ground sets the input current limit. Grounded gives 2 A. }
  CE: { direction: input, active: low, doc: Low allows charging; high puts the charger in standby. }
  EN1: { direction: input, doc: The low bit of the stand-alone input current limit. }
  EN2: { direction: input, doc: The high bit of the stand-alone input current limit. }
  CHG:
    direction: output
    active: low
    open_drain: true
    doc: Low from the start of a charge until it terminates or the supply goes. It stays off during a recharge.
  PG:
    direction: output
    active: low
    open_drain: true
    doc: Low once D+/D- detection is over, while the input lies above the battery and under the overvoltage limit.
  STAT:
    direction: output
    active: low
    open_drain: true
    doc: Low during any charge or recharge, with a 256 µs pulse for a fault. EN_STAT can turn it off.
  INT:
    direction: output
    active: low
    open_drain: true
    doc: Low during any charge or recharge, with a 256 µs pulse for a fault.
  DP: { direction: analog, doc: "The USB D+ line, for BC1.2 detection of the source." }
  DM: { direction: analog, doc: "The USB D- line, for BC1.2 detection of the source." }

simulation:
  rules:
    A fault pulses STAT: { upon: { rise: REG1.FAULT }, when: { REG2.EN_STAT: 1 }, pulses: { STAT: 256 µs } }
    A fault pulses INT: { upon: { rise: REG1.FAULT }, pulses: { INT: 256 µs } }
  outputs:
    STAT: { active_when: [{ REG1.STAT: Charging, REG2.EN_STAT: 1 }] }
    INT: { active_when: [{ REG1.STAT: Charging }] }

constants:
  SYSREG_RATIO: { min: 102.1 %, typ: 103.1 %, max: 104.1 %, doc: SYS over the charge voltage once a charge is done. }
  K_ISET: { min: 232.5 A*Ω, typ: 250 A*Ω, max: 267.5 A*Ω, doc: Gain of the ISET pin. }
  PRECHG_RATIO: { min: 8 %, typ: 10 %, max: 12 %, doc: Precharge current over the ISET current. }
  TERM_RATIO: { min: 9 %, typ: 10 %, max: 11 %, doc: Termination current over the ISET current. }
  V_RCH: { min: 70 mV, typ: 115 mV, max: 160 mV, doc: How far a full battery sinks before a recharge. }
  K_ILIM: { min: 240 A*Ω, typ: 270 A*Ω, max: 300 A*Ω, doc: Gain of the ILIM pin. }
  ILIM_RATIO: 540
  V_REF_DPM: { min: 1.15 V, typ: 1.2 V, max: 1.25 V, doc: Reference of the VDPM pin. }
  V_BOVP: { min: 102.5 %, typ: 105 %, max: 107.5 %, doc: Battery overvoltage trip over the charge voltage. }
  F_OSC: { min: 2.7 MHz, typ: 3 MHz, max: 3.3 MHz, doc: Switching frequency. }
  V_HOT: { min: 29.6 %, typ: 30 %, max: 30.4 %, doc: TS over LDO at the hot trip. }
  V_WARM: { min: 37.9 %, typ: 38.3 %, max: 38.7 %, doc: TS over LDO at the warm trip. }
  V_COOL: { min: 56.1 %, typ: 56.5 %, max: 56.9 %, doc: TS over LDO at the cool trip. }
  V_COLD: { min: 59.6 %, typ: 60 %, max: 60.4 %, doc: TS over LDO at the cold trip. }
  T_NOMINAL: 25 °C

equations:
  charge_current:
    doc: The fast-charge current that the ISET resistor sets (equation 1).
    section: 9.3.3
    variables:
      current: { unit: A, target: true, min: 300 mA, max: 2 A }
      r_iset: { unit: Ω, component: true, min: 75 Ω, doc: From ISET to ground. }
    relations:
      - current = K_ISET / r_iset

  precharge_current:
    doc: The current into a battery between 2 V and 3 V, which follows the ISET resistor.
    section: "8.5"
    variables:
      current: { unit: A, target: true }
      r_iset: { unit: Ω, component: true, min: 75 Ω, doc: From ISET to ground. }
    relations:
      - current = PRECHG_RATIO * K_ISET / r_iset

  termination_current:
    doc: The current at which a charge ends while the ISET resistor is in control.
    section: "8.5"
    variables:
      current: { unit: A, target: true }
      r_iset: { unit: Ω, component: true, min: 75 Ω, doc: From ISET to ground. }
    relations:
      - current = TERM_RATIO * K_ISET / r_iset

  input_current_limit:
    doc: The input current limit that the ILIM resistor sets (equation 2).
    section: 9.3.3
    variables:
      current: { unit: A, target: true, min: 500 mA, max: 2 A }
      r_ilim: { unit: Ω, component: true, min: 105 Ω, doc: From ILIM to ground. }
    relations:
      - current = K_ILIM / r_ilim

  current_monitor:
    doc: The input current, from the voltage on ILIM while that resistor sets the limit. A rough guide; see the errata.
    section: "8.5"
    variables:
      current: { unit: A }
      v_ilim: { unit: V, doc: Measured on ILIM. }
      r_ilim: { unit: Ω, component: true, min: 105 Ω, doc: From ILIM to ground. }
    relations:
      - current = ILIM_RATIO * v_ilim / r_ilim

  vindpm:
    doc: The input voltage threshold that the VDPM divider sets (equation 3).
    section: 9.3.3
    variables:
      voltage: { unit: V, target: true, min: 4.2 V, max: 10 V }
      r_top: { unit: Ω, component: true, doc: "R1, from IN to VDPM." }
      r_bottom: { unit: Ω, component: true, doc: "R2, from VDPM to ground." }
    relations:
      - voltage = V_REF_DPM * (1 + r_top / r_bottom)

  ts_divider:
    doc: The divider that puts the cold and hot trips at two thermistor resistances (equation 4).
    section: 9.3.10
    variables:
      r_cold: { unit: Ω, target: true, doc: "The thermistor at the cold trip, 0 °C for JEITA." }
      r_hot: { unit: Ω, target: true, doc: "The thermistor at the hot trip, 60 °C for JEITA." }
      r_top: { unit: Ω, component: true, doc: "R2, from LDO to TS." }
      r_bottom: { unit: Ω, component: true, doc: "R3, across the thermistor. Too narrow a window has none." }
    relations:
      - r_bottom = (1 / V_HOT - 1 / V_COLD) / ((1 / V_COLD - 1) / r_hot - (1 / V_HOT - 1) / r_cold)
      - r_top = (1 / V_COLD - 1) / (1 / r_bottom + 1 / r_cold)
      - r_cold = 1 / ((1 / V_COLD - 1) / r_top - 1 / r_bottom)
      - r_hot = 1 / ((1 / V_HOT - 1) / r_top - 1 / r_bottom)

  ntc:
    doc: The resistance of a thermistor at a temperature, by the beta model (equation 5).
    section: 9.3.10
    variables:
      r_ntc: { unit: Ω }
      temperature: { unit: °C }
      r_nominal: { unit: Ω, doc: The resistance at t_nominal. }
      beta: { unit: K }
      t_nominal: { unit: °C, default: 25 °C }
    relations:
      - r_ntc = r_nominal * exp(beta * (1 / kelvin(temperature) - 1 / kelvin(t_nominal)))

  ts_trips:
    doc: The four trip temperatures that a divider and a thermistor give (equations 4 and 5).
    section: 9.3.10
    variables:
      r_top: { unit: Ω, component: true, doc: "R2, from LDO to TS." }
      r_bottom: { unit: Ω, component: true, doc: "R3, across the thermistor." }
      r_nominal: { unit: Ω, doc: The thermistor at 25 °C. }
      beta: { unit: K }
      t_cold: { unit: °C, target: true, doc: Charging pauses below it. }
      t_cool: { unit: °C, target: true, doc: The charge current is lowered below it. }
      t_warm: { unit: °C, target: true, doc: The charge voltage is lowered above it. }
      t_hot: { unit: °C, target: true, doc: Charging pauses above it. }
    relations:
      - 1 / kelvin(t_cold) = 1 / kelvin(T_NOMINAL) - ln(r_nominal * ((1 / V_COLD - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_cool) = 1 / kelvin(T_NOMINAL) - ln(r_nominal * ((1 / V_COOL - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_warm) = 1 / kelvin(T_NOMINAL) - ln(r_nominal * ((1 / V_WARM - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_hot) = 1 / kelvin(T_NOMINAL) - ln(r_nominal * ((1 / V_HOT - 1) / r_top - 1 / r_bottom)) / beta
      # The cold and the hot relation, solved together.
      - >-
        r_top = r_nominal * (1 / V_HOT - 1 / V_COLD) / (exp(beta / kelvin(T_NOMINAL) - beta / kelvin(t_hot))
        - exp(beta / kelvin(T_NOMINAL) - beta / kelvin(t_cold)))

  inductor:
    doc: The ripple current in the inductor (equation 6). The chip is built for about 1 µH.
    section: 10.2.2.1
    variables:
      ripple: { unit: A, target: true, doc: Peak to peak. }
      l: { unit: H, component: true }
      v_in: { unit: V, min: 4.35 V, max: 10.5 V }
      v_bat: { unit: V }
    relations:
      - ripple = v_bat * (1 - v_bat / v_in) / (F_OSC * l)

  inductor_peak:
    doc: The current that the inductor must carry without saturating (equation 7).
    section: 10.2.2.1
    variables:
      peak: { unit: A }
      current: { unit: A, doc: The mean load on the converter. }
      ripple: { unit: A, doc: Peak to peak. }
    relations:
      - peak = current + ripple / 2

  system_voltage:
    doc: The voltage on SYS during a fast charge, once the battery is above about 3.5 V.
    section: "8.5"
    variables:
      voltage: { unit: V }
      v_bat: { unit: V }
      current: { unit: A, max: 2 A, doc: The charge current. }
      r_on: { unit: Ω, default: 30 mΩ, doc: "The battery FET, typically 30 mΩ in the QFN and 20 mΩ in the DSBGA." }
    relations:
      - voltage = v_bat + current * r_on

  battery_thresholds:
    doc: The levels that follow the charge voltage.
    section: "8.5"
    variables:
      voltage: { unit: V, min: 3.5 V, max: 4.44 V, doc: The charge voltage. }
      v_recharge: { unit: V, doc: A new charge starts below it. }
      v_overvoltage: { unit: V, doc: The converter stops above it. }
      v_system: { unit: V, doc: SYS once a charge is done. }
    relations:
      - v_recharge = voltage - V_RCH
      - v_overvoltage = V_BOVP * voltage
      - v_system = SYSREG_RATIO * voltage

  junction_temperature:
    doc: The die temperature at a given loss. The chip cuts the charge current from 125 °C.
    section: "8.4"
    variables:
      t_junction: { unit: °C, max: 125 °C }
      t_ambient: { unit: °C }
      power: { unit: W, doc: Lost in the chip. }
      theta_ja: { unit: °C/W, default: 76.5 °C/W, doc: The default is for the DSBGA; the QFN has 32.9 °C/W. }
    relations:
      - t_junction = t_ambient + power * theta_ja

examples:
  - { section: 10.2.2.1, equation: inductor, given: { v_in: 5 V, v_bat: 4.2 V, l: 1 µH }, gives: { ripple: 0.224 A } }
  - { section: 10.2.2.1, equation: inductor_peak, given: { current: 1 A, ripple: 0.224 A }, gives: { peak: 1.112 A } }
  - { section: 10.2.2.1, equation: charge_current, given: { current: 0.5 A }, gives: { r_iset: 500 Ω } }
  - { section: 10.2.2.1, equation: input_current_limit, given: { current: 1 A }, gives: { r_ilim: 270 Ω } }
  - { section: 10.2.2.1, equation: vindpm, given: { voltage: 4.48 V, r_top: 274 kΩ }, gives: { r_bottom: 100 kΩ } }

errata:
  RESET reads as 1:
    section: 9.6.2
    conflict: The bit is listed as write-only, but a real chip returns 1 for it (TI E2E thread 999874).
    reading: Writing back what was read would reset the chip, so every other write to REG2 sends 0 in this bit.
  REG3 bits 1-0:
    section: 9.6.3
    conflict: The heading resets both bits to 1, yet the table makes them read-only inputs with two meanings.
    reading: They have no reset value. They follow the EN pins of a bq24250, and the detected port of a bq24251.
  Reset of WD_EN:
    section: 9.6.1
    conflict: The heading gives 0 whatever the part, and the note under the table gives 1 for the bq24251.
    reading: A bq24250 starts with its watchdog off, and a bq24251 with it on.
  ICHG code 31:
    section: 9.6.4
    conflict: The bit weights add up to 2050 mA, while the footnotes cap the current at 2 A and give this code to ISET.
    reading: Code 31 is the mode External, and the chip starts in it.
  Top of VBATREG:
    section: 9.6.3
    conflict: Six bits would reach 4.76 V, but the stated range ends at 4.44 V.
    reading: Code 47 is the last. Nothing says what higher codes do, so they are undocumented and never written.
  Reads that clear:
    section: 9.6.1, 9.6.5
    conflict: FAULT and LOOP_STATUS are marked read-only, but their notes say that reading changes them.
    reading: Both are cleared by a read. FAULT then shows the next fault in its queue.
  Clearing of WD_FAULT:
    section: 9.6.1
    conflict: The bit tells of an earlier expiry, and nothing is said to clear it.
    reading: >-
      The status reports it until firmware has restored the settings, and again only after it has read as 0. The result
      of maintain tells of every loss.
  End of a timer fault:
    section: 9.3.12, 9.6.6
    conflict: Cycling CE is advised after a cold spell. For an expired safety timer, no way back is given.
    reading: restart_charging cycles CE for both. No chip has confirmed the second; cycling the input resets the timer.
  Address of CLR_VDP:
    section: 9.3.4
    conflict: The text puts the bit at address 0x07, which the map does not have.
    reading: It is bit 4 of the seventh register, at 0x06.
  Lowest VOVP:
    section: 9.3.9
    conflict: The text starts the range at 6.5 V, and the register table at 6.0 V.
    reading: The table, so code 0 is 6.0 V.
  Input limit outside host mode:
    section: 9.3.2, 9.3.4, 9.4.1, 9.6.2
    conflict: The register note gives the limit to the ILIM resistor, and the prose to the EN pins or the detected port.
    reading: The prose. The resistor applies when EN2 and EN1 select it, or a dedicated charger is found.
  Effect of LOW_CHG:
    section: 9.6.5
    conflict: The note can be read as taking 330 mA off the current. The bit table and section 8.5 make it the current.
    reading: The current becomes 330 mA.
  Order of the TMR bits:
    section: 9.6.6
    conflict: Bit 6 is called TMR_1 and bit 5 TMR_2, which suggests that bit 5 is the more significant.
    reading: Bit 6 is, since only then does the reset value give the stated 6 h.
  TS examples:
    section: 9.3.10, 10.2.2.1
    conflict: >-
      For 0 °C to 60 °C, the examples give 5 kΩ and 9.82 kΩ (10 kΩ thermistor, beta 4000 K), and 5 kΩ and 8.8 kΩ
      (13 kΩ, 4500 K). Neither pair solves equations 4 and 5.
    reading: The equations, which give 4.385 kΩ and 8.147 kΩ for the first, and 4.678 kΩ and 8.119 kΩ for the second.
  Equation 7:
    section: 10.2.2.1
    conflict: It multiplies the load by 1 plus half the ripple, though equation 6 gives that ripple in amperes.
    reading: The peak is the load plus half the ripple. Both forms agree for the 1 A example.
  Lowest ISET current:
    section: 7, 8.5
    conflict: The pin table starts the range at 300 mA, and the electrical table at 500 mA.
    reading: A resistor may set 300 mA, though only 500 mA and up is specified. Register codes start at 500 mA.
  Voltage on ILIM:
    section: "8.5"
    conflict: A gain of 270 A·Ω and a current ratio of 540 put ILIM at 0.5 V at the limit, but the table lists 0.42 V.
    reading: The limit uses the gain and the monitor uses the ratio. Calibrate the monitor on the board.
  SYS after a charge:
    section: 8.5, 9.3.5
    conflict: The text puts SYS 3.5 % above the battery, and the table 3.1 % above the charge voltage.
    reading: The table.
  Battery detection level:
    section: 8.5, 9.3.6
    conflict: One row puts the lower level both 360 mV and 480 mV under the charge voltage.
    reading: 480 mV, which matches the 3.72 V in the text.

parts:
  bq24250:
    summary: 2 A single-cell buck charger with power path, I²C and input limit pins
    registers:
      REG3:
        fields:
          EN2: { bits: 1, access: r, doc: The EN2 pin is high. }
          EN1: { bits: 0, access: r, doc: The EN1 pin is high. }
    states:
      standalone_input_limit:
        doc: The input current limit that EN2 and EN1 select (Table 1). It applies until the first write after a reset.
        rows:
          - { when: { REG3.EN2: 0, REG3.EN1: 0 }, is: Usb500, doc: "500 mA, with VINDPM at 4.36 V." }
          - { when: { REG3.EN2: 0, REG3.EN1: 1 }, is: External, doc: The ILIM resistor and the VDPM divider rule. }
          - { when: { REG3.EN2: 1, REG3.EN1: 0 }, is: Usb100, doc: "100 mA, with VINDPM at 4.36 V." }
          - { is: HighImpedance, doc: The input is switched off. }
    pins: { CHG: none, PG: none, DP: none, DM: none }
    examples: &register_examples
      # The bits are grouped by field. Each group is a code of the datasheet's table, at the place that it gives.
      - { section: 9.6.1, given: { 0x00: 0b0_1_10_0000 }, gives: { watchdog_enabled: true, REG1.STAT: Done } }
      - section: 9.6.2
        given: { 0x01: 0b0_000_1_0_1_0 }
        gives:
          { input_current_limit: 100 mA, stat_pin_enabled: true, termination_enabled: false, charging_enabled: false,
            high_impedance_enabled: false }
      - section: 9.6.2
        given: { 0x01: 0b0_101_1_1_0_0 }
        gives: { input_current_limit: 2000 mA, termination_enabled: true }
      - { section: 9.6.3, given: { 0x02: 0b000000_00 }, gives: { charge_voltage: 3.500 V } }
      - { section: 9.6.3, set: { charge_voltage: 4.44 V }, gives: { REG3.VBATREG: 47 } }
      - { section: 9.6.4, given: { 0x03: 0b00000_100 }, gives: { charge_current: 500 mA, termination_current: 150 mA } }
      - { section: 9.6.4, set: { charge_current: 2.0 A }, sends: [03 F0] }
      - { section: 9.6.5, given: { 0x04: 0b00_1_0_0_000 }, gives: { low_charge_current_enabled: true, vindpm: 4.20 V } }
      - section: 9.6.6
        given: { 0x05: 0b0_00_1_0_011 }
        gives:
          { safety_timer_slowdown_enabled: false, safety_timer: 0.75 h, sysoff_enabled: true, ts_enabled: false,
            REG6.TS_STAT: Cool }
      - section: 9.6.7
        given: { 0x06: 0b011_0_1_0_00 }
        gives: { input_overvoltage: 8.0 V, battery_detection_forced: true, production_test_mode_enabled: false }

  bq24251:
    summary: 2 A single-cell buck charger with power path, I²C and USB source detection
    registers:
      REG1:
        reset: x1xx xxxx
        fields:
          WD_EN: { default: 1 }
      REG3:
        fields:
          USB_DET:
            bits: 1-0
            access: r
            doc: >-
              The kind of port that D+/D- detection found. Until the first write after a reset, that sets the input
              limit and the safety timer (Table 3). After it, firmware must keep within the port's limit itself.
            values:
              0b00: { name: Dcp, doc: "A dedicated charger: the ILIM resistor's limit, for 6 h." }
              0b01:
                name: Cdp
                doc: "A host port that is rated for charging: 1.5 A for 6 h, or with a dead battery 100 mA for 45 min."
              0b10:
                name: Sdp
                doc: "An ordinary host port: the input is off, or with a dead battery gives 100 mA for 45 min."
              0b11: { name: NonStandard, doc: "An Apple, TomTom or other adapter outside BC1.2: 500 mA for 6 h." }
    settings:
      safety_timer: { field: REG6.TMR, standalone: true }
    actions:
      start_usb_detection:
        doc: Starts D+/D- detection. The result appears in USB_DET; in host mode it does not set the input limit.
        steps:
          - write: { REG5.DPDM_EN: 1 }
      release_d_plus:
        doc: Takes the 0.6 V source off D+. USB rules then leave 1 s to connect to the host.
        steps:
          - write: { REG7.CLR_VDP: 1 }
    pins: { EN1: none, EN2: none, CHG: none, INT: none }
    examples: *register_examples
    simulation: { rules: { A fault pulses INT: none }, outputs: { INT: none } }
    errata:
      Reset of WD_EN: { settles: { reset: [REG1.WD_EN] } }

  bq24253:
    summary: 2 A single-cell stand-alone buck charger with power path and USB source detection
    bus: none
    unlisted_reads: none
    registers: none
    actions: none
    watchdog: none
    reset_by: none
    simulation: none
    flags: none
    pins: { STAT: none, INT: none }
    settings:
      input_current_limit:
        field: none
        standalone: none
        pins: [EN2, EN1]
        doc: >-
          The input current limit. The pins count only once they change. Until then, D+/D- detection sets it (Table 3):
          the ILIM resistor's for a dedicated charger, 1.5 A for a charging port, no current for an ordinary port, and
          500 mA for any other adapter. With a dead battery, either kind of port gives 100 mA.
        values:
          0b00: { value: 500 mA, doc: VINDPM is 4.36 V. }
          0b01: { name: External, doc: The ILIM resistor sets the limit and the VDPM divider sets VINDPM. }
          0b10: { value: 100 mA, doc: VINDPM is 4.36 V. }
          0b11: { name: HighImpedance, acts_as: 0 mA, doc: The input is switched off. }
      charging_enabled: { field: none, inverted: none, pins: [CE], doc: Charging is allowed. }
      watchdog_enabled: none
      stat_pin_enabled: none
      termination_enabled: none
      high_impedance_enabled: none
      charge_voltage: none
      charge_current: none
      termination_current: none
      low_charge_current_enabled: none
      vindpm: none
      safety_timer_slowdown_enabled: none
      safety_timer: none
      sysoff_enabled: none
      ts_enabled: none
      input_overvoltage: none
      battery_detection_forced: none
      production_test_mode_enabled: none
    status:
      state:
        - { when: { PG: off }, is: NoInput, doc: An input that is too high or still being detected looks the same. }
        - { when: { CHG: on }, is: Charging }
        - { when: { CHG: off }, is: NotCharging, doc: "Full or stopped. A recharge, which CHG hides, looks the same." }
      health: none
    errata:
      RESET reads as 1: none
      REG3 bits 1-0: none
      Reset of WD_EN: none
      ICHG code 31: none
      Top of VBATREG: none
      Reads that clear: none
      Clearing of WD_FAULT: none
      End of a timer fault: none
      Address of CLR_VDP: none
      Lowest VOVP: none
      Input limit outside host mode: none
      Effect of LOW_CHG: none
      Order of the TMR bits: none
    examples:
      - { section: Table 1, given: { EN2: low, EN1: low }, gives: { input_current_limit: 500 mA } }
      - { section: Table 1, given: { EN2: low, EN1: high }, gives: { input_current_limit: External } }
      - { section: Table 1, given: { EN2: high, EN1: low }, gives: { input_current_limit: 100 mA } }
      - { section: Pin functions, given: { CE: high }, gives: { charging_enabled: false } }
