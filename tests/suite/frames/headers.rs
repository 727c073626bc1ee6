//! SPI headers with a status, a shift or flags of their own, and reads of one byte.

use embedded_hal_mock::eh1::spi::Transaction as Spi;
use regsmith::Error;
use regsmith::embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use regsmith::support::{ChipSelect, SpiFrame, clock};
use regsmith_tests::beacon::{self, Beacon, BeaconAsync};
use regsmith_tests::sticky::{self, Sticky, StickyAsync};
use regsmith_tests::transceiver::{self, Channel, Transceiver, TransceiverAsync};
use regsmith_tests::weigher::{self, Rate, Weigher, WeigherAsync};

use super::{duplex, frame, traced, words};
use crate::traces::recorder::Recorder;

const CHIPS: &str = "chips/transceiver.yaml";

#[test]
fn shifted_address_of_register_1_is_written_with_44() {
    on_both!(spi: [
        frame([Spi::write_vec(vec![0x44]), Spi::write_vec(vec![0xC0])]),
        duplex(&[0x24, 0], &[0xFF, 0xC0]),
    ].concat(), Weigher / WeigherAsync(), |weigher, run| {
        run(weigher.rate().write(Rate::from_bits(0xC0))).unwrap();
        assert_eq!(run(weigher.rate().read()).unwrap().code(), 6);
    });
}

#[test]
fn status_comes_with_each_header_and_a_register_has_its_own_flag() {
    on_both!(spi: [
        duplex(&[0x0A, 9], &[0x0F, 0]),
        duplex(&[0xF5, 0], &[0x81, 0x0D]),
        duplex(&[0x35], &[0x02]),
        frame([Spi::transfer_in_place(vec![0x7F, 1], vec![0x03, 0]), Spi::write_vec(vec![2, 3, 4, 5])]),
    ].concat(), Transceiver / TransceiverAsync(), |radio, run| {
        assert_eq!(radio.frame_status(), None);
        run(radio.channel().write(Channel::from_bits(9))).unwrap();
        assert_eq!(radio.frame_status().unwrap().room(), 15);
        assert_eq!(run(radio.state().read()).unwrap().code(), 0x0D);
        assert!(radio.frame_status().unwrap().asleep());
        run(radio.start_tx()).unwrap();
        assert_eq!(radio.frame_status().unwrap().room(), 2);
        run(radio.data().write(&[1, 2, 3, 4, 5])).unwrap();
        assert_eq!(radio.frame_status().unwrap().room(), 3);
    });
}

#[test]
fn fifo_with_its_own_flag_keeps_the_bit_of_the_write_flag() {
    let expected = frame([
        Spi::transfer_in_place(vec![0x61, 0], vec![0x40, 1]),
        Spi::read_vec(vec![2, 3, 4, 5]),
    ]);
    on_both!(spi: expected, Beacon / BeaconAsync(), |radio, run| {
        let mut payload = [0; 5];
        run(radio.inbox().read(&mut payload)).unwrap();
        assert_eq!(payload, [1, 2, 3, 4, 5]);
        assert!(radio.frame_status().unwrap().arrived());
    });
}

#[test]
fn simulator_and_trace_follow_such_headers() {
    let bus = Recorder::new(transceiver::simulator());
    bus.inner.set("STATE.CODE", 13).unwrap();
    bus.inner.set_frame_status(0x85);
    let mut radio = Transceiver::new(bus.clone());
    assert_eq!(radio.state().read().unwrap().code(), 13);
    radio.start_tx().unwrap();
    assert_eq!(radio.frame_status().unwrap().bits(), 0x85);
    assert_eq!(traced(CHIPS, "Transceiver", &bus), ["read STATE", "command START_TX"]);

    let bus = Recorder::new(beacon::simulator());
    bus.inner.raise("STATUS.ARRIVED").unwrap();
    bus.inner.push("INBOX", &[7, 8]).unwrap();
    let (mut radio, mut payload) = (Beacon::new(bus.clone()), [0; 2]);
    radio.inbox().read(&mut payload).unwrap();
    assert_eq!((payload, radio.frame_status().unwrap().bits()), ([7, 8], 0x4E));
    assert_eq!(traced(CHIPS, "Beacon", &bus), ["read INBOX"]);

    let bus = Recorder::new(weigher::simulator());
    let mut weigher = Weigher::new(bus.clone());
    weigher.rate().write(Rate::from_bits(0xC0)).unwrap();
    assert_eq!(weigher.rate().read().unwrap().code(), 6);
    assert_eq!(traced(CHIPS, "Weigher", &bus), ["write RATE", "read RATE"]);
}

#[test]
fn register_that_explains_a_fault_is_read_while_that_is_set() {
    let expected = words(2, &[(0xFFFF, 0), (0xC000, 0x4004), (0x4001, 0xC000), (0xC000, 0x4004)]);
    on_both!(spi: expected, Sticky / StickyAsync(), |encoder, run| {
        assert_eq!(run(encoder.angle().read()), Err(Error::Checksum));
        assert!(run(encoder.errors().read()).unwrap().parity());
    });
}

#[test]
fn simulated_fault_stays_until_that_register_is_read() {
    let chip = sticky::simulator();
    let mut encoder = Sticky::new(chip.clone());
    chip.damage_request(0, 5);
    for _ in 0..2 {
        assert_eq!(encoder.angle().read(), Err(Error::Checksum));
    }
    encoder.errors().read().unwrap();
    encoder.angle().read().unwrap();
}

/// Answers each byte with its position, and clocks one more as an nRF52832 does.
#[derive(Default)]
struct Nrf52832 {
    clocked: Vec<u8>,
}

impl ErrorType for Nrf52832 {
    type Error = std::convert::Infallible;
}

impl SpiDevice for Nrf52832 {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        for operation in operations {
            match operation {
                Operation::Write(bytes) if !bytes.is_empty() => self.clocked.extend(*bytes),
                Operation::Read(bytes) | Operation::TransferInPlace(bytes) if !bytes.is_empty() => {
                    for byte in bytes.iter_mut() {
                        self.clocked.push(*byte);
                        *byte = self.clocked.len() as u8;
                    }
                    if bytes.len() == 1 {
                        self.clocked.push(0xEE);
                    }
                }
                other => panic!("{other:?}"),
            }
        }
        Ok(())
    }
}

#[test]
fn no_frame_of_several_bytes_receives_one_alone() {
    for has_status in [false, true] {
        for [header_len, data_len, output_len] in
            (0..5 * 9 * 9).map(|at| [at / 81, at / 9 % 9, at % 9])
        {
            if header_len + data_len + output_len < 2 {
                continue;
            }
            let sent = Vec::from_iter((0x80..).take(header_len + data_len));
            let (header, data) = sent.split_at(header_len);
            let mut output = vec![0; output_len];

            let (mut device, mut select) = (Nrf52832::default(), ChipSelect::HIGH);
            let frame = SpiFrame { header, data, output: &mut output, has_status };
            let status = clock(&mut device, &mut select, frame).unwrap();

            assert_eq!(device.clocked, [&sent[..], &vec![0; output_len]].concat());
            assert_eq!(output, Vec::from_iter((sent.len() as u8 + 1..).take(output_len)));
            assert_eq!(status, (has_status && header_len > 0).then_some(1));
        }
    }
}
