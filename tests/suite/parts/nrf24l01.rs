//! The nRF24L01+, by its datasheet. The address, the payloads and the status bytes are from the
//! captures of a real pair that sigrok's contributors have put in the public domain.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Level};
use embedded_hal_mock::eh1::spi::Transaction as Spi;
use regsmith::Error;
use regsmith::embedded_hal::digital::PinState;
use regsmith::units::{Duration, Frequency};
use regsmith_devices::nrf24l01::*;

use crate::frames::{duplex, frame, on_both};

const MESSAGE: &[u8; 10] = b"message #0";

fn read(address: u8, status: u8, value: u8) -> Vec<Spi<u8>> {
    duplex(&[address, 0], &[status, value])
}

fn status(value: u8) -> Vec<Spi<u8>> {
    read(0x07, value, value)
}

fn write(header: u8, value: u8) -> Vec<Spi<u8>> {
    duplex(&[header, value], &[0x0E, 0])
}

fn write_long(header: u8, bytes: &[u8]) -> Vec<Spi<u8>> {
    frame([
        Spi::transfer_in_place(vec![header, bytes[0]], vec![0x0E, 0]),
        Spi::write_vec(bytes[1..].to_vec()),
    ])
}

fn payload() -> Vec<Spi<u8>> {
    frame([
        Spi::transfer_in_place(vec![0x61, 0], vec![0x40, MESSAGE[0]]),
        Spi::read_vec(MESSAGE[1..].to_vec()),
    ])
}

fn levels(levels: &[State]) -> Pin {
    Pin::new(&Vec::from_iter(levels.iter().map(|level| Level::set(*level))))
}

#[test]
fn link_is_set_up_with_the_bytes_of_the_real_sender() {
    let address = [0x7E, 0x36, 0x74, 0x67, 0x37];
    on_both!(spi: [
        read(0x05, 0x0E, 0x02),
        write(0x25, 0x3E),
        write_long(0x30, &address),
        write_long(0x2A, &address),
        read(0x06, 0x0E, 0x0E),
        write(0x26, 0x26),
    ].concat(), Nrf24l01 / Nrf24l01Async(), |radio, run| {
        run(radio.set_frequency(Frequency::from_kilohertz(2_462_000))).unwrap();
        run(radio.set_link_address(0x37_6774_367E)).unwrap();
        run(radio.set_data_rate(DataRate::Kbps250)).unwrap();
        assert_eq!(run(radio.set_frequency(Frequency::from_kilohertz(2_526_000))), Err(Error::OutOfRange));
    });
}

/// All of a `send` from standby, up to its first poll.
fn upload() -> Vec<Spi<u8>> {
    let config = read(0x00, 0x0E, 0x0A);
    [
        config.clone(),
        config,
        write(0x20, 0x0A),
        read(0x17, 0x0E, 0x11),
        write(0x27, 0x30),
        write_long(0xA0, MESSAGE),
    ]
    .concat()
}

#[test]
fn packet_that_is_acknowledged_is_not_flushed() {
    on_both!(spi: [upload(), status(0x0E), status(0x2E), status(0x2E), status(0x2E), write(0x27, 0x30)].concat(),
        Nrf24l01 / Nrf24l01Async(), |radio, run| {
        let mut ce = levels(&[State::Low, State::High, State::Low, State::Low]);
        run(radio.send(MESSAGE, &mut ce, &mut NoopDelay)).unwrap();
        ce.done();
    });
}

#[test]
fn packet_that_is_not_acknowledged_is_an_error_and_is_flushed() {
    on_both!(spi: [
        upload(),
        status(0x1E),
        status(0x1E),
        status(0x1E),
        duplex(&[0xE1], &[0x1E]),
        write(0x27, 0x30),
        read(0x08, 0x0E, 0x13),
    ].concat(), Nrf24l01 / Nrf24l01Async(), |radio, run| {
        let mut ce = levels(&[State::Low, State::High, State::Low, State::Low]);
        assert_eq!(run(radio.send(MESSAGE, &mut ce, &mut NoopDelay)), Err(Error::Unexpected));
        let counts = run(radio.observe_tx().read()).unwrap();
        assert_eq!((counts.plos_cnt(), counts.arc_cnt()), (1, 3));
        ce.done();
    });
}

#[test]
fn payload_of_no_bytes_or_of_33_touches_nothing() {
    on_both!(spi: [], Nrf24l01 / Nrf24l01Async(), |radio, run| {
        let mut ce = levels(&[]);
        for payload in [&[][..], &[0; 33]] {
            assert_eq!(run(radio.send(payload, &mut ce, &mut NoopDelay)), Err(Error::OutOfRange));
        }
        ce.done();
    });
}

