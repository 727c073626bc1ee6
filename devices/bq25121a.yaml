# yaml-language-server: $schema=regsmith.schema.json
format: 1
device: BQ25121A
summary: 300 mA linear charger with a buck converter, a load switch or LDO, and a push-button timer
datasheet: Texas Instruments BQ25121A, revision A (January 2021)
bus:
  i2c: { address: 0x6A }

# The datasheet titles its registers but does not name them, so the register names are regsmith's.
registers:
  STATUS_SHIP:
    address: 0x00
    section: 9.6.1
    doc: Charger status and the ship mode request.
    reset: xx0x xxx1
    fields:
      STAT:
        bits: 7-6
        access: r
        doc: What the charger is doing now.
        values:
          0b00: Ready
          0b01: Charging
          0b10: Done
          0b11:
            name: Fault
            doc: Also shown while charging goes on under VINDPM, or with a cool, warm or deeply drained cell.
      EN_SHIPMODE:
        bits: 5
        access: w
        doc: 1 asks for ship mode. While an input is present the request waits, and writing 0 withdraws it.
      RESET_FAULT: { bits: 4, access: rc, fault: true, doc: 1 after a press of MR long enough for a reset. }
      TIMER:
        bits: 3
        access: r
        fault: true
        doc: 1 once the safety timer has run out. Only toggling CD or the power clears it.
      VINDPM_STAT: { bits: 2, access: r, doc: 1 while the input current is cut back to hold the input voltage up. }
      CD_STAT: { bits: 1, access: r, doc: 1 while the CD pin is high. }
      SYS_EN_STAT: { bits: 0, access: r, doc: 1 while the buck converter is on. }

  FAULTS:
    address: 0x01
    section: 9.6.2
    doc: Input and battery faults, and their masks.
    reset: xxxx 0000
    fields:
      VIN_OV:
        bits: 7
        access: rc
        fault: true
        doc: 1 after an input overvoltage. A read clears it only when the overvoltage has ended.
      VIN_UV:
        bits: 6
        access: rc
        fault: true
        doc: 1 after the input dropped into undervoltage lockout. A read clears it even if the input is still missing.
      BAT_UVLO:
        bits: 5
        access: rc
        fault: true
        doc: 1 after the battery dropped under BUVLO. A read clears it only when the battery has recovered.
      BAT_OCP: { bits: 4, access: rc, fault: true, doc: 1 after the discharge current reached its limit. }
      VIN_OV_M: { bits: 3, doc: 1 masks the input overvoltage fault. }
      VIN_UV_M: { bits: 2, doc: 1 masks the input undervoltage fault. }
      BAT_UVLO_M: { bits: 1, doc: 1 masks the battery undervoltage fault. }
      BAT_OCP_M: { bits: 0, doc: 1 masks the battery overcurrent fault. }

  TS_CONTROL:
    address: 0x02
    section: 9.6.3
    doc: The thermistor monitor, the role of INT, and the remaining interrupt masks.
    reset: 1xxx 1000
    fields:
      TS_EN: { bits: 7, doc: 1 lets the battery thermistor govern charging. }
      TS_FAULT:
        bits: 6-5
        access: r
        fault: true
        doc: The temperature zone of the battery.
        values:
          0b00: Normal
          0b01: { name: Suspended, doc: Too cold or too hot. Charging and its timers are paused. }
          0b10: { name: Cool, doc: The charge current is halved. }
          0b11: { name: Warm, doc: "The charge voltage is 140 mV lower, but not under 3.6 V." }
      RESERVED: { bits: 4, access: r }
      EN_INT: { bits: 3, doc: 1 holds INT low during a charge. Faults pulse it either way. }
      WAKE_M: { bits: 2, doc: 1 masks the interrupts for WAKE1 and WAKE2. }
      RESET_M: { bits: 1, doc: 1 masks the interrupt for a long press. The RESET pin still pulses. }
      TIMER_M: { bits: 0, doc: 1 masks the interrupt for an expired safety timer. }

  FAST_CHARGE:
    address: 0x03
    section: 9.6.4
    doc: The charge current, the charge switch and high-impedance mode.
    reset: 0x14
    fields:
      ICHRG_RANGE: { bits: 7, selector: free, doc: "1 gives ICHRG steps of 10 mA, and 0 steps of 1 mA." }
      ICHRG:
        bits: 6-2
        doc: The fast-charge current. External hands it to the ISET resistor, and needs IPRETERM set beforehand.
        default: 10 mA
        depends_on: FAST_CHARGE.ICHRG_RANGE
        values:
          0:
            0-30: 5 mA + code * 1 mA
            31: External
          1:
            0-26: 40 mA + code * 10 mA
            27-30: 300 mA
            31: External
      CE: { bits: 1, doc: 1 stops charging. }
      HZ_MODE:
        bits: 0
        doc: 1 selects high-impedance mode. On battery power this turns the bus off until CD is toggled.

  TERM_PRECHARGE:
    address: 0x04
    section: 9.6.5
    doc: The one current that serves for both termination and precharge.
    reset: 0x0E
    fields:
      IPRETERM_RANGE: { bits: 7, selector: free, doc: "1 gives IPRETERM steps of 1 mA, and 0 steps of 500 µA." }
      IPRETERM:
        bits: 6-2
        doc: The current at which a charge ends. It is the precharge current too.
        default: 2 mA
        depends_on: TERM_PRECHARGE.IPRETERM_RANGE
        values:
          0:
            0-9: 500 µA + code * 500 µA
            10-31: 5 mA
          1: 6 mA + code * 1 mA
      TE: { bits: 1, doc: 1 ends the charge when its current has tapered to IPRETERM. }

  VBAT_CTRL:
    address: 0x05
    section: 9.6.6
    doc: The charge voltage.
    reset: 0x78
    fields:
      VBREG:
        bits: 7-1
        doc: The voltage that the cell is charged to.
        default: 4.2 V
        values:
          0-105: 3.6 V + code * 10 mV
          106-127: 4.65 V

  SYS_VOUT_CTRL:
    address: 0x06
    section: 9.6.7
    doc: The buck converter that supplies SYS.
    reset: 0xB8
    fields:
      EN_SYS_OUT: { bits: 7, doc: "1 runs the buck converter, and 0 pulls SYS low. Meant for test and debugging only." }
      SYS_SEL: { bits: 6-5, selector: free, doc: Which of four voltage tables SYS_VOUT indexes. }
      SYS_VOUT:
        bits: 4-1
        doc: The output voltage of the buck converter. It works best with PMID more than 0.7 V higher.
        default: 2.5 V
        depends_on: SYS_VOUT_CTRL.SYS_SEL
        values:
          0b00: [1.1 V, 1.2 V, 1.25 V, 1.333 V, 1.417 V, 1.5 V, 1.583 V, 1.667 V,
                 1.75 V, 1.833 V, 1.917 V, 2 V, 2.083 V, 2.167 V, 2.25 V, 2.333 V]
          0b01: 1.3 V + code * 100 mV
          0b10: [1.5 V, 1.583 V, 1.667 V, 1.75 V, 1.833 V, 1.917 V, 2 V, 2.083 V,
                 2.167 V, 2.25 V, 2.333 V, 2.417 V, 2.5 V, 2.583 V, 2.667 V, 2.75 V]
          0b11: 1.8 V + code * 100 mV

  LS_LDO_CTRL:
    address: 0x07
    section: 9.6.8
    doc: The load switch or LDO, and the condition for a push-button reset.
    reset: 0111 110x
    fields:
      EN_LS_LDO: { bits: 7, doc: "1 turns the LS/LDO output on. At 0, the LSCTRL pin decides." }
      LS_LDO:
        bits: 6-2
        doc: The LDO voltage. Turn the output off before a change.
        default: PassThrough
        values:
          0-25: 0.8 V + code * 100 mV
          26-31: { name: PassThrough, doc: A load switch whose output follows VINLS. }
      RESERVED: { bits: 1, access: r }
      MRRESET_VIN: { bits: 0, doc: 1 lets a long press cause a reset only while the input is valid. }

  PUSH_BUTTON:
    address: 0x08
    section: 9.6.9
    doc: Timers and events of the button on MR.
    reset: 0110 10xx
    fields:
      MRWAKE1: { bits: 7, values: [80 ms, 600 ms], doc: How long a press must last to raise WAKE1. }
      MRWAKE2: { bits: 6, values: [1000 ms, 1500 ms], doc: How long a press must last to raise WAKE2. }
      MRREC:
        bits: 5
        doc: The mode that follows a long press on battery power.
        values: { 0: Ship, 1: HighImpedance }
      MRRESET:
        bits: 4-3
        doc: How long a press must last to pulse RESET, within 20 %.
        values: { 0b00: 5 s, 0b01: 9 s, 0b10: 11 s, 0b11: 15 s }
      PGB_MR:
        bits: 2
        doc: What the PG pin shows.
        values:
          0: { name: PowerGood, doc: Low while the input is valid. }
          1: { name: Button, doc: Low while MR is low. }
      WAKE1: { bits: 1, access: rc, doc: 1 after a press that outlasted MRWAKE1. }
      WAKE2: { bits: 0, access: rc, doc: 1 after a press that outlasted MRWAKE2. }

  ILIM_UVLO:
    address: 0x09
    section: 9.6.10
    doc: The register reset, the input current limit and the battery cutoff.
    reset: 0x0A
    fields:
      RESET: { bits: 7, access: trigger, doc: 1 restores the default of every register. }
      INLIM:
        bits: 5-3
        doc: The most current drawn from the input, for the system and the battery together.
        default: 100 mA
        values: 50 mA + code * 50 mA
      BUVLO:
        bits: 2-0
        doc: The falling battery voltage at which discharge is cut off. The hysteresis is 150 mV.
        default: 3.0 V
        values:
          0b000: reserved
          0b001: reserved
          0b010: 3.0 V
          0b011: 2.8 V
          0b100: 2.6 V
          0b101: 2.4 V
          0b110: 2.2 V
          0b111: 2.2 V

  VBMON:
    address: 0x0A
    section: 9.6.11
    doc: The latest battery reading, as a share of the charge voltage.
    reset: 0xxx xxxx
    fields:
      VBMON_READ: { bits: 7, access: trigger, doc: "1 starts a reading, which is ready 2 ms later." }
      VBMON_RANGE:
        bits: 6-5
        access: r
        doc: The lower edge of the 10 % band that holds the reading.
        values: { 0b00: 60 %, 0b01: 70 %, 0b10: 80 %, 0b11: 90 % }
      VBMON_TH:
        bits: 4-2
        access: r
        doc: The lower edge of the 2 % band that holds the battery voltage, as a share of VBREG.
        depends_on: VBMON.VBMON_RANGE
        values:
          0b00:
            0b000: { name: BelowRange, doc: The battery is under 60 % of the charge voltage. }
            0b001: 60 %
            0b010: 62 %
            0b011: 64 %
            0b110: 66 %
            0b111: 68 %
          0b01: { 0b001: 70 %, 0b010: 72 %, 0b011: 74 %, 0b110: 76 %, 0b111: 78 % }
          0b10: { 0b001: 80 %, 0b010: 82 %, 0b011: 84 %, 0b110: 86 %, 0b111: 88 % }
          0b11: { 0b001: 90 %, 0b010: 92 %, 0b011: 94 %, 0b110: 96 %, 0b111: 98 % }
      RESERVED: { bits: 1-0, access: r }

  VINDPM_TIMERS:
    address: 0x0B
    section: 9.6.12
    doc: Input voltage regulation and the safety timer.
    reset: 0x42
    fields:
      VINDPM_ON: { bits: 7, default: 0, doc: "1 turns input voltage regulation off, despite the name." }
      VINDPM:
        bits: 6-4
        doc: The input voltage that the charger defends by drawing less current.
        default: 4.6 V
        values: 4.2 V + code * 100 mV
      2XTMR_EN: { bits: 3, doc: 1 halves the speed of the safety timer while a loop besides CC or CV limits charging. }
      TMR:
        bits: 2-1
        doc: The time allowed for a fast charge. Precharge gets a tenth of it, and a change restarts the count.
        default: 3 h
        values: { 0b00: 30 min, 0b01: 3 h, 0b10: 9 h, 0b11: Disabled }

