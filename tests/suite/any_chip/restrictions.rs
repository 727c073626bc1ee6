//! Conditions on the board, and values and indices that are allowed only under a condition.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::units::{Current, Resistance, Voltage};
use regsmith_tests::strings::{Board, Cooling, Strings, StringsAsync};

use crate::frames::on_both;

const AT: u8 = 0x2C;
const FULL: Board = Board::builder().build();
const SMALL: Board = Board::builder().fitted(2).shunt(Resistance::from_milliohms(999)).build();

fn is_hot(hot: bool) -> I2c {
    I2c::write_read(AT, vec![0x00], vec![hot.into()])
}

#[test]
fn only_a_restricted_step_is_checked() {
    let volts = Voltage::from_millivolts;
    on_both!(i2c: [
        I2c::write(AT, vec![0x02, 20]),
        is_hot(true),
        is_hot(false),
        I2c::write(AT, vec![0x02, 21]),
    ], Strings / StringsAsync(FULL), |driver, run| {
        assert_eq!(run(driver.set_boost_voltage(volts(20_499))), Ok(volts(20_000)));
        assert_eq!(run(driver.set_boost_voltage(volts(20_500))), Err(Error::Precondition));
        assert_eq!(run(driver.set_boost_voltage(volts(20_500))), Ok(volts(20_500)));
    });
}

#[test]
fn board_refuses_a_step_with_no_transfer() {
    on_both!(i2c: [], Strings / StringsAsync(SMALL), |driver, run| {
        assert_eq!(run(driver.set_boost_voltage(Voltage::from_volts(30))), Err(Error::OutOfRange));
    });
}

#[test]
fn restriction_of_an_inverted_switch_is_of_its_state() {
    on_both!(i2c: [
        I2c::write(AT, vec![0x04, 0]),
        is_hot(true),
        is_hot(false),
        I2c::write(AT, vec![0x04, 1]),
    ], Strings / StringsAsync(FULL), |driver, run| {
        assert_eq!(run(driver.set_fan_enabled(true)), Ok(()));
        assert_eq!(run(driver.set_fan_enabled(false)), Err(Error::Precondition));
        assert_eq!(run(driver.set_fan_enabled(false)), Ok(()));
    });
}

#[test]
fn element_that_the_board_lacks_is_neither_read_nor_written() {
    assert!(FULL.dim_indices().eq([0, 1, 2]));
    assert!(SMALL.dim_indices().eq([0, 2]));
    on_both!(i2c: [I2c::write(AT, vec![0x0A, 7])], Strings / StringsAsync(SMALL), |driver, run| {
        assert_eq!(run(driver.duty(1)), Err(Error::OutOfRange));
        assert_eq!(run(driver.set_duty(1, 7)), Err(Error::OutOfRange));
        assert_eq!(run(driver.set_duty(2, 7)), Ok(()));
    });
}

#[test]
fn action_makes_the_refusals_of_the_board_before_its_first_write() {
    on_both!(i2c: [], Strings / StringsAsync(SMALL), |driver, run| {
        assert_eq!(run(driver.retrip(Current::from_milliamps(256))), Err(Error::OutOfRange));
        assert_eq!(run(driver.reboost(Voltage::from_volts(30))), Err(Error::OutOfRange));
        assert_eq!(run(driver.blank(1)), Err(Error::OutOfRange));
    });
    let board = Board::builder().shunt(Resistance::from_ohms(3)).build();
    on_both!(i2c: [], Strings / StringsAsync(board), |driver, run| {
        assert_eq!(run(driver.blank(0)), Err(Error::Unexpected));
    });
}

#[test]
fn action_that_is_admitted_makes_all_its_writes() {
    on_both!(i2c: [
        I2c::write_read(AT, vec![0x01], vec![1]),
        I2c::write(AT, vec![0x01, 0]),
        I2c::write(AT, vec![0x03, 255]),
        I2c::write_read(AT, vec![0x01], vec![0]),
        I2c::write(AT, vec![0x01, 1]),
    ], Strings / StringsAsync(FULL), |driver, run| {
        assert_eq!(run(driver.retrip(Current::from_milliamps(255))), Ok(()));
    });
}

#[test]
fn state_table_tests_the_board() {
    for (fitted, cooling) in [(1, Cooling::Enough), (2, Cooling::Short)] {
        let board = Board::builder().fitted(fitted).build();
        on_both!(i2c: [is_hot(true)], Strings / StringsAsync(board), |driver, run| {
            assert_eq!(run(driver.cooling()), Ok(cooling));
        });
    }
}
