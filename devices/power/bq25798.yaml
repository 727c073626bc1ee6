# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: BQ25798
summary: 5 A buck-boost charger for one to four cells, with two inputs, solar tracking, a backup mode and an ADC
datasheet: Texas Instruments BQ25798, revision B (January 2023)
bus:
  i2c: { address: 0x6B }
byte_order: big
auto_increment: true
addressing: per_byte

registers:
  REG00_Minimal_System_Voltage:
    address: 0x00
    section: 9.5.1.1
    doc: Floor of the SYS rail.
    reset: 00xx xxxx
    fields:
      VSYSMIN:
        bits: 5-0
        doc: >-
          The floor that the input keeps under SYS while the battery is lower. SYS then sits about 200 mV above it.
          Keep it below the charge voltage. It resets to 3.5 V, 7 V, 9 V or 12 V, by the cell count.
        example: 4
        values:
          0-54: 2.5 V + code * 250 mV

  REG01_Charge_Voltage_Limit:
    address: 0x01
    width: 16
    section: 9.5.1.2
    doc: Charge voltage.
    reset: 0000 0xxx xxxx xxxx
    fields:
      RESERVED: { bits: 15-11, access: r }
      VREG:
        bits: 10-0
        doc: >-
          The voltage to which the whole battery is charged. Each cell count has a window, and the chip ignores a
          value outside it. It resets to 4.2 V for each cell.
        depends_on: REG0A_Re-charge_Control.CELL
        example: 420
        values:
          0: { 300-499: code * 10 mV }
          1: { 500-999: code * 10 mV }
          2: { 1000-1399: code * 10 mV }
          3: { 1400-1880: code * 10 mV }

  REG03_Charge_Current_Limit:
    address: 0x03
    width: 16
    section: 9.5.1.3
    doc: Fast-charge current.
    reset: 0x0064
    fields:
      RESERVED: { bits: 15-9, access: r }
      ICHG:
        bits: 8-0
        doc: The fast-charge current. A battery below VSYSMIN gets 2 A at most.
        default: 1 A
        values:
          5-500: code * 10 mA

  REG05_Input_Voltage_Limit:
    address: 0x05
    section: 9.5.1.4
    doc: Input voltage limit.
    reset: 0x24
    fields:
      VINDPM:
        bits: 7-0
        doc: >-
          The input voltage that the charger defends by drawing less current. The chip overwrites it with 3.6 V when
          the input goes. For a new input it takes the unloaded voltage less 0.7 V, or less 1.4 V from 7 V up.
        default: 3.6 V
        values:
          36-220: code * 100 mV

  REG06_Input_Current_Limit:
    address: 0x06
    width: 16
    section: 9.5.1.5
    doc: Input current limit.
    reset: 0x012C
    fields:
      RESERVED: { bits: 15-9, access: r }
      IINDPM:
        bits: 8-0
        doc: >-
          The most current drawn from the input. Each D+/D- detection overwrites it, with up to 3.25 A. While
          EN_EXTILIM is set, it cannot go above the limit on ILIM_HIZ.
        default: 3 A
        values:
          10-330: code * 10 mA

  REG08_Precharge_Control:
    address: 0x08
    section: 9.5.1.6
    doc: Precharge threshold and current.
    reset: 0xC3
    fields:
      VBAT_LOWV:
        bits: 7-6
        doc: The share of the charge voltage at which precharge gives way to fast charge.
        default: 71.4 %
        values: { 0b00: 15 %, 0b01: 62.2 %, 0b10: 66.7 %, 0b11: 71.4 % }
      IPRECHG:
        bits: 5-0
        doc: The current into a battery that is below VBAT_LOWV. Under about 2.25 V it gets a fixed 100 mA instead.
        default: 120 mA
        values:
          1-50: code * 40 mA

  REG09_Termination_Control:
    address: 0x09
    section: 9.5.1.7
    doc: Register reset, the watchdog's effect on charging, and the termination current.
    reset: 0x05
    fields:
      RESERVED: { bits: 7, access: r }
      REG_RST: { bits: 6, access: trigger, doc: Writing 1 resets the timers and nearly every register. }
      STOP_WD_CHG: { bits: 5, doc: The watchdog turns charging off when it runs out. }
      ITERM:
        bits: 4-0
        doc: The current at which charging ends. Steps up to 160 mA may act as much as 40 % higher.
        default: 200 mA
        values:
          1-25: code * 40 mA

  REG0A_Re-charge_Control:
    address: 0x0A
    rename: reg0a_recharge_control
    section: 9.5.1.8
    doc: Cell count, and the start of a new cycle.
    reset: xx10 0011
    reloads: [charge_voltage, charge_current, minimum_system_voltage]
    fields:
      CELL:
        bits: 7-6
        selector: fixed
        doc: >-
          The number of cells in series, taken from the PROG resistor at power-on. A change puts VREG, VSYSMIN and ICHG
          at the defaults for the new count.
        example: 0b00
        values: { 0b00: One, 0b01: Two, 0b10: Three, 0b11: Four }
      TRECHG:
        bits: 5-4
        doc: How long the battery must stay under the recharge level for a new cycle to start.
        default: 1024 ms
        values: { 0b00: 64 ms, 0b01: 256 ms, 0b10: 1024 ms, 0b11: 2048 ms }
      VRECHG:
        bits: 3-0
        doc: How far a full battery must fall below the charge voltage for a new cycle to start.
        default: 200 mV
        values: 50 mV + code * 50 mV

  REG0B_VOTG_regulation:
    address: 0x0B
    width: 16
    section: 9.5.1.9
    doc: OTG voltage.
    reset: 0x00DC
    fields:
      RESERVED: { bits: 15-11, access: r }
      VOTG:
        bits: 10-0
        doc: The voltage that the battery puts on VBUS in OTG and backup mode.
        default: 5 V
        values:
          0-1920: 2.8 V + code * 10 mV

  REG0D_IOTG_regulation:
    address: 0x0D
    section: 9.5.1.10
    doc: Precharge timer and OTG current.
    reset: 0x4B
    fields:
      PRECHG_TMR:
        bits: 7
        doc: The time limit of precharge, which TMR2X_EN can double. A change restarts the count.
        default: 2 h
        values: { 0b0: 2 h, 0b1: 30 min }
      IOTG:
        bits: 6-0
        doc: The limit on the current out of VBUS in OTG mode.
        values:
          4-84: code * 40 mA

  REG0E_Timer_Control:
    address: 0x0E
    section: 9.5.1.11
    doc: Top-off and safety timers.
    reset: 0x3D
    fields:
      TOPOFF_TMR:
        bits: 7-6
        doc: How long charging goes on once the current has tapered to ITERM. The chip reads it at that moment.
        default: Disabled
        values:
          0b00: { name: Disabled, acts_as: 0 min, doc: Charging ends at once. }
          0b01: 15 min
          0b10: 30 min
          0b11: 45 min
      EN_TRICHG_TMR: { bits: 5, doc: "Trickle charge has 1 h, which TMR2X_EN can double. A 1 restarts the count." }
      EN_PRECHG_TMR: { bits: 4, doc: PRECHG_TMR limits precharge. Setting this restarts the count. }
      EN_CHG_TMR: { bits: 3, doc: CHG_TMR limits fast charge. Setting this restarts the count. }
      CHG_TMR:
        bits: 2-1
        doc: >-
          The time limit of fast charge, give or take 10 %. TMR2X_EN or a cool or warm battery can double it. A change
          restarts the count.
        default: 12 h
        values: { 0b00: 5 h, 0b01: 8 h, 0b10: 12 h, 0b11: 24 h }
      TMR2X_EN:
        bits: 0
        doc: >-
          The safety and top-off timers count at half rate while an input or thermal loop holds the current down. They
          also do while a cool or warm zone lowers it, perhaps even with this clear.

  REG0F_Charger_Control_0:
    address: 0x0F
    section: 9.5.1.12
    doc: Charge switch and main modes.
    reset: 0xA2
    fields:
      EN_AUTO_IBATDIS: { bits: 7, doc: A battery in overvoltage is drained with about 30 mA. }
      FORCE_IBATDIS: { bits: 6, doc: The battery is drained with about 30 mA for as long as this is set. }
      EN_CHG: { bits: 5, doc: The battery may be charged. The CE pin must be low as well. }
      EN_ICO:
        bits: 4
        doc: The chip searches for the most current that the source can give. Refused while EN_MPPT is set.
      FORCE_ICO: { bits: 3, access: trigger, doc: "Writing 1 starts that search for any source, if EN_ICO is set." }
      EN_HIZ:
        bits: 2
        doc: >-
          The converter and REGN are off, and the battery supplies SYS. The chip sets this for a weak source, an
          input overcurrent or a short on SYS, and clears it when an input is plugged in.
      EN_TERM: { bits: 1, doc: Charging ends when the current tapers to ITERM. }
      EN_BACKUP:
        bits: 0
        doc: >-
          OTG mode starts by itself if VBUS falls to VBUS_BACKUP. It can be set only with an input present and the
          FETs of input 1 fitted, and the chip clears it when VBUS goes low.

  REG10_Charger_Control_1:
    address: 0x10
    section: 9.5.1.13
    doc: Backup threshold, input overvoltage limit and watchdog.
    reset: 0x85
    fields:
      VBUS_BACKUP:
        bits: 7-6
        doc: The share of VINDPM to which VBUS must fall for backup mode to start.
        default: 80 %
        values: { 0b00: 40 %, 0b01: 60 %, 0b10: 80 %, 0b11: 100 % }
      VAC_OVP:
        bits: 5-4
        doc: The voltage on VAC1 or VAC2 at which that input's FETs are turned off.
        values:
          0b00: 26 V
          0b01: { value: 22 V, doc: It may be 18 V; see the errata. }
          0b10: 12 V
          0b11: 7 V
      WD_RST: { bits: 3, access: trigger, doc: Writing 1 restarts the watchdog. }
      WATCHDOG:
        bits: 2-0
        doc: How long the watchdog waits to be fed.
        default: 40 s
        values: [Disabled, 0.5 s, 1 s, 2 s, 20 s, 40 s, 80 s, 160 s]

  REG11_Charger_Control_2:
    address: 0x11
    section: 9.5.1.14
    doc: Source detection and the ship FET.
    reset: 0x40
    fields:
      FORCE_INDET: { bits: 7, access: trigger, doc: Writing 1 starts a D+/D- detection. It reads 1 until that ends. }
      AUTO_INDET_EN: { bits: 6, doc: "Each new input gets a D+/D- detection, which overwrites IINDPM." }
      EN_12V: { bits: 5, doc: A high-voltage adapter is asked for 12 V. This is tried before 9 V. }
      EN_9V: { bits: 4, doc: A high-voltage adapter is asked for 9 V. }
      HVDCP_EN:
        bits: 3
        doc: >-
          A dedicated charging port is asked for a higher voltage. It is best set only after such a port is found and
          IINDPM is lowered to 1.5 A, and cleared again afterwards.
      SDRV_CTRL:
        bits: 2-1
        doc: Requests a low-power mode or a power cycle. It stays Idle unless SFET_PRESENT is set.
        default: Idle
        values:
          0b00: { name: Idle, doc: The ship FET conducts. }
          0b01: { name: Shutdown, doc: "Power off, the bus too, until an input comes. Refused while VBUS is up." }
          0b10: { name: Ship, doc: Cut the battery off and keep the bus alive. Refused while VBUS is up. }
          0b11: { name: SystemPowerReset, doc: "Turn SYS off for about 350 ms, and then go back to Idle." }
      SDRV_DLY:
        bits: 0
        doc: How long the chip waits before it acts on SDRV_CTRL.
        default: 10 s
        values: { 0b0: 10 s, 0b1: 0 s }

  REG12_Charger_Control_3:
    address: 0x12
    section: 9.5.1.15
    doc: Input FETs, OTG switch and light-load behaviour.
    reset: 0x00
    fields:
      DIS_ACDRV:
        bits: 7
        doc: >-
          The FETs of both inputs are off, and EN_ACDRV1 and EN_ACDRV2 are held at 0. The chip sets this for backup mode
          or an input overcurrent.
      EN_OTG:
        bits: 6
        doc: >-
          The battery supplies VBUS. It cannot be set while VBUS is up, and the chip sets it for backup mode. With input
          FETs fitted, the output waits for EN_ACDRV1, EN_ACDRV2 or DIS_ACDRV.
      PFM_OTG_DIS: { bits: 5, doc: The converter keeps its full frequency under a light load in OTG mode. }
      PFM_FWD_DIS: { bits: 4, doc: The converter keeps its full frequency under a light load on the input. }
      WKUP_DLY:
        bits: 3
        doc: How long QON must be low to end ship mode.
        default: 1 s
        values: { 0b0: 1 s, 0b1: 15 ms }
      DIS_LDO: { bits: 2, doc: SYS follows a low battery down instead of staying at VSYSMIN. }
      DIS_OTG_OOA: { bits: 1, doc: "In OTG mode the converter may slow to under 25 kHz, where it can be heard." }
      DIS_FWD_OOA: { bits: 0, doc: "On the input the converter may slow to under 25 kHz, where it can be heard." }

  REG13_Charger_Control_4:
    address: 0x13
    section: 9.5.1.16
    doc: Choice of input, switching frequency and converter protection.
    reset: xxx0 0001
    fields:
      EN_ACDRV2:
        bits: 7
        doc: The FETs of input 2 are on. The chip also moves it as inputs come and go. Without those FETs it stays 0.
      EN_ACDRV1:
        bits: 6
        doc: The FETs of input 1 are on. It behaves as EN_ACDRV2 does, and the chip ignores an attempt to set both.
      PWM_FREQ:
        bits: 5
        doc: The switching frequency, taken from the PROG resistor at power-on. It must suit the inductor.
        values:
          0b0: { value: 1.5 MHz, doc: Only for 1 µH. }
          0b1: { value: 750 kHz, doc: Only for 2.2 µH. }
      DIS_STAT: { bits: 4, doc: The STAT pin shows nothing. }
      DIS_VSYS_SHORT: { bits: 3, doc: A short on SYS does not make the converter stop and retry. }
      DIS_VOTG_UVP: { bits: 2, doc: A collapsed OTG output does not make the converter stop and retry. }
      FORCE_VINDPM_DET:
        bits: 1
        access: trigger
        doc: Writing 1 pauses the converter and sets VINDPM from the unloaded input. It reads 1 until that ends.
      EN_IBUS_OCP: { bits: 0, doc: An input current of about 8 A sets EN_HIZ and DIS_ACDRV. }

  REG14_Charger_Control_5:
    address: 0x14
    section: 9.5.1.17
    doc: Ship FET, battery discharge and the sources of the input current limit.
    reset: 0x16
    fields:
      SFET_PRESENT: { bits: 7, doc: "The board has a ship FET. While this is 0, so are SDRV_CTRL and EN_BATOC." }
      RESERVED: { bits: 6, access: r }
      EN_IBAT: { bits: 5, doc: The ADC can see the discharge current in OTG mode and on the battery alone. }
      IBAT_REG:
        bits: 4-3
        doc: The discharge current at which the OTG output is cut back. The load on SYS is never cut.
        values:
          0b00: 3 A
          0b01: 4 A
          0b10: 5 A
          0b11: { name: Disabled, doc: No limit and no soft start. Backup mode responds best this way. }
      EN_IINDPM: { bits: 2, doc: IINDPM limits the input current. }
      EN_EXTILIM: { bits: 1, doc: The voltage on ILIM_HIZ limits the input current and caps IINDPM. }
      EN_BATOC: { bits: 0, doc: An overcurrent out of the battery turns the ship FET off. It trips at 9.3 A or more. }

  REG15_MPPT_Control:
    address: 0x15
    section: 9.5.1.18
    doc: Tracking of a solar panel's maximum power point.
    reset: 0xAA
    fields:
      VOC_PCT:
        bits: 7-5
        doc: The share of the panel's unloaded voltage that becomes VINDPM.
        default: 87.5 %
        values: 56.25 % + code * 6.25 %
      VOC_DLY:
        bits: 4-3
        doc: How long the panel is left unloaded before it is measured. The battery supplies SYS meanwhile.
        default: 300 ms
        values: { 0b00: 50 ms, 0b01: 300 ms, 0b10: 2 s, 0b11: 5 s }
      VOC_RATE:
        bits: 2-1
        doc: The time from one measurement of the panel to the next.
        default: 2 min
        values: { 0b00: 30 s, 0b01: 2 min, 0b10: 10 min, 0b11: 30 min }
      EN_MPPT:
        bits: 0
        doc: >-
          The chip measures the panel at intervals and overwrites VINDPM. It clears this when VBUS goes. Refused while
          EN_ICO is set, the battery is below VSYSMIN or there is no input.

  REG16_Temperature_Control:
    address: 0x16
    section: 9.5.1.19
    doc: Die temperature limits, input pull-downs and the way out of backup mode.
    reset: 0xC0
    fields:
      TREG:
        bits: 7-6
        doc: The die temperature that the chip holds by lowering the charge or OTG current.
        default: 120 °C
        values: { 0b00: 60 °C, 0b01: 80 °C, 0b10: 100 °C, 0b11: 120 °C }
      TSHUT:
        bits: 5-4
        doc: The die temperature at which the converter stops. It starts again 30 degrees lower.
        default: 150 °C
        values: { 0b00: 150 °C, 0b01: 130 °C, 0b10: 120 °C, 0b11: 85 °C }
      VBUS_PD_EN: { bits: 3, doc: VBUS is pulled to ground through 6 kΩ. }
      VAC1_PD_EN: { bits: 2, doc: VAC1 is pulled to ground through about 60 Ω. }
      VAC2_PD_EN: { bits: 1, doc: VAC2 is pulled to ground through about 60 Ω. }
      BKUP_ACFET1_ON:
        bits: 0
        doc: >-
          Setting it in backup mode connects input 1 again, and clears EN_BACKUP and DIS_ACDRV. If it is still set when
          EN_OTG is cleared, the chip clears it and sets EN_BACKUP.

  REG17_NTC_Control_0:
    address: 0x17
    section: 9.5.1.20
    doc: What the warm and cool zones do.
    reset: 0x7A
    fields:
      JEITA_VSET:
        bits: 7-5
        doc: >-
          How much is taken off the charge voltage of a warm battery, as a whole and not for each cell. A nearly full
          battery may then count as in overvoltage.
        default: 400 mV
        values:
          0b000: { name: Suspend, acts_as: 18.8 V, doc: A warm battery is not charged. }
          0b001: 800 mV
          0b010: 600 mV
          0b011: 400 mV
          0b100: 300 mV
          0b101: 200 mV
          0b110: 100 mV
          0b111: 0 mV
      JEITA_ISETH:
        bits: 4-3
        doc: The share of ICHG that a warm battery gets.
        default: 100 %
        values:
          0b00: { name: Suspend, acts_as: 0 %, doc: A warm battery is not charged. }
          0b01: 20 %
          0b10: 40 %
          0b11: 100 %
      JEITA_ISETC:
        bits: 2-1
        doc: The share of ICHG that a cool battery gets.
        default: 20 %
        values:
          0b00: { name: Suspend, acts_as: 0 %, doc: A cool battery is not charged. }
          0b01: 20 %
          0b10: 40 %
          0b11: 100 %
      RESERVED: { bits: 0, access: r }

  REG18_NTC_Control_1:
    address: 0x18
    section: 9.5.1.21
    doc: Temperature zones. The temperatures are nominal, for a 103AT thermistor with 5.24 kΩ and 30.31 kΩ.
    reset: 0x54
    fields:
      TS_COOL:
        bits: 7-6
        doc: The battery temperature below which JEITA_ISETC applies.
        default: 10 °C
        values:
          0b00: { value: 5 °C, doc: 71.1 % of REGN on the pin. }
          0b01: { value: 10 °C, doc: 68.4 % of REGN on the pin. }
          0b10: { value: 15 °C, doc: 65.5 % of REGN on the pin. }
          0b11: { value: 20 °C, doc: 62.4 % of REGN on the pin. }
      TS_WARM:
        bits: 5-4
        doc: The battery temperature above which JEITA_VSET and JEITA_ISETH apply.
        default: 45 °C
        values:
          0b00: { value: 40 °C, doc: 48.4 % of REGN on the pin. }
          0b01: { value: 45 °C, doc: 44.8 % of REGN on the pin. }
          0b10: { value: 50 °C, doc: 41.2 % of REGN on the pin. }
          0b11: { value: 55 °C, doc: 37.7 % of REGN on the pin. }
      BHOT:
        bits: 3-2
        doc: The battery temperature above which OTG mode pauses.
        default: 60 °C
        values:
          0b00: { value: 55 °C, doc: 37.7 % of REGN on the pin. }
          0b01: { value: 60 °C, doc: 34.4 % of REGN on the pin. }
          0b10: { value: 65 °C, doc: 31.3 % of REGN on the pin. }
          0b11: Disabled
      BCOLD:
        bits: 1
        doc: The battery temperature below which OTG mode pauses.
        default: -10 °C
        values:
          0b0: { value: -10 °C, doc: 77.1 % of REGN on the pin. }
          0b1: { value: -20 °C, doc: 80 % of REGN on the pin. }
      TS_IGNORE: { bits: 0, doc: "The thermistor governs neither charging nor OTG mode, and no zone is reported." }

  REG19_ICO_Current_Limit:
    address: 0x19
    width: 16
    section: 9.5.1.22
    doc: The input current limit in force.
    access: r
    reset: 0000 000x xxxx xxxx
    fields:
      ICO_ILIM:
        bits: 8-0
        doc: The input current limit in force, whether it comes from IINDPM, ILIM_HIZ or the optimizer.
        values:
          0: { value: 0 mA, doc: As at power-on. }
          10-330: code * 10 mA

  REG1B_Charger_Status_0:
    address: 0x1B
    section: 9.5.1.23
    doc: Live state of the inputs, their loops and the watchdog.
    access: r
    reset: xxx0 xxxx
    fields:
      IINDPM_STAT: { bits: 7, doc: "The input current is held at its limit, or in OTG mode the output current." }
      VINDPM_STAT: { bits: 6, doc: "VBUS is held at VINDPM, or in OTG mode at VOTG." }
      WD_STAT: { bits: 5, fault: true, doc: Nothing has been written since power-on or since the watchdog ran out. }
      PG_STAT: { bits: 3, doc: The input has passed the chip's checks and is usable. }
      AC2_PRESENT_STAT: { bits: 2, doc: VAC2 is over about 3.4 V. }
      AC1_PRESENT_STAT: { bits: 1, doc: VAC1 is over about 3.4 V. }
      VBUS_PRESENT_STAT: { bits: 0, doc: VBUS is over about 3.4 V. }

  REG1C_Charger_Status_1:
    address: 0x1C
    section: 9.5.1.24
    doc: The charge phase and the kind of source.
    access: r
    reset: xxxx xxxx
    fields:
      CHG_STAT:
        bits: 7-5
        doc: The phase of the charge cycle.
        values:
          0b000: { name: NotCharging, doc: No cycle is running. }
          0b001: { name: Trickle, doc: A battery under about 2.25 V gets 100 mA. }
          0b010: { name: Precharge, doc: A battery under VBAT_LOWV gets IPRECHG. }
          0b011: { name: ConstantCurrent, doc: Fast charge. }
          0b100: { name: ConstantVoltage, doc: The current is tapering at the charge voltage. }
          0b101: reserved
          0b110: { name: TopOff, doc: "The current has reached ITERM, and TOPOFF_TMR is running." }
          0b111: { name: Done, doc: The cycle has ended. }
      VBUS_STAT:
        bits: 4-1
        doc: What is on VBUS. The currents are those that a detection writes to IINDPM.
        values:
          0x0: { name: NoInput, doc: "Nothing, or OTG mode has paused for a hot or cold battery." }
          0x1: { name: UsbSdp, doc: "A standard USB port, 500 mA." }
          0x2: { name: UsbCdp, doc: "A USB charging port with data, 1.5 A." }
          0x3: { name: UsbDcp, doc: "A dedicated USB charging port, 3.25 A." }
          0x4: { name: Hvdcp, doc: "A high-voltage charging port, 1.5 A." }
          0x5: { name: UnknownAdapter, doc: "A source that was not recognised, 3 A." }
          0x6: { name: NonStandardAdapter, doc: "A vendor's own adapter, 1 A, 2 A, 2.1 A or 2.4 A." }
          0x7: { name: Otg, doc: The chip's own OTG output. }
          0x8: { name: NotQualified, doc: A source that failed the chip's checks. }
          0x9-0xA: reserved
          0xB: { name: DirectVbus, doc: A supply straight on VBUS. }
          0xC: { name: Backup, doc: "The chip's own output, standing in for a lost input." }
          0xD-0xF: reserved
      BC1.2_DONE_STAT: { bits: 0, rename: bc12_done_stat, doc: The kind of USB source has been worked out. }

  REG1D_Charger_Status_2:
    address: 0x1D
    section: 9.5.1.25
    doc: Live state of the optimizer, the thermal loop, source detection and the battery.
    access: r
    reset: xx00 0xxx
    fields:
      ICO_STAT:
        bits: 7-6
        doc: Progress of the search for the most current that the source can give.
        values:
          0b00: { name: Disabled, doc: The optimizer is off. }
          0b01: { name: Searching, doc: The limit is still moving. }
          0b10: { name: Done, doc: ICO_ILIM has the result. }
          0b11: reserved
      TREG_STAT: { bits: 2, doc: The current is cut back to cool the die. }
      DPDM_STAT: { bits: 1, doc: A D+/D- detection is running. }
      VBAT_PRESENT_STAT:
        bits: 0
        doc: BAT is over about 2.6 V, or 3.4 V with a ship FET. Charging can lift it there without a battery.

  REG1E_Charger_Status_3:
    address: 0x1E
    section: 9.5.1.26
    doc: The input FETs that are fitted, and the live state of the ADC, SYS and the safety timers.
    access: r
    reset: xxxx xxx0
    fields:
      ACRB2_STAT: { bits: 7, doc: The FETs of input 2 were found at power-on. }
      ACRB1_STAT: { bits: 6, doc: The FETs of input 1 were found at power-on. }
      ADC_DONE_STAT: { bits: 5, doc: A one-shot conversion has ended. It stays 0 in continuous mode. }
      VSYS_STAT: { bits: 4, doc: "The battery is below VSYSMIN, and SYS is held up from the input." }
      CHG_TMR_STAT: { bits: 3, fault: true, doc: The fast-charge timer has run out. }
      TRICHG_TMR_STAT: { bits: 2, fault: true, doc: The trickle-charge timer has run out. }
      PRECHG_TMR_STAT: { bits: 1, fault: true, doc: The precharge timer has run out. }

  REG1F_Charger_Status_4:
    address: 0x1F
    section: 9.5.1.27
    doc: The battery's temperature zone, and whether it can supply OTG mode.
    access: r
    reset: 000x xxxx
    fields:
      VBATOTG_LOW_STAT: { bits: 4, doc: "The battery is too low for OTG mode, which needs about 2.8 V to start." }
      TS_COLD_STAT: { bits: 3, fault: true, doc: The battery is too cold. A missing thermistor looks the same. }
      TS_COOL_STAT: { bits: 2, doc: "The battery is in the cool zone, where JEITA_ISETC applies." }
      TS_WARM_STAT: { bits: 1, doc: "The battery is in the warm zone, where JEITA_VSET and JEITA_ISETH apply." }
      TS_HOT_STAT: { bits: 0, fault: true, doc: The battery is too hot. }

  REG20_FAULT_Status_0:
    address: 0x20
    section: 9.5.1.28
    doc: Live faults of the inputs, the battery and the converter.
    access: r
    reset: xxxx xxxx
    fields:
      IBAT_REG_STAT: { bits: 7, doc: The OTG output is cut back to hold the discharge current at IBAT_REG. }
      VBUS_OVP_STAT: { bits: 6, fault: true, doc: "VBUS is over about 25.7 V, and the converter has stopped." }
      VBAT_OVP_STAT: { bits: 5, fault: true, doc: "The battery is over 104 % of VREG, and the converter has stopped." }
      IBUS_OCP_STAT: { bits: 4, fault: true, doc: The input current is over about 8 A. }
      IBAT_OCP_STAT: { bits: 3, fault: true, doc: The discharge current is over the trip level of 9.3 A or more. }
      CONV_OCP_STAT: { bits: 2, fault: true, doc: The current in the converter's switches is too high. }
      VAC2_OVP_STAT: { bits: 1, fault: true, doc: Input 2 is over VAC_OVP. }
      VAC1_OVP_STAT: { bits: 0, fault: true, doc: Input 1 is over VAC_OVP. }

  REG21_FAULT_Status_1:
    address: 0x21
    section: 9.5.1.29
    doc: Live faults of SYS, the OTG output and the die.
    access: r
    reset: xxxx 0x00
    fields:
      VSYS_SHORT_STAT: { bits: 7, fault: true, doc: "SYS is under about 2.2 V, and counts as shorted." }
      VSYS_OVP_STAT: { bits: 6, fault: true, doc: "SYS is about 10 % over its target, and the converter has stopped." }
      OTG_OVP_STAT: { bits: 5, fault: true, doc: The OTG output is about 13 % over VOTG. }
      OTG_UVP_STAT: { bits: 4, fault: true, doc: The OTG output is under about 2.2 V. }
      TSHUT_STAT: { bits: 2, fault: true, doc: "The die has passed TSHUT, and the converter has stopped." }

  REG22_Charger_Flag_0:
    address: 0x22
    section: 9.5.1.30
    doc: Input and watchdog events since this register was last read.
    access: rc
    reset: 00x0 0000
    fields:
      IINDPM_FLAG: { bits: 7, doc: The input or OTG current reached its limit. }
      VINDPM_FLAG: { bits: 6, doc: VBUS began to be held at VINDPM or VOTG. }
      WD_FLAG: { bits: 5, fault: true, doc: "The watchdog ran out, or the chip was powered on." }
      POORSRC_FLAG: { bits: 4, fault: true, doc: A source sagged under the test load. It is retried in 7 min. }
      PG_FLAG: { bits: 3, doc: "PG_STAT rose or fell, or a source failed its checks." }
      AC2_PRESENT_FLAG: { bits: 2, doc: Input 2 came or went. }
      AC1_PRESENT_FLAG: { bits: 1, doc: Input 1 came or went. }
      VBUS_PRESENT_FLAG: { bits: 0, doc: The voltage on VBUS came or went. }

  REG23_Charger_Flag_1:
    address: 0x23
    section: 9.5.1.31
    doc: Changes of charge phase, source and battery since this register was last read.
    access: rc
    reset: 0x00
    fields:
      CHG_FLAG: { bits: 7, doc: CHG_STAT changed. }
      ICO_FLAG: { bits: 6, doc: ICO_STAT changed. }
      VBUS_FLAG: { bits: 4, doc: VBUS_STAT changed. }
      TREG_FLAG: { bits: 2, doc: The die reached the TREG temperature. }
      VBAT_PRESENT_FLAG: { bits: 1, doc: VBAT_PRESENT_STAT rose or fell. }
      BC1.2_DONE_FLAG: { bits: 0, rename: bc12_done_flag, doc: BC1.2_DONE_STAT changed. }

  REG24_Charger_Flag_2:
    address: 0x24
    section: 9.5.1.32
    doc: Detection, ADC, SYS and timer events since this register was last read.
    access: rc
    reset: 0x00
    fields:
      DPDM_DONE_FLAG: { bits: 6, doc: A D+/D- detection ended. }
      ADC_DONE_FLAG: { bits: 5, doc: A one-shot conversion ended. }
      VSYS_FLAG: { bits: 4, doc: SYS began or ceased to be held at VSYSMIN. }
      CHG_TMR_FLAG: { bits: 3, fault: true, doc: The fast-charge timer ran out. }
      TRICHG_TMR_FLAG: { bits: 2, fault: true, doc: The trickle-charge timer ran out. }
      PRECHG_TMR_FLAG: { bits: 1, fault: true, doc: The precharge timer ran out. }
      TOPOFF_TMR_FLAG: { bits: 0, doc: The top-off time ended. }

  REG25_Charger_Flag_3:
    address: 0x25
    section: 9.5.1.33
    doc: Temperature and low-battery events since this register was last read.
    access: rc
    reset: 0x00
    fields:
      VBATOTG_LOW_FLAG: { bits: 4, doc: The battery fell too low for OTG mode. }
      TS_COLD_FLAG: { bits: 3, fault: true, doc: The battery crossed the cold threshold. }
      TS_COOL_FLAG: { bits: 2, doc: The battery crossed the cool threshold. }
      TS_WARM_FLAG: { bits: 1, doc: The battery crossed the warm threshold. }
      TS_HOT_FLAG: { bits: 0, fault: true, doc: The battery crossed the hot threshold. }

  REG26_FAULT_Flag_0:
    address: 0x26
    section: 9.5.1.34
    doc: Faults of the inputs, the battery and the converter since this register was last read.
    access: rc
    reset: 0x00
    fields:
      IBAT_REG_FLAG: { bits: 7, doc: The discharge current began or ceased to be held at IBAT_REG. }
      VBUS_OVP_FLAG: { bits: 6, fault: true, doc: VBUS went too high. }
      VBAT_OVP_FLAG: { bits: 5, fault: true, doc: The battery voltage went too high. }
      IBUS_OCP_FLAG: { bits: 4, fault: true, doc: The input current went too high. }
      IBAT_OCP_FLAG: { bits: 3, fault: true, doc: The discharge current went too high. }
      CONV_OCP_FLAG: { bits: 2, fault: true, doc: The current in the converter's switches went too high. }
      VAC2_OVP_FLAG: { bits: 1, fault: true, doc: Input 2 went over VAC_OVP. }
      VAC1_OVP_FLAG: { bits: 0, fault: true, doc: Input 1 went over VAC_OVP. }

  REG27_FAULT_Flag_1:
    address: 0x27
    section: 9.5.1.35
    doc: Faults of SYS, the OTG output and the die since this register was last read.
    access: rc
    reset: 0x00
    fields:
      VSYS_SHORT_FLAG: { bits: 7, fault: true, doc: SYS was shorted. }
      VSYS_OVP_FLAG: { bits: 6, fault: true, doc: SYS went too high. }
      OTG_OVP_FLAG: { bits: 5, fault: true, doc: The OTG output went too high. }
      OTG_UVP_FLAG: { bits: 4, fault: true, doc: The OTG output collapsed. }
      TSHUT_FLAG: { bits: 2, fault: true, doc: The die reached the TSHUT temperature. }

  REG28_Charger_Mask_0:
    address: 0x28
    section: 9.5.1.36
    doc: Interrupt masks for REG22_Charger_Flag_0.
    reset: 0x00
    fields:
      IINDPM_MASK: { bits: 7, doc: IINDPM_FLAG does not pulse INT. }
      VINDPM_MASK: { bits: 6, doc: VINDPM_FLAG does not pulse INT. }
      WD_MASK: { bits: 5, doc: WD_FLAG does not pulse INT. }
      POORSRC_MASK: { bits: 4, doc: POORSRC_FLAG does not pulse INT. }
      PG_MASK: { bits: 3, doc: PG_FLAG does not pulse INT. }
      AC2_PRESENT_MASK: { bits: 2, doc: AC2_PRESENT_FLAG does not pulse INT. }
      AC1_PRESENT_MASK: { bits: 1, doc: AC1_PRESENT_FLAG does not pulse INT. }
      VBUS_PRESENT_MASK: { bits: 0, doc: VBUS_PRESENT_FLAG does not pulse INT. }

  REG29_Charger_Mask_1:
    address: 0x29
    section: 9.5.1.37
    doc: Interrupt masks for REG23_Charger_Flag_1.
    reset: 0x00
    fields:
      CHG_MASK: { bits: 7, doc: CHG_FLAG does not pulse INT. }
      ICO_MASK: { bits: 6, doc: ICO_FLAG does not pulse INT. }
      VBUS_MASK: { bits: 4, doc: VBUS_FLAG does not pulse INT. }
      TREG_MASK: { bits: 2, doc: TREG_FLAG does not pulse INT. }
      VBAT_PRESENT_MASK: { bits: 1, doc: VBAT_PRESENT_FLAG does not pulse INT. }
      BC1.2_DONE_MASK: { bits: 0, rename: bc12_done_mask, doc: BC1.2_DONE_FLAG does not pulse INT. }

  REG2A_Charger_Mask_2:
    address: 0x2A
    section: 9.5.1.38
    doc: Interrupt masks for REG24_Charger_Flag_2.
    reset: 0x00
    fields:
      DPDM_DONE_MASK: { bits: 6, doc: DPDM_DONE_FLAG does not pulse INT. }
      ADC_DONE_MASK: { bits: 5, doc: ADC_DONE_FLAG does not pulse INT. }
      VSYS_MASK: { bits: 4, doc: VSYS_FLAG does not pulse INT. }
      CHG_TMR_MASK: { bits: 3, doc: CHG_TMR_FLAG does not pulse INT. }
      TRICHG_TMR_MASK: { bits: 2, doc: TRICHG_TMR_FLAG does not pulse INT. }
      PRECHG_TMR_MASK: { bits: 1, doc: PRECHG_TMR_FLAG does not pulse INT. }
      TOPOFF_TMR_MASK: { bits: 0, doc: TOPOFF_TMR_FLAG does not pulse INT. }

  REG2B_Charger_Mask_3:
    address: 0x2B
    section: 9.5.1.39
    doc: Interrupt masks for REG25_Charger_Flag_3.
    reset: 0x00
    fields:
      VBATOTG_LOW_MASK: { bits: 4, doc: VBATOTG_LOW_FLAG does not pulse INT. }
      TS_COLD_MASK: { bits: 3, doc: TS_COLD_FLAG does not pulse INT. }
      TS_COOL_MASK: { bits: 2, doc: TS_COOL_FLAG does not pulse INT. }
      TS_WARM_MASK: { bits: 1, doc: TS_WARM_FLAG does not pulse INT. }
      TS_HOT_MASK: { bits: 0, doc: TS_HOT_FLAG does not pulse INT. }

  REG2C_FAULT_Mask_0:
    address: 0x2C
    section: 9.5.1.40
    doc: Interrupt masks for REG26_FAULT_Flag_0.
    reset: 0x00
    fields:
      IBAT_REG_MASK: { bits: 7, doc: IBAT_REG_FLAG does not pulse INT. }
      VBUS_OVP_MASK: { bits: 6, doc: VBUS_OVP_FLAG does not pulse INT. }
      VBAT_OVP_MASK: { bits: 5, doc: VBAT_OVP_FLAG does not pulse INT. }
      IBUS_OCP_MASK: { bits: 4, doc: IBUS_OCP_FLAG does not pulse INT. }
      IBAT_OCP_MASK: { bits: 3, doc: IBAT_OCP_FLAG does not pulse INT. }
      CONV_OCP_MASK: { bits: 2, doc: CONV_OCP_FLAG does not pulse INT. }
      VAC2_OVP_MASK: { bits: 1, doc: VAC2_OVP_FLAG does not pulse INT. }
      VAC1_OVP_MASK: { bits: 0, doc: VAC1_OVP_FLAG does not pulse INT. }

  REG2D_FAULT_Mask_1:
    address: 0x2D
    section: 9.5.1.41
    doc: Interrupt masks for REG27_FAULT_Flag_1.
    reset: 0x00
    fields:
      VSYS_SHORT_MASK: { bits: 7, doc: VSYS_SHORT_FLAG does not pulse INT. }
      VSYS_OVP_MASK: { bits: 6, doc: VSYS_OVP_FLAG does not pulse INT. }
      OTG_OVP_MASK: { bits: 5, doc: OTG_OVP_FLAG does not pulse INT. }
      OTG_UVP_MASK: { bits: 4, doc: OTG_UVP_FLAG does not pulse INT. }
      TSHUT_MASK: { bits: 2, doc: TSHUT_FLAG does not pulse INT. }

  REG2E_ADC_Control:
    address: 0x2E
    section: 9.5.1.42
    doc: ADC switch and mode.
    reset: 0x30
    fields:
      ADC_EN:
        bits: 7
        doc: >-
          The ADC runs. The chip clears this at the end of a one-shot conversion, and entering high impedance stops the
          ADC too. Without an input it needs a battery over 2.9 V, or 3.2 V if the TS channel is on.
      ADC_RATE:
        bits: 6
        doc: Whether the ADC stops after one pass over its channels.
        values:
          0b0: { name: Continuous, doc: It goes round until ADC_EN is cleared. }
          0b1: { name: OneShot, doc: "It makes one pass, and then clears ADC_EN." }
      ADC_SAMPLE:
        bits: 5-4
        doc: The effective resolution, and with it the time that each channel takes.
        default: Bits12
        values:
          0b00: { name: Bits15, doc: 24 ms. }
          0b01: { name: Bits14, doc: 12 ms. }
          0b10: { name: Bits13, doc: 6 ms. }
          0b11: { name: Bits12, doc: "3 ms. TI advises against it, although it is the reset value." }
      ADC_AVG: { bits: 3, doc: Each result is a running average. That does not work for a discharge current. }
      ADC_AVG_INIT: { bits: 2, doc: An average starts from a fresh conversion instead of the last result. }

  REG2F_ADC_Function_Disable_0:
    address: 0x2F
    section: 9.5.1.43
    doc: Channels that the ADC skips. A skipped channel keeps its last result.
    reset: 0x00
    fields:
      IBUS_ADC_DIS: { bits: 7, doc: The input current is skipped. }
      IBAT_ADC_DIS: { bits: 6, doc: The battery current is skipped. }
      VBUS_ADC_DIS: { bits: 5, doc: VBUS is skipped. }
      VBAT_ADC_DIS: { bits: 4, doc: The battery voltage is skipped. }
      VSYS_ADC_DIS: { bits: 3, doc: SYS is skipped. }
      TS_ADC_DIS: { bits: 2, doc: TS is skipped. }
      TDIE_ADC_DIS: { bits: 1, doc: The die temperature is skipped. }
      RESERVED: { bits: 0, access: r }

  REG30_ADC_Function_Disable_1:
    address: 0x30
    section: 9.5.1.44
    doc: More channels that the ADC skips.
    reset: 0x00
    fields:
      DP_ADC_DIS: { bits: 7, doc: D+ is skipped. }
      DM_ADC_DIS: { bits: 6, doc: D- is skipped. }
      VAC2_ADC_DIS: { bits: 5, doc: VAC2 is skipped. }
      VAC1_ADC_DIS: { bits: 4, doc: VAC1 is skipped. }
      RESERVED: { bits: 3-0, access: r }

  REG31_IBUS_ADC:
    address: 0x31
    width: 16
    section: 9.5.1.45
    doc: Input current, as last converted.
    access: r
    reset: 0x0000
    fields:
      IBUS_ADC:
        bits: 15-0
        signed: true
        doc: The current into VBUS. It is negative in OTG mode.
        values: code * 1 mA

  REG33_IBAT_ADC:
    address: 0x33
    width: 16
    section: 9.5.1.46
    doc: Battery current, as last converted.
    access: r
    reset: 0x0000
    fields:
      IBAT_ADC:
        bits: 15-0
        signed: true
        doc: The current into the battery. A discharge is negative, and shows only while EN_IBAT is set.
        values: code * 1 mA

  REG35_VBUS_ADC:
    address: 0x35
    width: 16
    section: 9.5.1.47
    doc: Input voltage, as last converted.
    access: r
    reset: 0x0000
    fields:
      VBUS_ADC:
        bits: 15-0
        doc: The voltage on VBUS.
        values: code * 1 mV

  REG37_VAC1_ADC:
    address: 0x37
    width: 16
    section: 9.5.1.48
    doc: Voltage of input 1, as last converted.
    access: r
    reset: 0x0000
    fields:
      VAC1_ADC:
        bits: 15-0
        doc: The voltage on VAC1, ahead of that input's FETs.
        values: code * 1 mV

  REG39_VAC2_ADC:
    address: 0x39
    width: 16
    section: 9.5.1.49
    doc: Voltage of input 2, as last converted.
    access: r
    reset: 0x0000
    fields:
      VAC2_ADC:
        bits: 15-0
        doc: The voltage on VAC2, ahead of that input's FETs.
        values: code * 1 mV

  REG3B_VBAT_ADC:
    address: 0x3B
    width: 16
    section: 9.5.1.50
    doc: Battery voltage, as last converted.
    access: r
    reset: 0x0000
    fields:
      VBAT_ADC:
        bits: 15-0
        doc: The voltage of the whole battery, sensed at BATP.
        values: code * 1 mV

  REG3D_VSYS_ADC:
    address: 0x3D
    width: 16
    section: 9.5.1.51
    doc: System voltage, as last converted.
    access: r
    reset: 0x0000
    fields:
      VSYS_ADC:
        bits: 15-0
        doc: The voltage on SYS.
        values: code * 1 mV

  REG3F_TS_ADC:
    address: 0x3F
    width: 16
    section: 9.5.1.52
    doc: Thermistor level, as last converted.
    access: r
    reset: 0x0000
    fields:
      TS_ADC:
        bits: 15-0
        doc: The voltage on TS as a share of REGN. A higher share is a colder battery.
        values: code * 100 % / 1024

  REG41_TDIE_ADC:
    address: 0x41
    width: 16
    section: 9.5.1.53
    doc: Die temperature, as last converted.
    access: r
    reset: 0x0000
    fields:
      TDIE_ADC:
        bits: 15-0
        signed: true
        doc: The temperature of the chip itself.
        values: code * 0.5 °C

  REG43_DP_ADC:
    address: 0x43
    width: 16
    section: 9.5.1.54
    doc: Voltage on D+, as last converted.
    access: r
    reset: 0x0000
    fields:
      DP_ADC:
        bits: 15-0
        doc: The voltage on the USB D+ line.
        values: code * 1 mV

  REG45_DM_ADC:
    address: 0x45
    width: 16
    section: 9.5.1.55
    doc: Voltage on D-, as last converted.
    access: r
    reset: 0x0000
    fields:
      DM_ADC:
        bits: 15-0
        doc: The voltage on the USB D- line.
        values: code * 1 mV

  REG47_DPDM_Driver:
    address: 0x47
    section: 9.5.1.56
    doc: Levels driven onto the USB data lines. The chip ignores a write during a D+/D- detection.
    reset: 0x00
    fields:
      DPLUS_DAC:
        bits: 7-5
        doc: The level on D+.
        values:
          0b000: { name: HighImpedance, doc: The line is not driven. }
          0b001: 0 V
          0b010: 0.6 V
          0b011: 1.2 V
          0b100: 2.0 V
          0b101: 2.7 V
          0b110: 3.3 V
          0b111: { name: Shorted, doc: The line is joined to D-. }
      DMINUS_DAC:
        bits: 4-2
        doc: The level on D-.
        values:
          0b000: { name: HighImpedance, doc: The line is not driven. }
          0b001: 0 V
          0b010: 0.6 V
          0b011: 1.2 V
          0b100: 2.0 V
          0b101: 2.7 V
          0b110: 3.3 V
          0b111: reserved

  REG48_Part_Information:
    address: 0x48
    section: 9.5.1.57
    doc: The chip's identity.
    access: r
    reset: 0x19
    fields:
      PN: { bits: 5-3, doc: The part. It is 3 on a BQ25798. }
      DEV_REV: { bits: 2-0, doc: The revision of the die. The datasheet lists only 1. }

settings:
  charge_voltage: REG01_Charge_Voltage_Limit.VREG
  charge_current:
    field: REG03_Charge_Current_Limit.ICHG
    # The codes over 2 A, while the battery FET drops the difference between SYS and a low battery.
    overridden_when:
      - REG1E_Charger_Status_3.VSYS_STAT: 1
        REG12_Charger_Control_3.DIS_LDO: 0
        REG03_Charge_Current_Limit.ICHG: 201-500
  charging_enabled: { field: REG0F_Charger_Control_0.EN_CHG, gate: true }
  cell_count:
    field: REG0A_Re-charge_Control.CELL
    read_only: true
    doc: >-
      The number of cells in series, which the PROG resistor sets. It has no setter, because a change also resets the
      charge voltage, the charge current and the minimum system voltage.
  minimum_system_voltage:
    field: REG00_Minimal_System_Voltage.VSYSMIN
    round: up
    overridden_when: [{ REG12_Charger_Control_3.DIS_LDO: 1 }]
  precharge_current: REG08_Precharge_Control.IPRECHG
  precharge_threshold_ratio: { field: REG08_Precharge_Control.VBAT_LOWV, round: up }
  termination_current: REG09_Termination_Control.ITERM
  termination_enabled: { field: REG0F_Charger_Control_0.EN_TERM, limit: true }
  top_off_time:
    field: REG0E_Timer_Control.TOPOFF_TMR
    overridden_when: [{ REG0F_Charger_Control_0.EN_TERM: 0 }]
  recharge_threshold: REG0A_Re-charge_Control.VRECHG
  recharge_delay: { field: REG0A_Re-charge_Control.TRECHG, limit: false }
  safety_timer:
    field: REG0E_Timer_Control.CHG_TMR
    overridden_when: [{ REG0E_Timer_Control.EN_CHG_TMR: 0 }]
  safety_timer_enabled: { field: REG0E_Timer_Control.EN_CHG_TMR, limit: true }
  precharge_timer:
    field: REG0D_IOTG_regulation.PRECHG_TMR
    overridden_when: [{ REG0E_Timer_Control.EN_PRECHG_TMR: 0 }]
  precharge_timer_enabled: { field: REG0E_Timer_Control.EN_PRECHG_TMR, limit: true }
  trickle_timer_enabled: { field: REG0E_Timer_Control.EN_TRICHG_TMR, limit: true }
  safety_timer_slowdown_enabled: REG0E_Timer_Control.TMR2X_EN
  watchdog_timeout: { field: REG10_Charger_Control_1.WATCHDOG, limit: false }
  watchdog_stops_charging: REG09_Termination_Control.STOP_WD_CHG

  input_current_limit:
    field: REG06_Input_Current_Limit.IINDPM
    overridden_when:
      - { REG14_Charger_Control_5.EN_IINDPM: 0 }
      - { REG0F_Charger_Control_0.EN_ICO: 1 }
  input_current_limit_enabled: REG14_Charger_Control_5.EN_IINDPM
  ilim_pin_enabled: REG14_Charger_Control_5.EN_EXTILIM
  effective_input_current_limit: REG19_ICO_Current_Limit.ICO_ILIM
  input_current_optimizer_enabled:
    field: REG0F_Charger_Control_0.EN_ICO
    requires: { REG15_MPPT_Control.EN_MPPT: 0 }
  vindpm:
    field: REG05_Input_Voltage_Limit.VINDPM
    round: up
    overridden_when: [{ REG15_MPPT_Control.EN_MPPT: 1 }]
  input_overvoltage: REG10_Charger_Control_1.VAC_OVP
  input_overcurrent_protection_enabled: REG13_Charger_Control_4.EN_IBUS_OCP
  input_source: REG1C_Charger_Status_1.VBUS_STAT
  source_detection_enabled: REG11_Charger_Control_2.AUTO_INDET_EN
  hvdcp_enabled: REG11_Charger_Control_2.HVDCP_EN
  hvdcp_9v_enabled: REG11_Charger_Control_2.EN_9V
  hvdcp_12v_enabled: REG11_Charger_Control_2.EN_12V
  dp_output: { field: REG47_DPDM_Driver.DPLUS_DAC, limit: false }
  dm_output: { field: REG47_DPDM_Driver.DMINUS_DAC, limit: false }
  vbus_pull_down_enabled: REG16_Temperature_Control.VBUS_PD_EN
  vac1_pull_down_enabled: REG16_Temperature_Control.VAC1_PD_EN
  vac2_pull_down_enabled: REG16_Temperature_Control.VAC2_PD_EN
  mppt_enabled:
    field: REG15_MPPT_Control.EN_MPPT
    requires: { REG0F_Charger_Control_0.EN_ICO: 0 }
  mppt_ratio: { field: REG15_MPPT_Control.VOC_PCT, round: up, limit: false }
  mppt_settling_time: { field: REG15_MPPT_Control.VOC_DLY, round: up, limit: false }
  mppt_interval: { field: REG15_MPPT_Control.VOC_RATE, limit: false }

  ts_enabled:
    field: REG18_NTC_Control_1.TS_IGNORE
    inverted: true
    limit: true
    doc: The thermistor governs charging and OTG mode. Without this, no zone is reported either.
  ts_cool_threshold: { field: REG18_NTC_Control_1.TS_COOL, round: up }
  ts_warm_threshold: REG18_NTC_Control_1.TS_WARM
  ts_cool_current_ratio: REG17_NTC_Control_0.JEITA_ISETC
  ts_warm_current_ratio: REG17_NTC_Control_0.JEITA_ISETH
  ts_warm_voltage_reduction: { field: REG17_NTC_Control_0.JEITA_VSET, round: up }
  thermal_regulation: REG16_Temperature_Control.TREG
  thermal_shutdown: REG16_Temperature_Control.TSHUT

  otg_voltage: REG0B_VOTG_regulation.VOTG
  otg_current_limit: { field: REG0D_IOTG_regulation.IOTG, max: 3.32 A }
  otg_battery_current_limit: REG14_Charger_Control_5.IBAT_REG
  otg_hot_threshold: REG18_NTC_Control_1.BHOT
  otg_cold_threshold: { field: REG18_NTC_Control_1.BCOLD, round: up }
  otg_undervoltage_protection_enabled:
    field: REG13_Charger_Control_4.DIS_VOTG_UVP
    inverted: true
    doc: A collapsed OTG output makes the converter stop, and retry after 500 ms.
  backup_threshold_ratio: { field: REG10_Charger_Control_1.VBUS_BACKUP, round: up }

  # Clearing SFET_PRESENT would clear EN_BATOC as well.
  ship_fet_present:
    field: REG14_Charger_Control_5.SFET_PRESENT
    requires: { REG14_Charger_Control_5.EN_BATOC: 0 }
  battery_overcurrent_protection_enabled:
    field: REG14_Charger_Control_5.EN_BATOC
    requires: { REG14_Charger_Control_5.SFET_PRESENT: 1 }
  ship_delay: { field: REG11_Charger_Control_2.SDRV_DLY, limit: false }
  wake_time: { field: REG12_Charger_Control_3.WKUP_DLY, limit: false }
  overvoltage_discharge_enabled: REG0F_Charger_Control_0.EN_AUTO_IBATDIS
  battery_discharge_forced: REG0F_Charger_Control_0.FORCE_IBATDIS
  system_short_protection_enabled:
    field: REG13_Charger_Control_4.DIS_VSYS_SHORT
    inverted: true
    doc: A short on SYS makes the converter stop and retry.
  stat_pin_enabled:
    { field: REG13_Charger_Control_4.DIS_STAT, inverted: true, doc: The STAT pin shows the charge state. }
  switching_frequency:
    field: REG13_Charger_Control_4.PWM_FREQ
    read_only: true
    doc: The frequency that the PROG resistor sets. It has no setter, because each works with only one inductance.
  pfm_enabled:
    field: REG12_Charger_Control_3.PFM_FWD_DIS
    inverted: true
    doc: The converter slows down under a light load on the input.
  otg_pfm_enabled:
    field: REG12_Charger_Control_3.PFM_OTG_DIS
    inverted: true
    doc: The converter slows down under a light load in OTG mode.
  out_of_audio_enabled:
    field: REG12_Charger_Control_3.DIS_FWD_OOA
    inverted: true
    doc: On the input the converter stays at 25 kHz or more.
  otg_out_of_audio_enabled:
    field: REG12_Charger_Control_3.DIS_OTG_OOA
    inverted: true
    doc: In OTG mode the converter stays at 25 kHz or more.

  adc_enabled:
    field: REG2E_ADC_Control.ADC_EN
    doc: The ADC runs. In one-shot mode the chip turns this off again, so put it in a Config only for continuous mode.
  adc_mode: REG2E_ADC_Control.ADC_RATE
  adc_resolution: REG2E_ADC_Control.ADC_SAMPLE
  adc_averaging_enabled: REG2E_ADC_Control.ADC_AVG
  adc_average_starts_fresh: REG2E_ADC_Control.ADC_AVG_INIT
  discharge_sensing_enabled: REG14_Charger_Control_5.EN_IBAT
  adc_input_current_enabled:
    { field: REG2F_ADC_Function_Disable_0.IBUS_ADC_DIS, inverted: true, doc: The input current is converted. }
  adc_battery_current_enabled:
    { field: REG2F_ADC_Function_Disable_0.IBAT_ADC_DIS, inverted: true, doc: The battery current is converted. }
  adc_input_voltage_enabled:
    { field: REG2F_ADC_Function_Disable_0.VBUS_ADC_DIS, inverted: true, doc: VBUS is converted. }
  adc_vac1_voltage_enabled:
    { field: REG30_ADC_Function_Disable_1.VAC1_ADC_DIS, inverted: true, doc: VAC1 is converted. }
  adc_vac2_voltage_enabled:
    { field: REG30_ADC_Function_Disable_1.VAC2_ADC_DIS, inverted: true, doc: VAC2 is converted. }
  adc_battery_voltage_enabled:
    { field: REG2F_ADC_Function_Disable_0.VBAT_ADC_DIS, inverted: true, doc: The battery voltage is converted. }
  adc_system_voltage_enabled:
    { field: REG2F_ADC_Function_Disable_0.VSYS_ADC_DIS, inverted: true, doc: SYS is converted. }
  adc_ts_ratio_enabled:
    { field: REG2F_ADC_Function_Disable_0.TS_ADC_DIS, inverted: true, doc: TS is converted. }
  adc_die_temperature_enabled:
    { field: REG2F_ADC_Function_Disable_0.TDIE_ADC_DIS, inverted: true, doc: The die temperature is converted. }
  adc_dp_voltage_enabled:
    { field: REG30_ADC_Function_Disable_1.DP_ADC_DIS, inverted: true, doc: D+ is converted. }
  adc_dm_voltage_enabled:
    { field: REG30_ADC_Function_Disable_1.DM_ADC_DIS, inverted: true, doc: D- is converted. }

  input_current_limit_interrupt_enabled:
    field: REG28_Charger_Mask_0.IINDPM_MASK
    inverted: true
    doc: Reaching the input or OTG current limit pulses INT.
  vindpm_interrupt_enabled:
    field: REG28_Charger_Mask_0.VINDPM_MASK
    inverted: true
    doc: The start of regulation at VINDPM or VOTG pulses INT.
  watchdog_interrupt_enabled:
    { field: REG28_Charger_Mask_0.WD_MASK, inverted: true, doc: An expiry of the watchdog pulses INT. }
  poor_source_interrupt_enabled:
    { field: REG28_Charger_Mask_0.POORSRC_MASK, inverted: true, doc: A source that is too weak pulses INT. }
  power_good_interrupt_enabled:
    { field: REG28_Charger_Mask_0.PG_MASK, inverted: true, doc: Gaining or losing a usable input pulses INT. }
  vac2_present_interrupt_enabled:
    { field: REG28_Charger_Mask_0.AC2_PRESENT_MASK, inverted: true, doc: Input 2 coming or going pulses INT. }
  vac1_present_interrupt_enabled:
    { field: REG28_Charger_Mask_0.AC1_PRESENT_MASK, inverted: true, doc: Input 1 coming or going pulses INT. }
  vbus_present_interrupt_enabled:
    { field: REG28_Charger_Mask_0.VBUS_PRESENT_MASK, inverted: true, doc: VBUS coming or going pulses INT. }
  charge_status_interrupt_enabled:
    { field: REG29_Charger_Mask_1.CHG_MASK, inverted: true, doc: A change of charge phase pulses INT. }
  optimizer_interrupt_enabled:
    { field: REG29_Charger_Mask_1.ICO_MASK, inverted: true, doc: A change of ICO_STAT pulses INT. }
  input_source_interrupt_enabled:
    { field: REG29_Charger_Mask_1.VBUS_MASK, inverted: true, doc: A change of VBUS_STAT pulses INT. }
  thermal_regulation_interrupt_enabled:
    { field: REG29_Charger_Mask_1.TREG_MASK, inverted: true, doc: The start of thermal regulation pulses INT. }
  battery_present_interrupt_enabled:
    { field: REG29_Charger_Mask_1.VBAT_PRESENT_MASK, inverted: true, doc: The battery coming or going pulses INT. }
  bc12_done_interrupt_enabled:
    { field: REG29_Charger_Mask_1.BC1.2_DONE_MASK, inverted: true, doc: A change of BC1.2_DONE_STAT pulses INT. }
  source_detection_interrupt_enabled:
    { field: REG2A_Charger_Mask_2.DPDM_DONE_MASK, inverted: true, doc: The end of a D+/D- detection pulses INT. }
  adc_done_interrupt_enabled:
    { field: REG2A_Charger_Mask_2.ADC_DONE_MASK, inverted: true, doc: The end of a one-shot conversion pulses INT. }
  minimum_system_voltage_interrupt_enabled:
    { field: REG2A_Charger_Mask_2.VSYS_MASK, inverted: true, doc: A change of VSYS_STAT pulses INT. }
  safety_timer_interrupt_enabled:
    { field: REG2A_Charger_Mask_2.CHG_TMR_MASK, inverted: true, doc: An expiry of the fast-charge timer pulses INT. }
  trickle_timer_interrupt_enabled:
    field: REG2A_Charger_Mask_2.TRICHG_TMR_MASK
    inverted: true
    doc: An expiry of the trickle-charge timer pulses INT.
  precharge_timer_interrupt_enabled:
    { field: REG2A_Charger_Mask_2.PRECHG_TMR_MASK, inverted: true, doc: An expiry of the precharge timer pulses INT. }
  top_off_interrupt_enabled:
    { field: REG2A_Charger_Mask_2.TOPOFF_TMR_MASK, inverted: true, doc: The end of the top-off time pulses INT. }
  otg_battery_low_interrupt_enabled:
    { field: REG2B_Charger_Mask_3.VBATOTG_LOW_MASK, inverted: true, doc: A battery too low for OTG mode pulses INT. }
  ts_cold_interrupt_enabled:
    { field: REG2B_Charger_Mask_3.TS_COLD_MASK, inverted: true, doc: Crossing the cold threshold pulses INT. }
  ts_cool_interrupt_enabled:
    { field: REG2B_Charger_Mask_3.TS_COOL_MASK, inverted: true, doc: Crossing the cool threshold pulses INT. }
  ts_warm_interrupt_enabled:
    { field: REG2B_Charger_Mask_3.TS_WARM_MASK, inverted: true, doc: Crossing the warm threshold pulses INT. }
  ts_hot_interrupt_enabled:
    { field: REG2B_Charger_Mask_3.TS_HOT_MASK, inverted: true, doc: Crossing the hot threshold pulses INT. }
  otg_battery_current_limit_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.IBAT_REG_MASK, inverted: true, doc: A change of IBAT_REG_STAT pulses INT. }
  vbus_overvoltage_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.VBUS_OVP_MASK, inverted: true, doc: An overvoltage on VBUS pulses INT. }
  battery_overvoltage_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.VBAT_OVP_MASK, inverted: true, doc: A battery overvoltage pulses INT. }
  input_overcurrent_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.IBUS_OCP_MASK, inverted: true, doc: An input overcurrent pulses INT. }
  battery_overcurrent_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.IBAT_OCP_MASK, inverted: true, doc: A battery overcurrent pulses INT. }
  converter_overcurrent_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.CONV_OCP_MASK, inverted: true, doc: A converter overcurrent pulses INT. }
  vac2_overvoltage_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.VAC2_OVP_MASK, inverted: true, doc: An overvoltage on input 2 pulses INT. }
  vac1_overvoltage_interrupt_enabled:
    { field: REG2C_FAULT_Mask_0.VAC1_OVP_MASK, inverted: true, doc: An overvoltage on input 1 pulses INT. }
  system_short_interrupt_enabled:
    { field: REG2D_FAULT_Mask_1.VSYS_SHORT_MASK, inverted: true, doc: A short on SYS pulses INT. }
  system_overvoltage_interrupt_enabled:
    { field: REG2D_FAULT_Mask_1.VSYS_OVP_MASK, inverted: true, doc: An overvoltage on SYS pulses INT. }
  otg_overvoltage_interrupt_enabled:
    { field: REG2D_FAULT_Mask_1.OTG_OVP_MASK, inverted: true, doc: An OTG overvoltage pulses INT. }
  otg_undervoltage_interrupt_enabled:
    { field: REG2D_FAULT_Mask_1.OTG_UVP_MASK, inverted: true, doc: An OTG undervoltage pulses INT. }
  thermal_shutdown_interrupt_enabled:
    { field: REG2D_FAULT_Mask_1.TSHUT_MASK, inverted: true, doc: A thermal shutdown pulses INT. }

  # Each of these can take a supply away. The OTG voltage and limits are in place before either mode can start.
  minimum_system_voltage_enabled:
    field: REG12_Charger_Control_3.DIS_LDO
    inverted: true
    last: true
    doc: The input holds SYS at its minimum while the battery is lower. Without this, SYS follows the battery down.
  backup_enabled:
    field: REG0F_Charger_Control_0.EN_BACKUP
    last: true
    restrictions: [{ values: on, requires: { REG1E_Charger_Status_3.ACRB1_STAT: 1 } }]
    gates: [otg_voltage, otg_current_limit, otg_battery_current_limit, otg_hot_threshold, otg_cold_threshold]
  otg_enabled:
    field: REG12_Charger_Control_3.EN_OTG
    last: true
    gates: [otg_voltage, otg_current_limit, otg_battery_current_limit, otg_hot_threshold, otg_cold_threshold]
  input_fets_enabled:
    field: REG12_Charger_Control_3.DIS_ACDRV
    inverted: true
    last: true
    doc: The FETs of either input may conduct. The chip turns this off for backup mode or an input overcurrent.
  high_impedance_enabled: { field: REG0F_Charger_Control_0.EN_HIZ, last: true }