settings:
  input_overvoltage_interrupt_enabled:
    { field: FAULTS.VIN_OV_M, inverted: true, doc: True if an input overvoltage pulses INT. }
  input_undervoltage_interrupt_enabled:
    { field: FAULTS.VIN_UV_M, inverted: true, doc: True if losing the input pulses INT. }
  battery_uvlo_interrupt_enabled:
    { field: FAULTS.BAT_UVLO_M, inverted: true, doc: True if a battery undervoltage pulses INT. }
  battery_overcurrent_interrupt_enabled:
    { field: FAULTS.BAT_OCP_M, inverted: true, doc: True if a battery overcurrent pulses INT. }
  ts_enabled: { field: TS_CONTROL.TS_EN, limit: true }
  charge_indicator_enabled: TS_CONTROL.EN_INT
  wake_interrupt_enabled: { field: TS_CONTROL.WAKE_M, inverted: true, doc: True if WAKE1 and WAKE2 pulse INT. }
  long_press_interrupt_enabled: { field: TS_CONTROL.RESET_M, inverted: true, doc: True if a long press pulses INT. }
  safety_timer_interrupt_enabled:
    { field: TS_CONTROL.TIMER_M, inverted: true, doc: True if an expired safety timer pulses INT. }
  charge_current: { field: FAST_CHARGE.ICHRG, standalone: true }
  charging_enabled:
    field: FAST_CHARGE.CE
    inverted: true
    gate: true
    doc: True allows charging, which also needs the CD pin low.
  termination_current: { field: TERM_PRECHARGE.IPRETERM, standalone: true }
  precharge_current:
    field: TERM_PRECHARGE.IPRETERM
    read_only: true
    doc: The current into a deeply drained cell. It always equals termination_current, which sets it.
  termination_enabled: { field: TERM_PRECHARGE.TE, limit: true }
  charge_voltage: VBAT_CTRL.VBREG
  system_output_enabled:
    field: SYS_VOUT_CTRL.EN_SYS_OUT
    last: true
    doc: >-
      True runs the buck converter. For test and debugging only: a host that SYS supplies loses its power, and gets
      it back only when an input is plugged in or after a long press.
  high_impedance_enabled: { field: FAST_CHARGE.HZ_MODE, last: true }
  system_voltage: SYS_VOUT_CTRL.SYS_VOUT
  ldo_enabled: { field: LS_LDO_CTRL.EN_LS_LDO, gates: [ldo_voltage] }
  ldo_voltage:
    field: LS_LDO_CTRL.LS_LDO
    requires: { LS_LDO_CTRL.EN_LS_LDO: 0 }
    doc: >-
      The LDO voltage, or PassThrough for a load switch. A change needs the output off: ldo_enabled false, which the
      driver checks, and the LSCTRL pin low, which it cannot check.
  reset_requires_input: LS_LDO_CTRL.MRRESET_VIN
  wake1_time: { field: PUSH_BUTTON.MRWAKE1, limit: false }
  wake2_time: { field: PUSH_BUTTON.MRWAKE2, limit: false }
  long_press_action: PUSH_BUTTON.MRREC
  long_press_time: { field: PUSH_BUTTON.MRRESET, limit: false }
  pg_mode: PUSH_BUTTON.PGB_MR
  input_current_limit: { field: ILIM_UVLO.INLIM, standalone: true }
  battery_uvlo: { field: ILIM_UVLO.BUVLO, round: up }
  vindpm_enabled:
    field: VINDPM_TIMERS.VINDPM_ON
    inverted: true
    doc: True makes the charger draw less when the input sags to vindpm.
  vindpm: { field: VINDPM_TIMERS.VINDPM, round: up }
  safety_timer_slowdown_enabled: VINDPM_TIMERS.2XTMR_EN
  safety_timer: VINDPM_TIMERS.TMR

