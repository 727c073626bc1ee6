//! Actions with arguments, the steps around a setting, and switches that are no plain bit.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::sim::{BusError, Moment, Transfer};
use regsmith::units::{Current, Duration, Frequency, Ratio, Voltage};
use regsmith_tests::altimeter::{self, Altimeter, AltimeterAsync};
use regsmith_tests::converter::{self, Converter, ConverterAsync, Input};
use regsmith_tests::dimmer::{self, Dimmer};
use regsmith_tests::locked::{self, Locked, LockedAsync};
use regsmith_tests::pmic::{self, Pmic};
use regsmith_tests::rails::{self, Rails};

use super::on_i2c;
use crate::executor::block_on;
use crate::simulator::writes;

#[test]
fn conversion_takes_its_channel_waits_for_the_bit_and_is_scaled_by_the_gain() {
    let setup = |high| I2c::write_read(0x48, vec![1], vec![high, 0x83]);
    on_i2c!(bus => Converter::new(bus), [
        setup(0x85),
        I2c::write(0x48, vec![1, 0xD5, 0x83]),
        setup(0x55),
        setup(0xD5),
        I2c::write_read(0x48, vec![0], vec![0x80, 0x00]),
        setup(0xD5),
    ], |chip| {
        let result = chip.convert(Input::A1, &mut embedded_hal_mock::eh1::delay::NoopDelay);
        assert_eq!(result, Ok(Voltage::from_millivolts(-2048)));
    });
}

#[test]
fn simulated_bit_that_starts_also_reads_as_ready_and_a_poll_is_bounded() {
    let chip = converter::simulator();
    converter::simulate::voltage(&chip, Voltage::from_volts(1)).unwrap();
    let mut converter = ConverterAsync::new(chip.clone());
    let mut convert = || block_on(converter.convert(Input::A0, &mut chip.clone()));
    assert_eq!(convert(), Ok(Voltage::from_volts(1)));
    chip.set("READY", 0).unwrap();
    assert_eq!((convert(), chip.now()), (Err(Error::Timeout), Duration::from_millis(3)));
}

/// The example of the MS5611's datasheet, which cuts 20.0799 °C to 20.07.
#[test]
fn reading_is_kept_while_the_next_conversion_takes_its_place() {
    for is_async in [false, true] {
        let mut chip = altimeter::simulator();
        chip.set("D2.VALUE", 8_569_150).unwrap();
        chip.set_after("D1.VALUE", 9_085_466, Duration::from_millis(15)).unwrap();
        let sample = match is_async {
            false => Altimeter::new(chip.clone()).measure(&mut chip),
            true => block_on(AltimeterAsync::new(chip.clone()).measure(&mut chip)),
        };
        let sample = sample.unwrap();
        assert_eq!(
            (sample.temperature.millicelsius(), sample.pressure.pascals()),
            (20_080, 100_009)
        );
    }
}

#[test]
fn threshold_that_follows_its_selector_lets_the_range_change() {
    let mut converter = Converter::new(converter::simulator());
    converter.set_high_threshold(Voltage::from_volts(1)).unwrap();
    converter.set_full_scale(Voltage::from_volts(4)).unwrap();
    assert_eq!(converter.high_threshold(), Ok(Voltage::from_volts(2)));
}

#[test]
fn prescaler_takes_the_nearest_code_in_sleep() {
    let chip = dimmer::simulator();
    let mut dimmer = Dimmer::new(chip.clone());
    for (hertz, code) in [(50, 121), (1000, 5), (1526, 3)] {
        let start = chip.now();
        dimmer.set_frequency(Frequency::from_hertz(hertz), &mut chip.clone()).unwrap();
        assert_eq!(writes(&chip), [(0x00, 0x11), (0xFE, code), (0x00, 0x01)]);
        assert_eq!(chip.now() - start, Duration::from_micros(500));
    }
    let refused = dimmer.set_frequency(Frequency::from_hertz(2000), &mut chip.clone());
    assert_eq!((refused, chip.take_log()), (Err(Error::OutOfRange), vec![]));
}

