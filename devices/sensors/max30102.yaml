# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: MAX30102
summary: Optical sensor for pulse and blood oxygen, with a red and an infrared LED and a FIFO of 32 samples
datasheet: Maxim MAX30102, 19-7740, revision 1 (October 2018)
bus:
  i2c: { address: 0x57 }
byte_order: big
auto_increment: true

units:
  nA: { quantity: Photocurrent, resolution: 1 pA, doc: The current of the photodiode. }

enums:
  Slot:
    0b000: { name: Off, doc: The slot is not used. }
    0b001: { name: Red, doc: LED1. }
    0b010: { name: Infrared, doc: LED2. }
    0b011-0b100: { name: Dark, doc: Neither LED. }

registers:
  INTERRUPT_STATUS_1:
    address: 0x00
    access: rc
    reset: 0x00
    doc: What has pulled INT low. A read of the FIFO can clear these too.
    fields:
      A_FULL: { bits: 7, doc: "In HeartRate and Spo2: the FIFO has only as much room left as FIFO_A_FULL says." }
      PPG_RDY: { bits: 6, doc: "In HeartRate and Spo2: a new sample is in the FIFO." }
      ALC_OVF: { bits: 5, fault: true, doc: There is more ambient light than the chip can cancel. It spoils the samples. }
      PWR_RDY: { bits: 0, doc: "The supply has come up or come back, so all settings are at their defaults." }
  INTERRUPT_STATUS_2:
    address: 0x01
    access: rc
    reset: 0x00
    fields:
      DIE_TEMP_RDY: { bits: 1, doc: A temperature is ready. A read of TEMP_FRACTION clears it too. }
  INTERRUPT_ENABLE_1:
    address: 0x02
    reset: 0x00
    doc: Which flags raise an interrupt. PWR_RDY always does.
    fields:
      A_FULL_EN: { bits: 7, doc: A FIFO that is almost full raises an interrupt. }
      PPG_RDY_EN: { bits: 6, doc: Each new sample raises an interrupt. }
      ALC_OVF_EN: { bits: 5, doc: Too much ambient light raises an interrupt. }
  INTERRUPT_ENABLE_2:
    address: 0x03
    reset: 0x00
    fields:
      DIE_TEMP_RDY_EN: { bits: 1, doc: A new temperature raises an interrupt. }

  FIFO_WR_PTR:
    address: 0x04
    reset: 0x00
    fields:
      RESERVED: { bits: 7-5, access: r }
      POSITION: { bits: 4-0, doc: Where the next sample will be put. }
  OVF_COUNTER:
    address: 0x05
    reset: 0x00
    fields:
      RESERVED: { bits: 7-5, access: r }
      LOST: { bits: 4-0, doc: "How many samples have found the FIFO full, up to 31. Taking a sample clears it." }
  FIFO_RD_PTR:
    address: 0x06
    reset: 0x00
    fields:
      RESERVED: { bits: 7-5, access: r }
      POSITION: { bits: 4-0, doc: Where the next sample will be taken from. Lower it to read a sample again. }

  FIFO_CONFIG:
    address: 0x08
    reset: 0x00
    fields:
      SMP_AVE:
        bits: 7-5
        values: { 0: 1, 1: 2, 2: 4, 3: 8, 4: 16, 5-7: 32 }
        doc: How many conversions are averaged into one sample.
      FIFO_ROLLOVER_EN: { bits: 4, doc: A full FIFO takes new samples over its oldest. Otherwise it drops the new ones. }
      FIFO_A_FULL:
        bits: 3-0
        doc: >-
          How many of the 32 places are still free when A_FULL is raised. Give at least 1, since a FIFO that is just full
          seems empty.
  MODE_CONFIG:
    address: 0x09
    reset: 0x00
    fields:
      SHDN: { bits: 7, doc: "The chip rests and clears its flags. The registers keep their values, and the bus works." }
      RESET: { bits: 6, access: trigger, doc: Puts every register at its default. It does not raise PWR_RDY. }
      RESETTING: { bits: 6, access: r, overlaps: true, doc: That is not over yet. }
      MODE:
        bits: 2-0
        doc: Which LEDs are measured. The FIFO keeps its samples when this changes, so the setting `mode` empties it.
        values:
          0b010: { name: HeartRate, doc: Only the red one. }
          0b011: { name: Spo2, doc: The red one and then the infrared one. }
          0b111: { name: MultiLed, doc: Those that the four slots name. }
  SPO2_CONFIG:
    address: 0x0A
    reset: 0x00
    fields:
      SPO2_ADC_RGE: { bits: 6-5, values: [2048 nA, 4096 nA, 8192 nA, 16384 nA], doc: The current that gives the highest count. }
      SPO2_SR:
        bits: 4-2
        values: [50 Hz, 100 Hz, 200 Hz, 400 Hz, 800 Hz, 1000 Hz, 1600 Hz, 3200 Hz]
        doc: >-
          How often the LEDs are measured, before any averaging. If the pulses are too long for this rate, the chip puts
          the highest that fits in its place. Tables 11 and 12 have the pairs. The setter does not see that, so set
          the mode and the pulse width first, and read the rate back.
      LED_PW:
        bits: 1-0
        values: [69 µs, 118 µs, 215 µs, 411 µs]
        doc: How long each LED is on. These give 15, 16, 17 and 18 bits, at the top of the count.
  LED1_PA:
    address: 0x0C
    reset: 0x00
    fields:
      CURRENT: { bits: 7-0, values: code * 0.2 mA, doc: The LED's typical current. One chip's may differ a lot from another's. }
  LED2_PA: { address: 0x0D, like: LED1_PA }
  MULTI_LED_1:
    address: 0x11
    reset: 0x00
    doc: The slots of the mode MultiLed. Use them from the first on, with no gap. Each adds three bytes to a sample.
    fields:
      SLOT2: { bits: 6-4, values: Slot, doc: The LED of the second slot. }
      SLOT1: { bits: 2-0, values: Slot, doc: The LED of the first slot. }
  MULTI_LED_2:
    address: 0x12
    reset: 0x00
    fields:
      SLOT4: { bits: 6-4, values: Slot, doc: The LED of the fourth slot. }
      SLOT3: { bits: 2-0, values: Slot, doc: The LED of the third slot. }

  TEMP_INTEGER:
    address: 0x1F
    access: r
    reset: 0x00
    fields:
      TINT: { bits: 7-0, signed: true, values: code * 1 °C, doc: "The die's temperature, rounded down." }
  TEMP_FRACTION:
    address: 0x20
    access: r
    reset: 0x00
    fields:
      TFRAC: { bits: 3-0, doc: "Sixteenths of a degree. They are added, also below zero." }
  TEMP_CONFIG:
    address: 0x21
    reset: 0x00
    fields:
      TEMP_EN: { bits: 0, access: trigger, doc: Measures the temperature once. }
      TEMP_BUSY: { bits: 0, access: r, overlaps: true, doc: That is not over yet. }

  REV_ID: { address: 0xFE, access: r, fields: { REVISION: { bits: 7-0, doc: The revision of the die. } } }
  PART_ID: { address: 0xFF, access: r, reset: 0x15, fields: { PART: { bits: 7-0, doc: 0x15. } } }

terms:
  ahead: mod(FIFO_WR_PTR.POSITION - FIFO_RD_PTR.POSITION, 32)
  waiting:
    value: if(ahead > 0, ahead, if(OVF_COUNTER.LOST > 0, 32, 0))
    doc: The pointers of a full FIFO are equal, so it seems empty until it has lost a sample.

# Both are the register FIFO_DATA. The mode decides what a sample holds.
fifos:
  FIFO_DATA:
    address: 0x07
    access: r
    doc: The samples of the mode Spo2. In the mode MultiLed, read three bytes for each slot of each sample that waits.
    available: waiting
    capacity: 32
    requires: { MODE_CONFIG.MODE: Spo2 }
    record:
      width: 48
      fields:
        RED: { bits: 41-24, doc: The light that came back from the red LED. }
        INFRARED: { bits: 17-0, doc: The light that came back from the infrared LED. }
  FIFO_RED:
    address: 0x07
    access: r
    doc: The samples of the mode HeartRate.
    available: waiting
    capacity: 32
    requires: { MODE_CONFIG.MODE: HeartRate }
    record:
      width: 24
      fields:
        RED: { bits: 17-0, doc: The light that came back from the red LED. }

measurements:
  red:
    value: FIFO_DATA.RED * SPO2_CONFIG.SPO2_ADC_RGE / 2^18
    doc: The photodiode's current under the red LED, in the next sample. It is scaled by the present range.
  infrared:
    value: FIFO_DATA.INFRARED * SPO2_CONFIG.SPO2_ADC_RGE / 2^18
    doc: The same under the infrared LED.
  temperature:
    value: TEMP_INTEGER.TINT + TEMP_FRACTION.TFRAC * 0.0625 °C
    doc: The die's temperature when it was last measured.

samples:
  light: { measurements: [red, infrared], doc: Both currents of the next sample of the mode Spo2. }

settings:
  running: { field: MODE_CONFIG.SHDN, inverted: true, gate: true, doc: "Whether the chip measures, and does not rest." }
  mode:
    field: MODE_CONFIG.MODE
    after: [&empty { write: { FIFO_WR_PTR.POSITION: 0, OVF_COUNTER.LOST: 0, FIFO_RD_PTR.POSITION: 0 } }]
  red_current: { field: LED1_PA.CURRENT, doc: The red LED's typical current. }
  infrared_current: { field: LED2_PA.CURRENT, doc: The infrared LED's typical current. }
  range: { field: SPO2_CONFIG.SPO2_ADC_RGE, round: up, limit: false }
  sample_rate: { field: SPO2_CONFIG.SPO2_SR, limit: false }
  pulse_width: { field: SPO2_CONFIG.LED_PW, limit: false }
  averaging: { field: FIFO_CONFIG.SMP_AVE, limit: false }
  rollover_enabled: FIFO_CONFIG.FIFO_ROLLOVER_EN
  almost_full_room: FIFO_CONFIG.FIFO_A_FULL
  almost_full_interrupt: INTERRUPT_ENABLE_1.A_FULL_EN
  sample_interrupt: INTERRUPT_ENABLE_1.PPG_RDY_EN
  ambient_light_interrupt: INTERRUPT_ENABLE_1.ALC_OVF_EN
  temperature_interrupt: INTERRUPT_ENABLE_2.DIE_TEMP_RDY_EN
  slot_1: MULTI_LED_1.SLOT1
  slot_2: MULTI_LED_1.SLOT2
  slot_3: MULTI_LED_2.SLOT3
  slot_4: MULTI_LED_2.SLOT4

actions:
  start:
    doc: Checks the identity and resets the chip. Then set the currents, and call `begin`.
    steps:
      - expect: { PART_ID.PART: 0x15 }
      - write: { MODE_CONFIG.RESET: 1 }
      - poll: { until: { MODE_CONFIG.RESETTING: 0 }, every: 1 ms, timeout: 100 ms }
  check_identity:
    doc: Fails unless the chip gives the identity of a MAX30102.
    steps:
      - expect: { PART_ID.PART: 0x15 }
  begin:
    doc: Measures in a mode, from an empty FIFO on. It clears all flags, so take the events first.
    arguments: { mode: MODE_CONFIG.MODE }
    steps:
      - write: { MODE_CONFIG.SHDN: 1, MODE_CONFIG.MODE: mode }
      - *empty
      - write: { MODE_CONFIG.SHDN: 0 }
  measure_temperature:
    doc: Measures the die's temperature, which takes about 29 ms. It is refused while the chip rests.
    steps:
      - expect: { MODE_CONFIG.SHDN: 0 }
      - write: { TEMP_CONFIG.TEMP_EN: 1 }
      - wait: 29 ms
      - poll: { until: { TEMP_CONFIG.TEMP_BUSY: 0 }, every: 2 ms, timeout: 70 ms }
      - return: temperature

pins:
  INT: { direction: output, active: low, open_drain: true, doc: Low while a flag that raises an interrupt is set. }

reset_by:
  - { MODE_CONFIG.RESET: 1 }

# The simulated chip makes no samples and raises no flag for them. A test pushes their bytes.
simulation:
  fifos:
    FIFO_DATA: &pointers
      { write_pointer: FIFO_WR_PTR.POSITION, read_pointer: FIFO_RD_PTR.POSITION, lost: OVF_COUNTER.LOST }
    FIFO_RED: *pointers
  senses: { TEMP_INTEGER.TINT: 25 °C }
  rules:
    Power-on raises a flag: { upon: power_on, sets: { INTERRUPT_STATUS_1.PWR_RDY: 1 } }
    Resting clears the flags:
      when: { MODE_CONFIG.SHDN: 1 }
      sets:
        INTERRUPT_STATUS_1.A_FULL: 0
        INTERRUPT_STATUS_1.PPG_RDY: 0
        INTERRUPT_STATUS_1.ALC_OVF: 0
        INTERRUPT_STATUS_1.PWR_RDY: 0
        INTERRUPT_STATUS_2.DIE_TEMP_RDY: 0
    A temperature is asked for: { upon: { write: TEMP_CONFIG }, when: { TEMP_CONFIG.TEMP_EN: 1 }, sets: { TEMP_CONFIG.TEMP_BUSY: 1 } }
    A temperature is ready:
      when: { TEMP_CONFIG.TEMP_BUSY: 1 }
      after: 29 ms
      converts: [TEMP_INTEGER, TEMP_FRACTION]
      sets: { TEMP_CONFIG.TEMP_BUSY: 0, INTERRUPT_STATUS_2.DIE_TEMP_RDY: 1 }
    Reading the fraction clears its flag: { upon: { read: TEMP_FRACTION }, sets: { INTERRUPT_STATUS_2.DIE_TEMP_RDY: 0 } }
  outputs:
    INT:
      active_when:
        - { INTERRUPT_STATUS_1.A_FULL: 1, INTERRUPT_ENABLE_1.A_FULL_EN: 1 }
        - { INTERRUPT_STATUS_1.PPG_RDY: 1, INTERRUPT_ENABLE_1.PPG_RDY_EN: 1 }
        - { INTERRUPT_STATUS_1.ALC_OVF: 1, INTERRUPT_ENABLE_1.ALC_OVF_EN: 1 }
        - { INTERRUPT_STATUS_1.PWR_RDY: 1 }
        - { INTERRUPT_STATUS_2.DIE_TEMP_RDY: 1, INTERRUPT_ENABLE_2.DIE_TEMP_RDY_EN: 1 }

examples:
  - section: Register map
    given: { 0x02: 0b1_0_1_00000, 0x03: 0b000000_1_0 }
    gives:
      { almost_full_interrupt: true, sample_interrupt: false, ambient_light_interrupt: true,
        temperature_interrupt: true }
  - section: Table 3
    given: { 0x08: 0b100_0_1111 }
    gives: { averaging: 16, rollover_enabled: false, almost_full_room: 15 }
  - { section: Table 4, given: { 0x09: 0b1_0_000_011 }, gives: { running: false, mode: Spo2 } }
  - section: Tables 5 to 7
    given: { 0x0A: 0b0_01_111_00 }
    gives: { range: 4096 nA, sample_rate: 3200 Hz, pulse_width: 69 µs }
  - section: Tables 5 to 7
    given: { 0x0A: 0b0_11_000_11 }
    gives: { range: 16384 nA, sample_rate: 50 Hz, pulse_width: 411 µs }
  - section: Table 5
    given: { 0x0A: 0b0_00_000_11, FIFO_DATA: 00 00 01 00 00 00 }
    gives: { red: 0.00781 nA, infrared: 0.00000 nA }
  - { section: Table 5, given: { 0x0A: 0b0_11_000_11, FIFO_DATA: 00 00 00 00 00 01 }, gives: { infrared: 0.0625 nA } }
  - { section: Table 8, given: { 0x0C: 0x1F, 0x0D: 0xFF }, gives: { red_current: 6.2 mA, infrared_current: 51.0 mA } }
  - section: Table 9
    given: { 0x11: 0b0_010_0_001, 0x12: 0b0_000_0_011 }
    gives: { slot_2: Infrared, slot_1: Red, slot_4: Off, slot_3: Dark }
  - { section: Table 10, given: { 0x1F: 0x7E }, gives: { temperature: 126.0 °C } }
  - { section: Temperature fraction, given: { 0x1F: 0x80, 0x20: 8 }, gives: { temperature: -127.5 °C } }

errata:
  Highest current of an LED:
    conflict: The description of the LED driver gives 50 mA, and table 8 gives 51 mA for the highest code.
    reading: The table.
  Rate of 3200 Hz:
    conflict: Table 11 has no pulse width for it in the mode Spo2, though the text says that 69 µs allows every rate.
    reading: The table. The chip then lowers the rate, so `verify` is false.
  What a read of the FIFO clears:
    conflict: >-
      The text on each flag names such a read only for PPG_RDY. The paragraph after them says that it clears the whole
      register.
    reading: Any flag of INTERRUPT_STATUS_1 may be lost, so take the events before the samples.
  LED of the mode HeartRate:
    conflict: Table 4 has only the red LED. The text on that mode's timing offers either, and figure 5 shows the infrared one.
    reading: The table. For infrared alone, use MultiLed with one slot.
  Mode after a reset:
    conflict: MODE resets to 0, a code that table 4 forbids.
    reading: Nothing is measured until a mode is set, though `running` is true.
  Temperature while the chip rests:
    conflict: Nothing says whether it can be measured then. The datasheet's one example enters a mode first.
    reading: It cannot, as Linux's driver also assumes.
