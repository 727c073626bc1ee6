# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: W25Q80
summary: NOR flash of 1 MiB on SPI. The instructions that need two or four data lines are left out
datasheet: Winbond W25Q80DV, revision J (May 2021)
bus:
  # The clock is that of the read with 0x03, which is the slowest instruction.
  spi: { mode: 0, max_clock: 50 MHz }
byte_order: big

# Each time below is the longest in section 9.6, for up to 105 °C. The chip ignores WRITE_ENABLE in power-down and for 5 ms
# after its supply comes up, so WEL is tested. It lowers WEL once it has done what it was told.
memories:
  ARRAY:
    section: "8.5"
    doc: >-
      The main array. A write or an erase of protected bytes does nothing, and should be a timeout, as the errata explain.
      Reads work with a clock of up to 50 MHz.
    size: 1048576
    address_bits: 24
    page: 256
    read: 0x03
    other_reads: [{ code: 0x0B, dummy_bytes: 1 }]
    write: 0x02
    requires: &idle { STATUS_1.BUSY: 0 }
    before: &enable [run: WRITE_ENABLE, expect: { STATUS_1.WEL: 1 }]
    after: &programmed
      - poll: { until: &done { STATUS_1.BUSY: 0, STATUS_1.WEL: 0 }, every: 100 µs, timeout: 4 ms }
    erase:
      - command: SECTOR_ERASE
        size: 4096
        before: *enable
        after: &sector_erased [poll: { until: *done, every: 2 ms, timeout: 500 ms }]
      - command: BLOCK_ERASE_32K
        size: 32768
        before: *enable
        after: [poll: { until: *done, every: 5 ms, timeout: 1.5 s }]
      - command: BLOCK_ERASE_64K
        size: 65536
        before: *enable
        after: [poll: { until: *done, every: 5 ms, timeout: 2 s }]
      - command: [CHIP_ERASE, CHIP_ERASE_60]
        size: 1048576
        before: *enable
        after: [poll: { until: *done, every: 50 ms, timeout: 8 s }]

  SECURITY_1: &security
    section: "8.5"
    doc: The first of three pages apart from the array. Once LB1 is set, it can never change again.
    address: 0x1000
    size: 256
    address_bits: 24
    page: 256
    read: 0x48
    dummy_bytes: 1
    write: 0x42
    requires: *idle
    before: *enable
    after: *programmed
    erase: [{ command: SECURITY_ERASE, size: 256, before: *enable, after: *sector_erased }]
  SECURITY_2: { <<: *security, address: 0x2000, doc: The second such page. LB2 locks it. }
  SECURITY_3: { <<: *security, address: 0x3000, doc: The third such page. LB3 locks it. }

  SFDP:
    section: "8.5"
    doc: The table in which the chip describes itself, in JEDEC's format.
    size: 256
    address_bits: 24
    read: 0x5A
    dummy_bytes: 1
    requires: *idle

# The address of each register is the instruction that reads it.
registers:
  STATUS_1:
    address: 0x05
    section: "7.1"
    access: r
    reset: xxxx xx00
    doc: The state of a write, and which bytes are protected. WRITE_STATUS changes it, and it can be read while the chip is busy.
    fields:
      SRP0: { bits: 7, doc: "With SRP1 and QE at 0: a low /WP pin locks the status registers." }
      SEC: { bits: 6, values: Unit, doc: What BP counts. }
      TB: { bits: 5, values: End, doc: The end of the array that BP counts from. }
      BP:
        bits: 4-2
        doc: >-
          How much is protected. 0 is nothing and 7 is all. 1 to 4 are one, two, four and eight of the units that SEC
          chooses. The datasheet gives 5 and 6 no meaning.
      WEL: { bits: 1, doc: "The chip will take one program, erase or write of the status." }
      BUSY: { bits: 0, doc: "One of those is under way. Meanwhile the chip takes only SUSPEND, a reset and reads of the status." }
  STATUS_2:
    address: 0x35
    section: "7.1"
    access: r
    reset: 0xxx x0xx
    doc: Locks, and the state of a suspension.
    fields:
      SUS: { bits: 7, doc: An erase or a program is suspended. }
      CMP: { bits: 6, doc: "The bytes that BP names are the free ones, and all others are protected." }
      LB3: { bits: 5, doc: SECURITY_3 is locked for good. }
      LB2: { bits: 4, doc: SECURITY_2 is locked for good. }
      LB1: { bits: 3, doc: SECURITY_1 is locked for good. }
      QE: { bits: 1, doc: The pins /WP and /HOLD are data lines. Neither may then be tied to a rail. }
      SRP1:
        bits: 0
        doc: The status registers are locked until the supply has been off. On some parts, with SRP0 too, it is for good.
  JEDEC_ID:
    address: 0x9F
    section: "8.1"
    width: 24
    access: r
    reset: 0xEF4014
    doc: The identity in JEDEC's form.
    fields:
      MANUFACTURER: { bits: 23-16, doc: 0xEF for Winbond. }
      MEMORY_TYPE: { bits: 15-8, doc: 0x40 for this family. }
      CAPACITY: { bits: 7-0, doc: 0x14 for 1 MiB. }