# These read the last conversion and start none. Use measure, or keep the ADC running in continuous mode.
measurements:
  battery_voltage: { value: REG3B_VBAT_ADC.VBAT_ADC, doc: The voltage of the whole battery at the last conversion. }
  battery_current:
    value: REG33_IBAT_ADC.IBAT_ADC
    doc: >-
      The current into the battery at the last conversion. A discharge is negative, and shows only with
      discharge_sensing_enabled.
  input_voltage: { value: REG35_VBUS_ADC.VBUS_ADC, doc: The voltage on VBUS at the last conversion. }
  input_current:
    value: REG31_IBUS_ADC.IBUS_ADC
    doc: The current into VBUS at the last conversion. It is negative in OTG mode.
  vac1_voltage: { value: REG37_VAC1_ADC.VAC1_ADC, doc: The voltage of input 1 at the last conversion. }
  vac2_voltage: { value: REG39_VAC2_ADC.VAC2_ADC, doc: The voltage of input 2 at the last conversion. }
  system_voltage: { value: REG3D_VSYS_ADC.VSYS_ADC, doc: The voltage on SYS at the last conversion. }
  ts_ratio:
    value: REG3F_TS_ADC.TS_ADC
    doc: The voltage on TS as a share of REGN at the last conversion. A higher share is a colder battery.
  die_temperature: { value: REG41_TDIE_ADC.TDIE_ADC, doc: The chip's own temperature at the last conversion. }
  dp_voltage: { value: REG43_DP_ADC.DP_ADC, doc: The voltage on D+ at the last conversion. }
  dm_voltage: { value: REG45_DM_ADC.DM_ADC, doc: The voltage on D- at the last conversion. }

samples:
  readings:
    doc: The last result of every ADC channel.
    measurements:
      - battery_voltage
      - battery_current
      - input_voltage
      - input_current
      - vac1_voltage
      - vac2_voltage
      - system_voltage
      - ts_ratio
      - die_temperature
      - dp_voltage
      - dm_voltage

actions:
  measure:
    doc: >-
      Converts every channel once at adc_resolution, which takes up to about 270 ms, and then puts the ADC's set-up
      back. Without an input it times out on a battery under 3.2 V. Like any write it starts the watchdog, and an expiry
      stops the ADC, so feed the watchdog first.
    steps:
      # A pass that is under way would leave some results older than this call.
      - write: { REG2E_ADC_Control.ADC_EN: 0 }
      - write: { REG14_Charger_Control_5.EN_IBAT: 1 }
      - write:
          REG2F_ADC_Function_Disable_0.IBUS_ADC_DIS: 0
          REG2F_ADC_Function_Disable_0.IBAT_ADC_DIS: 0
          REG2F_ADC_Function_Disable_0.VBUS_ADC_DIS: 0
          REG2F_ADC_Function_Disable_0.VBAT_ADC_DIS: 0
          REG2F_ADC_Function_Disable_0.VSYS_ADC_DIS: 0
          REG2F_ADC_Function_Disable_0.TS_ADC_DIS: 0
          REG2F_ADC_Function_Disable_0.TDIE_ADC_DIS: 0
          REG30_ADC_Function_Disable_1.DP_ADC_DIS: 0
          REG30_ADC_Function_Disable_1.DM_ADC_DIS: 0
          REG30_ADC_Function_Disable_1.VAC2_ADC_DIS: 0
          REG30_ADC_Function_Disable_1.VAC1_ADC_DIS: 0
      - write: { REG2E_ADC_Control.ADC_EN: 1, REG2E_ADC_Control.ADC_RATE: OneShot, REG2E_ADC_Control.ADC_AVG: 0 }
      # ADC_DONE_STAT alone may be left from an earlier pass, and ADC_EN alone also falls if this one is cut short.
      # Eleven channels of 24 ms make 264 ms, and the datasheet gives no maximum.
      - poll:
          until: { REG2E_ADC_Control.ADC_EN: 0, REG1E_Charger_Status_3.ADC_DONE_STAT: 1 }
          every: 10 ms
          timeout: 500 ms
      - return: readings
    after:
      - restore: REG14_Charger_Control_5.EN_IBAT
      - restore: REG2F_ADC_Function_Disable_0
      - restore: REG30_ADC_Function_Disable_1
      - restore: REG2E_ADC_Control
  software_reset:
    doc: >-
      Puts nearly every register at its reset value. That turns on the watchdog, and charging at 1 A to 4.2 V for each
      cell. The input current limit returns to 3 A or the cap on ILIM_HIZ, whatever source was detected, and the input
      overvoltage limit to 26 V. Battery overcurrent protection goes off, and ship mode ends.
      The cell count, VINDPM and the facts of the board stay as they are; the errata list them.
    steps:
      - write: { REG09_Termination_Control.REG_RST: 1 }
  reset_system_power:
    doc: >-
      Turns SYS off for about 350 ms, after the ship delay. A host that runs from SYS restarts. It fails unless
      ship_fet_present is on.
    steps:
      - expect: { REG14_Charger_Control_5.SFET_PRESENT: 1 }
      - write: { REG11_Charger_Control_2.SDRV_CTRL: SystemPowerReset }
  enter_ship_mode:
    doc: >-
      Disconnects the battery after the ship delay. An input, a press on QON or cancel_ship_mode connects it again. It
      fails where the chip would drop the request, which is with VBUS up or without ship_fet_present.
    steps:
      - expect: { REG14_Charger_Control_5.SFET_PRESENT: 1, REG12_Charger_Control_3.EN_OTG: 0 }
      - expect: { REG1B_Charger_Status_0.VBUS_PRESENT_STAT: 0 }
      - write: { REG11_Charger_Control_2.SDRV_CTRL: Ship }
  enter_shutdown_mode:
    doc: >-
      Powers the chip and its bus off after the ship delay. Only an input wakes it. It fails where the chip would drop
      the request, which is with VBUS up or without ship_fet_present.
    steps:
      - expect: { REG14_Charger_Control_5.SFET_PRESENT: 1, REG12_Charger_Control_3.EN_OTG: 0 }
      - expect: { REG1B_Charger_Status_0.VBUS_PRESENT_STAT: 0 }
      - write: { REG11_Charger_Control_2.SDRV_CTRL: Shutdown }
  cancel_ship_mode:
    doc: Ends ship mode, and connects the battery again.
    steps:
      - write: { REG11_Charger_Control_2.SDRV_CTRL: Idle }
  restart_charging:
    doc: >-
      Turns charging off and on, which starts a new cycle and resets the safety timers. It fails if charging is off, so
      it never starts a charge that firmware has stopped.
    steps:
      - expect: { REG0F_Charger_Control_0.EN_CHG: 1 }
      - write: { REG0F_Charger_Control_0.EN_CHG: 0 }
      - write: { REG0F_Charger_Control_0.EN_CHG: 1 }
  feed_watchdog:
    doc: Restarts the watchdog. Other writes do not.
    steps:
      - write: { REG10_Charger_Control_1.WD_RST: 1 }
  disable_watchdog:
    doc: Stops the watchdog, so that the settings last without feeding.
    steps:
      - write: { REG10_Charger_Control_1.WATCHDOG: Disabled }
  detect_source:
    doc: Starts a D+/D- detection. When it ends, the chip overwrites the input current limit, with up to 3.25 A.
    steps:
      - write: { REG11_Charger_Control_2.FORCE_INDET: 1 }
  detect_vindpm:
    doc: >-
      Has the chip pause the converter and set VINDPM from the unloaded input. It fails unless a battery over VSYSMIN
      can carry SYS meanwhile, and both the optimizer and MPPT are off.
    steps:
      - expect: { REG1D_Charger_Status_2.VBAT_PRESENT_STAT: 1, REG1E_Charger_Status_3.VSYS_STAT: 0 }
      - expect: { REG0F_Charger_Control_0.EN_ICO: 0, REG15_MPPT_Control.EN_MPPT: 0 }
      - write: { REG13_Charger_Control_4.FORCE_VINDPM_DET: 1 }
  optimize_input_current:
    doc: Starts a search for the most current that the source can give. It fails if the optimizer is off.
    steps:
      - expect: { REG0F_Charger_Control_0.EN_ICO: 1 }
      - write: { REG0F_Charger_Control_0.FORCE_ICO: 1 }
  select_input_1:
    doc: >-
      Swaps to input 1, with a short pause of the converter. It fails unless that input has FETs that may conduct. In
      OTG mode, turn the other input's FETs off first. Remove a supply that is straight on VBUS first.
    steps:
      - expect: { REG1E_Charger_Status_3.ACRB1_STAT: 1, REG12_Charger_Control_3.DIS_ACDRV: 0 }
      - write: { REG13_Charger_Control_4.EN_ACDRV1: 1, REG13_Charger_Control_4.EN_ACDRV2: 0 }
  select_input_2:
    doc: >-
      Swaps to input 2, with a short pause of the converter. It fails unless that input has FETs that may conduct. In
      OTG mode, turn the other input's FETs off first. Remove a supply that is straight on VBUS first.
    steps:
      - expect: { REG1E_Charger_Status_3.ACRB2_STAT: 1, REG12_Charger_Control_3.DIS_ACDRV: 0 }
      - write: { REG13_Charger_Control_4.EN_ACDRV1: 0, REG13_Charger_Control_4.EN_ACDRV2: 1 }
  rearm_backup_mode:
    doc: >-
      Hands the load from the battery back to input 1 without a gap, and arms backup mode again. Let the input settle
      for 5 s first. It must be at VOTG or higher, or it is driven backwards. If the chip rejects the input, this fails
      and OTG mode stays on. The chip neither tests nor measures the input, so set vindpm first: the backup threshold
      is a share of it.
    steps:
      - expect: { REG1C_Charger_Status_1.VBUS_STAT: Backup, REG1B_Charger_Status_0.AC1_PRESENT_STAT: 1 }
      - write: { REG16_Temperature_Control.BKUP_ACFET1_ON: 1 }
      - expect: { REG13_Charger_Control_4.EN_ACDRV1: 1 }
      - write: { REG12_Charger_Control_3.EN_OTG: 0 }
  leave_backup_mode:
    doc: Hands the load back to input 1 under the conditions of rearm_backup_mode, but leaves backup mode disarmed.
    steps:
      - expect: { REG1C_Charger_Status_1.VBUS_STAT: Backup, REG1B_Charger_Status_0.AC1_PRESENT_STAT: 1 }
      - write: { REG16_Temperature_Control.BKUP_ACFET1_ON: 1 }
      - expect: { REG13_Charger_Control_4.EN_ACDRV1: 1 }
      - write: { REG16_Temperature_Control.BKUP_ACFET1_ON: 0 }
      - write: { REG12_Charger_Control_3.EN_OTG: 0 }
  check_identity:
    doc: Fails unless the chip identifies itself as a BQ25798, of any revision.
    steps:
      - expect: { REG48_Part_Information.PN: 3 }

flags:
  REG22_Charger_Flag_0.WD_FLAG: until_applied
  REG26_FAULT_Flag_0.IBUS_OCP_FLAG: { until: [{ REG0F_Charger_Control_0.EN_HIZ: 0 }] }

status:
  state:
    - { when: { REG20_FAULT_Status_0.VBUS_OVP_STAT: 1 }, is: Fault }
    # One input may be too high while the other one charges.
    - { when: { REG20_FAULT_Status_0.VAC1_OVP_STAT: 1, REG1B_Charger_Status_0.PG_STAT: 0 }, is: Fault }
    - { when: { REG20_FAULT_Status_0.VAC2_OVP_STAT: 1, REG1B_Charger_Status_0.PG_STAT: 0 }, is: Fault }
    - { when: { REG20_FAULT_Status_0.IBUS_OCP_STAT: 1, REG0F_Charger_Control_0.EN_HIZ: 1 }, is: Fault }
    - { when: { REG26_FAULT_Flag_0.IBUS_OCP_FLAG: 1, REG0F_Charger_Control_0.EN_HIZ: 1 }, is: Fault }
    - { when: { REG21_FAULT_Status_1.VSYS_SHORT_STAT: 1, REG0F_Charger_Control_0.EN_HIZ: 1 }, is: Fault }
    - { when: { REG1C_Charger_Status_1.VBUS_STAT: NotQualified }, is: Fault }
    - { when: { REG1C_Charger_Status_1.VBUS_STAT: [Otg, Backup] }, is: NoInput, doc: The battery supplies VBUS. }
    - { when: { REG1B_Charger_Status_0.VBUS_PRESENT_STAT: 1, REG0F_Charger_Control_0.EN_HIZ: 1 }, is: NotCharging }
    - { when: { REG1B_Charger_Status_0.PG_STAT: 0 }, is: NoInput }
    - { when: { REG21_FAULT_Status_1.TSHUT_STAT: 1 }, is: Fault }
    - { when: { REG20_FAULT_Status_0.VBAT_OVP_STAT: 1 }, is: Fault }
    - { when: { REG21_FAULT_Status_1.VSYS_OVP_STAT: 1 }, is: Fault }
    - { when: { REG21_FAULT_Status_1.VSYS_SHORT_STAT: 1 }, is: Fault }
    - when: { REG1C_Charger_Status_1.CHG_STAT: [NotCharging, Done], REG0F_Charger_Control_0.EN_CHG: 0 }
      is: NotCharging
    - { when: { REG1F_Charger_Status_4.TS_COLD_STAT: 1 }, is: Fault }
    - { when: { REG1F_Charger_Status_4.TS_HOT_STAT: 1 }, is: Fault }
    - { when: { REG1E_Charger_Status_3.CHG_TMR_STAT: 1 }, is: Fault }
    - { when: { REG1E_Charger_Status_3.PRECHG_TMR_STAT: 1 }, is: Fault }
    - { when: { REG1E_Charger_Status_3.TRICHG_TMR_STAT: 1 }, is: Fault }
    - when: { REG1C_Charger_Status_1.CHG_STAT: [Trickle, Precharge, ConstantCurrent, ConstantVoltage, TopOff] }
      is: Charging
    - { when: { REG1C_Charger_Status_1.CHG_STAT: Done }, is: Full }
    - { when: { REG1C_Charger_Status_1.CHG_STAT: NotCharging }, is: NotCharging }
    - { is: Undefined }
  health:
    - { when: { REG20_FAULT_Status_0.VBAT_OVP_STAT: 1 }, is: BatteryOvervoltage }
    - { when: { REG20_FAULT_Status_0.IBAT_OCP_STAT: 1 }, is: BatteryOvercurrent }
    - { when: { REG21_FAULT_Status_1.TSHUT_STAT: 1 }, is: ThermalShutdown }
    - { when: { REG20_FAULT_Status_0.VBUS_OVP_STAT: 1 }, is: InputOvervoltage }
    - { when: { REG1F_Charger_Status_4.TS_HOT_STAT: 1 }, is: Hot }
    - { when: { REG1F_Charger_Status_4.TS_COLD_STAT: 1 }, is: Cold, doc: A missing thermistor looks the same. }
    # A fault of the input that is not in use must not hide the battery's temperature.
    - { when: { REG20_FAULT_Status_0.VAC1_OVP_STAT: 1 }, is: InputOvervoltage }
    - { when: { REG20_FAULT_Status_0.VAC2_OVP_STAT: 1 }, is: InputOvervoltage }
    - { when: { REG20_FAULT_Status_0.IBUS_OCP_STAT: 1 }, is: InputFault }
    - { when: { REG26_FAULT_Flag_0.IBUS_OCP_FLAG: 1, REG0F_Charger_Control_0.EN_HIZ: 1 }, is: InputFault }
    - { when: { REG1C_Charger_Status_1.VBUS_STAT: NotQualified }, is: InputFault }
    - { when: { REG1E_Charger_Status_3.CHG_TMR_STAT: 1 }, is: SafetyTimerExpired }
    - { when: { REG1E_Charger_Status_3.PRECHG_TMR_STAT: 1 }, is: SafetyTimerExpired }
    - { when: { REG1E_Charger_Status_3.TRICHG_TMR_STAT: 1 }, is: SafetyTimerExpired }
    - { when: { REG20_FAULT_Status_0.CONV_OCP_STAT: 1 }, is: OtherFault }
    - { when: { REG21_FAULT_Status_1.VSYS_SHORT_STAT: 1 }, is: OtherFault }
    - { when: { REG21_FAULT_Status_1.VSYS_OVP_STAT: 1 }, is: OtherFault }
    - { when: { REG21_FAULT_Status_1.OTG_OVP_STAT: 1 }, is: OtherFault }
    - { when: { REG21_FAULT_Status_1.OTG_UVP_STAT: 1 }, is: OtherFault }
    - when: { REG1D_Charger_Status_2.VBAT_PRESENT_STAT: 0, REG1C_Charger_Status_1.CHG_STAT: NotCharging }
      is: NoBattery
      doc: A flat battery that is not being charged looks the same.
    - { when: { REG1D_Charger_Status_2.VBAT_PRESENT_STAT: 0 }, is: BatteryUndervoltage }
    - when: { REG1B_Charger_Status_0.WD_STAT: 1 }
      is: WatchdogExpired
      doc: Also from power-on until the first write.
    - { when: { REG22_Charger_Flag_0.WD_FLAG: 1 }, is: WatchdogExpired, doc: Until the settings are applied again. }
    - { when: { REG1F_Charger_Status_4.TS_COOL_STAT: 1 }, is: Cool }
    - { when: { REG1F_Charger_Status_4.TS_WARM_STAT: 1 }, is: Warm }
    - { is: Good }

states:
  selected_input:
    doc: Which input's FETs are turned on.
    rows:
      - { when: { REG13_Charger_Control_4.EN_ACDRV1: 1 }, is: Input1 }
      - { when: { REG13_Charger_Control_4.EN_ACDRV2: 1 }, is: Input2 }
      - { is: Neither, doc: "Both are off, or the board has none." }

pins:
  CE: { direction: input, active: low, doc: Allows charging while EN_CHG is set. It must not float. }
  QON:
    direction: input
    active: low
    doc: Takes a push button to ground. A press of WKUP_DLY ends ship mode, and one of 10 s power-cycles SYS.
  INT: { direction: output, active: low, open_drain: true, doc: Goes low for 256 µs on each unmasked event. }
  STAT:
    direction: output
    active: low
    open_drain: true
    doc: Low during a charge. It blinks at 1 Hz while a fault holds charging off.
  PROG:
    direction: analog
    doc: >-
      A resistor to ground, within 2 %, sets the cell count and the switching frequency at power-on. For one to four
      cells, fit 3.0, 6.04, 10.5 or 17.4 kΩ at 1.5 MHz, and 4.7, 8.2, 13.7 or 27.0 kΩ at 750 kHz.
  ILIM_HIZ:
    direction: analog
    doc: >-
      The tap of a divider that caps the input current, measured before the converter starts. Tie it to REGN for no cap.
      Under 0.75 V the converter stops, until the pin is over 1 V again.
  TS: { direction: analog, doc: "The tap of a divider from REGN to ground, with the thermistor across its lower leg." }
  DP: { direction: analog, doc: "The USB D+ line of input 1, for detection of the source." }
  DM: { direction: analog, doc: "The USB D- line of input 1, for detection of the source." }

watchdog:
  doc: >-
    The first write starts it, and after that only WD_RST feeds it. When it runs out, the charge current returns to
    1 A, battery overcurrent protection goes off, and OTG mode, backup mode and the ADC stop. The precharge current,
    termination, the timers, the die's temperature limits and the OTG and thermistor settings are reset. Expect
    the charge voltage to be back at 4.2 V for each cell, and charging to be on again unless STOP_WD_CHG is set.
  timeouts:
    - { when: { REG10_Charger_Control_1.WATCHDOG: 0.5 s }, after: 0.5 s }
    - { when: { REG10_Charger_Control_1.WATCHDOG: 1 s }, after: 1 s }
    - { when: { REG10_Charger_Control_1.WATCHDOG: 2 s }, after: 2 s }
    - { when: { REG10_Charger_Control_1.WATCHDOG: 20 s }, after: 20 s }
    - { when: { REG10_Charger_Control_1.WATCHDOG: 40 s }, after: 40 s }
    - { when: { REG10_Charger_Control_1.WATCHDOG: 80 s }, after: 80 s }
    # Only this step has a guaranteed minimum.
    - { when: { REG10_Charger_Control_1.WATCHDOG: 160 s, REG0F_Charger_Control_0.EN_HIZ: 1 }, after: 100 s }
    - { when: { REG10_Charger_Control_1.WATCHDOG: 160 s }, after: 136 s }
  fed_by: write
  fed_when: { REG10_Charger_Control_1.WD_RST: 1 }
  keeps:
    - REG05_Input_Voltage_Limit
    - REG06_Input_Current_Limit
    - REG08_Precharge_Control.VBAT_LOWV
    - REG09_Termination_Control.STOP_WD_CHG
    - REG0A_Re-charge_Control.CELL
    - REG0F_Charger_Control_0.EN_AUTO_IBATDIS
    - REG0F_Charger_Control_0.FORCE_IBATDIS
    - REG0F_Charger_Control_0.EN_ICO
    - REG0F_Charger_Control_0.EN_HIZ
    - REG10_Charger_Control_1.VBUS_BACKUP
    - REG10_Charger_Control_1.VAC_OVP
    - REG10_Charger_Control_1.WATCHDOG
    - REG11_Charger_Control_2.EN_12V
    - REG11_Charger_Control_2.EN_9V
    - REG11_Charger_Control_2.HVDCP_EN
    - REG11_Charger_Control_2.SDRV_CTRL
    - REG11_Charger_Control_2.SDRV_DLY
    - REG12_Charger_Control_3.DIS_ACDRV
    - REG12_Charger_Control_3.PFM_FWD_DIS
    - REG12_Charger_Control_3.WKUP_DLY
    - REG12_Charger_Control_3.DIS_FWD_OOA
    - REG13_Charger_Control_4.EN_ACDRV2
    - REG13_Charger_Control_4.EN_ACDRV1
    - REG13_Charger_Control_4.PWM_FREQ
    - REG13_Charger_Control_4.DIS_VSYS_SHORT
    - REG13_Charger_Control_4.DIS_VOTG_UVP
    - REG13_Charger_Control_4.FORCE_VINDPM_DET
    - REG13_Charger_Control_4.EN_IBUS_OCP
    - REG14_Charger_Control_5.SFET_PRESENT
    - REG14_Charger_Control_5.EN_EXTILIM
    - REG15_MPPT_Control
    - REG16_Temperature_Control.VBUS_PD_EN
    - REG16_Temperature_Control.VAC1_PD_EN
    - REG16_Temperature_Control.VAC2_PD_EN
    - REG16_Temperature_Control.BKUP_ACFET1_ON
    - REG19_ICO_Current_Limit
    - REG1B_Charger_Status_0
    - REG1C_Charger_Status_1
    - REG1D_Charger_Status_2
    - REG1E_Charger_Status_3
    - REG1F_Charger_Status_4
    - REG20_FAULT_Status_0
    - REG21_FAULT_Status_1
    - REG22_Charger_Flag_0
    - REG23_Charger_Flag_1
    - REG24_Charger_Flag_2
    - REG25_Charger_Flag_3
    - REG26_FAULT_Flag_0
    - REG27_FAULT_Flag_1
    - REG28_Charger_Mask_0
    - REG29_Charger_Mask_1
    - REG2A_Charger_Mask_2
    - REG2C_FAULT_Mask_0
    - REG2D_FAULT_Mask_1
    - REG2E_ADC_Control.ADC_RATE
    - REG2E_ADC_Control.ADC_SAMPLE
    - REG2E_ADC_Control.ADC_AVG
    - REG2E_ADC_Control.ADC_AVG_INIT
    - REG2F_ADC_Function_Disable_0
    - REG30_ADC_Function_Disable_1
    - REG31_IBUS_ADC
    - REG33_IBAT_ADC
    - REG35_VBUS_ADC
    - REG37_VAC1_ADC
    - REG39_VAC2_ADC
    - REG3B_VBAT_ADC
    - REG3D_VSYS_ADC
    - REG3F_TS_ADC
    - REG41_TDIE_ADC
    - REG43_DP_ADC
    - REG45_DM_ADC
    - REG47_DPDM_Driver
    - REG48_Part_Information
  raises: { REG22_Charger_Flag_0.WD_FLAG: 1, REG1B_Charger_Status_0.WD_STAT: 1 }

reset_by:
  - { REG09_Termination_Control.REG_RST: 1 }

unlisted_reads: 0xFF

simulation:
  straps: [REG0A_Re-charge_Control.CELL, REG13_Charger_Control_4.PWM_FREQ]
  rules:
    What REG_RST spares:
      section: 9.5.1
      upon: reset
      keeps:
        - REG05_Input_Voltage_Limit.VINDPM
        - REG09_Termination_Control.STOP_WD_CHG
        - REG0A_Re-charge_Control.CELL
        - REG12_Charger_Control_3.DIS_ACDRV
        - REG13_Charger_Control_4.EN_ACDRV2
        - REG13_Charger_Control_4.EN_ACDRV1
        - REG13_Charger_Control_4.PWM_FREQ
        - REG14_Charger_Control_5.SFET_PRESENT
        - REG47_DPDM_Driver.DPLUS_DAC
        - REG47_DPDM_Driver.DMINUS_DAC
    Defaults for one cell:
      section: 9.3.2
      upon: &reload [power_on, reset, watchdog, write: REG0A_Re-charge_Control]
      when: { REG0A_Re-charge_Control.CELL: One }
      sets: { REG00_Minimal_System_Voltage.VSYSMIN: 3.5 V, REG01_Charge_Voltage_Limit.VREG: 4.2 V }
    Defaults for two cells:
      section: 9.3.2
      upon: *reload
      when: { REG0A_Re-charge_Control.CELL: Two }
      sets: { REG00_Minimal_System_Voltage.VSYSMIN: 7 V, REG01_Charge_Voltage_Limit.VREG: 8.4 V }
    Defaults for three cells:
      section: 9.3.2
      upon: *reload
      when: { REG0A_Re-charge_Control.CELL: Three }
      sets: { REG00_Minimal_System_Voltage.VSYSMIN: 9 V, REG01_Charge_Voltage_Limit.VREG: 12.6 V }
    Defaults for four cells:
      section: 9.3.2
      upon: *reload
      when: { REG0A_Re-charge_Control.CELL: Four }
      sets: { REG00_Minimal_System_Voltage.VSYSMIN: 12 V, REG01_Charge_Voltage_Limit.VREG: 16.8 V }
    A VREG outside 3 V to 4.99 V is ignored:
      section: 9.3.2
      upon: { write: REG01_Charge_Voltage_Limit }
      when: { REG0A_Re-charge_Control.CELL: One, REG01_Charge_Voltage_Limit.VREG: [0-299, 500-2047] }
      keeps: [REG01_Charge_Voltage_Limit.VREG]
    A VREG outside 5 V to 9.99 V is ignored:
      section: 9.3.2
      upon: { write: REG01_Charge_Voltage_Limit }
      when: { REG0A_Re-charge_Control.CELL: Two, REG01_Charge_Voltage_Limit.VREG: [0-499, 1000-2047] }
      keeps: [REG01_Charge_Voltage_Limit.VREG]
    A VREG outside 10 V to 13.99 V is ignored:
      section: 9.3.2
      upon: { write: REG01_Charge_Voltage_Limit }
      when: { REG0A_Re-charge_Control.CELL: Three, REG01_Charge_Voltage_Limit.VREG: [0-999, 1400-2047] }
      keeps: [REG01_Charge_Voltage_Limit.VREG]
    A VREG outside 14 V to 18.8 V is ignored:
      section: 9.3.2
      upon: { write: REG01_Charge_Voltage_Limit }
      when: { REG0A_Re-charge_Control.CELL: Four, REG01_Charge_Voltage_Limit.VREG: [0-1399, 1881-2047] }
      keeps: [REG01_Charge_Voltage_Limit.VREG]
    The watchdog starts as expired:
      section: 9.4.1
      upon: power_on
      sets: { REG1B_Charger_Status_0.WD_STAT: 1, REG22_Charger_Flag_0.WD_FLAG: 1 }
    A write ends the default mode:
      section: 9.4.1
      upon: write
      sets: { REG1B_Charger_Status_0.WD_STAT: 0 }
    STOP_WD_CHG turns charging off:
      section: 9.5.1.7
      upon: watchdog
      when: { REG09_Termination_Control.STOP_WD_CHG: 1 }
      sets: { REG0F_Charger_Control_0.EN_CHG: 0 }
    # A pass takes as long as all eleven channels do, also where some are disabled.
    A one-shot conversion ends:
      section: 9.3.10
      when: { REG2E_ADC_Control.ADC_EN: 1, REG2E_ADC_Control.ADC_RATE: OneShot }
      after: &pass 11 * 24 ms / 2^code(REG2E_ADC_Control.ADC_SAMPLE)
      converts: &results
        - REG31_IBUS_ADC
        - REG33_IBAT_ADC
        - REG35_VBUS_ADC
        - REG37_VAC1_ADC
        - REG39_VAC2_ADC
        - REG3B_VBAT_ADC
        - REG3D_VSYS_ADC
        - REG3F_TS_ADC
        - REG41_TDIE_ADC
        - REG43_DP_ADC
        - REG45_DM_ADC
      sets:
        REG2E_ADC_Control.ADC_EN: 0
        REG1E_Charger_Status_3.ADC_DONE_STAT: 1
        REG24_Charger_Flag_2.ADC_DONE_FLAG: 1
    Continuous conversion:
      section: 9.3.10
      when: { REG2E_ADC_Control.ADC_EN: 1, REG2E_ADC_Control.ADC_RATE: Continuous }
      after: *pass
      converts: *results
      sets: { REG1E_Charger_Status_3.ADC_DONE_STAT: 0 }
    An unmasked event pulses INT:
      section: 9.3.11.2
      upon:
        - { rise: REG22_Charger_Flag_0, unless: REG28_Charger_Mask_0 }
        - { rise: REG23_Charger_Flag_1, unless: REG29_Charger_Mask_1 }
        - { rise: REG24_Charger_Flag_2, unless: REG2A_Charger_Mask_2 }
        - { rise: REG25_Charger_Flag_3, unless: REG2B_Charger_Mask_3 }
        - { rise: REG26_FAULT_Flag_0, unless: REG2C_FAULT_Mask_0 }
        - { rise: REG27_FAULT_Flag_1, unless: REG2D_FAULT_Mask_1 }
      pulses: { INT: 256 µs }

constants:
  V_ILIM_OFFSET: { typ: 1 V, doc: The voltage on ILIM_HIZ that stands for no current. }
  K_ILIM: { typ: 800 mΩ, doc: Rise of the voltage on ILIM_HIZ with the current. }
  V_T1: { min: 72.4 %, typ: 73.3 %, max: 74.2 %, doc: TS over REGN at the cold trip. }
  V_T2: { min: 67.9 %, typ: 68.4 %, max: 68.9 %, doc: "TS over REGN at the cool trip, at reset." }
  V_T3: { min: 44.3 %, typ: 44.8 %, max: 45.3 %, doc: "TS over REGN at the warm trip, at reset." }
  V_T5: { min: 33.7 %, typ: 34.2 %, max: 34.7 %, doc: TS over REGN at the hot trip. }
  T_25: { typ: 298.15 K, doc: The temperature at which thermistors are rated. }

equations:
  ilim_voltage:
    doc: The voltage on ILIM_HIZ for an input current limit (equation 1). A lower voltage still allows 100 mA.
    section: 9.3.4.3
    variables:
      voltage: { unit: V, min: 1.08 V, max: 4 V, doc: The voltage on the pin. }
      current: { unit: A, min: 100 mA, max: 3.3 A, doc: The limit. }
    relations:
      - voltage = V_ILIM_OFFSET + K_ILIM * current
  input_current_limit:
    doc: The input current limit that a divider on ILIM_HIZ sets (equation 1).
    section: 9.3.4.3
    variables:
      current: { unit: A, target: true, min: 100 mA, max: 3.3 A, doc: The limit. }
      r_top: { unit: Ω, component: true, doc: From the supply to ILIM_HIZ. }
      r_bottom: { unit: Ω, component: true, doc: From ILIM_HIZ to ground. }
      v_supply: { unit: V, default: 5 V, doc: "The top of the divider. REGN is 5 V, or 4.8 V from a 5 V input." }
    relations:
      - current = (v_supply / (1 + r_top / r_bottom) - V_ILIM_OFFSET) / K_ILIM
  ts_divider:
    doc: The divider that puts the cold and hot trips at two thermistor resistances (equations 2 and 3).
    section: 9.3.9.5.1
    variables:
      r_cold: { unit: Ω, target: true, doc: "The thermistor at the cold trip, 0 °C for JEITA." }
      r_hot: { unit: Ω, target: true, doc: "The thermistor at the hot trip, 60 °C for JEITA." }
      r_top: { unit: Ω, component: true, doc: "RT1, from REGN to TS." }
      r_bottom: { unit: Ω, component: true, doc: "RT2, across the thermistor. Too narrow a window has none." }
    relations:
      - r_bottom = (1 / V_T5 - 1 / V_T1) / ((1 / V_T1 - 1) / r_hot - (1 / V_T5 - 1) / r_cold)
      - r_top = (1 / V_T1 - 1) / (1 / r_bottom + 1 / r_cold)
      - r_cold = 1 / ((1 / V_T1 - 1) / r_top - 1 / r_bottom)
      - r_hot = 1 / ((1 / V_T5 - 1) / r_top - 1 / r_bottom)
  ts_ratio:
    doc: TS over REGN for a thermistor resistance. With the ntc equation it turns a TS reading into a temperature.
    section: 9.3.9.5.1
    variables:
      ratio: { unit: "%", doc: TS over REGN. }
      r_ntc: { unit: Ω, doc: The thermistor's resistance. }
      r_top: { unit: Ω, default: 5.24 kΩ, doc: "RT1, from REGN to TS." }
      r_bottom: { unit: Ω, default: 30.31 kΩ, doc: "RT2, across the thermistor." }
    relations:
      - ratio = 1 / (1 + r_top * (1 / r_bottom + 1 / r_ntc))
  ntc:
    doc: A thermistor's resistance by the usual beta model, which the datasheet does not print.
    section: 9.3.9.5.1
    variables:
      r_ntc: { unit: Ω, doc: The resistance at the temperature. }
      temperature: { unit: °C, doc: The thermistor's temperature. }
      r_nominal: { unit: Ω, doc: The rated resistance. }
      beta: { unit: K, doc: The B constant. }
      t_nominal: { unit: °C, default: 25 °C, doc: The temperature of the rating. }
    relations:
      - r_ntc = r_nominal * exp(beta * (1 / kelvin(temperature) - 1 / kelvin(t_nominal)))
  ts_trips:
    doc: The temperatures at which the battery enters each zone, with TS_COOL and TS_WARM at reset.
    section: 9.3.9.5.1
    variables:
      r_top: { unit: Ω, component: true, doc: "RT1, from REGN to TS." }
      r_bottom: { unit: Ω, component: true, doc: "RT2, across the thermistor." }
      r_nominal: { unit: Ω, doc: The thermistor's resistance at 25 °C. }
      beta: { unit: K, doc: Its B constant. }
      t_cold: { unit: °C, target: true, doc: Charging pauses below this. }
      t_cool: { unit: °C, target: true, doc: The current is lowered below this. }
      t_warm: { unit: °C, target: true, doc: The voltage is lowered above this. }
      t_hot: { unit: °C, target: true, doc: Charging pauses above this. }
    relations:
      - 1 / kelvin(t_cold) = 1 / T_25 - ln(r_nominal * ((1 / V_T1 - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_cool) = 1 / T_25 - ln(r_nominal * ((1 / V_T2 - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_warm) = 1 / T_25 - ln(r_nominal * ((1 / V_T3 - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_hot) = 1 / T_25 - ln(r_nominal * ((1 / V_T5 - 1) / r_top - 1 / r_bottom)) / beta

examples:
  # A register's bits are grouped by field. Each group is a code of the datasheet's table, at the place that it gives.
  # Where a table gives a range, a step and an offset, an end of the range stands beside the code that those give it.
  - { section: 9.5.1.1, given: { 0x00: 0b00_000000 }, gives: { minimum_system_voltage: 2500 mV } }
  - { section: 9.5.1.1, set: { minimum_system_voltage: 16000 mV }, sends: [00 36] }
  - { section: Table 9-2, given: { 0x0A: 0b00_10_0011 }, set: { charge_voltage: 3000 mV }, sends: [01 01 2C] }
  - { section: Table 9-2, given: { 0x0A: 0b01_10_0011 }, set: { charge_voltage: 9.99 V }, sends: [01 03 E7] }
  - { section: Table 9-2, given: { 0x0A: 0b10_10_0011 }, set: { charge_voltage: 10 V }, sends: [01 03 E8] }
  - { section: Table 9-2, given: { 0x0A: 0b11_10_0011 }, set: { charge_voltage: 18800 mV }, sends: [01 07 58] }
  - { section: 9.5.1.3, set: { charge_current: 5000 mA }, sends: [03 01 F4] }
  - { section: 9.5.1.4, set: { vindpm: 22000 mV }, sends: [05 DC] }
  - { section: 9.5.1.5, set: { input_current_limit: 3000 mA }, sends: [06 01 2C] }
  - section: 9.5.1.6
    given: { 0x08: 0b01_110010 }
    gives: { precharge_threshold_ratio: 62.2 %, precharge_current: 2000 mA }
  - section: 9.5.1.7
    given: { 0x09: 0b0_0_1_11001 }
    gives: { watchdog_stops_charging: true, termination_current: 1000 mA }
  - section: 9.5.1.8
    given: { 0x0A: 0b10_01_1111 }
    gives: { cell_count: Three, recharge_delay: 256 ms, recharge_threshold: 800 mV }
  - { section: 9.5.1.9, set: { otg_voltage: 5000 mV }, sends: [0B 00 DC] }
  - { section: 9.5.1.9, given: { 0x0B: 00 00 }, gives: { otg_voltage: 2800 mV } }
  - { section: 9.5.1.10, given: { 0x0D: 0b1_0000100 }, gives: { precharge_timer: 0.50 h, otg_current_limit: 160 mA } }
  - section: 9.5.1.11
    given: { 0x0E: 0b11_1_0_1_00_0 }
    gives:
      { top_off_time: 45 min, trickle_timer_enabled: true, precharge_timer_enabled: false, safety_timer_enabled: true,
        safety_timer: 5.0 h, safety_timer_slowdown_enabled: false }
  - section: 9.5.1.12
    given: { 0x0F: 0b1_0_1_0_0_1_0_1 }
    gives:
      { overvoltage_discharge_enabled: true, battery_discharge_forced: false, charging_enabled: true,
        input_current_optimizer_enabled: false, high_impedance_enabled: true, termination_enabled: false,
        backup_enabled: true }
  - section: 9.5.1.13
    given: { 0x10: 0b00_10_0_001 }
    gives: { backup_threshold_ratio: 40 %, input_overvoltage: 12 V, watchdog_timeout: 0.50 s }
  - section: 9.5.1.13
    given: { 0x10: 0b11_00_0_111 }
    gives: { backup_threshold_ratio: 100 %, input_overvoltage: 26 V, watchdog_timeout: 160 s }
  - section: 9.5.1.14
    given: { 0x11: 0b0_1_0_1_0_00_1 }
    gives:
      { source_detection_enabled: true, hvdcp_12v_enabled: false, hvdcp_9v_enabled: true, hvdcp_enabled: false,
        ship_delay: 0 s }
  - section: 9.5.1.15
    given: { 0x12: 0b1_0_1_0_1_0_1_0 }
    gives:
      { input_fets_enabled: false, otg_enabled: false, otg_pfm_enabled: false, pfm_enabled: true, wake_time: 15 ms,
        minimum_system_voltage_enabled: true, otg_out_of_audio_enabled: false, out_of_audio_enabled: true }
  - section: 9.5.1.16
    given: { 0x13: 0b0_0_1_0_1_0_0_1 }
    gives:
      { switching_frequency: 750 kHz, stat_pin_enabled: true, system_short_protection_enabled: false,
        otg_undervoltage_protection_enabled: true, input_overcurrent_protection_enabled: true }
  - section: 9.5.1.17
    given: { 0x14: 0b1_0_0_01_1_0_1 }
    gives:
      { ship_fet_present: true, discharge_sensing_enabled: false, otg_battery_current_limit: 4.0 A,
        input_current_limit_enabled: true, ilim_pin_enabled: false, battery_overcurrent_protection_enabled: true }
  - section: 9.5.1.18
    given: { 0x15: 0b000_10_11_1 }
    gives: { mppt_ratio: 56.25 %, mppt_settling_time: 2.0 s, mppt_interval: 30 min, mppt_enabled: true }
  - section: 9.5.1.19
    given: { 0x16: 0b00_11_1_0_1_0 }
    gives:
      { thermal_regulation: 60 °C, thermal_shutdown: 85 °C, vbus_pull_down_enabled: true, vac1_pull_down_enabled: false,
        vac2_pull_down_enabled: true }
  - section: 9.5.1.20
    given: { 0x17: 0b110_01_10_0 }
    gives: { ts_warm_voltage_reduction: 100 mV, ts_warm_current_ratio: 20 %, ts_cool_current_ratio: 40 % }
  - section: 9.5.1.21
    given: { 0x18: 0b11_00_10_1_0 }
    gives:
      { ts_cool_threshold: 20 °C, ts_warm_threshold: 40 °C, otg_hot_threshold: 65 °C, otg_cold_threshold: -20 °C,
        ts_enabled: true }
  - { section: 9.5.1.22, given: { 0x19: 01 4A }, gives: { effective_input_current_limit: 3300 mA } }
  - section: 9.5.1.24
    given: { 0x1C: 0b110_0011_0 }
    gives: { REG1C_Charger_Status_1.CHG_STAT: TopOff, input_source: UsbDcp }
  - section: 9.5.1.36
    given: { 0x28: 0b1_0_1_0_1_0_1_0 }
    gives:
      { input_current_limit_interrupt_enabled: false, vindpm_interrupt_enabled: true, watchdog_interrupt_enabled: false,
        poor_source_interrupt_enabled: true, power_good_interrupt_enabled: false, vac2_present_interrupt_enabled: true,
        vac1_present_interrupt_enabled: false, vbus_present_interrupt_enabled: true }
  - section: 9.5.1.37
    given: { 0x29: 0b1_0_0_1_0_0_1_0 }
    gives:
      { charge_status_interrupt_enabled: false, optimizer_interrupt_enabled: true,
        input_source_interrupt_enabled: false, thermal_regulation_interrupt_enabled: true,
        battery_present_interrupt_enabled: false, bc12_done_interrupt_enabled: true }
  - section: 9.5.1.38
    given: { 0x2A: 0b0_1_0_1_0_1_0_1 }
    gives:
      { source_detection_interrupt_enabled: false, adc_done_interrupt_enabled: true,
        minimum_system_voltage_interrupt_enabled: false, safety_timer_interrupt_enabled: true,
        trickle_timer_interrupt_enabled: false, precharge_timer_interrupt_enabled: true,
        top_off_interrupt_enabled: false }
  - section: 9.5.1.39
    given: { 0x2B: 0b000_1_0_1_0_1 }
    gives:
      { otg_battery_low_interrupt_enabled: false, ts_cold_interrupt_enabled: true, ts_cool_interrupt_enabled: false,
        ts_warm_interrupt_enabled: true, ts_hot_interrupt_enabled: false }
  - section: 9.5.1.40
    given: { 0x2C: 0b1_0_1_0_1_0_1_0 }
    gives:
      { otg_battery_current_limit_interrupt_enabled: false, vbus_overvoltage_interrupt_enabled: true,
        battery_overvoltage_interrupt_enabled: false, input_overcurrent_interrupt_enabled: true,
        battery_overcurrent_interrupt_enabled: false, converter_overcurrent_interrupt_enabled: true,
        vac2_overvoltage_interrupt_enabled: false, vac1_overvoltage_interrupt_enabled: true }
  - section: 9.5.1.41
    given: { 0x2D: 0b1_0_1_0_0_1_00 }
    gives:
      { system_short_interrupt_enabled: false, system_overvoltage_interrupt_enabled: true,
        otg_overvoltage_interrupt_enabled: false, otg_undervoltage_interrupt_enabled: true,
        thermal_shutdown_interrupt_enabled: false }
  - section: 9.5.1.42
    given: { 0x2E: 0b1_0_01_1_0_00 }
    gives:
      { adc_enabled: true, adc_mode: Continuous, adc_resolution: Bits14, adc_averaging_enabled: true,
        adc_average_starts_fresh: false }
  - section: 9.5.1.43
    given: { 0x2F: 0b1_0_1_0_1_0_1_0 }
    gives:
      { adc_input_current_enabled: false, adc_battery_current_enabled: true, adc_input_voltage_enabled: false,
        adc_battery_voltage_enabled: true, adc_system_voltage_enabled: false, adc_ts_ratio_enabled: true,
        adc_die_temperature_enabled: false }
  - section: 9.5.1.44
    given: { 0x30: 0b1_0_1_0_0000 }
    gives:
      { adc_dp_voltage_enabled: false, adc_dm_voltage_enabled: true, adc_vac2_voltage_enabled: false,
        adc_vac1_voltage_enabled: true }
  - section: "9.5.1.45, 9.5.1.46"
    given: { 0x31: 13 88, 0x33: 1F 40 }
    gives: { input_current: 5000 mA, battery_current: 8000 mA }
  - section: "9.5.1.45, 9.5.1.46"
    given: { 0x31: FF FF, 0x33: FF FF }
    gives: { input_current: -1.00 mA, battery_current: -1.00 mA }
  - section: "9.5.1.47, 9.5.1.50, 9.5.1.51"
    given: { 0x35: 75 30, 0x3B: 4E 20, 0x3D: 5D C0 }
    gives: { input_voltage: 30000 mV, battery_voltage: 20000 mV, system_voltage: 24000 mV }
  - section: "9.5.1.48, 9.5.1.49"
    given: { 0x37: 75 30, 0x39: 00 01 }
    gives: { vac1_voltage: 30000 mV, vac2_voltage: 1.00 mV }
  - section: "9.5.1.52, 9.5.1.53"
    given: { 0x3F: 03 FF, 0x41: FF B0 }
    gives: { ts_ratio: 99.9023 %, die_temperature: -40.0 °C }
  - section: "9.5.1.54, 9.5.1.55"
    given: { 0x43: 0E 10, 0x45: 00 01 }
    gives: { dp_voltage: 3600 mV, dm_voltage: 1.00 mV }
  - { section: 9.5.1.56, given: { 0x47: 0b010_110_00 }, gives: { dp_output: 0.60 V, dm_output: 3.30 V } }

errata:
  Window of VREG:
    section: 9.5.1.2
    conflict: >-
      The register table allows 3 V to 18.8 V. Section 9.3.2 allows only the window of the cell count, and ends that of
      two cells at 9.99 V, but once at 9.9 V.
    reading: >-
      The windows are 3 V to 4.99 V, 5 V to 9.99 V, 10 V to 13.99 V and 14 V to 18.8 V. A request outside the present
      one is an error. They reach far above what a lithium cell can bear.
  Writing CELL:
    section: 9.3.2
    conflict: >-
      One sentence has a change of CELL reset VREG, VSYSMIN and ICHG, and another has setting it do so. Its register
      table mentions neither, and every write of VRECHG or TRECHG carries CELL along.
    reading: >-
      Any write may do it, also one that leaves CELL as it is. So the driver writes this register only to change
      it, with charging off, and then writes the three limits again. A write through the register's handle does none of
      that. SYS goes to the default VSYSMIN meanwhile, even with charging off.
  VSYSMIN above VREG:
    section: 9.3.2
    conflict: >-
      This section allows any VSYSMIN. Section 9.3.9.2 advises against one above VREG, and does not say what follows.
    reading: >-
      Keep VSYSMIN below VREG; the driver does not check that. When both go down, apply writes VREG first, so lower
      VSYSMIN in an earlier call. When both go up, it writes VSYSMIN first, so raise VREG in an earlier call.
  VREG and VSYSMIN after the watchdog:
    section: 9.3.2
    conflict: This section has the watchdog reset both. Their register tables name only REG_RST.
    reading: This section, which is the worse case. Plan for a return to 4.2 V for each cell.
  EN_CHG after the watchdog:
    section: 9.5.1.7
    conflict: With STOP_WD_CHG clear, its entry has EN_CHG survive. The entry of EN_CHG has the watchdog reset it to 1.
    reading: Plan for charging to come back on, unless STOP_WD_CHG is set.
  STOP_WD_CHG:
    section: 9.5.1.7
    conflict: The figure marks bit 5 as reserved, and the revision history calls it STOP_WD_EN.
    reading: The table, which has it writable.
  Watchdog time:
    section: "8.6"
    conflict: The 160 s step may be as short as 136 s, or 100 s in high impedance. No other step has a tolerance.
    reading: Feed it within half of the time that is set.
  State of the watchdog at power-on:
    section: 9.4.1
    conflict: The register tables reset WD_STAT and WD_FLAG to 0. This section has the watchdog start as expired.
    reading: Both start at 1, so the health is WatchdogExpired until the settings are applied.
  What REG_RST leaves:
    section: 9.4.2
    conflict: Section 9.3.12.2 has it reset all registers. The register tables do not name it for some fields.
    reading: >-
      VINDPM, STOP_WD_CHG, CELL, DIS_ACDRV, EN_ACDRV1, EN_ACDRV2, PWM_FREQ, SFET_PRESENT, DPLUS_DAC and DMINUS_DAC stay
      as they are.
  Reset of ICHG:
    section: 9.5.1.3
    conflict: The heading leaves it open, and table 9-9 has 2 A for one or two cells. All other places have 1 A.
    reading: 1 A for any count, as the revision history confirms.
  Limits that the chip overwrites:
    section: 9.3.4
    conflict: >-
      VINDPM and IINDPM are listed with fixed reset values, yet the chip writes both for each new input. It also holds
      IINDPM at or under the limit on ILIM_HIZ.
    reading: >-
      Apply them again once an input has been detected. Until then the input may give up to 3.25 A, unless ILIM_HIZ caps
      it or source_detection_enabled is off, which the watchdog undoes. A setter cannot see the cap, so read the limit
      back, or turn ilim_pin_enabled off in an earlier call. Leave vindpm out of a Config while MPPT is on.
  Switches that the chip moves:
    conflict: >-
      EN_HIZ, DIS_ACDRV, EN_ACDRV1, EN_ACDRV2, EN_OTG, EN_BACKUP, EN_MPPT and ADC_EN are listed as plain read-write
      bits. The prose has the chip set, clear or refuse each of them.
    reading: >-
      They are read-write, and a write to a neighbour carries what was read just before. A Config that names one makes
      maintain undo the chip's move, even the shutdown after an input overcurrent or the start of backup mode. Prefer
      their setters.
  Bits that clear themselves:
    section: 9.4.2
    conflict: >-
      REG_RST, WD_RST, FORCE_ICO, FORCE_INDET and FORCE_VINDPM_DET are listed as read-write, so a write to a neighbour
      could start them again.
    reading: They are triggers, written as 0 unless asked for. That may cut short a detection that is still running.
  Access of SDRV_CTRL and BKUP_ACFET1_ON:
    section: 9.3.12
    conflict: Both start something and are cleared by the chip, yet both must hold their value until then.
    reading: >-
      They are ordinary read-write fields, so changing a neighbour does not cancel a request. Leave the register of
      SDRV_CTRL alone during a power reset, as a write might ask for another.
  Refused ship mode:
    section: 9.3.12
    conflict: The entry on ship mode gives 0b01 as the code that an input blocks, which is that of shutdown.
    reading: An input blocks both, as sections 9.3.12.1 and 9.3.12.2 say. The request is dropped and does not wait.
  Steps of VBAT_LOWV:
    section: 9.5.1.6
    conflict: Codes 1 to 3 are 62.2, 66.7 and 71.4 % here, and typically 63, 68 and 72.5 % in section 8.5.
    reading: >-
      The steps carry the register table's values. A rising battery typically switches up to 1.3 points later, and at
      worst 2.6.
  Scale of IOTG:
    section: 9.5.1.10
    conflict: >-
      The table calls the reset code 3040 mA, which its step and offset make 3000 mA. It gives a range of 160 mA to
      3360 mA, and section 8.5 one of 120 mA to 3320 mA.
    reading: A code is 40 mA, and setters keep to 160 mA to 3320 mA. The true limit may be one step higher.
  Access of EN_BACKUP:
    section: 9.5.1.12
    conflict: The figure has it read-only. The table and section 9.3.7.2 have the host set it.
    reading: It is writable.
  Reset of VAC_OVP:
    section: 9.5.1.13
    conflict: The figure and the table give 0b11 (7 V). The heading's 0x85 and section 6 give 0b00 (26 V).
    reading: 26 V, which protects less. Set input_overvoltage if it matters.
    settles: { reset: [REG10_Charger_Control_1.VAC_OVP] }
  VAC_OVP code 1:
    section: 9.5.1.13
    conflict: It is 22 V here and in section 6, and 18 V in section 8.5.
    reading: 22 V, so that the chip trips no higher than was asked. Section 6 gives 18 V to the BQ25790.
  Reset of IBAT_REG:
    section: 9.5.1.17
    conflict: The heading, the figure and the reset column give 0b10 (5 A). The list of codes marks 0b11 (off).
    reading: 0b10, by three against one. Set the field if it matters.
  DIS_ACDRV without input FETs:
    section: 9.3.5.2
    conflict: Table 9-5 has it at 1 on such a board. The register table resets it to 0.
    reading: The register table.
  Meaning of ACRB1_STAT and ACRB2_STAT:
    section: 9.5.1.26
    conflict: Tables 9-6 and 9-7 have them show whether the FETs conduct. All else has them show that they are fitted.
    reading: They show that the FETs are fitted.
  Steps of JEITA_VSET:
    section: 9.3.9.5.1
    conflict: The prose offers 0, 100 and 200 mV. Figure 9-11 and the register table go on to 800 mV.
    reading: The register table.
  Value of RT2:
    section: 9.3.9.5.2
    conflict: It is 31.31 kΩ here, and 30.31 kΩ everywhere else.
    reading: >-
      30.31 kΩ, with 5.24 kΩ. The typical trip levels give 31.14 kΩ and 5.30 kΩ for a 103AT, so ts_divider does not
      return the datasheet's pair. That pair is within the tolerance of the levels.
  Short on SYS:
    section: 9.3.13.1.5
    conflict: >-
      This section limits the current to 1 A. Section 9.3.6.5 sets EN_HIZ, and the entry of DIS_VSYS_SHORT has the
      converter stop and retry.
    reading: Expect any of them, and look at high_impedance_enabled after such a fault.
  Access of the flags:
    section: 9.3.11.2
    conflict: The register tables list them as read-only. This section has a read clear them.
    reading: A read clears them, and a cause that lasts does not raise them again.
  Reach of the masks:
    section: 9.3.11.2
    conflict: This section has a mask hold back only the pulse on INT. Sections 9.3.7 and 9.3.9.5.1 include the flag.
    reading: Do not count on the flag of a masked event. The status uses no flags but WD_FLAG and IBUS_OCP_FLAG.
  ADC channels:
    section: 9.3.10
    conflict: This section lists PMID, which has no register. It omits VAC1, VAC2, D+ and D-, which have one each.
    reading: The eleven channels of the register map.
  Names of the D+ and D- results:
    section: 9.5.1.54
    conflict: The results are called D+_ADC and D-_ADC, and the bits that skip them DP_ADC_DIS and DM_ADC_DIS.
    reading: DP and DM throughout, in the names of the two registers as well.
  Range of the ADC currents:
    section: 9.5.1.45
    conflict: IBUS_ADC and IBAT_ADC are in two's complement, yet their ranges start at 0.
    reading: >-
      The ranges are sizes, so the readings span ±5 A and ±8 A. A code beyond the stated range of any channel is
      converted all the same, so that an overload is a reading and not an error.
  Resolution of the ADC:
    section: 9.5.1.42
    conflict: It is billed as 16 bits, and its best mode has 15. Its fastest has 12 here and 11 in section 8.5.
    reading: The names follow the register table. Choose another mode than the one at reset.
  Level on D-:
    section: 9.3.4.5.3
    conflict: This section omits 0 V from the levels of D-. The register table has it.
    reading: The register table.
  Reset of REG48_Part_Information:
    section: 9.5.1.57
    conflict: The heading and the figure give 0. The table gives part 3 and revision 1.
    reading: The table, which makes 0x19.
  End of the register map:
    section: 9.3.14
    conflict: >-
      This section ends the map at 0x25, with 0xFF beyond it. Section 9.3.14.6 has an undefined address refused, and
      section 9.3.14.7 counts 49 bytes.
    reading: The map runs to 0x48, which is 73 bytes. The driver reads nothing beyond it.
  Names in the prose:
    conflict: >-
      The prose has EN_ADC, EN_HVDCP, EN_EXT_ILIM, EN_BAT, DIS_ACDRV_BOTH, DIS_BOTH_ACDRV, CHRG_STAT, VBUS_OV_FLAG and
      MINSYS.
    reading: >-
      They are ADC_EN, HVDCP_EN, EN_EXTILIM, EN_IBAT, DIS_ACDRV (twice), CHG_STAT, VBUS_OVP_FLAG and VSYSMIN.