#[test]
fn payload_of_a_fixed_width_is_read_with_61_as_by_the_real_receiver() {
    on_both!(spi: [read(0x17, 0x0E, 0x11), read(0x17, 0x40, 0x10), payload(), duplex(&[0xFF], &[0x4E])].concat(),
        Nrf24l01 / Nrf24l01Async(), |radio, run| {
        assert_eq!(run(radio.has_packet()), Ok(false));
        assert_eq!(run(radio.has_packet()), Ok(true));

        let mut bytes = [0; 10];
        run(radio.rx_pld().read(&mut bytes)).unwrap();
        assert_eq!(&bytes, MESSAGE);
        assert_eq!(radio.frame_status().unwrap().rx_p_no(), Ok(RxPNo::Pipe0));

        run(radio.nop()).unwrap();
        let status = radio.frame_status().unwrap();
        assert_eq!((status.rx_dr(), status.rx_p_no()), (true, Ok(RxPNo::Empty)));
    });
}

#[test]
fn payload_of_any_length_is_taken_whole_and_an_impossible_length_is_an_error() {
    let count =
        |width| [read(0x1D, 0x40, 0x04), read(0x17, 0x40, 0x10), read(0x60, 0x40, width)].concat();
    let dropped = [duplex(&[0xE2], &[0x40]), write(0x27, 0x40)].concat();
    on_both!(spi: [count(10), payload(), write(0x27, 0x40), count(33), count(0), dropped.clone()].concat(),
        Nrf24l01 / Nrf24l01Async(), |radio, run| {
        let mut bytes = [0; 32];
        assert_eq!(run(radio.rx_pld().read_available(&mut bytes)), Ok(10));
        assert_eq!(&bytes[..10], MESSAGE);
        for _ in [33, 0] {
            assert_eq!(run(radio.rx_pld().read_available(&mut bytes)), Err(Error::Unexpected));
        }
        run(radio.drop_received()).unwrap();
    });
}

#[test]
fn other_commands_have_the_codes_of_table_20() {
    on_both!(spi: [write(0xB0, 1), write(0xA8, 2), write(0xAD, 3), duplex(&[0xE2], &[0x0E]), duplex(&[0xE3], &[0x0E])].concat(),
        Nrf24l01 / Nrf24l01Async(), |radio, run| {
        run(radio.tx_pld_no_ack().write(&[1])).unwrap();
        run(radio.ack_pld(0).unwrap().write(&[2])).unwrap();
        run(radio.ack_pld(5).unwrap().write(&[3])).unwrap();
        assert!(radio.ack_pld(6).is_err());
        run(radio.flush_rx()).unwrap();
        run(radio.reuse_tx_pl()).unwrap();
    });
}

#[test]
fn simulated_chip_sends_and_receives() {
    let mut chip = simulator();
    let (mut ce, irq) = (chip.pin("CE").unwrap(), chip.pin("IRQ").unwrap());
    let mut radio = Nrf24l01::new(chip.clone());
    radio.start(&mut ce, &mut chip).unwrap();

    radio.send(MESSAGE, &mut ce, &mut chip).unwrap();
    assert_eq!(chip.take("TX_PLD").unwrap(), MESSAGE);
    assert_eq!((ce.get(), irq.get()), (PinState::Low, PinState::High));

    radio.listen(&mut ce, &mut chip).unwrap();
    let mut bytes = [0; 32];
    assert_eq!(radio.rx_pld().read_available(&mut bytes), Ok(0));
    chip.push("RX_PLD", b"pong").unwrap();
    assert_eq!((ce.get(), irq.get()), (PinState::High, PinState::Low));
    assert_eq!(radio.rx_pld().read_available(&mut bytes), Ok(4));
    assert_eq!((&bytes[..4], irq.get()), (&b"pong"[..], PinState::High));
}

#[test]
fn simulated_chip_gives_a_payload_of_a_fixed_width() {
    let chip = simulator();
    let mut radio = Nrf24l01::new(chip.clone());
    chip.push("RX_PLD", MESSAGE).unwrap();

    let mut bytes = [0; 10];
    assert_eq!(radio.rx_pld().read_available(&mut bytes), Err(Error::Precondition));
    radio.rx_pld().read(&mut bytes).unwrap();
    assert_eq!((&bytes, radio.has_packet()), (MESSAGE, Ok(false)));
}

#[test]
fn chip_that_never_answers_is_left_in_standby_with_nothing_to_send() {
    let mut chip = simulator();
    let mut ce = chip.pin("CE").unwrap();
    let mut radio = Nrf24l01::new(chip.clone());
    chip.set_stalled(true);

    assert_eq!(radio.send(MESSAGE, &mut ce, &mut chip), Err(Error::Timeout));
    assert!(chip.now() < Duration::from_millis(110));
    assert_eq!(ce.get(), PinState::Low);
    assert!(crate::frames::log(&chip).contains(&"command 0xE1: ->".to_owned()));
}

#[test]
fn listening_starts_clean_after_a_send_that_was_cut_off() {
    let mut chip = simulator();
    let mut ce = chip.pin("CE").unwrap();
    chip.set("STATUS.MAX_RT", 1).unwrap();

    Nrf24l01::new(chip.clone()).listen(&mut ce, &mut chip).unwrap();
    assert_eq!(chip.get("STATUS.MAX_RT").unwrap(), 0);
    assert!(crate::frames::log(&chip).contains(&"command 0xE1: ->".to_owned()));
}