enums:
  Unit: [{ name: Blocks, doc: Of 64 KiB. }, { name: Sectors, doc: Of 4 KiB. }]
  End: [{ name: Top, doc: The highest addresses. }, { name: Bottom, doc: The lowest addresses. }]

commands:
  WRITE_ENABLE: { address: 0x06, doc: "Sets WEL, which each program, erase and write of the status needs." }
  WRITE_DISABLE: { address: 0x04, doc: "Clears WEL, and withdraws VOLATILE_ENABLE." }
  VOLATILE_ENABLE:
    address: 0x50
    doc: In place of WRITE_ENABLE, it lets one WRITE_STATUS act at once and last only until the next reset.
  WRITE_STATUS:
    address: 0x01
    doc: >-
      Writes both status registers. A 1 in LB1, LB2 or LB3 can never be taken back. On some parts, nor can SRP1 together
      with SRP0. Leave QE at 0 if /WP or /HOLD is tied to a rail.
    input:
      width: 16
      fields:
        SRP0: { bits: 15 }
        SEC: { bits: 14, values: Unit }
        TB: { bits: 13, values: End }
        BP: { bits: 12-10 }
        CMP: { bits: 6 }
        LB3: { bits: 5, default: 0 }
        LB2: { bits: 4, default: 0 }
        LB1: { bits: 3, default: 0 }
        QE: { bits: 1 }
        SRP1: { bits: 0 }

  SECTOR_ERASE:
    address: 0x20
    input: &address { width: 24, fields: { ADDRESS: { bits: 23-0 } } }
    doc: Starts to erase the 4 KiB that hold this address.
  BLOCK_ERASE_32K: { address: 0x52, input: *address, doc: The same for 32 KiB. }
  BLOCK_ERASE_64K: { address: 0xD8, input: *address, doc: The same for 64 KiB. }
  CHIP_ERASE: { address: 0xC7, doc: "Starts to erase the whole array, unless any of it is protected." }
  CHIP_ERASE_60: { address: 0x60, doc: Another code for CHIP_ERASE. }
  SECURITY_ERASE: { address: 0x44, input: *address, doc: Starts to erase the security page at this address. }

  SUSPEND:
    address: 0x75
    wait: 20 µs
    doc: >-
      Pauses a program of the array, or the erase of a sector or a block, so that other sectors can be read. Until RESUME,
      keep the supply on, and send no WRITE_STATUS and no instruction of the paused kind.
  RESUME: { address: 0x7A, wait: 20 µs, doc: Goes on with it. The wait is the time that must pass before another SUSPEND. }
  POWER_DOWN:
    address: 0xB9
    wait: 3 µs
    doc: >-
      The chip then draws about 1 µA and ignores all but RELEASE_POWER_DOWN. Until that, a read gives whatever the
      undriven line shows, which may pass for data.
  RELEASE_POWER_DOWN: { address: 0xAB, wait: 30 µs, doc: Wakes the chip. }
  ENABLE_RESET: { address: 0x66, doc: Lets the very next instruction be RESET. }
  RESET:
    address: 0x99
    wait: 30 µs
    resets: true
    doc: Returns the chip to its state at power-on. That can damage the bytes of a program or an erase that has not ended.

  DEVICE_ID:
    address: 0xAB
    input: &three_bytes { width: 24 }
    output: { width: 8, fields: { DEVICE: { bits: 7-0, doc: 0x13. } } }
    doc: Gives the older form of the identity. It also wakes the chip, which then needs 30 µs.
  MANUFACTURER_DEVICE_ID:
    address: 0x90
    input: *three_bytes
    output: { width: 16, fields: { MANUFACTURER: { bits: 15-8, doc: 0xEF. }, DEVICE: { bits: 7-0, doc: 0x13. } } }
    doc: Gives that with the maker's number. Its input is zeros.
  UNIQUE_ID:
    address: 0x4B
    input: { width: 32 }
    output: { width: 64, fields: { NUMBER: { bits: 63-0 } } }
    doc: Gives a number that no other W25Q80 has. Its input is ignored.

