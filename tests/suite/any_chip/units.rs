//! Declared units, decimal digits, and a value that depends on another register.

use regsmith::Error;
use regsmith::units::{Frequency, Resistance, Voltage};
use regsmith_tests::converter;
use regsmith_tests::probe::{self, Probe};

const BOARD: probe::Board = probe::Board::builder().shunt(Resistance::from_milliohms(2)).build();

#[test]
fn declared_unit_keeps_every_code() {
    let chip = probe::simulator();
    for (register, code) in [("DRAIN", 325), ("FINE", 1), ("FIELD", 3)] {
        chip.poke(register, code).unwrap();
    }
    let mut probe = Probe::new(chip, BOARD);
    assert_eq!(probe.drain_rate().unwrap().to_string(), "67.6 %/h");
    assert_eq!(probe.fine_level().unwrap().to_string(), "625 nV");
    assert_eq!(probe.flux().unwrap().to_string(), "450 nT");
    assert_eq!(probe.set_rate(Frequency::from_hertz(20)), Ok(Frequency::from_hertz(16)));
}

#[test]
fn decimal_digits_are_a_number_and_other_codes_are_unknown() {
    let chip = probe::simulator();
    let mut probe = Probe::new(chip.clone(), BOARD);
    assert_eq!((probe.set_minute(59), chip.peek("CLOCK")), (Ok(59), Ok(0x59)));
    assert_eq!(probe.set_minute(80), Err(Error::OutOfRange));
    chip.poke("CLOCK", 0x1A).unwrap();
    assert!(matches!(probe.minute(), Err(Error::UnknownCode(_))));
}

#[test]
fn selector_is_given_as_its_register() {
    let level = converter::High::from_bits(1000);
    let setup = converter::Setup::from_bits(1 << 9);
    assert_eq!(level.level_with(setup), Voltage::from_millivolts(125));
}
