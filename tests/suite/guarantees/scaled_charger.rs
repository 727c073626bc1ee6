//! A charger whose limits the board scales, as a `BatteryCharger`, under a `CellGuard` and through
//! `embedded-batteries`.

use embedded_hal_mock::eh1::i2c::{Mock, Transaction as I2c};
use regsmith::embedded_batteries::charger::Charger;
use regsmith::embedded_batteries_async::charger::Charger as AsyncCharger;
use regsmith::sim::Chip;
use regsmith::units::Resistance;
use regsmith::{AsyncBatteryCharger, BatteryCharger, CellGuard, Error};
use regsmith_tests::divided::{self, Divided};
use regsmith_tests::notebook::{Board, Config, Notebook, NotebookAsync, simulator};

use super::{milliamps, millivolts};
use crate::executor::block_on;

/// With 10 mΩ, a step is 64 mA and the highest is 7.68 A.
const fn board(milliohms: i64) -> Board {
    Board::builder().sense(Resistance::from_milliohms(milliohms)).build()
}

fn is_on(chip: &Chip) -> bool {
    chip.get("INHIBIT") == Ok(0)
}

#[test]
fn twelve_point_six_volts_and_two_amps_are_these_bytes() {
    let expected = [
        I2c::write_read(0x6B, vec![0x04], vec![0xA0, 0x41]),
        I2c::write(0x6B, vec![0x04, 0x38, 0x31]),
        I2c::write_read(0x6B, vec![0x02], vec![0x00, 0x04]),
        I2c::write(0x6B, vec![0x02, 0xC0, 0x07]),
    ];
    let (voltage, current) = (millivolts(12_600), milliamps(2000));

    let mut charger = Notebook::new(Mock::new(&expected), board(10));
    assert_eq!(BatteryCharger::set_charge_voltage(&mut charger, voltage), Ok(voltage));
    assert_eq!(BatteryCharger::set_charge_current(&mut charger, current), Ok(milliamps(1984)));
    charger.release().done();

    let mut charger = NotebookAsync::new(Mock::new(&expected), board(10));
    block_on(AsyncBatteryCharger::set_charge_voltage(&mut charger, voltage)).unwrap();
    block_on(AsyncBatteryCharger::set_charge_current(&mut charger, current)).unwrap();
    charger.release().done();
}

#[test]
fn range_is_that_of_the_drivers_board_also_behind_a_guard() {
    for (milliohms, lowest, highest) in [(10, 64, 7680), (5, 128, 15_360)] {
        let mut charger = Notebook::new(simulator(), board(milliohms));
        let guard = CellGuard::new(&mut charger, millivolts(12_600), milliamps(1000));
        assert_eq!(guard.charge_current_range(), milliamps(lowest)..=milliamps(highest));
        assert_eq!(guard.charge_voltage_range(), millivolts(1024)..=millivolts(19_200));
    }
}

#[test]
fn guard_lowers_defaults_that_are_too_high_only_on_this_board() {
    // The chip starts at 16.8 V. With 10 mΩ it gives 1,024 mA, and 384 mA to a low cell.
    for (milliohms, current, precharge) in [(20, 16, 3), (10, 9, 3), (5, 4, 2)] {
        let chip = simulator();
        let charger = Notebook::new(chip.clone(), board(milliohms));
        CellGuard::new(charger, millivolts(12_600), milliamps(600))
            .set_charging_enabled(true)
            .unwrap();
        let codes = ["VCHG", "ICHG", "IPRE"].map(|field| chip.get(field).unwrap());
        assert_eq!(codes, [1575, current, precharge], "{milliohms} mΩ");
    }
}

#[test]
fn guard_replaces_a_mode_with_the_highest_step_of_the_board() {
    let chip = simulator();
    chip.set("ICHG", "Unlimited").unwrap();
    let charger = Notebook::new(chip.clone(), board(10));
    let mut guard = CellGuard::new(charger, millivolts(16_800), milliamps(9000));

    guard.set_charging_enabled(true).unwrap();
    assert_eq!(guard.charge_current(), Ok(Some(milliamps(7680))));
}

#[test]
fn config_for_another_board_turns_charging_off() {
    let config = Config::builder(board(10))
        .charge_voltage(millivolts(12_600))
        .charge_current(milliamps(1024))
        .charging_enabled(true);
    let chip = simulator();
    let charger = Notebook::new(chip.clone(), board(5));
    let mut guard = CellGuard::new(charger, millivolts(16_800), milliamps(3000));

    assert_eq!(guard.maintain(&config.build()), Err(Error::OtherBoard));
    assert!(!is_on(&chip));
}

#[test]
fn battery_gets_no_more_current_than_it_asks_for() {
    for (asked, given) in [(65_535, 15_360), (1000, 896), (128, 128), (127, 0), (0, 0)] {
        let chip = simulator();
        let mut charger = Notebook::new(chip.clone(), board(5));
        assert_eq!((charger.charging_current(asked), is_on(&chip)), (Ok(given), given > 0));

        let chip = simulator();
        let mut charger = NotebookAsync::new(chip.clone(), board(5));
        let answer = block_on(charger.charging_current(asked));
        assert_eq!((answer, is_on(&chip)), (Ok(given), given > 0));
    }
}

#[test]
fn battery_gets_no_voltage_outside_the_range_of_the_board() {
    let board = divided::Board::builder().sense(Resistance::from_milliohms(10)).divider(2).build();
    let answers = [(25_210, Ok(25_200)), (2047, Ok(0)), (38_500, Err(Error::OutOfRange))];
    for (asked, answer) in answers {
        let chip = divided::simulator();
        let mut charger = Divided::new(chip.clone(), board);
        assert_eq!((charger.charging_voltage(asked), is_on(&chip)), (answer, asked == 25_210));
    }
}
