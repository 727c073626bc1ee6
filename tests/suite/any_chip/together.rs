//! What comes in one transfer: the elements of arrays in a burst, and all that a sample holds.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::units::{Current, Voltage};
use regsmith::{Error, Reading};
use regsmith_tests::lamps::{self, Channels, Lamps, LampsAsync, LedEnd, LedStart, Source};

use crate::frames::on_both;

fn read(address: u8, reply: &[u8]) -> I2c {
    I2c::write_read(0x40, vec![address], reply.to_vec())
}

#[test]
fn arrays_that_take_turns_are_64_bytes_at_the_first_address() {
    let channels = Channels {
        led_start: std::array::from_fn(|index| LedStart::from_bits(index as u16)),
        led_end: std::array::from_fn(|index| LedEnd::from_bits(0x0F00 + index as u16)),
    };
    let bytes: Vec<u8> = (0..16).flat_map(|index| [index, 0x00, index, 0x0F]).collect();

    on_both!(i2c: [
        I2c::write(0x40, [&[0x06], &bytes[..]].concat()),
        read(0x06, &bytes),
    ], Lamps / LampsAsync(), |lamps, run| {
        assert_eq!(run(lamps.write_channels(channels)), Ok(()));
        assert_eq!(run(lamps.channels()), Ok(channels));
    });
}

#[test]
fn a_step_still_writes_one_element_of_such_arrays() {
    on_both!(i2c: [
        read(0x0E, &[0x00, 0x10, 0x00, 0x00]),
        I2c::write(0x40, vec![0x0E, 0x01, 0x10, 0x03, 0x02]),
    ], Lamps / LampsAsync(), |lamps, run| {
        assert_eq!(run(lamps.pulse(2, 1, 0x203)), Ok(()));
    });
}

#[test]
fn a_register_can_follow_an_array() {
    on_both!(i2c: [
        read(0x54, &[0x74, 0x0E, 0x75, 0x0E, 0x76, 0x0E, 0x77, 0x0E, 0xC9, 0x05]),
    ], Lamps / LampsAsync(), |lamps, run| {
        let voltages = run(lamps.voltages()).unwrap();
        let cells = voltages.cell.map(|cell| cell.level().millivolts());
        assert_eq!(cells, [3700, 3701, 3702, 3703]);
        assert_eq!(voltages.stack.level(), Voltage::from_millivolts(14_810));
    });
}

#[test]
fn a_sample_holds_flags_enums_and_modes_of_the_same_read() {
    on_both!(i2c: [
        read(0x5C, &[0xC9, 0x05, 0x9E, 0x80]),
        read(0x5C, &[0x00, 0x00, 0x07, 0x03]),
        read(0x5C, &[0x00, 0x00, 0x30, 0x00]),
    ], Lamps / LampsAsync(), |lamps, run| {
        let report = run(lamps.report()).unwrap();
        assert_eq!(report.stack_voltage, Voltage::from_millivolts(14_810));
        assert_eq!((report.ready, report.source, report.drift), (true, Source::Adapter, -2));
        assert!(!report.sound);
        assert_eq!(report.load_limit, Reading::Mode(lamps::LimitMode::Unlimited));

        let report = run(lamps.report()).unwrap();
        assert_eq!((report.ready, report.source, report.drift), (false, Source::Battery, 7));
        assert!(report.sound);
        assert_eq!(report.load_limit, Reading::Value(Current::from_milliamps(300)));

        assert!(matches!(run(lamps.report()), Err(Error::UnknownCode(_))));
    });
}