actions:
  software_reset:
    doc: >-
      Restores every register's default, which turns on charging to 4.2 V and puts SYS at 2.5 V. Resistors on ISET,
      ILIM and IPRETERM rule again until the next write.
    steps:
      - write: { ILIM_UVLO.RESET: 1 }
  enter_ship_mode:
    doc: >-
      Disconnects the battery as soon as there is no input and both CD and MR are high; they must stay high meanwhile.
      So drive CD high yourself, since awake would put it back. An input, or a press of MR that outlasts wake1_time,
      wakes the chip.
    steps:
      - write: { STATUS_SHIP.EN_SHIPMODE: 1 }
  cancel_ship_mode:
    doc: Withdraws a ship mode request that is waiting for the input to go.
    steps:
      - write: { STATUS_SHIP.EN_SHIPMODE: 0 }
  measure_battery:
    doc: >-
      Takes a fresh reading, and returns the lower edge of its 2 % band as a share of the charge voltage. For the best
      reading, stop charging first.
    steps:
      - write: { VBMON.VBMON_READ: 1 }
      - wait: 2 ms
      - return: VBMON.VBMON_TH

flags:
  FAULTS.VIN_OV: recurring
  FAULTS.BAT_UVLO: recurring
  FAULTS.BAT_OCP: momentary
  # No live bit shows the input, except that the bus needs one to answer with CD low.
  FAULTS.VIN_UV:
    until:
      - { STATUS_SHIP.CD_STAT: 0 }
      - { STATUS_SHIP.STAT: [Charging, Done] }