actions:
  start:
    doc: >-
      Call it once the supply is up. It waits until the chip takes writes, wakes it, lets an erase from before the
      firmware's start end, even a suspended one, and checks the identity.
    steps:
      - wait: 5 ms
      - run: RELEASE_POWER_DOWN
      - poll: { until: *idle, every: 50 ms, timeout: 8 s }
      - expect: { JEDEC_ID.MANUFACTURER: 0xEF, JEDEC_ID.MEMORY_TYPE: 0x40, JEDEC_ID.CAPACITY: 0x14 }
      - when: { STATUS_2.SUS: 1 }
        steps:
          - run: RESUME
          - poll: { until: *idle, every: 5 ms, timeout: 2 s }
  wait_until_idle:
    doc: Waits for the end of a program or an erase whose call has failed or been dropped. A suspended one counts as ended.
    steps:
      - poll: { until: *idle, every: 1 ms, timeout: 8 s }
  restart:
    doc: Resets the chip, unless that could damage a program or an erase.
    steps:
      - expect: { STATUS_1.BUSY: 0, STATUS_2.SUS: 0 }
      - run: ENABLE_RESET
      - run: RESET
  protect:
    doc: >-
      Sets which bytes cannot be programmed or erased. That outlasts the supply. The locks and QE stay as they are. It
      should be a timeout if the status registers are locked.
    arguments:
      amount: { min: 0, max: 7, doc: "As BP: 0 is nothing, 7 is all, and 1 to 4 are one, two, four and eight units. 5 and 6 are refused." }
      unit: { like: STATUS_1.SEC }
      end: { like: STATUS_1.TB }
      complement: { like: STATUS_2.CMP, doc: Protects all the other bytes instead. }
    steps:
      - expect: { amount: [0, 1, 2, 3, 4, 7] }
      - keep: STATUS_1
      - expect: *idle
      - keep: STATUS_2
      - expect: { STATUS_2.SUS: 0 }
      # An earlier VOLATILE_ENABLE could keep the write from lasting.
      - run: WRITE_DISABLE
      - run: WRITE_ENABLE
      - poll: { until: { STATUS_1.WEL: 1 }, every: 100 µs, timeout: 1 ms }
      - run: WRITE_STATUS
        with:
          BP: amount
          SEC: unit
          TB: end
          CMP: complement
          SRP0: STATUS_1.SRP0
          SRP1: STATUS_2.SRP1
          QE: STATUS_2.QE
      - poll: { until: *done, every: 1 ms, timeout: 20 ms }
    after: [run: WRITE_DISABLE]

pins:
  WP: { direction: input, active: low, doc: "With SRP0 set and QE clear, a low level locks the status registers." }
  HOLD: { direction: input, active: low, doc: "Pauses a transfer, unless QE is set." }

