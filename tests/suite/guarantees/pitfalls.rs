//! Faults that shipped drivers for these chargers have had.

use std::time::Duration;

use regsmith::Error;
use regsmith::units::{Current, Voltage};
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq21088::{self, Bq21088, ChgStat};
use regsmith_devices::bq24250::{self, Bq24250};
use regsmith_devices::bq24251::{self, Bq24251};
use regsmith_devices::bq25121a::{self, Bq25121a};

use super::{milliamps, millivolts};
use crate::simulator::{read, writes};

#[test]
fn request_in_a_gap_rounds_down() {
    let chip = bq21088::simulator();
    for request in 36..=39 {
        assert_eq!(
            Bq21088::new(chip.clone()).set_charge_current(milliamps(request)),
            Ok(milliamps(35))
        );
        assert_eq!(writes(&chip), [(0x04, 30)]);
    }
}

#[test]
fn round_voltage_gets_its_own_code_and_not_the_one_below() {
    let chip = bq25121a::simulator();
    for (request, code) in [(4200, 60), (4100, 50)] {
        assert_eq!(
            Bq25121a::new(chip.clone()).set_charge_voltage(millivolts(request)),
            Ok(millivolts(request))
        );
        assert_eq!(writes(&chip), [(0x05, code << 1)]);
    }
}

#[test]
fn number_never_selects_the_external_resistor() {
    let chip = bq25121a::simulator();
    assert_eq!(
        Bq25121a::new(chip.clone()).set_charge_current(milliamps(350)),
        Err(Error::OutOfRange)
    );
    assert_eq!(writes(&chip), []);
    let chip = bq24250::simulator();
    assert_eq!(
        Bq24250::new(chip.clone()).set_charge_current(milliamps(2050)),
        Err(Error::OutOfRange)
    );
    assert_eq!(writes(&chip), []);
}

#[test]
fn tiny_zero_negative_or_huge_request_is_refused_without_a_write() {
    macro_rules! check {
        ($($module:ident::$driver:ident),*) => {$(
            let chip = $module::simulator();
            let mut charger = $driver::new(chip.clone());
            for micro in [100_000, 0, -1, -4_200_000, i32::MIN, i32::MAX] {
                assert_eq!(
                    charger.set_charge_voltage(Voltage::from_microvolts(micro)),
                    Err(Error::OutOfRange),
                );
            }
            for micro in [100, 0, -1, -100_000, i32::MIN, i32::MAX] {
                assert_eq!(
                    charger.set_charge_current(Current::from_microamps(micro)),
                    Err(Error::OutOfRange),
                );
                assert_eq!(
                    charger.set_input_current_limit(Current::from_microamps(micro)),
                    Err(Error::OutOfRange),
                );
            }
            assert_eq!(writes(&chip), []);
        )*};
    }
    check!(
        bq21061::Bq21061,
        bq21088::Bq21088,
        bq24250::Bq24250,
        bq24251::Bq24251,
        bq25121a::Bq25121a
    );
}

#[test]
fn reset_bit_that_reads_as_one_is_not_written_back() {
    let chip = bq24250::simulator();
    chip.poke(0x01, 0xEC).unwrap();
    let mut charger = Bq24250::new(chip.clone());
    charger.set_charging_enabled(false).unwrap();
    charger.reg2().modify(|_| ()).unwrap();
    let kept = charger.reg2().read().unwrap();
    charger.reg2().write(kept).unwrap();
    assert_eq!(writes(&chip), [(0x01, 0x6E); 3]);
}

#[test]
fn change_of_range_keeps_the_precharge_current() {
    let chip = bq21061::simulator();
    assert_eq!(Bq21061::new(chip.clone()).set_charge_current(milliamps(400)), Ok(milliamps(400)));
    // 160 steps and 1 step of 2.5 mA.
    assert_eq!([chip.peek(0x13), chip.peek(0x14)], [Ok(160), Ok(0x81)]);
}

#[test]
fn fault_that_a_write_of_its_mask_clears_is_reported_once() {
    let chip = bq25121a::simulator();
    chip.raise("VIN_UV").unwrap();
    let mut charger = Bq25121a::new(chip.clone());
    charger.set_battery_overcurrent_interrupt_enabled(false).unwrap();
    assert_eq!(chip.peek(0x01), Ok(0x01));
    assert_eq!([(); 2].map(|()| charger.faults().read().unwrap().vin_uv()), [true, false]);
}

#[test]
fn settings_lost_to_the_watchdog_are_detected_and_restored() {
    macro_rules! check {
        ($($module:ident::$driver:ident at $address:literal is $code:literal),*) => {$({
            const CONFIG: $module::Config = $module::Config::builder()
                .charge_current(milliamps(500)).build();
            let chip = $module::simulator();
            let mut charger = $driver::new(chip.clone());
            charger.apply(&CONFIG).unwrap();
            for _ in 0..10 {
                chip.advance(Duration::from_secs(20));
                charger.feed_watchdog().unwrap();
            }
            assert_eq!(charger.verify(&CONFIG), Ok(true));
            chip.advance(Duration::from_secs(160));
            assert_eq!(charger.verify(&CONFIG), Ok(false));
            charger.apply(&CONFIG).unwrap();
            assert_eq!((charger.verify(&CONFIG), chip.peek($address)), (Ok(true), Ok($code)));
        })*};
    }
    check!(bq21088::Bq21088 at 0x04 is 77, bq21061::Bq21061 at 0x13 is 200,
        bq24251::Bq24251 at 0x03 is 0);
}

#[test]
fn two_fields_of_a_register_take_one_read() {
    let chip = bq21088::simulator();
    chip.poke(0x00, 0x21).unwrap();
    let stat0 = Bq21088::new(chip.clone()).stat0().read().unwrap();
    assert_eq!((stat0.chg_stat(), stat0.vin_pgood_stat()), (ChgStat::ConstantCurrent, true));
    assert_eq!(chip.take_log(), [read(0x00, &[0x21])]);
}
