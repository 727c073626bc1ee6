//! Settings that the chip's factory calibration scales.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::units::Voltage;
use regsmith_tests::comparator::{Comparator, ComparatorAsync};

use crate::frames::on_both;

const AT: u8 = 0x2D;

/// Makes a step 900 µV.
fn trim() -> I2c {
    I2c::write_read(AT, vec![0x09], vec![-100_i8 as u8])
}

#[test]
fn signed_setting_rounds_down_by_a_calibration_that_is_read_once() {
    let volts = Voltage::from_microvolts;
    on_both!(i2c: [
        trim(),
        I2c::write(AT, vec![0x01, 0xFE]),
        I2c::write_read(AT, vec![0x01], vec![0x80]),
        I2c::write(AT, vec![0x01, 0x7F]),
    ], Comparator / ComparatorAsync(), |driver, run| {
        assert_eq!(run(driver.set_bias(volts(-901))), Ok(volts(-1_800)));
        assert_eq!(run(driver.bias()), Ok(volts(-115_200)));
        assert_eq!(run(driver.set_bias(volts(-115_201))), Err(Error::OutOfRange));
        assert_eq!(run(driver.set_bias(volts(115_199))), Ok(volts(114_300)));
        assert_eq!(run(driver.set_bias(volts(115_200))), Err(Error::OutOfRange));
    });
}

#[test]
fn element_of_an_array_rounds_up_by_the_calibration() {
    let volts = Voltage::from_millivolts;
    on_both!(i2c: [
        trim(),
        I2c::write(AT, vec![0x03, 2]),
        I2c::write_read(AT, vec![0x02], vec![100]),
    ], Comparator / ComparatorAsync(), |driver, run| {
        assert_eq!(run(driver.set_floor_level(1, volts(1_010))), Ok(volts(1_018)));
        assert_eq!(run(driver.floor_level(0)), Ok(volts(1_900)));
        assert_eq!(run(driver.set_floor_level(0, volts(3_296))), Err(Error::OutOfRange));
    });
}

#[test]
fn action_makes_the_refusals_of_the_calibration_before_its_first_write() {
    on_both!(i2c: [trim()], Comparator / ComparatorAsync(), |driver, run| {
        assert_eq!(run(driver.rebias(Voltage::from_millivolts(120))), Err(Error::OutOfRange));
        assert_eq!(run(driver.center()), Err(Error::OutOfRange));
    });
}

#[test]
fn action_reads_no_calibration_before_it_has_woken_the_chip() {
    on_both!(i2c: [
        I2c::write(AT, vec![0x40]),
        trim(),
        I2c::write(AT, vec![0x01, 5]),
    ], Comparator / ComparatorAsync(), |driver, run| {
        assert_eq!(run(driver.start()), Ok(()));
    });
}
