//! The AT24C256 against its datasheet.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::embedded_hal::i2c::ErrorKind;
use regsmith_devices::at24c256::{self, Address, At24c256, At24c256Async};

use crate::frames::on_both;

#[test]
fn a_write_is_split_at_the_end_of_a_page_and_waits_after_each_piece() {
    on_both!(i2c: [
        I2c::write(0x53, vec![0x00, 0x3E, 0x01, 0x02]),
        I2c::write(0x53, vec![0x00, 0x40, 0x03, 0x04]),
    ], At24c256 / At24c256Async(Address::At0x53), |eeprom, run| {
        let mut delay = CheckedDelay::new(&[Delay::delay_ms(5), Delay::delay_ms(5)]);
        assert_eq!(run(eeprom.array().write(0x3E, &[1, 2, 3, 4], &mut delay)), Ok(()));
        delay.done();
    });
}

/// A host has written the first 52 bytes and the next 12 to a real CAT24C256 in just these two
/// transfers. The bytes of the second are from the sigrok project's public dumps.
#[test]
fn a_long_write_is_split_as_a_recorded_host_has_split_it() {
    let first = [0x11; 52];
    let second = [0x00, 0x03, 0x00, 0x3B, 0x02, 0x1E, 0x38, 0x00, 0x03, 0x00, 0x43, 0x02];
    on_both!(i2c: [
        I2c::write(0x51, [&[0x00, 0x4C], &first[..]].concat()),
        I2c::write(0x51, [&[0x00, 0x80], &second[..]].concat()),
    ], At24c256 / At24c256Async(Address::At0x51), |eeprom, run| {
        let bytes = [&first[..], &second].concat();
        assert_eq!(run(eeprom.array().write(0x4C, &bytes, &mut NoopDelay)), Ok(()));
    });
}

#[test]
fn a_read_crosses_pages_in_one_transfer() {
    on_both!(i2c: [
        I2c::write_read(0x50, vec![0x7F, 0xBE], vec![0x55; 66]),
    ], At24c256 / At24c256Async(Address::At0x50), |eeprom, run| {
        let mut bytes = [0; 66];
        assert_eq!(run(eeprom.array().read(0x7FBE, &mut bytes)), Ok(()));
        assert_eq!(bytes, [0x55; 66]);
    });
}

/// The chip would go on at address 0.
#[test]
fn bytes_past_the_end_get_no_transfer() {
    on_both!(i2c: [], At24c256 / At24c256Async(Address::At0x50), |eeprom, run| {
        let mut array = eeprom.array();
        assert_eq!(run(array.write(0x7FFF, &[1, 2], &mut NoopDelay)), Err(Error::OutOfRange));
        assert_eq!(run(array.read(0x8000, &mut [0])), Err(Error::OutOfRange));
    });
}

/// The chip may have taken some of the bytes, and is then deaf while it stores them.
#[test]
fn a_failed_piece_is_the_last_and_still_has_its_wait() {
    on_both!(i2c: [
        I2c::write(0x50, vec![0x00, 0x3F, 0x01]).with_error(ErrorKind::Other),
    ], At24c256 / At24c256Async(Address::At0x50), |eeprom, run| {
        let mut delay = CheckedDelay::new(&[Delay::delay_ms(5)]);
        let result = run(eeprom.array().write(0x3F, &[1, 2], &mut delay));
        assert_eq!(result, Err(Error::Bus(ErrorKind::Other)));
        delay.done();
    });
}

#[test]
fn the_pins_choose_among_eight_addresses() {
    let valid: Vec<u8> = (0..=0x7F).filter(|address| Address::new(*address).is_some()).collect();
    assert_eq!(valid, [0x50, 0x51, 0x52, 0x53, 0x54, 0x55, 0x56, 0x57]);
}

#[test]
fn the_simulated_chip_keeps_what_is_written() {
    let mut delay = at24c256::simulator(Address::At0x50);
    let mut eeprom = At24c256::new(delay.clone(), Address::At0x50);
    let written: Vec<u8> = (0..200).collect();
    eeprom.array().write(0x0123, &written, &mut delay).unwrap();

    let mut read = [0; 202];
    eeprom.array().read(0x0122, &mut read).unwrap();
    assert_eq!((read[0], &read[1..201], read[201]), (0xFF, &written[..], 0xFF));
}
