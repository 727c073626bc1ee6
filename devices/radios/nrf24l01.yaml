# yaml-language-server: $schema=../regsmith.schema.json
format: 1
device: NRF24L01
summary: The nRF24L01+, a 2.4 GHz packet radio that acknowledges and repeats by itself
datasheet: Nordic Semiconductor nRF24L01+ Product Specification, revision 1.0
bus:
  spi:
    mode: 0
    # With 5 pF on MISO. Tables 23 to 27 allow down to 4 MHz for more.
    max_clock: 10 MHz
    write_flag: 0x20
    status: { register: STATUS, doc: STATUS as it was when the last transfer began. }
byte_order: little
addressing: per_register

units:
  dBm: { quantity: PowerLevel, doc: A power in decibels above 1 mW. }

# The chip takes writes to its configuration only while it is powered down or stands by, so bring CE low first.
registers:
  CONFIG:
    address: 0x00
    section: "9.1"
    reset: 0x08
    doc: The mode, the packets' checksum, and what reaches the IRQ pin.
    fields:
      MASK_RX_DR: { bits: 6, doc: Keeps RX_DR from the IRQ pin. }
      MASK_TX_DS: { bits: 5, doc: Keeps TX_DS from the IRQ pin. }
      MASK_MAX_RT: { bits: 4, doc: Keeps MAX_RT from the IRQ pin. }
      EN_CRC: { bits: 3, doc: Packets have a checksum. The chip forces this on while any bit of EN_AA is set. }
      CRCO: { bits: 2, values: [OneByte, TwoBytes], doc: The size of a packet's checksum. }
      PWR_UP: { bits: 1, doc: "Runs the crystal, which takes up to 4.5 ms to start. The registers keep their values without it." }
      PRIM_RX: { bits: 0, values: [Transmitter, Receiver], doc: What the chip does while CE is high. }
  EN_AA:
    address: 0x01
    section: "9.1"
    reset: 0x3F
    doc: The pipes whose packets are acknowledged. A transmitter waits for an acknowledgement if pipe 0 is among them.
    fields:
      ENAA_P5: { bits: 5, doc: Pipe 5 has acknowledgements. }
      ENAA_P4: { bits: 4, doc: Pipe 4 has acknowledgements. }
      ENAA_P3: { bits: 3, doc: Pipe 3 has acknowledgements. }
      ENAA_P2: { bits: 2, doc: Pipe 2 has acknowledgements. }
      ENAA_P1: { bits: 1, doc: Pipe 1 has acknowledgements. }
      ENAA_P0: { bits: 0, doc: Pipe 0 has acknowledgements. }
  EN_RXADDR:
    address: 0x02
    section: "9.1"
    reset: 0x03
    doc: The pipes that listen. A transmitter needs pipe 0 to hear acknowledgements.
    fields:
      ERX_P5: { bits: 5, doc: Pipe 5 listens. }
      ERX_P4: { bits: 4, doc: Pipe 4 listens. }
      ERX_P3: { bits: 3, doc: Pipe 3 listens. }
      ERX_P2: { bits: 2, doc: Pipe 2 listens. }
      ERX_P1: { bits: 1, doc: Pipe 1 listens. }
      ERX_P0: { bits: 0, doc: Pipe 0 listens. }
  SETUP_AW:
    address: 0x03
    section: "9.1"
    reset: 0x03
    doc: The size of every address on the air.
    fields:
      AW:
        bits: 1-0
        values: { 0: reserved, 1: ThreeBytes, 2: FourBytes, 3: FiveBytes }
        doc: The size of an address. A shorter one is the low bytes of its register.
  SETUP_RETR:
    address: 0x04
    section: "9.1"
    reset: 0x03
    doc: How a transmitter repeats a packet that is not acknowledged.
    fields:
      ARD:
        bits: 7-4
        values: (code + 1) * 250 µs
        doc: >-
          From the end of one attempt to the start of the next. At 250 kbit/s it must be at least 500 µs, and up to 1.5 ms
          if acknowledgements carry a payload (table 18). It must also be at least 500 µs where they carry more than 5
          bytes at 1 Mbit/s, or more than 15 at 2 Mbit/s.
      ARC: { bits: 3-0, doc: How often a packet is repeated at most. }
  RF_CH:
    address: 0x05
    section: "6.3, 9.1"
    reset: 0x02
    doc: The channel. A write of it also zeroes PLOS_CNT.
    fields:
      RF_CH:
        bits: 6-0
        values: { 0-125: 2400 MHz + code * 1 MHz }
        doc: >-
          The middle of the channel. At 2 Mbit/s, keep channels at least 2 MHz apart. The ISM band ends at 2483.5 MHz, so
          check the local rules. Call `stand_by` before you change it.
  RF_SETUP:
    address: 0x06
    section: "9.1"
    reset: 0000 111x
    doc: The data rate and the power.
    fields:
      CONT_WAVE: { bits: 7, doc: "Sends a bare carrier while CE is high, for tests. Never use it with REUSE_TX_PL." }
      RF_DR_LOW: { bits: 5, doc: Chooses 250 kbit/s. }
      PLL_LOCK: { bits: 4, doc: "Forces the synthesizer's lock signal, for tests." }
      RF_DR_HIGH: { bits: 3, doc: Chooses 2 Mbit/s in place of 1 Mbit/s. }
      RF_PWR: { bits: 2-1, values: -18 dBm + code * 6 dBm, doc: The power with which the chip sends. Call `stand_by` before you change it. }
  STATUS:
    address: 0x07
    section: "9.1"
    reset: 0x0E
    doc: The three interrupts, and a glance at both FIFOs. Every transfer also starts with it.
    fields:
      RX_DR: { bits: 6, access: w1c, doc: A packet has arrived. }
      TX_DS: { bits: 5, access: w1c, doc: "A packet has been sent, and acknowledged if it was to be." }
      MAX_RT:
        bits: 4
        access: w1c
        fault: true
        protects: true
        doc: No attempt has been acknowledged. The packet stays in the FIFO, and nothing is sent until this is cleared.
      RX_P_NO:
        bits: 3-1
        access: r
        values: { 0: Pipe0, 1: Pipe1, 2: Pipe2, 3: Pipe3, 4: Pipe4, 5: Pipe5, 6: reserved, 7: Empty }
        doc: The pipe of the oldest packet that has been received. It may be wrong in a read during which IRQ falls.
      TX_FULL: { bits: 0, access: r, doc: The TX FIFO has no room. }
  OBSERVE_TX:
    address: 0x08
    section: "9.1"
    access: r
    reset: 0x00
    doc: How good the link is.
    fields:
      PLOS_CNT: { bits: 7-4, doc: The packets that were given up since RF_CH was written. It stops at 15. }
      ARC_CNT: { bits: 3-0, doc: How often the latest packet has been repeated. }
  RPD:
    address: 0x09
    section: "6.4, 9.1"
    access: r
    reset: 0x00
    doc: Whether the channel is busy.
    fields:
      RPD:
        bits: 0
        doc: >-
          More than about -64 dBm comes in on the channel. It is valid after 170 µs of listening, and is held when a packet
          arrives or listening ends.
  RX_ADDR_P0:
    address: 0x0A
    section: "9.1"
    width: 40
    reset: 0xE7E7E7E7E7
    doc: The address of pipe 0. A transmitter hears its acknowledgements there, so it must equal TX_ADDR.
    fields: &address
      ADDRESS: { bits: 39-0 }
  RX_ADDR_P1:
    address: 0x0B
    section: "9.1"
    width: 40
    reset: 0xC2C2C2C2C2
    doc: The address of pipe 1. Pipes 2 to 5 share all but its lowest byte.
    fields: *address
  RX_ADDR_P2:
    address: 0x0C
    section: "9.1"
    reset: 0xC3
    doc: The lowest byte of the address of pipe 2.
    fields: &lowest { LOWEST: { bits: 7-0 } }
  RX_ADDR_P3:
    address: 0x0D
    section: "9.1"
    reset: 0xC4
    doc: The lowest byte of the address of pipe 3.
    fields: *lowest
  RX_ADDR_P4:
    address: 0x0E
    section: "9.1"
    reset: 0xC5
    doc: The lowest byte of the address of pipe 4.
    fields: *lowest
  RX_ADDR_P5:
    address: 0x0F
    section: "9.1"
    reset: 0xC6
    doc: The lowest byte of the address of pipe 5.
    fields: *lowest
  TX_ADDR:
    address: 0x10
    section: "9.1"
    width: 40
    reset: 0xE7E7E7E7E7
    doc: The address to which a transmitter sends.
    fields: *address
  RX_PW:
    address: 0x11
    count: 6
    stride: 1
    section: "9.1"
    reset: 0x00
    doc: RX_PW_P0 to RX_PW_P5, for pipes whose packets do not carry their own length.
    fields:
      WIDTH:
        bits: 5-0
        values: { 0-32: code }
        doc: >-
          The bytes in each of the pipe's payloads. With 0, the pipe is not used. It counts only while the pipe's bit in
          DYNPD is 0, and `start` sets them all.
  FIFO_STATUS:
    address: 0x17
    section: "9.1"
    access: r
    reset: 0x11
    doc: How full the FIFOs are. Each holds three payloads.
    fields:
      TX_REUSE: { bits: 6, doc: REUSE_TX_PL is in force. }
      TX_FULL: { bits: 5, doc: The TX FIFO has no room. }
      TX_EMPTY: { bits: 4, doc: Nothing waits to be sent. }
      RX_FULL: { bits: 1, doc: "The RX FIFO has no room, so further packets are dropped." }
      RX_EMPTY: { bits: 0, doc: No packet waits to be read. }
  DYNPD:
    address: 0x1C
    section: "9.1"
    reset: 0x00
    doc: The pipes whose packets carry their own length. Each needs EN_DPL, and its bit in EN_AA.
    fields:
      DPL_P5: { bits: 5, doc: Pipe 5 takes payloads of any length. }
      DPL_P4: { bits: 4, doc: Pipe 4 takes payloads of any length. }
      DPL_P3: { bits: 3, doc: Pipe 3 takes payloads of any length. }
      DPL_P2: { bits: 2, doc: Pipe 2 takes payloads of any length. }
      DPL_P1: { bits: 1, doc: Pipe 1 takes payloads of any length. }
      DPL_P0: { bits: 0, doc: Pipe 0 takes payloads of any length. }
  FEATURE:
    address: 0x1D
    section: "9.1"
    reset: 0x00
    doc: What the radio does beyond fixed payloads and empty acknowledgements.
    fields:
      EN_DPL: { bits: 2, doc: Packets can carry their own length. }
      EN_ACK_PAY: { bits: 1, doc: Acknowledgements can carry a payload. Both ends then need DPL_P0. }
      EN_DYN_ACK: { bits: 0, doc: Allows TX_PLD_NO_ACK. }
  RX_PL_WID:
    address: 0x60
    read_flag: 0
    section: "8.3.1"
    access: r
    doc: The command R_RX_PL_WID. It needs EN_DPL.
    fields:
      WIDTH: { bits: 7-0, doc: "The length of the oldest payload. At 0 or above 32, the packet is damaged and needs FLUSH_RX." }

# One transfer is one payload, of 1 to 32 bytes.
fifos:
  RX_PLD:
    address: 0x61
    access: r
    read_flag: 0
    # A packet of no bytes would block the FIFO unseen, so it gets a count that is an error.
    available: if(FIFO_STATUS.RX_EMPTY == 1, 0, if(RX_PL_WID.WIDTH == 0, 33, RX_PL_WID.WIDTH))
    capacity: 32
    requires: { FEATURE.EN_DPL: 1 }
    after: [write: { STATUS: 0x40 }]
    doc: >-
      The command R_RX_PAYLOAD. A read takes the oldest payload out of the FIFO, so give `read_available` room for 32
      bytes. That also clears RX_DR, so call it until it gives 0. After Error::Unexpected, call `drop_received`. For a pipe
      with a fixed `payload_width`, ask `has_packet`, `read` so many bytes, and clear RX_DR yourself.
  TX_PLD:
    address: 0xA0
    access: w
    write_flag: 0
    doc: The command W_TX_PAYLOAD. A write is one payload of 1 to 32 bytes.
  TX_PLD_NO_ACK:
    address: 0xB0
    access: w
    write_flag: 0
    doc: The command W_TX_PAYLOAD_NO_ACK, for a payload that is not to be acknowledged. It needs EN_DYN_ACK.
blocks:
  ACK:
    address: 0xA8
    count: 6
    stride: 1
    fifos:
      PLD:
        address: 0
        access: w
        write_flag: 0
        doc: >-
          The command W_ACK_PAYLOAD. A write is the payload of a later acknowledgement on this pipe. Up to three wait in
          the TX FIFO. It needs EN_ACK_PAY.

commands:
  FLUSH_TX: { address: 0xE1, doc: Empties the TX FIFO. }
  FLUSH_RX: { address: 0xE2, doc: Empties the RX FIFO. It cuts off an acknowledgement that is on the air. }
  REUSE_TX_PL:
    address: 0xE3
    doc: >-
      Makes each pulse of CE send the last payload again, until a new one is written or the FIFO is flushed. Do neither
      while a packet is on the air.
  NOP: { address: 0xFF, doc: Does nothing but bring the status. }

pins:
  CE:
    direction: input
    doc: >-
      Makes a receiver listen. A pulse of over 10 µs makes a transmitter send one packet. Without acknowledgements, do not
      let it send for over 4 ms on end.
  IRQ: { direction: output, active: low, doc: "Active while RX_DR, TX_DS or MAX_RT is set and not masked." }

settings:
  frequency: { field: RF_CH.RF_CH, limit: false }
  data_rate:
    fields: [RF_SETUP.RF_DR_LOW, RF_SETUP.RF_DR_HIGH]
    values: [Mbps1, Mbps2, Kbps250, reserved]
    doc: The speed on the air, which both ends must share. A slower one reaches further. Call `stand_by` before you change it.
  output_power: { field: RF_SETUP.RF_PWR, limit: false }
  crc_enabled:
    field: CONFIG.EN_CRC
    restrictions:
      - values: off
        requires: { EN_AA.ENAA_P0: 0, EN_AA.ENAA_P1: 0, EN_AA.ENAA_P2: 0, EN_AA.ENAA_P3: 0, EN_AA.ENAA_P4: 0, EN_AA.ENAA_P5: 0 }
  crc_length: CONFIG.CRCO
  address_width: SETUP_AW.AW
  retransmit_delay: { field: SETUP_RETR.ARD, round: up, limit: false }
  retransmit_count: SETUP_RETR.ARC
  payload_width: { field: RX_PW.WIDTH, limit: false }
  has_packet: { field: FIFO_STATUS.RX_EMPTY, inverted: true, doc: Whether a payload waits to be read. }

actions:
  stand_by:
    doc: Stops listening, and powers the chip up if it is down. Its settings can then be changed.
    steps:
      - drive: { CE: off }
      - when: { CONFIG.PWR_UP: 0 }
        steps:
          - write: { CONFIG.PWR_UP: 1 }
          - wait: 4.5 ms
  power_down:
    doc: Stops the radio and its crystal. The registers keep their values.
    steps:
      - drive: { CE: off }
      - write: { CONFIG.PWR_UP: 0 }
  start:
    doc: >-
      Call it once after power-on. It waits for the chip to come up, drops all packets and flags, lets every pipe take
      payloads of any length, sets a `retransmit_delay` of 500 µs, which suits every data rate, and stands by. It fails with
      Error::Unexpected if no chip keeps what it sets. Only pipes 0 and 1 listen until EN_RXADDR says otherwise.
    steps:
      - drive: { CE: off }
      - wait: 100 ms
      - run: FLUSH_TX
      - run: FLUSH_RX
      - write: { STATUS: 0x70 }
      - write: { FEATURE: 0x04 }
      - write: { EN_AA: 0x3F }
      - write: { DYNPD: 0x3F }
      - write: { SETUP_RETR.ARD: 500 µs }
      - expect: { FEATURE.EN_DPL: 1, FEATURE.EN_ACK_PAY: 0 }
      - run: stand_by
  set_link_address:
    doc: >-
      Sets the address to which the chip sends, and at which pipe 0 hears packets and acknowledgements. Call `stand_by`
      first if the chip listens. The lowest byte must differ from that of every other pipe. Avoid an address whose bits
      change only once, or alternate throughout.
    arguments: { address: TX_ADDR.ADDRESS }
    steps:
      - write: { TX_ADDR.ADDRESS: address, RX_ADDR_P0.ADDRESS: address }
  listen:
    doc: Makes the chip a receiver, which listens until the next action that takes CE.
    steps:
      - run: stand_by
      # A send that was dropped can leave this flag, which stops the radio.
      - when: { STATUS.MAX_RT: 1 }
        steps: [run: FLUSH_TX, write: { STATUS: 0x10 }]
      - write: { CONFIG.PRIM_RX: Receiver }
      - drive: { CE: on }
      - wait: 130 µs
  drop_received:
    doc: Empties the RX FIFO and clears RX_DR, so that IRQ can fall again.
    steps: [run: FLUSH_RX, write: { STATUS: 0x40 }]
  send:
    doc: >-
      Sends one packet, waits until it has gone and any acknowledgement has come, and stands by. It fails with
      Error::Unexpected if every attempt goes unacknowledged. A packet that has failed is dropped, and so is whatever was
      left in the TX FIFO before.
    arguments: { payload: { bytes: 32, min: 1 } }
    steps:
      - run: stand_by
      - write: { CONFIG.PRIM_RX: Transmitter }
      - { run: FLUSH_TX, when: { FIFO_STATUS.TX_EMPTY: 0 } }
      - write: { STATUS: 0x30 }
      - write: { TX_PLD: payload }
      - drive: { CE: on }
      - wait: 15 µs
      - drive: { CE: off }
      # Sixteen attempts of the longest packet, at the lowest rate and 4 ms apart, take under 90 ms.
      - poll: { until: [{ STATUS.TX_DS: 1 }, { STATUS.MAX_RT: 1 }], every: 250 µs, timeout: 100 ms }
      - expect: { STATUS.TX_DS: 1 }
    after:
      - drive: { CE: off }
      - { run: FLUSH_TX, when: { STATUS.TX_DS: 0 } }
      - write: { STATUS: 0x30 }

# Every packet is acknowledged. For one that is not, a test stalls the chip and sets MAX_RT.
# All that a test pushes to RX_PLD is one packet, which only a read takes away.
simulation:
  rules:
    CE sends a packet:
      section: "6.1.5"
      upon: { rise: CE }
      when: { CONFIG.PWR_UP: 1, CONFIG.PRIM_RX: Transmitter, STATUS.MAX_RT: 0 }
      after: 500 µs
      sets: { STATUS.TX_DS: 1, FIFO_STATUS.TX_EMPTY: 1 }
    A new channel zeroes the count of lost packets:
      section: "9.1"
      upon: { write: RF_CH }
      sets: { OBSERVE_TX.PLOS_CNT: 0 }
    The TX FIFO is emptied:
      section: "8.3.1"
      upon: { run: FLUSH_TX }
      sets: { FIFO_STATUS.TX_EMPTY: 1, FIFO_STATUS.TX_FULL: 0, FIFO_STATUS.TX_REUSE: 0, STATUS.TX_FULL: 0 }
    A packet arrives on pipe 0:
      section: "8.5"
      upon: { fall: FIFO_STATUS.RX_EMPTY }
      sets: { STATUS.RX_DR: 1, STATUS.RX_P_NO: Pipe0 }
    The last packet has been read: { section: "9.1", upon: { rise: FIFO_STATUS.RX_EMPTY }, sets: { STATUS.RX_P_NO: Empty } }
    The last payload is kept: { section: "8.3.1", upon: { run: REUSE_TX_PL }, sets: { FIFO_STATUS.TX_REUSE: 1 } }
  fifos:
    RX_PLD: { bytes: RX_PL_WID.WIDTH, empty: FIFO_STATUS.RX_EMPTY }
  outputs:
    IRQ:
      section: "8.5"
      active_when:
        - { STATUS.RX_DR: 1, CONFIG.MASK_RX_DR: 0 }
        - { STATUS.TX_DS: 1, CONFIG.MASK_TX_DS: 0 }
        - { STATUS.MAX_RT: 1, CONFIG.MASK_MAX_RT: 0 }

examples:
  - { section: "6.3", given: { 0x05: 0 }, gives: { frequency: 2.400 GHz } }
  - { section: "6.3", set: { frequency: 2.525 GHz }, sends: [25 7D] }
  - section: Table 28
    given: { 0x00: 0b0_000_0_1_0_1 }
    gives: { crc_enabled: false, crc_length: TwoBytes, CONFIG.PRIM_RX: Receiver }
  - section: Table 28
    given: { 0x03: 0b000000_01, 0x04: 0b1111_0001 }
    gives: { address_width: ThreeBytes, retransmit_delay: 4000 µs, retransmit_count: 1 }
  - { section: Table 28, given: { 0x04: 0b0000_1111 }, gives: { retransmit_delay: 250 µs, retransmit_count: 15 } }
  - { section: Table 28, given: { 0x06: 0b0_0_1_0_0_00_0 }, gives: { data_rate: Kbps250, output_power: -18 dBm } }
  - { section: Table 28, given: { 0x06: 0b0_0_0_0_1_11_0 }, gives: { data_rate: Mbps2, output_power: 0 dBm } }
  - { section: Table 28, set: { "payload_width[5]": 32 }, sends: [36 20] }
  - { section: Table 28, given: { 0x17: 0b0_0_0_1_00_0_1 }, gives: { has_packet: false } }

errata:
  Both rate bits:
    section: "9.1"
    conflict: RF_DR_HIGH is said not to matter while RF_DR_LOW is set, and the table beside that reserves the code with both.
    reading: That code is reserved, and never written.
  Highest channel:
    section: "6.3, 9.1"
    conflict: RF_CH has room for 127, and the radio is specified up to 2525 MHz.
    reading: Only channels 0 to 125 can be set.
  Short addresses:
    section: "8.3.1, 9.1"
    conflict: >-
      The register map asks for as many bytes of an address as SETUP_AW gives, and also says that a shorter address is the
      register's low bytes.
    reading: The driver always writes all five. `trace` reports a shorter write as incomplete.
  Writes while the radio is on:
    section: "8.3.1, 9.1"
    conflict: >-
      Table 20 allows a write of a register only in power down and standby. The notes on RX_DR have a receiver clear that
      flag as packets arrive.
    reading: STATUS is written at any time. Bring CE low before you change any other register.
  Start of the crystal:
    section: "6.1.7"
    conflict: It takes from 1.5 ms to 4.5 ms, by the crystal's inductance, and appendix C waits 1.5 ms.
    reading: The driver waits 4.5 ms.
  Test registers:
    section: "9.1"
    conflict: Addresses 0x18 to 0x1B are for tests, and a change of them upsets the chip.
    reading: They are not described, so the driver cannot reach them.
  Lost packets:
    section: "7.4.2, appendix A"
    conflict: One has PLOS_CNT count every repeat, and the other only the packets that were given up.
    reading: It counts those that were given up.
  A width of 0:
    section: "7.3.4, 9.1"
    conflict: A pipe whose RX_PW is 0 is called unused, yet packets that carry their length are said not to need RX_PW.
    reading: "`start` leaves RX_PW at 0."