# STAT is live, but Table 9-11 has it say Fault in three cases where the charge goes on.
status:
  state:
    - { when: { STATUS_SHIP.STAT: Charging }, is: Charging }
    - { when: { STATUS_SHIP.STAT: Done }, is: Full }
    - { when: { STATUS_SHIP.TIMER: 1 }, is: Fault }
    - { when: { STATUS_SHIP.STAT: Fault, FAULTS.VIN_OV: 1 }, is: Fault }
    - { when: { STATUS_SHIP.CD_STAT: 0, FAST_CHARGE.CE: 1 }, is: NotCharging }
    - { when: { STATUS_SHIP.STAT: Fault, STATUS_SHIP.CD_STAT: 0, TS_CONTROL.TS_FAULT: Suspended }, is: Fault }
    - { when: { STATUS_SHIP.STAT: Fault, STATUS_SHIP.CD_STAT: 0, TS_CONTROL.TS_FAULT: [Cool, Warm] }, is: Charging }
    - { when: { STATUS_SHIP.STAT: Fault, STATUS_SHIP.CD_STAT: 0, STATUS_SHIP.VINDPM_STAT: 1 }, is: Charging }
    - { when: { STATUS_SHIP.STAT: Fault, STATUS_SHIP.CD_STAT: 0, FAULTS.BAT_UVLO: 1 }, is: Charging }
    - { when: { FAULTS.VIN_UV: 1 }, is: NoInput, doc: From the loss of the input until the chip answers with CD low. }
    - { when: { STATUS_SHIP.STAT: Fault, STATUS_SHIP.CD_STAT: 0 }, is: Fault }
    - { is: NotCharging, doc: A chip that started on its battery looks the same. The PG pin tells them apart. }
  health:
    - { when: { STATUS_SHIP.TIMER: 1 }, is: SafetyTimerExpired }
    - { when: { STATUS_SHIP.STAT: Fault, FAULTS.VIN_OV: 1 }, is: InputOvervoltage }
    - { when: { TS_CONTROL.TS_FAULT: Suspended }, is: ColdOrHot }
    - { when: { FAULTS.BAT_OCP: 1 }, is: BatteryOvercurrent }
    - { when: { STATUS_SHIP.STAT: Fault, FAULTS.BAT_UVLO: 1 }, is: BatteryUndervoltage }
    - { when: { TS_CONTROL.TS_FAULT: Cool }, is: Cool }
    - { when: { TS_CONTROL.TS_FAULT: Warm }, is: Warm }
    - { when: { STATUS_SHIP.VINDPM_STAT: 1 }, is: Good }
    - { when: { STATUS_SHIP.STAT: Fault, FAULTS.VIN_UV: 1 }, is: InputUndervoltage }
    - { when: { STATUS_SHIP.STAT: Fault }, is: OtherFault }
    - { is: Good }

# This part has no watchdog, unlike the BQ25120A.
reset_by:
  - { ILIM_UVLO.RESET: 1 }
unlisted_reads: 0xFF

pins:
  CD:
    direction: input
    active: low
    wakes_bus: { level: high, after: 1 ms }
    doc: >-
      Chip disable, with a 900 kΩ pull-down. On battery power, low selects high-impedance mode, where the bus is off,
      and high wakes it. With an input the bus works at either level, and high stops charging. Toggling it clears a
      safety timer fault, and awake toggles it: with an input, each such call lets a timed-out charge start again.
  ILIM:
    direction: analog
    doc: A resistor to ground sets the input current limit until the host writes. Grounded, the limit is 100 mA.
  LSCTRL:
    direction: input
    doc: High turns the LS/LDO output on, whatever EN_LS_LDO holds. It has a 2 MΩ pull-down.
  ISET:
    direction: analog
    doc: >-
      A resistor to ground sets the charge current until the host's first write to any register, and its voltage tracks
      that current. Grounded, it is 10 mA.
  IPRETERM:
    direction: analog
    doc: >-
      A resistor to ground sets termination and precharge as a share of the charge current: 15 kΩ for 5 %, 4.99 kΩ for
      10 %, 1.65 kΩ for 15 % and 549 Ω for 20 %. Grounded, both are 2 mA. The host's first write takes over from it.
  INT:
    direction: output
    active: low
    open_drain: true
    doc: Pulses for 128 µs on a fault or a button event. With EN_INT set, it is also low throughout a charge.
  PG:
    direction: output
    active: low
    open_drain: true
    doc: Low while the input is valid. PGB_MR can make it follow MR instead.
  RESET:
    direction: output
    active: low
    open_drain: true
    doc: Low for about 400 ms after a long press of MR.
  MR:
    direction: input
    active: low
    doc: The push button, pulled up to BAT by 120 kΩ. A press while the input is ramping up can turn SYS off.
  TS:
    direction: analog
    doc: >-
      The tap of a divider across the input, with the battery's thermistor beside its lower resistor. Above 60 % of the
      input, temperature monitoring is off.

