//! `maintain`, and what `verify` may claim.

use std::time::Duration;

use regsmith::sim::{BusError, Chip, Moment};
use regsmith::units::Power;
use regsmith::{AsyncBatteryCharger, BatteryCharger, Error, Health};
use regsmith_devices::bq21061::{self, Bq21061, Bq21061Async};
use regsmith_devices::bq21088::{self, Bq21088, Bq21088Async};
use regsmith_devices::bq24250::{self, Bq24250, Bq24250Async};
use regsmith_devices::bq24251::{self, Bq24251, Bq24251Async};
use regsmith_devices::bq25121a::{self, Bq25121a, Bq25121aAsync};
use regsmith_devices::bq25798::{self, Bq25798, Bq25798Async};
use regsmith_tests::pack::{self, Pack, PackAsync};

use super::{milliamps, millivolts};
use crate::executor::block_on;
use crate::simulator::writes;

/// Ten minutes of a call every `seconds`, then a reset, then a bus that has gone.
fn keeps_up(
    chip: &Chip,
    seconds: u64,
    mut maintain: impl FnMut() -> Result<bool, Error<BusError>>,
) {
    assert_eq!(maintain(), Ok(true));
    for _ in 0..600 / seconds {
        chip.advance(Duration::from_secs(seconds));
        assert_eq!(maintain(), Ok(false));
    }
    chip.reset();
    assert_eq!([maintain(), maintain()], [Ok(true), Ok(false)]);
    chip.set_connected(false);
    assert_eq!(maintain(), Err(Error::Bus(BusError::Nack)));
}

#[test]
fn maintain_keeps_every_watchdog_from_expiring_and_mends_a_reset() {
    macro_rules! check {
        ($($part:ident::{$blocking:ident, $asynch:ident} every $seconds:literal $(, $more:ident)?;)*) => {$(
            let config = $part::Config::builder()
                .charge_voltage(millivolts(3600))$(.$more(true))?.build();
            let chip = $part::simulator();
            let mut charger = $blocking::new(chip.clone());
            keeps_up(&chip, $seconds, || BatteryCharger::maintain(&mut charger, &config));
            let chip = $part::simulator();
            let mut charger = $asynch::new(chip.clone());
            keeps_up(&chip, $seconds,
                || block_on(AsyncBatteryCharger::maintain(&mut charger, &config)));
        )*};
    }
    check! {
        bq21061::{Bq21061, Bq21061Async} every 20;
        bq21088::{Bq21088, Bq21088Async} every 20;
        bq24250::{Bq24250, Bq24250Async} every 20, watchdog_enabled;
        bq24251::{Bq24251, Bq24251Async} every 20;
        bq25121a::{Bq25121a, Bq25121aAsync} every 20;
        bq25798::{Bq25798, Bq25798Async} every 20;
        pack::{Pack, PackAsync} every 6;
    }
}

const CELL: bq21088::Config = bq21088::Config::builder()
    .charge_voltage(millivolts(3600))
    .charge_current(milliamps(100))
    .build();

#[test]
fn reset_in_the_middle_is_an_error_and_the_next_call_mends_it() {
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    // After the feeding, two reads to verify, two to apply, and the voltage's write.
    chip.reset_at_transfer(5, Moment::After);
    assert_eq!(charger.maintain(&CELL), Err(Error::NotKept));
    assert_eq!(charger.charge_voltage(), Ok(millivolts(4200)));
    assert_eq!(
        (charger.maintain(&CELL), charger.charge_voltage()),
        (Ok(true), Ok(millivolts(3600)))
    );
}

#[test]
fn write_that_the_chip_refuses_is_an_error() {
    let chip = bq21088::simulator();
    chip.refuse_writes("VBATREG", true).unwrap();
    assert_eq!(Bq21088::new(chip).maintain(&CELL), Err(Error::NotKept));
}

#[test]
fn write_only_setting_never_verifies_and_is_written_each_time() {
    let chip = pack::simulator();
    let mut pack = Pack::new(chip.clone());
    let readable = pack::Config::builder().charge_voltage(millivolts(4160));
    assert_eq!(pack.verify(&readable.build()), Ok(true));
    for watts in [0, 2, 2] {
        let config = readable.heater_power(Power::from_watts(watts)).build();
        chip.set("HEATER.POWER", 99).unwrap();
        assert_eq!((pack.verify(&config), pack.maintain(&config)), (Ok(false), Ok(true)));
        assert_eq!(chip.get("HEATER.POWER"), Ok(watts as u64 * 10));
    }
}

#[test]
fn registers_prove_nothing_while_the_resistors_rule() {
    // 10 mA is the register's default, and the ISET resistor may be giving 300 mA.
    const DEFAULT: bq25121a::Config =
        bq25121a::Config::builder().charge_current(milliamps(10)).build();
    let chip = bq25121a::simulator();
    let mut charger = Bq25121a::new(chip.clone());
    assert_eq!(charger.verify(&DEFAULT), Ok(false));
    charger.apply(&DEFAULT).unwrap();
    assert_eq!(charger.verify(&DEFAULT), Ok(true));

    chip.reset();
    chip.take_log();
    charger.maintain(&DEFAULT).unwrap();
    assert_eq!(writes(&chip), [(0x02, 0x88)]);
    charger.software_reset().unwrap();
    assert_eq!(charger.verify(&DEFAULT), Ok(false));

    // A value that is not the default has been written by someone.
    charger.set_charge_current(milliamps(20)).unwrap();
    let other = bq25121a::Config::builder().charge_current(milliamps(20)).build();
    assert_eq!(Bq25121a::new(chip).verify(&other), Ok(true));
}

#[test]
fn status_reports_the_watchdog_until_the_settings_are_back() {
    fn check<C: BatteryCharger>(chip: Chip, driver: fn(Chip) -> C, config: &C::Config) {
        let mut charger = driver(chip.clone());
        let health = |charger: &mut C| charger.status().unwrap().health;
        charger.maintain(config).unwrap();
        chip.advance(Duration::from_secs(60));
        for _ in 0..2 {
            assert_eq!(health(&mut charger), Health::WatchdogExpired);
            let _ = charger.take_events().unwrap();
        }
        charger.set_charge_voltage(millivolts(3600)).unwrap();
        assert_eq!(health(&mut charger), Health::Good);

        // Nor is an expiry reported that has been mended before the status was asked for.
        chip.advance(Duration::from_secs(60));
        assert!(charger.maintain(config).unwrap());
        assert_eq!(health(&mut charger), Health::Good);
    }
    check(
        bq21061::simulator(),
        Bq21061::new,
        &bq21061::Config::builder().charge_voltage(millivolts(3600)).build(),
    );
    check(
        bq24251::simulator(),
        Bq24251::new,
        &bq24251::Config::builder().charge_voltage(millivolts(3600)).build(),
    );
}
