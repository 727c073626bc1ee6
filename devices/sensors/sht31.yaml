# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: SHT31
summary: Humidity and temperature sensor with checksums. The SHT30 and the SHT35 speak the same way
datasheet: Sensirion SHT3x-DIS, version 4 (March 2017)
bus:
  i2c:
    # Each name gives the level of the ADDR pin.
    address: { Low: 0x44, High: 0x45 }
    crc: { polynomial: 0x31, init: 0xFF, per: word }
address_bits: 16
register_bits: 16
byte_order: big

registers:
  STATUS:
    address: 0xF32D
    section: "4.11"
    access: r
    doc: The heater, the alerts and the fate of the last command. CLEAR_STATUS lowers the alerts and the reset flag.
    reset: 1000 00xx xxx1 0000
    fields:
      ALERT_PENDING: { bits: 15, doc: At least one alert waits. It is also set after a reset. }
      HEATER: { bits: 13, doc: The heater is on. }
      RH_ALERT: { bits: 11, doc: The humidity has passed an alert limit. }
      T_ALERT: { bits: 10, doc: The temperature has passed an alert limit. }
      RESET_DETECTED: { bits: 4, doc: The chip has been reset or has lost its supply since CLEAR_STATUS. }
      COMMAND_FAILED: { bits: 1, fault: true, doc: The chip did not carry out the last command. }
      CHECKSUM_FAILED: { bits: 0, fault: true, doc: The data of the last write had a wrong checksum. }

commands:
  # One measurement, with the bus free meanwhile. Each wait is the longest time in table 4.
  MEASURE_HIGH:
    address: 0x2400
    wait: 15 ms
    doc: Measures once with the least noise.
    output: &reading
      width: 32
      fields:
        TEMPERATURE: { bits: 31-16, values: -45 °C + code * 175 °C / 65535 }
        HUMIDITY: { bits: 15-0, values: code * 100 % / 65535, doc: Relative humidity. }
  MEASURE_MEDIUM:
    address: 0x240B
    wait: 6 ms
    output: *reading
    stands_for: MEASURE_HIGH
    doc: Measures once with medium repeatability.
  MEASURE_LOW:
    address: 0x2416
    wait: 4 ms
    output: *reading
    stands_for: MEASURE_HIGH
    doc: Measures once with the least energy.

  # The same, while the chip holds SCL low.
  MEASURE_HIGH_STRETCHED:
    address: 0x2C06
    output: *reading
    stands_for: MEASURE_HIGH
    doc: Like MEASURE_HIGH. The chip stretches the clock for up to 15 ms, which the I²C controller must allow.
  MEASURE_MEDIUM_STRETCHED:
    address: 0x2C0D
    output: *reading
    stands_for: MEASURE_HIGH
    doc: Stretches the clock for up to 6 ms.
  MEASURE_LOW_STRETCHED:
    address: 0x2C10
    output: *reading
    stands_for: MEASURE_HIGH
    doc: Stretches the clock for up to 4 ms.

  # The chip needs 1 ms between two commands.
  PERIODIC_0_5_MPS_HIGH: { address: 0x2032, wait: 1 ms, doc: Measures every 2 s with high repeatability. }
  PERIODIC_0_5_MPS_MEDIUM: { address: 0x2024, wait: 1 ms, doc: Measures every 2 s with medium repeatability. }
  PERIODIC_0_5_MPS_LOW: { address: 0x202F, wait: 1 ms, doc: Measures every 2 s with low repeatability. }
  PERIODIC_1_MPS_HIGH: { address: 0x2130, wait: 1 ms, doc: Measures each second with high repeatability. }
  PERIODIC_1_MPS_MEDIUM: { address: 0x2126, wait: 1 ms, doc: Measures each second with medium repeatability. }
  PERIODIC_1_MPS_LOW: { address: 0x212D, wait: 1 ms, doc: Measures each second with low repeatability. }
  PERIODIC_2_MPS_HIGH: { address: 0x2236, wait: 1 ms, doc: Measures twice a second with high repeatability. }
  PERIODIC_2_MPS_MEDIUM: { address: 0x2220, wait: 1 ms, doc: Measures twice a second with medium repeatability. }
  PERIODIC_2_MPS_LOW: { address: 0x222B, wait: 1 ms, doc: Measures twice a second with low repeatability. }
  PERIODIC_4_MPS_HIGH: { address: 0x2334, wait: 1 ms, doc: Measures 4 times a second with high repeatability. }
  PERIODIC_4_MPS_MEDIUM: { address: 0x2322, wait: 1 ms, doc: Measures 4 times a second with medium repeatability. }
  PERIODIC_4_MPS_LOW: { address: 0x2329, wait: 1 ms, doc: Measures 4 times a second with low repeatability. }
  PERIODIC_10_MPS_HIGH: { address: 0x2737, wait: 1 ms, doc: Measures 10 times a second with high repeatability. }
  PERIODIC_10_MPS_MEDIUM: { address: 0x2721, wait: 1 ms, doc: Measures 10 times a second with medium repeatability. }
  PERIODIC_10_MPS_LOW: { address: 0x272A, wait: 1 ms, doc: Measures 10 times a second with low repeatability. }
  PERIODIC_ART: { address: 0x2B32, wait: 1 ms, doc: Measures 4 times a second with a faster response. }
  FETCH_DATA:
    address: 0xE000
    output: *reading
    stands_for: MEASURE_HIGH
    doc: >-
      Takes the latest periodic measurement. Each can be taken once. Until there is a new one, the chip does not
      acknowledge the read, which is a bus error. At 10 measurements a second it may warm itself.
  STOP_PERIODIC:
    address: 0x3093
    wait: 15 ms
    doc: Ends periodic measurement. Send it before any command but FETCH_DATA. The datasheet calls it Break.

  SOFT_RESET:
    address: 0x30A2
    wait: 1.5 ms
    resets: true
    doc: Restarts the chip, which turns its heater off. Stop periodic measurement first.
  HEATER_ENABLE: { address: 0x306D, wait: 1 ms, doc: Warms the chip a few degrees as a check. It skews readings. }
  HEATER_DISABLE: { address: 0x3066, wait: 1 ms, doc: Turns the heater off. }
  CLEAR_STATUS: { address: 0x3041, wait: 1 ms, doc: Lowers the alerts and the reset flag in STATUS. }