simulation:
  # The end of a charge shows on INT only as its release, which is the reading that is harder on firmware.
  rules:
    An unmasked fault or a press pulses INT:
      section: 9.3.19
      upon:
        - { rise: STATUS_SHIP.RESET_FAULT, unless: TS_CONTROL.RESET_M }
        - { rise: STATUS_SHIP.TIMER, unless: TS_CONTROL.TIMER_M }
        - { rise: STATUS_SHIP.VINDPM_STAT }
        - { rise: FAULTS.VIN_OV, unless: FAULTS.VIN_OV_M }
        - { rise: FAULTS.VIN_UV, unless: FAULTS.VIN_UV_M }
        - { rise: FAULTS.BAT_UVLO, unless: FAULTS.BAT_UVLO_M }
        - { rise: FAULTS.BAT_OCP, unless: FAULTS.BAT_OCP_M }
        - { rise: TS_CONTROL.TS_FAULT }
        - { rise: PUSH_BUTTON.WAKE1, unless: TS_CONTROL.WAKE_M }
        - { rise: PUSH_BUTTON.WAKE2, unless: TS_CONTROL.WAKE_M }
      pulses: { INT: 128 µs }
  outputs:
    INT: { section: 9.3.19, active_when: [{ STATUS_SHIP.STAT: Charging, TS_CONTROL.EN_INT: 1 }] }