#[test]
fn channel_is_written_by_index_once_the_increment_is_on() {
    on_i2c!(bus => Dimmer::new(bus), [
        I2c::write_read(0x40, vec![0x00], vec![0x11]),
        I2c::write(0x40, vec![0x00, 0x31]),
        I2c::write_read(0x40, vec![0x44], vec![0x00, 0x10]),
        I2c::write(0x40, vec![0x44, 0x00, 0x14]),
    ], |chip| {
        assert_eq!(chip.set_duty(15, Ratio::from_percent(25)), Ok(Ratio::from_percent(25)));
        assert_eq!(chip.set_duty(16, Ratio::from_percent(25)), Err(Error::OutOfRange));
    });
}

#[test]
fn pair_of_set_and_clear_goes_off_around_a_limit_and_comes_back_as_it_was() {
    let chip = pmic::simulator();
    let mut pmic = Pmic::new(chip.clone(), pmic::Board::builder().build());
    pmic.set_charging_enabled(true).unwrap();
    assert_eq!((writes(&chip), pmic.charging_enabled()), (vec![(0x304, 1)], Ok(true)));
    pmic.set_charge_current(Current::from_milliamps(200)).unwrap();
    assert_eq!(writes(&chip), [(0x305, 1), (0x308, 0x32), (0x309, 0), (0x304, 1)]);
    // On the way up, the low bit goes first.
    pmic.set_charge_current(Current::from_milliamps(402)).unwrap();
    assert_eq!(writes(&chip), [(0x305, 1), (0x309, 1), (0x308, 0x64), (0x304, 1)]);
    pmic.set_charging_enabled(false).unwrap();
    assert_eq!(writes(&chip), [(0x305, 1)]);
    pmic.set_charge_current(Current::from_milliamps(100)).unwrap();
    assert_eq!(pmic.charging_enabled(), Ok(false));
}

#[test]
fn unlock_is_closed_again_after_an_error_at_any_transfer() {
    let chip = locked::simulator();
    let one_amp = Current::from_amps(1);
    Locked::new(chip.clone()).set_charge_current(one_amp).unwrap();
    assert_eq!(writes(&chip), [(0xBD, 0x0C), (0xB9, 0x14), (0xBD, 0x00)]);
    for (nth, moment) in (0..4).flat_map(|nth| [(nth, Moment::Before), (nth, Moment::After)]) {
        chip.fail_transfer(nth, moment);
        let result = match nth % 2 {
            0 => Locked::new(chip.clone()).set_charge_current(one_amp),
            _ => block_on(LockedAsync::new(chip.clone()).set_charge_current(one_amp)),
        };
        assert_eq!((result, chip.get("KEY")), (Err(Error::Bus(BusError::Injected)), Ok(0)));
    }
}

#[test]
fn config_unlocks_too_and_its_gate_is_a_mode_code() {
    let chip = locked::simulator();
    let mut charger = Locked::new(chip.clone());
    let config = locked::Config::builder().charge_current(Current::from_amps(1));
    charger.apply(&config.charging_enabled(true).build()).unwrap();
    assert_eq!(writes(&chip), [(0xBD, 0x0C), (0xB9, 0x14), (0xBD, 0x00), (0xB7, 0x05)]);
    for (mode, is_on) in [(7, true), (10, false), (0, false)] {
        chip.set("MODE.MODE", mode).unwrap();
        assert_eq!(charger.charging_enabled(), Ok(is_on));
    }
    charger.set_charging_enabled(false).unwrap();
    assert_eq!(writes(&chip), [(0xB7, 0x04)]);
}

#[test]
fn action_runs_commands_with_a_formula_as_input() {
    let chip = rails::simulator();
    let mut rails = Rails::new(chip.clone());
    rails.retrim(Voltage::from_millivolts(-7)).unwrap();
    let command =
        |code, input: &[u8]| Transfer::Command { code, input: input.into(), output: vec![] };
    assert_eq!(chip.take_log(), [command(0xD0, &[0xFC]), command(0x03, &[])]);
    let refused = rails.retrim(Voltage::from_millivolts(256));
    assert_eq!((refused, chip.take_log()), (Err(Error::OutOfRange), vec![]));
}