# Times are the typical ones of section 9.6. The simulated chip keeps its status when WRITE_STATUS gives another, protects
# only all or nothing, and neither suspends nor powers down. It ignores LB1 to LB3, resets without ENABLE_RESET, and takes
# an erase while it is busy.
simulation:
  rules:
    Writes are enabled: { section: "8.5", upon: { run: WRITE_ENABLE }, when: *idle, sets: { STATUS_1.WEL: 1 } }
    Writes are disabled: { section: "8.5", upon: { run: WRITE_DISABLE }, when: *idle, sets: { STATUS_1.WEL: 0 } }
    Nothing changes without WEL:
      section: "8.5"
      upon:
        - write: ARRAY
        - write: SECURITY_1
        - write: SECURITY_2
        - write: SECURITY_3
        - run: SECTOR_ERASE
        - run: BLOCK_ERASE_32K
        - run: BLOCK_ERASE_64K
        - run: CHIP_ERASE
        - run: CHIP_ERASE_60
        - run: SECURITY_ERASE
        - run: WRITE_STATUS
      when: { STATUS_1.WEL: 0 }
      keeps: [ARRAY, SECURITY_1, SECURITY_2, SECURITY_3]
    A protected array stays:
      section: "7.1"
      upon: &array_changes
        - write: ARRAY
        - run: SECTOR_ERASE
        - run: BLOCK_ERASE_32K
        - run: BLOCK_ERASE_64K
        - run: CHIP_ERASE
        - run: CHIP_ERASE_60
      when: { STATUS_1.BP: 7, STATUS_2.CMP: 0 }
      keeps: [ARRAY]
    A change of the array starts:
      upon: *array_changes
      when: { STATUS_1.WEL: 1, STATUS_1.BP: 0-6, STATUS_2.CMP: 0 }
      sets: { STATUS_1.BUSY: 1 }
    An array that CMP protects stays:
      section: "7.1"
      upon: *array_changes
      when: { STATUS_1.BP: 0, STATUS_2.CMP: 1 }
      keeps: [ARRAY]
    A change of the array starts under CMP:
      upon: *array_changes
      when: { STATUS_1.WEL: 1, STATUS_1.BP: 1-7, STATUS_2.CMP: 1 }
      sets: { STATUS_1.BUSY: 1 }
    Another change starts:
      upon: [write: SECURITY_1, write: SECURITY_2, write: SECURITY_3, run: SECURITY_ERASE, run: WRITE_STATUS]
      when: { STATUS_1.WEL: 1 }
      sets: { STATUS_1.BUSY: 1 }
    A program ends:
      upon: [write: ARRAY, write: SECURITY_1, write: SECURITY_2, write: SECURITY_3]
      when: &busy { STATUS_1.BUSY: 1 }
      after: 0.8 ms
      sets: *done
    The erase of a sector ends: { upon: [run: SECTOR_ERASE, run: SECURITY_ERASE], when: *busy, after: 45 ms, sets: *done }
    The erase of 32 KiB ends: { upon: { run: BLOCK_ERASE_32K }, when: *busy, after: 120 ms, sets: *done }
    The erase of 64 KiB ends: { upon: { run: BLOCK_ERASE_64K }, when: *busy, after: 150 ms, sets: *done }
    The erase of the chip ends: { upon: [run: CHIP_ERASE, run: CHIP_ERASE_60], when: *busy, after: 2 s, sets: *done }
    A write of the status ends: { upon: { run: WRITE_STATUS }, when: *busy, after: 10 ms, sets: *done }

examples:
  - section: "8.1"
    given: { 0x9F: EF 40 14 }
    gives: { JEDEC_ID.MANUFACTURER: 0xEF, JEDEC_ID.MEMORY_TYPE: 0x40, JEDEC_ID.CAPACITY: 0x14 }
  - section: "8.1"
    given: { MANUFACTURER_DEVICE_ID: EF 13 }
    gives: { MANUFACTURER_DEVICE_ID.MANUFACTURER: 0xEF, MANUFACTURER_DEVICE_ID.DEVICE: 0x13 }
  - { section: "8.2", run: WRITE_ENABLE, sends: [06] }
  - { section: "8.2", run: MANUFACTURER_DEVICE_ID, sends: [90 00 00 00] }
  - { section: "8.2", run: SECTOR_ERASE, with: { ADDRESS: 0x0FF000 }, sends: [20 0F F0 00] }
  - { section: "8.2", run: BLOCK_ERASE_32K, with: { ADDRESS: 0x0F8000 }, sends: [52 0F 80 00] }
  - { section: "8.2", run: BLOCK_ERASE_64K, with: { ADDRESS: 0x0F0000 }, sends: [D8 0F 00 00] }

errata:
  Longest erase of 64 KiB:
    section: "9.6"
    conflict: The text of the table gives 1000 ms up to 85 °C, and 200 ms up to 105 °C, which is less.
    reading: 2000 ms, since every other time grows with the temperature.
  Number of security pages:
    section: "8.5"
    conflict: The texts on their erase and their read speak of four, and every table has three.
    reading: Three.
  Instructions while busy:
    section: "7.1"
    conflict: >-
      The introduction to section 8 allows only a read of the status. The text on BUSY allows SUSPEND too, and that on RESET
      says that it ends any operation.
    reading: SUSPEND and the reset too.
  WEL after an ignored instruction:
    section: "7.1"
    conflict: WEL falls when an instruction has finished. Nothing says whether one that the chip ignores has finished.
    reading: WEL stays set, so a call for protected bytes is a timeout. Run WRITE_DISABLE after it.