constants:
  K_ISET: { min: 190 A*Ω, typ: 200 A*Ω, max: 210 A*Ω, doc: Charge current times the ISET resistance. }
  K_ILIM: { min: 190 A*Ω, typ: 200 A*Ω, max: 210 A*Ω, doc: "Input limit times the ILIM resistance, from 100 mA up." }
  K_ILIM_LOW: { min: 175 A*Ω, typ: 200 A*Ω, max: 225 A*Ω, doc: "Input limit times the ILIM resistance, up to 100 mA." }
  K_MONITOR: { min: 0.9 %, typ: 1 %, max: 1.1 %, doc: The share of the charge current that ISET sources. }
  K_PRECHG: { typ: 10 %, doc: The share of the safety timer that precharge may take. }
  V_HOT: { min: 14.5 %, typ: 15 %, max: 15.2 %, doc: "The hot threshold on TS, as a share of the input voltage." }
  V_WARM: { min: 20.1 %, typ: 20.5 %, max: 20.8 %, doc: "The warm threshold on TS, as a share of the input voltage." }
  V_COOL: { min: 35.4 %, typ: 36 %, max: 36.4 %, doc: "The cool threshold on TS, as a share of the input voltage." }
  V_COLD: { min: 39.3 %, typ: 39.8 %, max: 40.2 %, doc: "The cold threshold on TS, as a share of the input voltage." }
  R_DS_ON_HS: { typ: 675 mΩ, max: 850 mΩ, doc: On-resistance of the buck converter's upper switch. }

equations:
  termination_current:
    doc: >-
      The termination and precharge current that the IPRETERM resistor picks. Four ratios exist: 5 % with 15 kΩ, 10 %
      with 4.99 kΩ, 15 % with 1.65 kΩ and 20 % with 549 Ω.
    section: 9.3.12
    variables:
      current: { unit: A, doc: The termination and precharge current. }
      ratio:
        { unit: "%", min: 5 %, max: 20 %, values: [5 %, 10 %, 15 %, 20 %], doc: The share that the resistor picks. }
      i_charge: { unit: A, min: 5 mA, max: 300 mA, doc: The charge current that ISET sets. }
    relations:
      - current = ratio * i_charge

  input_current_limit:
    doc: The limit that the ILIM resistor sets. Under 100 mA, input_current_limit_low has the right tolerance.
    section: 9.3.13, 10.2.2.3.2
    variables:
      current: { unit: A, target: true, min: 50 mA, max: 400 mA, doc: The input current limit. }
      r_ilim: { unit: Ω, component: true, doc: From ILIM to ground. }
    relations:
      - current = K_ILIM / r_ilim

  input_current_limit_low:
    doc: The limit that the ILIM resistor sets, with the wider tolerance that applies up to 100 mA.
    section: "8.5"
    variables:
      current: { unit: A, target: true, min: 50 mA, max: 100 mA, doc: The input current limit. }
      r_ilim: { unit: Ω, component: true, doc: From ILIM to ground. }
    relations:
      - current = K_ILIM_LOW / r_ilim

  charge_current:
    doc: The fast-charge current that the ISET resistor sets.
    section: 9.3.14, 10.2.2.3.1
    variables:
      current: { unit: A, target: true, min: 5 mA, max: 300 mA, doc: The fast-charge current. }
      r_iset: { unit: Ω, component: true, doc: From ISET to ground. }
    relations:
      - current = K_ISET / r_iset

  current_monitor:
    doc: The voltage on ISET during a charge whose current that resistor sets.
    section: 9.3.14
    variables:
      v_iset: { unit: V, doc: Across the ISET resistor. }
      current: { unit: A, doc: The current now flowing into the cell. }
      r_iset: { unit: Ω, component: true, doc: From ISET to ground. }
    relations:
      - v_iset = K_MONITOR * current * r_iset

  precharge_timer:
    doc: The time allowed for precharge.
    section: 9.3.15
    variables:
      time: { unit: s, doc: The precharge limit. }
      t_maxchg: { unit: s, default: 3 h, doc: The fast-charge limit that TMR selects. }
    relations:
      - time = K_PRECHG * t_maxchg

  ts_divider:
    doc: The divider that stops charging at two chosen thermistor resistances (equations 1 and 2).
    section: 9.3.16
    variables:
      r_cold: { unit: Ω, target: true, doc: The thermistor at the cold limit. }
      r_hot: { unit: Ω, target: true, doc: The thermistor at the hot limit. }
      r_top: { unit: Ω, component: true, doc: "R_HI, from IN to TS." }
      r_bottom: { unit: Ω, component: true, doc: "R_LO, from TS to ground. Too narrow a window has none." }
    relations:
      - r_bottom = r_cold * r_hot * (1 / V_COLD - 1 / V_HOT) / (r_hot * (1 / V_HOT - 1) - r_cold * (1 / V_COLD - 1))
      - r_top = (1 / V_COLD - 1) / (1 / r_bottom + 1 / r_cold)
      - r_cold = r_bottom * r_top * V_COLD / (r_bottom - r_bottom * V_COLD - r_top * V_COLD)
      - r_hot = r_bottom * r_top * V_HOT / (r_bottom - r_bottom * V_HOT - r_top * V_HOT)

  ts_cool_warm:
    doc: The thermistor resistances at which a divider enters the cool and warm zones (equations 3 and 4, corrected).
    section: 9.3.16
    variables:
      r_cool: { unit: Ω, target: true, doc: The thermistor where the charge current halves. }
      r_warm: { unit: Ω, target: true, doc: The thermistor where the charge voltage drops. }
      r_top: { unit: Ω, component: true, doc: "R_HI, from IN to TS." }
      r_bottom: { unit: Ω, component: true, doc: "R_LO, from TS to ground." }
    relations:
      - r_cool = r_bottom * r_top * V_COOL / (r_bottom - r_bottom * V_COOL - r_top * V_COOL)
      - r_warm = r_bottom * r_top * V_WARM / (r_bottom - r_bottom * V_WARM - r_top * V_WARM)

  ntc:
    doc: A thermistor's resistance by the beta model. The datasheet leaves this step to the reader.
    section: 9.3.16
    variables:
      r_ntc: { unit: Ω, doc: The thermistor at the given temperature. }
      temperature: { unit: °C, doc: The temperature of the thermistor. }
      r_nominal: { unit: Ω, doc: The thermistor at t_nominal. }
      beta: { unit: K, doc: The thermistor's B constant. }
      t_nominal: { unit: °C, default: 25 °C, doc: Where the thermistor is rated. }
    relations:
      - r_ntc = r_nominal * exp(beta * (1 / kelvin(temperature) - 1 / kelvin(t_nominal)))

  ts_trips:
    doc: The four temperatures at which a divider and a thermistor trip, by the beta model.
    section: 9.3.16
    variables:
      t_cold: { unit: °C, target: true, doc: Charging stops below this. }
      t_cool: { unit: °C, target: true, doc: The charge current is halved below this. }
      t_warm: { unit: °C, target: true, doc: The charge voltage is lowered above this. }
      t_hot: { unit: °C, target: true, doc: Charging stops above this. }
      r_top: { unit: Ω, component: true, doc: "R_HI, from IN to TS." }
      r_bottom: { unit: Ω, component: true, doc: "R_LO, from TS to ground." }
      r_nominal: { unit: Ω, doc: The thermistor at t_nominal. }
      beta: { unit: K, doc: The thermistor's B constant. }
      t_nominal: { unit: °C, default: 25 °C, doc: Where the thermistor is rated. }
    relations:
      - kelvin(t_cold) = 1 / (1 / kelvin(t_nominal) - ln(r_nominal * ((1 / V_COLD - 1) / r_top - 1 / r_bottom)) / beta)
      - kelvin(t_cool) = 1 / (1 / kelvin(t_nominal) - ln(r_nominal * ((1 / V_COOL - 1) / r_top - 1 / r_bottom)) / beta)
      - kelvin(t_warm) = 1 / (1 / kelvin(t_nominal) - ln(r_nominal * ((1 / V_WARM - 1) / r_top - 1 / r_bottom)) / beta)
      - kelvin(t_hot) = 1 / (1 / kelvin(t_nominal) - ln(r_nominal * ((1 / V_HOT - 1) / r_top - 1 / r_bottom)) / beta)
      # The cold and the hot relation, solved together.
      - >-
        r_top = r_nominal * (1 / V_HOT - 1 / V_COLD) / (exp(beta / kelvin(t_nominal) - beta / kelvin(t_hot))
        - exp(beta / kelvin(t_nominal) - beta / kelvin(t_cold)))

  dissipation:
    doc: The heat from the input switch, the buck converter, the LDO and the charger (equation 5).
    section: 9.3.17
    variables:
      power: { unit: W, doc: The total lost in the chip. }
      v_in: { unit: V, doc: At IN. }
      v_pmid: { unit: V, doc: At PMID. }
      i_in: { unit: A, max: 400 mA, doc: Into IN. }
      i_sys: { unit: A, max: 300 mA, doc: The load on SYS. }
      v_inls: { unit: V, doc: At VINLS. }
      v_ldo: { unit: V, doc: At LS/LDO. }
      i_ldo: { unit: A, max: 100 mA, doc: The load on LS/LDO. }
      v_bat: { unit: V, doc: At BAT. }
      i_bat: { unit: A, max: 300 mA, doc: The charge current. }
    relations:
      - power = (v_in - v_pmid) * i_in + i_sys^2 * R_DS_ON_HS + (v_inls - v_ldo) * i_ldo + (v_pmid - v_bat) * i_bat

  junction_temperature:
    doc: The temperature of the die (equation 6). At about 114 °C, charging and all outputs shut down.
    section: 9.3.18
    variables:
      t_junction: { unit: °C, min: -40 °C, max: 114 °C, doc: The die. }
      t_ambient: { unit: °C, doc: The air around the board. }
      power: { unit: W, doc: The total lost in the chip. }
      theta_ja: { unit: °C/W, default: 60 °C/W, doc: From junction to ambient. It depends on the layout. }
    relations:
      - t_junction = t_ambient + theta_ja * power

  inductor:
    doc: The ripple current in the buck inductor (equation 7). The converter is tuned for 2.2 µH and 10 µF.
    section: 9.3.21
    variables:
      ripple: { unit: A, target: true, doc: Peak to peak. }
      v_sys: { unit: V, min: 1.1 V, max: 3.3 V, doc: The converter's output. }
      v_pmid: { unit: V, doc: The converter's input. }
      l: { unit: H, component: true, doc: From SW to SYS. }
      frequency: { unit: Hz, max: 2 MHz, doc: "The switching frequency, which falls at light load." }
    relations:
      - ripple = v_sys * (1 - v_sys / v_pmid) / (l * frequency)

  inductor_peak:
    doc: The highest inductor current under a steady load (equation 8). Choose a saturation current above it.
    section: 9.3.21
    variables:
      peak: { unit: A, doc: The highest inductor current. }
      current: { unit: A, max: 300 mA, doc: The heaviest load on SYS. }
      ripple: { unit: A, doc: Peak to peak. }
    relations:
      - peak = current + ripple / 2

examples:
  # A register's bits are grouped by field. Each group is a code of the datasheet's table, at the place that it gives.
  - section: 9.6.2
    given: { 0x01: 0b0000_1_0_1_0 }
    gives:
      { input_overvoltage_interrupt_enabled: false, input_undervoltage_interrupt_enabled: true,
        battery_uvlo_interrupt_enabled: false, battery_overcurrent_interrupt_enabled: true }
  - section: 9.6.3
    given: { 0x02: 0b1_00_0_0_1_0_1 }
    gives:
      { ts_enabled: true, charge_indicator_enabled: false, wake_interrupt_enabled: false,
        long_press_interrupt_enabled: true, safety_timer_interrupt_enabled: false }
  - section: 9.6.4
    given: { 0x03: 0b0_00000_1_0 }
    gives: { charge_current: 5.0 mA, charging_enabled: false, high_impedance_enabled: false }
  - { section: 9.6.4, given: { 0x03: 0b1_00000_0_1 }, gives: { charge_current: 40.0 mA, high_impedance_enabled: true } }
  - { section: 9.6.4, set: { charge_current: 35 mA }, sends: [03 78] }
  - { section: 9.6.4, set: { charge_current: 300 mA }, sends: [03 E8] }
  - section: 9.6.5
    given: { 0x04: 0b0_00000_1_0 }
    gives: { termination_current: 500 µA, termination_enabled: true }
  - section: 9.6.5
    given: { 0x04: 0b1_00000_0_0 }
    gives: { termination_current: 6.0 mA, termination_enabled: false }
  - { section: 9.6.5, given: { 0x04: 0b1_11111_0_0 }, gives: { termination_current: 37.0 mA } }
  - { section: 9.6.6, given: { 0x05: 0b0000000_0 }, gives: { charge_voltage: 3.600 V } }
  - { section: 9.6.6, given: { 0x05: 0b1111111_0 }, gives: { charge_voltage: 4.650 V } }
  - section: Table 9-19
    given: { 0x06: 0b1_00_0011_0 }
    gives: { system_output_enabled: true, system_voltage: 1.333 V }
  - { section: Table 9-19, given: { 0x06: 0b1_01_0000_0 }, gives: { system_voltage: 1.30 V } }
  - { section: Table 9-19, given: { 0x06: 0b1_10_1111_0 }, gives: { system_voltage: 2.75 V } }
  - { section: Table 9-19, given: { 0x06: 0b1_11_0000_0 }, gives: { system_voltage: 1.80 V } }
  - { section: Table 9-19, given: { 0x06: 0b1_11_1111_0 }, gives: { system_voltage: 3.30 V } }
  - section: 9.6.8
    given: { 0x07: 0b1_00000_0_0 }
    gives: { ldo_enabled: true, ldo_voltage: 0.80 V, reset_requires_input: false }
  - { section: 9.6.8, set: { ldo_voltage: 3.3 V }, gives: { LS_LDO_CTRL.LS_LDO: 25 } }
  - section: 9.6.9
    given: { 0x08: 0b1_0_1_00_0_00 }
    gives:
      { wake1_time: 600 ms, wake2_time: 1000 ms, long_press_action: HighImpedance, long_press_time: 5.0 s,
        pg_mode: PowerGood }
  - section: 9.6.9
    given: { 0x08: 0b0_1_0_11_1_00 }
    gives: { wake1_time: 80 ms, wake2_time: 1500 ms, long_press_time: 15 s, pg_mode: Button }
  - { section: 9.6.10, given: { 0x09: 0b0_0_111_101 }, gives: { input_current_limit: 400 mA, battery_uvlo: 2.40 V } }
  - { section: 9.6.11, given: { 0x0A: 0b0_10_011_00 }, gives: { VBMON.VBMON_RANGE: 80 %, VBMON.VBMON_TH: 84 % } }
  - section: 9.6.12
    given: { 0x0B: 0b1_000_0_10_0 }
    gives: { vindpm_enabled: false, vindpm: 4.20 V, safety_timer_slowdown_enabled: false, safety_timer: 9.0 h }
  - { section: Table 9-5, equation: charge_current, given: { r_iset: 4990 Ω }, gives: { current: 0.04008016 A } }
  - { section: 10.2.2.3.2, equation: input_current_limit, given: { current: 0.4 A }, gives: { r_ilim: 500 Ω } }

errata:
  Reset of FAST_CHARGE and TERM_PRECHARGE:
    section: 9.6.4, 9.6.5
    conflict: The headings say 0x80 and 0x10. The bit tables say 0x14 and 0x0E.
    reading: The bit tables, since only they decode to the advertised 10 mA and 2 mA.
  Reset of LS_LDO_CTRL, PUSH_BUTTON and ILIM_UVLO:
    section: 9.6.8, 9.6.9, 9.6.10
    conflict: The headings say 0x2C, 0x28 and 0x2A. The bit tables say 0x7C, 0x68 and 0x0A, with unknown bits as 0.
    reading: The bit tables, which decode to the advertised load switch and 100 mA limit.
  Access of MRRESET_VIN:
    section: 9.6.8
    conflict: The figure marks the bit read-only, and the table marks it writable.
    reading: Writable, as section 9.3.23 describes configuring it. Its reset value is not given.
  ICHRG code 31:
    section: 9.6.4
    conflict: The formulas give 36 mA or 350 mA, and codes above a range are said to saturate, but all ones is special.
    reading: It selects the ISET resistor in either range. Codes 27 to 30 of the high range give 300 mA.
  IPRETERM patterns for an external ISET:
    section: 9.6.4
    conflict: >-
      Before ICHRG is set to all ones, the text wants 000001, 000010, 000100 or 001000 in IPRETERM, for 5 %, 10 %, 15 %
      or 20 %. Those are six digits, and the field is five bits wide.
    reading: Unresolved. The driver does not write these patterns when it selects the resistor.
  LS_LDO above 3.3 V:
    section: 9.3.22, 9.6.8
    conflict: Equation 9 runs on to 3.9 V, but the LDO stops at 3.3 V.
    reading: Codes 26 to 31 are PassThrough, which no voltage selects. Like any code, they need the output off first.
  Equations 3 and 4:
    section: 9.3.16
    conflict: The printed brackets add the R_HI term in the denominator, and the results miss the thresholds.
    reading: Both products are subtracted from R_LO, which is what solving the divider gives.
  ISET example:
    section: 10.2.2.3.1
    conflict: The example works out 4 kΩ for 50 mA, then calls 4.99 kΩ the nearest standard part. That gives 40 mA.
    reading: The nearest 1 % part is 4.02 kΩ.
  STAT without an input:
    section: 9.3.7, 9.4
    conflict: The prose has an input undervoltage update STAT. Revision A took that out of Table 9-11.
    reading: >-
      VIN_UV means NoInput whether STAT says Ready or Fault. No live bit shows a valid input, but a chip that answers
      with CD low has one. While CD stays high, the status keeps NoInput after a replug. The PG pin is always current.
  Clearing of VIN_UV:
    section: 9.3.7, 9.6.2
    conflict: The prose keeps the flag until the input is back. The register table shows it once for each event.
    reading: The register table.
  Clearing of VIN_OV and BAT_UVLO:
    section: 9.3.7, 9.6.2
    conflict: One sentence clears the overvoltage flag when the fault ends, and the next says that it takes a read too.
    reading: It latches until read, so the status counts it if a second read shows it too. BAT_UVLO is worded alike.
  Clearing of RESET_FAULT:
    section: 9.3.23, 9.6.1
    conflict: The prose clears it by a read of PUSH_BUTTON, though the bit is in STATUS_SHIP.
    reading: A read of its own register clears it, as the table implies. Read STATUS_SHIP first to be safe.
  STAT at the input current limit:
    section: 9.4, 9.6.2
    conflict: Table 9-11 shows the limit as a charge in progress. A note says that a Fault with no flag means the limit.
    reading: A Fault with no flag is reported as OtherFault, since sleep mode has no flag either.
  SYS_SEL code 00:
    section: 9.6.7
    conflict: Table 9-18 gives this range only 1.1 V and 1.2 V. Table 9-19 lists sixteen voltages, up to 2.333 V.
    reading: Table 9-19. Where range 01 or 11 has the same voltage, the driver picks that one.
  Tolerance of K_ILIM:
    section: 8.5, 9.3.13
    conflict: Up to 100 mA the electrical table allows 175 to 225 AΩ. Table 9-4 uses 190 to 210 AΩ throughout.
    reading: The equation input_current_limit matches Table 9-4, and input_current_limit_low has the wider spread.
  ILIM resistor in host mode:
    section: 9.3.13, 9.4
    conflict: Table 9-10 offers the resistor in host mode, and the prose rules it out.
    reading: The prose, as INLIM has no code for the resistor.
  IPRETERM resistor:
    section: 7, 9.3.12
    conflict: >-
      The pin table stops at 10 kΩ, yet 5 % takes 15 kΩ. Table 9-3 also lists a factor of 200, in no formula, that its
      resistors do not fit.
    reading: The four resistors of Table 9-3, as a look-up.
  ISET for the default current:
    section: 7, 9.3.14
    conflict: The pin table asks for a resistor to get the default, and the prose for a short to ground.
    reading: A short to ground.
  Divider for an unused TS pin:
    section: 9.3.16, 10.2.2.1
    conflict: >-
      The suggested 14 kΩ over 14.3 kΩ puts TS at 50.5 % of the input if no thermistor is fitted. That is past the cold
      threshold and short of the 55 % to 60 % that turns monitoring off.
    reading: The thresholds. Without a thermistor, hold TS above 60 % or clear TS_EN.
  Timer ranges:
    section: 8.6, 9.6.9, 9.6.12
    conflict: >-
      The timing table starts the safety timer at 2 min, and takes WAKE1 to 1 s and WAKE2 to 2 s. Figures 10-63 and
      10-64 show WAKE1 at 500 ms and 50 ms. The registers offer none of these.
    reading: The register tables.
  Battery monitor:
    section: 8.5, 9.3.4, 9.4
    conflict: >-
      The prose claims 1.5 % accuracy and allows a reading during a charge. The electrical table gives 3.5 %, counting
      the 2 % step, and Table 9-10 has the monitor off during a charge.
    reading: Allow for 3.5 %, and stop charging before a reading.
  Loops that block termination:
    section: 9.3.8, 9.6.5
    conflict: The register note lets a charge end under "CC or DV". The prose lets it end under CV alone.
    reading: The prose.
  Bus with CD low:
    section: 8.5, 9.3.2
    conflict: One test condition has the bus running on battery power with CD low. Table 9-1 makes that high impedance.
    reading: Table 9-1. On battery power the bus needs CD high.
  Field names:
    conflict: Other sections say PGB_MRS, 2X_TIMER, LS_LDO_EN and EN_SW_OUT.
    reading: They mean PGB_MR, 2XTMR_EN, EN_LS_LDO and EN_SYS_OUT of the register tables.