settings:
  heater_enabled: STATUS.HEATER

measurements:
  temperature: { value: MEASURE_HIGH.TEMPERATURE, doc: Measures once. Stop periodic measurement first. }
  humidity: { value: MEASURE_HIGH.HUMIDITY, doc: Measures relative humidity once. Stop periodic measurement first. }

samples:
  measure: { measurements: [temperature, humidity], doc: Both from one measurement. Stop periodic measurement first. }

pins:
  ADDR: { direction: input, doc: Chooses the I²C address. It must not float. }
  ALERT: { direction: output, doc: High while an alert limit is passed. Leave it open if it is not used. }
  nRESET: { direction: input, active: low, doc: A pulse of at least 1 µs resets the chip. It answers again after 1 ms. }

simulation:
  rules:
    The heater goes on: { section: "4.10", upon: { run: HEATER_ENABLE }, sets: { STATUS.HEATER: 1 } }
    The heater goes off: { section: "4.10", upon: { run: HEATER_DISABLE }, sets: { STATUS.HEATER: 0 } }
    The flags are cleared:
      section: "4.11"
      upon: { run: CLEAR_STATUS }
      sets: { STATUS.ALERT_PENDING: 0, STATUS.RH_ALERT: 0, STATUS.T_ALERT: 0, STATUS.RESET_DETECTED: 0 }
  outputs:
    ALERT: { section: "3.5", active_when: [{ STATUS.RH_ALERT: 1 }, { STATUS.T_ALERT: 1 }] }

examples:
  - { section: Table 8, run: MEASURE_HIGH_STRETCHED, sends: [2C 06] }
  - { section: Table 8, run: MEASURE_HIGH, sends: [24 00] }
  - { section: Table 9, run: PERIODIC_1_MPS_HIGH, sends: [21 30] }
  - { section: Table 15, run: HEATER_ENABLE, sends: [30 6D] }
  - { section: Table 17, given: { 0xF32D: 20 00 }, gives: { heater_enabled: true } }
  - { section: Table 19, given: { MEASURE_HIGH: BE EF 92 BE EF 92 }, gives: { MEASURE_HIGH.TEMPERATURE: 0xBEEF } }
  # The datasheet works no example out. These are its two formulas at the ends of the signal.
  - { section: "4.13", given: { MEASURE_HIGH: 00 00 FF FF }, gives: { temperature: -45.000 °C, humidity: 100.000 % } }
  - { section: "4.13", given: { MEASURE_HIGH: FF FF 00 00 }, gives: { temperature: 130.000 °C, humidity: 0.000 % } }

errata:
  Times in a later datasheet:
    section: "2.2"
    conflict: >-
      Version 7 (December 2022) gives a soft reset 1.5 ms in place of 1 ms, and asks for 1 ms between two commands. It
      also allows supplies below 2.4 V, at which each measurement can take 0.5 ms more.
    reading: >-
      The longer reset, and a wait after each command that has no output. The measurements wait as long as 2.4 V needs.
      Below that, use those that stretch the clock.
  Alert limits:
    section: "3.5"
    conflict: The datasheet describes the ALERT pin and its flags, and leaves the commands for its limits out.
    reading: They are not described here.
  General call:
    section: "4.9"
    conflict: A reset through I²C address 0 reaches every chip on the bus that answers to it.
    reading: The driver leaves it out. Use SOFT_RESET or the nRESET pin.
