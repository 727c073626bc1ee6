# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: BQ76920x
datasheet: Texas Instruments SLUSBK2I (March 2022)
auto_increment: true
addressing: per_byte
byte_order: big

board:
  shunt: { unit: Ω, min: 100 µΩ, max: 1 Ω, doc: The sense resistor between SRP and SRN. }
  cells: { min: 3, max: 5, default: 5, doc: How many cells are in series. The pack's voltage has an offset for each. }
  thermistor: { unit: Ω, min: 1 kΩ, max: 100 kΩ, default: 10 kΩ, doc: The NTC at TS1 when at 25 °C. }
  thermistor_beta: { unit: K, min: 2000 K, max: 6000 K, default: 3435 K, doc: Its B value from its maker's datasheet. }

registers:
  SYS_STAT:
    address: 0x00
    section: 8.5.1
    access: w1c
    doc: >-
      Latched events. ALERT is high while any is set. Clearing a fault turns no FET on, but the actions that do then no
      longer refuse. take_events clears them all, so poll with peek_events, and clear each with its own action.
    reset: 0x00
    fields:
      CC_READY: { bits: 7, doc: The coulomb counter has a new reading. }
      RESERVED: { bits: 6, access: r }
      DEVICE_XREADY:
        bits: 5
        fault: true
        protects: false
        doc: An internal fault has turned both FETs and all balancing off. Wait a few seconds before clearing it.
      OVRD_ALERT:
        bits: 4
        fault: true
        protects: false
        doc: Something else has pulled ALERT high and so turned both FETs off.
      UV: { bits: 3, fault: true, protects: false, doc: A cell was too low. The discharge FET has gone off. }
      OV: { bits: 2, fault: true, protects: false, doc: A cell was too high. The charge FET has gone off. }
      SCD: { bits: 1, fault: true, protects: false, doc: A short circuit has turned the discharge FET off. }
      OCD: { bits: 0, fault: true, protects: false, doc: An overcurrent has turned the discharge FET off. }

  CELLBAL1:
    address: 0x01
    section: 8.3.1.3.3
    doc: The balancing switches, a bit for each cell.
    reset: 0x00
    fields:
      RESERVED: { bits: 7-5, access: r }
      CB:
        bits: 4-0
        doc: >-
          The inputs whose cells are bled. Two neighbours at once can destroy the chip, so those codes have no name. In
          a smaller pack the top cell is still on input 5, which makes further neighbours, and the inputs that are
          shorted have nothing to bleed.
        values:
          0b00000: Idle
          0b00001: Input1
          0b00010: Input2
          0b00100: Input3
          0b01000: Input4
          0b10000: Input5
          0b00101: Inputs1And3
          0b01001: Inputs1And4
          0b10001: Inputs1And5
          0b01010: Inputs2And4
          0b10010: { name: Inputs2And5, doc: Never with three cells. }
          0b10100: { name: Inputs3And5, doc: Only with five cells. }
          0b10101: { name: Inputs1And3And5, doc: Only with five cells. }

  SYS_CTRL1:
    address: 0x04
    section: 8.5.1
    doc: The ADC and the way into ship mode.
    reset: 0x10
    fields:
      LOAD_PRESENT: { bits: 7, access: r, doc: A load pulls on the CHG pin. It shows only while the charge FET is off. }
      RESERVED: { bits: 6-5, access: r }
      ADC_EN: { bits: 4, doc: Measures the cells and TS1. Without it there is no protection against their voltages. }
      TEMP_SEL:
        bits: 3
        values: [Die, Thermistor]
        doc: What TS1 holds. After a change it can hold the other reading for 2 s more, so the setter waits.
      SHUT:
        bits: 1-0
        access: trigger
        consecutive: true
        doc: SHUT_A and SHUT_B. Writing 0, 1 and 2 in a row enters ship mode.

  SYS_CTRL2:
    address: 0x05
    section: 8.5.1
    doc: The FETs and the coulomb counter.
    reset: 0x00
    fields:
      DELAY_DIS: { bits: 7, doc: Skips the delays of all four protections. It is for tests in production. }
      CC_EN: { bits: 6, doc: Measures the current every 250 ms. }
      CC_ONESHOT: { bits: 5, access: trigger, doc: Measures it once if CC_EN and CC_READY are both 0. }
      DSG_ON: { bits: 1, doc: The discharge FET is on. A fault clears this and only firmware sets it. }
      CHG_ON: { bits: 0, doc: The charge FET is on. A fault clears this and only firmware sets it. }

  PROTECT1:
    address: 0x06
    section: 8.5.1
    doc: The short-circuit protection, and the range of both current protections.
    reset: 0x00
    fields:
      RSNS: { bits: 7, selector: free, doc: About doubles the thresholds for a short circuit and for an overcurrent. }
      RESERVED: { bits: 6, access: r }
      SCD_DELAY:
        bits: 4-3
        values: [70 µs, 100 µs, 200 µs, 400 µs]
        doc: How long a short circuit lasts before it trips. The longest is for cell input resistors of 1 kΩ.
      SCD_THRESH:
        bits: 2-0
        doc: >-
          The discharge current that counts as a short circuit, within 10 % and 2.5 mV. It shares its range with the
          overcurrent, so set both in one Config.
        depends_on: RSNS
        values:
          0: [
            22 mV / shunt, 33 mV / shunt, 44 mV / shunt, 56 mV / shunt,
            67 mV / shunt, 78 mV / shunt, 89 mV / shunt, 100 mV / shunt,
          ]
          1: [
            44 mV / shunt, 67 mV / shunt, 89 mV / shunt, 111 mV / shunt,
            133 mV / shunt, 155 mV / shunt, 178 mV / shunt, 200 mV / shunt,
          ]

  PROTECT2:
    address: 0x07
    section: 8.5.1
    doc: The overcurrent protection.
    reset: 0x00
    fields:
      RESERVED: { bits: 7, access: r }
      OCD_DELAY:
        bits: 6-4
        values: [8 ms, 20 ms, 40 ms, 80 ms, 160 ms, 320 ms, 640 ms, 1280 ms]
        doc: How long an overcurrent lasts before it trips.
      OCD_THRESH:
        bits: 3-0
        doc: >-
          The discharge current that counts as an overcurrent, within 10 % and 2.5 mV. It shares its range with the
          short circuit, so set both in one Config. The chip watches neither charge current nor temperature.
        depends_on: PROTECT1.RSNS
        values:
          0: [
            8 mV / shunt, 11 mV / shunt, 14 mV / shunt, 17 mV / shunt,
            19 mV / shunt, 22 mV / shunt, 25 mV / shunt, 28 mV / shunt,
            31 mV / shunt, 33 mV / shunt, 36 mV / shunt, 39 mV / shunt,
            42 mV / shunt, 44 mV / shunt, 47 mV / shunt, 50 mV / shunt,
          ]
          1: [
            17 mV / shunt, 22 mV / shunt, 28 mV / shunt, 33 mV / shunt,
            39 mV / shunt, 44 mV / shunt, 50 mV / shunt, 56 mV / shunt,
            61 mV / shunt, 67 mV / shunt, 72 mV / shunt, 78 mV / shunt,
            83 mV / shunt, 89 mV / shunt, 94 mV / shunt, 100 mV / shunt,
          ]

  PROTECT3:
    address: 0x08
    section: 8.5.1
    doc: The delays of the voltage protections. Bits 3 to 0 must keep their reset value.
    reset: 0x00
    fields:
      UV_DELAY: { bits: 7-6, values: [1 s, 4 s, 8 s, 16 s], doc: How long a cell is too low before it trips. }
      OV_DELAY: { bits: 5-4, values: [1 s, 2 s, 4 s, 8 s], doc: How long a cell is too high before it trips. }

  OV_TRIP:
    address: 0x09
    section: 8.3.1.2.1
    doc: The overvoltage level.
    reset: 0xAC
    fields:
      OV_THRESH: { bits: 7-0, doc: A cell's reading trips above 0x2008 plus 16 times this. }

  UV_TRIP:
    address: 0x0A
    section: 8.3.1.2.1
    doc: The undervoltage level.
    reset: 0x97
    fields:
      UV_THRESH: { bits: 7-0, doc: A cell's reading trips below 0x1000 plus 16 times this. }

  CC_CFG:
    address: 0x0B
    section: 8.5.1
    doc: Tunes the coulomb counter.
    reset: 0x00
    fields:
      RESERVED: { bits: 7-6, access: r }
      CC_CFG: { bits: 5-0, doc: It is to be 0x19 from start-up on. }

  VC:
    address: 0x0C
    count: 5
    stride: 2
    restrictions:
      - { index: 2, requires: { cells: 4-5 } }
      - { index: 3, requires: { cells: 5 } }
    width: 16
    section: 8.5.2
    access: r
    doc: VC1_HI and VC1_LO, and so on to VC5. Each is renewed every 250 ms.
    reset: 0x0000
    fields:
      ADC: { bits: 13-0, doc: The cell's voltage is this times the gain and plus the offset. }

  BAT:
    address: 0x2A
    width: 16
    section: 8.3.1.1.6
    access: r
    doc: BAT_HI and BAT_LO.
    reset: 0x0000
    fields:
      ADC: { bits: 15-0, doc: A quarter of the sum of the cells' readings. }

  TS1:
    address: 0x2C
    width: 16
    section: 8.3.1.1.4
    access: r
    doc: TS1_HI and TS1_LO, renewed every 2 s. TEMP_SEL says which of the two fields holds.
    reset: 0x0000
    fields:
      DIE:
        bits: 13-0
        doc: The voltage of the sensor on the die.
        depends_on: SYS_CTRL1.TEMP_SEL
        values: { 0: code * 382 µV, 1: { 0-16383: NotSelected } }
      THERMISTOR:
        bits: 13-0
        overlaps: true
        doc: The voltage at the TS1 pin, which 10 kΩ pull up to 3.3 V.
        depends_on: SYS_CTRL1.TEMP_SEL
        values: { 0: { 0-16383: NotSelected }, 1: code * 382 µV }

  CC:
    address: 0x32
    width: 16
    section: 8.3.1.1.3
    access: r
    doc: CC_HI and CC_LO.
    reset: 0x0000
    fields:
      COUNT: { bits: 15-0, signed: true, doc: The mean voltage across the shunt over 250 ms in steps of 8.44 µV. }

  ADCGAIN1:
    address: 0x50
    section: 8.5.2
    access: r
    factory: true
    fields:
      ADCGAIN: { bits: 3-2, example: 0b01, doc: The top two bits of the gain's trim. }

  ADCOFFSET:
    address: 0x51
    section: 8.5.2
    access: r
    factory: true
    fields:
      ADCOFFSET: { bits: 7-0, signed: true, values: code * 1 mV, example: 30 mV, doc: Added to each cell's reading. }

  ADCGAIN2:
    address: 0x59
    section: 8.5.2
    access: r
    factory: true
    fields:
      ADCGAIN: { bits: 7-5, example: 0b111, doc: The low three bits of the gain's trim. }

terms:
  gain: { value: 365 µV + (ADCGAIN1.ADCGAIN * 8 + ADCGAIN2.ADCGAIN) * 1 µV, doc: One count of a cell's reading. }
  offset: ADCOFFSET.ADCOFFSET

measurements:
  cell_voltage:
    value: gain * VC.ADC + offset
    doc: >-
      Index 0 is the input VC1, and the top cell is always at index 4. The board's vc_indices gives the indices of the
      pack's cells in order; the other inputs are shorted, and refused. The first reading comes 250 ms after waking.
  pack_voltage: { value: 4 * gain * BAT.ADC + cells * offset, doc: The sum of the cells. }
  current:
    value: CC.COUNT * 8.44 µV / shunt
    doc: The last reading of the coulomb counter. It is positive while the pack charges.
  die_temperature:
    value: 25 °C - (TS1.DIE - 1.2 V) / (4.2 mV) * 1 °C
    min: -100 °C
    max: 200 °C
    doc: It is not calibrated, and it has no value while temperature_source is the thermistor.
  thermistor_resistance:
    value: 10 kΩ * TS1.THERMISTOR / (3.3 V - TS1.THERMISTOR)
    min: 1 Ω
    doc: It has no value while temperature_source is the die.
  thermistor_temperature:
    value: celsius(1 / (1 / (298.15 K) + ln(thermistor_resistance / thermistor) / thermistor_beta))
    min: -100 °C
    max: 200 °C
    doc: By the B value alone, which is least true far from 25 °C.

settings:
  overvoltage_trip:
    fields: [OV_TRIP.OV_THRESH]
    values: gain * (0x2008 + 16 * code) + offset
    doc: >-
      The cell voltage above which charging is cut off, by this chip's own calibration. A chip takes about 3.15 V to
      4.7 V. After waking it is about 4.18 V, so set it before a FET goes on.
  undervoltage_trip:
    fields: [UV_TRIP.UV_THRESH]
    values: gain * (0x1000 + 16 * code) + offset
    round: up
    doc: >-
      The cell voltage below which discharging is cut off, by this chip's own calibration. A chip takes about 1.58 V to
      3.1 V. After waking it is about 2.49 V. A cell below about 0.5 V is taken for a shorted input, and does not trip.
  short_circuit_current: PROTECT1.SCD_THRESH
  short_circuit_delay: PROTECT1.SCD_DELAY
  overcurrent: PROTECT2.OCD_THRESH
  overcurrent_delay: PROTECT2.OCD_DELAY
  overvoltage_delay: PROTECT3.OV_DELAY
  undervoltage_delay: PROTECT3.UV_DELAY
  balancing:
    field: CELLBAL1.CB
    restrictions:
      - { values: [Input3, Inputs1And3, Inputs2And5], requires: { cells: 4-5 } }
      - { values: [Input4, Inputs1And4, Inputs2And4, Inputs3And5, Inputs1And3And5], requires: { cells: 5 } }
      - { except: Idle, requires: { SYS_STAT.DEVICE_XREADY: 0 } }
  adc_enabled:
    field: SYS_CTRL1.ADC_EN
    restrictions:
      - { values: off, requires: { SYS_CTRL2.CHG_ON: 0, SYS_CTRL2.DSG_ON: 0 } }
  coulomb_counter_tuned:
    field: CC_CFG.CC_CFG
    enabled: 0x19
    disabled: 0
    always: 0x19
    doc: Whether CC_CFG holds what the datasheet asks for. Waking clears it, and every Config and the action start set it.
  temperature_source: { field: SYS_CTRL1.TEMP_SEL, after: [wait: 2100 ms] }
  load_present: SYS_CTRL1.LOAD_PRESENT
  # No Config may undo what a fault has done to the FETs. So actions write them.
  charging_enabled: { field: SYS_CTRL2.CHG_ON, read_only: true, gates: [overvoltage_trip, overvoltage_delay] }
  discharging_enabled:
    field: SYS_CTRL2.DSG_ON
    read_only: true
    gates:
      - undervoltage_trip
      - undervoltage_delay
      - short_circuit_current
      - short_circuit_delay
      - overcurrent
      - overcurrent_delay
  # A Config writes this register only if it changes this, as after waking, when both FETs are off.
  coulomb_counter_enabled: { field: SYS_CTRL2.CC_EN }

actions:
  start:
    doc: >-
      Turns the ADC and the coulomb counter on, and sets CC_CFG. The chip forgets this and all its levels in ship mode
      and when it loses its supply. From here on, call clear_current_ready after each reading of the current.
    steps:
      - write: { SYS_CTRL1.ADC_EN: 1 }
      - write: { CC_CFG.CC_CFG: 0x19 }
      - write: { SYS_CTRL2.CC_EN: 1 }
  enable_charging:
    doc: >-
      Turns the charge FET on, unless the ADC is off or a fault that turns the FET off is still latched. Clearing a
      fault does not remove its cause, so check the cells first.
    steps:
      - expect: { SYS_STAT.OV: 0, SYS_STAT.OVRD_ALERT: 0, SYS_STAT.DEVICE_XREADY: 0, SYS_CTRL1.ADC_EN: 1 }
      - write: { SYS_CTRL2.CHG_ON: 1 }
  disable_charging:
    doc: Turns the charge FET off.
    steps: [write: { SYS_CTRL2.CHG_ON: 0 }]
  enable_discharging:
    doc: >-
      Turns the discharge FET on, unless the ADC is off or a fault that turns the FET off is still latched. Clearing
      a fault does not remove its cause, so check the cells and load_present first.
    steps:
      - expect:
          SYS_STAT.UV: 0
          SYS_STAT.SCD: 0
          SYS_STAT.OCD: 0
          SYS_STAT.OVRD_ALERT: 0
          SYS_STAT.DEVICE_XREADY: 0
          SYS_CTRL1.ADC_EN: 1
      - write: { SYS_CTRL2.DSG_ON: 1 }
  disable_discharging:
    doc: Turns the discharge FET off.
    steps: [write: { SYS_CTRL2.DSG_ON: 0 }]
  disconnect:
    doc: Turns both FETs off in one write, as load_present needs after a trip.
    steps: [write: { SYS_CTRL2.CHG_ON: 0, SYS_CTRL2.DSG_ON: 0 }]
  clear_current_ready:
    doc: Clears CC_READY and no fault. Until then ALERT is high, and the chip is blind to a protector that pulls on it.
    steps: [write: { SYS_STAT.CC_READY: 1 }]
  clear_internal_fault:
    doc: Clears DEVICE_XREADY and no other flag. Wait a few seconds after the fault first.
    steps: [write: { SYS_STAT.DEVICE_XREADY: 1 }]
  clear_external_fault:
    doc: Clears OVRD_ALERT and no other flag.
    steps: [write: { SYS_STAT.OVRD_ALERT: 1 }]
  clear_undervoltage:
    doc: Clears UV and no other flag. Check the cells first.
    steps: [write: { SYS_STAT.UV: 1 }]
  clear_overvoltage:
    doc: Clears OV and no other flag. Check the cells first.
    steps: [write: { SYS_STAT.OV: 1 }]
  clear_short_circuit:
    doc: Clears SCD and no other flag. Check with load_present that the short is gone first.
    steps: [write: { SYS_STAT.SCD: 1 }]
  clear_overcurrent:
    doc: Clears OCD and no other flag. Check with load_present that the load is gone first.
    steps: [write: { SYS_STAT.OCD: 1 }]
  stop_coulomb_counter:
    doc: Saves its supply current. The action start turns it on again.
    steps: [write: { SYS_CTRL2.CC_EN: 0 }]
  measure_current:
    doc: Takes one reading with the coulomb counter, which must be stopped.
    steps:
      - expect: { SYS_CTRL2.CC_EN: 0 }
      - write: { SYS_STAT.CC_READY: 1 }
      - write: { SYS_CTRL2.CC_ONESHOT: 1 }
      - poll: { until: { SYS_STAT.CC_READY: 1 }, every: 25 ms, timeout: 600 ms }
      - return: current
    after:
      - write: { SYS_STAT.CC_READY: 1 }
  enter_ship_mode:
    doc: Turns both FETs and the chip off, with its regulator, until a pulse on TS1.
    steps:
      - write: { SYS_CTRL1.SHUT: 0 }
      - write: { SYS_CTRL1.SHUT: 1 }
      - write: { SYS_CTRL1.SHUT: 2 }

states:
  fault:
    doc: >-
      The gravest fault that is latched. Each has an action that clears it, and the FETs then stay off. take_events
      clears them all, and peek_events none.
    rows:
      - { when: { SYS_STAT.DEVICE_XREADY: 1 }, is: Internal }
      - { when: { SYS_STAT.SCD: 1 }, is: ShortCircuit }
      - { when: { SYS_STAT.OCD: 1 }, is: Overcurrent }
      - { when: { SYS_STAT.OV: 1 }, is: Overvoltage }
      - { when: { SYS_STAT.UV: 1 }, is: Undervoltage }
      - { when: { SYS_STAT.OVRD_ALERT: 1 }, is: External }
      - { is: Good }

pins:
  ALERT:
    direction: output
    doc: High while SYS_STAT has a flag, CC_READY too. While it has none, a high level from outside turns both FETs off.
  SCL: { direction: input, doc: The I²C clock. It runs at up to 100 kHz. }
  CHG: { direction: output, doc: Drives the gate of the charge FET. }
  DSG: { direction: output, doc: Drives the gate of the discharge FET. }
  TS1:
    direction: analog
    doc: The thermistor. Above 1 V for 2 ms, it wakes the chip from ship mode. The chip is ready 10 ms later.

simulation:
  rules:
    One reading of the coulomb counter:
      section: 8.3.1.1.3
      upon: { write: SYS_CTRL2 }
      when: { SYS_CTRL2.CC_ONESHOT: 1, SYS_CTRL2.CC_EN: 0, SYS_STAT.CC_READY: 0 }
      after: 250 ms
      converts: [CC]
      sets: { SYS_STAT.CC_READY: 1 }
    Readings in a row:
      section: 8.3.1.1.3
      when: { SYS_CTRL2.CC_EN: 1 }
      after: 250 ms
      converts: [CC]
      sets: { SYS_STAT.CC_READY: 1 }
  outputs:
    ALERT:
      section: 8.5.1
      active_when:
        - { SYS_STAT.CC_READY: 1 }
        - { SYS_STAT.DEVICE_XREADY: 1 }
        - { SYS_STAT.OVRD_ALERT: 1 }
        - { SYS_STAT.UV: 1 }
        - { SYS_STAT.OV: 1 }
        - { SYS_STAT.SCD: 1 }
        - { SYS_STAT.OCD: 1 }

examples:
  - section: 8.3.1.1.2
    given: { 0x50: 0b0000_01_00, 0x59: 0b111_00000, 0x51: 0x1E, "VC[0]": 18 00, "VC[4]": 1F 10 }
    gives: { "cell_voltage[0]": 2365 mV, "cell_voltage[4]": 3052 mV }
  # With a shunt of 1 Ω, a microvolt of the table is a microampere.
  - { section: 8.3.1.1.3, board: { shunt: 1 Ω }, given: { 0x32: 27 10 }, gives: { current: 84400 µA } }
  - { section: 8.3.1.1.3, board: { shunt: 1 Ω }, given: { 0x32: C3 50 }, gives: { current: -131123.84 µA } }
  - section: 8.3.1.1.5
    given: { 0x04: 0b0_00_1_0_0_00, 0x2C: 00 01 }
    gives: { adc_enabled: true, temperature_source: Die, TS1.DIE: 382 µV }
  - section: 8.3.1.1.4
    given: { 0x04: 0b1_00_0_1_0_00, 0x2C: 00 01 }
    gives: { load_present: true, temperature_source: Thermistor, TS1.THERMISTOR: 382 µV }
  # 0x0C45 is the code of 1.200 V. 0x10DF is that of half of 3.3 V, which a thermistor of 10 kΩ leaves.
  - { section: 8.3.1.1.5, given: { 0x2C: 0x0C45 }, gives: { die_temperature: 25.0 °C } }
  - section: 8.3.1.1.4
    given: { 0x04: 0b0_00_1_1_0_00, 0x2C: 0x10DF }
    gives: { thermistor_resistance: 10.0 kΩ, thermistor_temperature: 25.0 °C }
  # The nominal step of the pack's voltage is that of a gain of 383 µV, which is code 0x12.
  - section: 8.3.1.1.6
    given: { 0x50: 0b0000_10_00, 0x59: 0b010_00000, 0x51: 0x00, 0x2A: 00 01 }
    gives: { pack_voltage: 1.532 mV }
  - { section: Table 8-4, given: { 0x01: 0b000_0_0_0_1_0 }, gives: { balancing: Input2 } }
  - section: Table 8-8
    given: { 0x05: 0b0_1_0_000_0_1 }
    gives: { coulomb_counter_enabled: true, discharging_enabled: false, charging_enabled: true }
  - section: Tables 8-9 and 8-10
    board: { shunt: 1 Ω }
    given: { 0x06: 0b0_00_11_111, 0x07: 0b0_000_1111 }
    gives: { short_circuit_delay: 400 µs, short_circuit_current: 100 mA, overcurrent_delay: 8.0 ms, overcurrent: 50 mA }
  - { section: Table 8-14, given: { 0x0B: 0x19 }, gives: { coulomb_counter_tuned: true } }
  - { section: Table 8-23, given: { 0x51: 0x81 }, gives: { ADCOFFSET.ADCOFFSET: -127 mV } }
  - section: 9.2.2.1
    board: { shunt: 5 mΩ }
    given: { 0x06: 0x8B, 0x07: 0b0_101_1010 }
    gives:
      { short_circuit_current: 22.2 A, short_circuit_delay: 100 µs, overcurrent: 14.4 A, overcurrent_delay: 320 ms }
  - { section: 9.2.2.1, set: { overvoltage_delay: 2 s, undervoltage_delay: 4 s }, gives: { 0x08: 0x50 } }
  - section: 9.2.2.1
    given: { 0x50: 0b0000_10_00, 0x59: 0b001_00000, 0x51: 0x00, 0x09: 0xBF, 0x0A: 0x99 }
    gives: { overvoltage_trip: 4.300 V, undervoltage_trip: 2.500 V }

errata:
  Rounding of the trip levels:
    section: 8.3.1.2.1
    conflict: >-
      The recipe drops the four low bits of a reading. That can put the overvoltage level 8 counts above the limit, and
      the undervoltage level 15 counts below it.
    reading: The settings round to the side that protects the cell. Their code can be one lower or one higher for that.
  Reset of ADC_EN:
    section: 8.3.1.1.2
    conflict: The text has the chip set it on waking, and table 8-7 gives 0.
    reading: The text, since the bus answers only after waking. The action start sets it all the same.
    settles: { reset: [SYS_CTRL1.ADC_EN] }
  ADC_EN and undervoltage:
    section: 8.3.1.2.1
    conflict: Table 8-7 ties only the overvoltage protection to the ADC, and the text ties both.
    reading: Both.
  Bits of a cell reading:
    section: 8.5.2
    conflict: The notes under tables 8-15 and 8-17 give the high byte four bits, and the tables give it six.
    reading: Six, as a 14-bit ADC needs.
  PROTECT2 in the example:
    section: 9.2.2.1
    conflict: The example chooses the codes 0xA and 5, and then gives the register as 0x5B.
    reading: "0x5A."
  CHG_ON:
    section: 8.5.1
    conflict: Table 8-8 describes it as the driver of the discharge FET, as it does DSG_ON.
    reading: It drives the charge FET.
  DELAY_DIS:
    section: 8.3.1.2.2
    conflict: The text has it skip the delays of the voltage protections, and table 8-8 those of all four.
    reading: All four.
  A fault during a write of SYS_CTRL2:
    section: 8.3.1.3.1
    conflict: >-
      Both FETs are in one register. A fault or a reset between the driver's read and its write leaves a stale 1 to be
      written back. The datasheet has the host clear the flag first, and does not say that the chip insists.
    reading: >-
      It may turn the FET on again. After an action that writes this register, call maintain, and disconnect if there is
      a fault.
  Readings that are not fresh:
    section: 8.3.1.1
    conflict: No bit says that a voltage is there yet, or how old it is.
    reading: >-
      The driver converts what the registers hold. That is zero until the first conversion, and the last reading once
      the ADC or the coulomb counter has stopped. Keep both on with maintain, and read the current after CC_READY.

parts:
  BQ76920:
    summary: Monitor and protector for 3 to 5 lithium cells, with CRC, as the BQ7692003 has it
    bus:
      i2c:
        address: 0x08
        crc: { polynomial: 0x07, init: 0, per: byte, first_covers: message }
  BQ7692000:
    summary: The BQ76920 without CRC
    bus: { i2c: { address: 0x08 } }
  BQ7692006:
    summary: The BQ76920 without CRC, at another address
    bus: { i2c: { address: 0x18 } }
