//! `CellGuard`, through `BatteryCharger` and its async twin.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use regsmith::sim::Chip;
use regsmith::{AsyncBatteryCharger, BatteryCharger, CellGuard, Error};
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq21088::{self, Bq21088, Bq21088Async};
use regsmith_devices::bq24250::{self, Bq24250};
use regsmith_devices::bq24251::{self, Bq24251};
use regsmith_devices::bq25121a::{self, Bq25121a};
use regsmith_devices::bq25798::{self, Bq25798};

use super::sequences::image;
use super::sequences::sheets::{self, Sheet};
use super::{milliamps, millivolts};
use crate::executor::block_on;
use crate::simulator::writes;

#[test]
fn request_above_a_limit_is_refused_without_a_transfer() {
    let chip = bq21088::simulator();
    let mut cell = CellGuard::new(Bq21088::new(chip.clone()), millivolts(3650), milliamps(200));
    assert_eq!(cell.set_charge_voltage(millivolts(3651)), Err(Error::OutOfRange));
    assert_eq!(cell.set_charge_current(milliamps(201)), Err(Error::OutOfRange));
    let voltage = bq21088::Config::builder().charge_voltage(millivolts(3650));
    let too_high = [
        voltage.charge_current(milliamps(210)),
        voltage.charge_voltage(millivolts(3660)).charge_current(milliamps(5)),
    ];
    for config in too_high.into_iter().chain([voltage]) {
        assert_eq!(cell.maintain(&config.build()), Err(Error::OutOfRange));
    }
    assert_eq!(chip.take_log(), []);
    assert_eq!(cell.maintain(&voltage.charge_current(milliamps(200)).build()), Ok(true));
}

#[test]
fn default_above_a_limit_is_lowered_before_the_current_rises_or_charging_starts() {
    let chip = bq21088::simulator();
    let mut cell =
        CellGuard::new(Bq21088Async::new(chip.clone()), millivolts(3650), milliamps(200));
    assert_eq!(block_on(cell.set_charge_current(milliamps(200))), Ok(milliamps(200)));
    assert_eq!(writes(&chip), [(0x03, 15), (0x04, 47)]);
    chip.reset();
    chip.raise("CHG_DIS").unwrap();
    block_on(cell.set_charging_enabled(true)).unwrap();
    assert_eq!(writes(&chip), [(0x03, 15), (0x04, 0x05)]);
}

#[test]
fn charger_that_cannot_go_low_enough_is_turned_off() {
    let chip = bq24250::simulator();
    let mut cell = CellGuard::new(Bq24250::new(chip.clone()), millivolts(4200), milliamps(400));
    assert_eq!(cell.charge_current(), Ok(None));
    assert_eq!(cell.set_charging_enabled(true), Err(Error::OutOfRange));
    assert_eq!(cell.release().charging_enabled(), Ok(false));
}

/// After any call that sets something, a chip that charges is within the limits by its datasheet's
/// formulas.
fn random_calls<C: BatteryCharger>(
    chip: Chip,
    driver: fn(Chip) -> C,
    sheet: &Sheet,
    max_milliamps: i32,
) {
    let mut cell = CellGuard::new(driver(chip.clone()), millivolts(4050), milliamps(max_milliamps));
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[3; 32]);
    let mut accepted = 0;
    for _ in 0..300 {
        let number = random.next_u32() as i32 & 0xFFFF;
        let result = match random.next_u32() % 4 {
            0 => cell.set_charge_voltage(millivolts(3400 + number % 1000)).map(drop),
            1 => cell.set_charge_current(milliamps(number % (2 * max_milliamps))).map(drop),
            2 => cell.set_charging_enabled(number % 4 > 0),
            _ => {
                chip.reset();
                continue;
            }
        };
        let image = image(&chip);
        if result.is_ok() && sheet.is_charging(&image) {
            let [voltage, current] = [0, 1].map(|at| (sheet.limits[at].value)(&image).unwrap());
            assert!(
                voltage <= 4_050_000 && current <= max_milliamps * 1_000,
                "{voltage} µV, {current} µA"
            );
            accepted += 1;
        }
    }
    assert!(accepted > 50);
}

#[test]
fn no_sequence_of_calls_exceeds_the_cell() {
    random_calls(bq21061::simulator(), Bq21061::new, &sheets::BQ21061, 333);
    random_calls(bq21088::simulator(), Bq21088::new, &sheets::BQ21088, 8);
    random_calls(bq24250::simulator(), Bq24250::new, &sheets::BQ2425X, 3000);
    random_calls(bq24251::simulator(), Bq24251::new, &sheets::BQ2425X, 1225);
    random_calls(bq25121a::simulator(), Bq25121a::new, &sheets::BQ25121A, 100);
    random_calls(bq25798::simulator(), Bq25798::new, &sheets::BQ25798, 755);
}
