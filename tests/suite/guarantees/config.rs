//! `Config`: what `apply` writes and in which order, and what `verify` sees.

use regsmith::Error;
use regsmith::units::Current;
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq21088::{self, Bq21088};
use regsmith_devices::bq25121a::{self, Bq25121a};
use regsmith_tests::banked::{self, Banked};

use super::{milliamps, millivolts};
use crate::simulator::{read, write, writes};

const CELL: bq21088::ConfigBuilder = bq21088::Config::builder()
    .charge_voltage(millivolts(4350))
    .charge_current(milliamps(120))
    .input_current_limit(milliamps(300))
    .battery_overcurrent_limit(milliamps(500))
    .battery_uvlo(millivolts(2500));
const ON: bq21088::Config = CELL.charging_enabled(true).build();
const OFF: bq21088::Config = CELL.charging_enabled(false).build();

#[test]
fn apply_touches_each_register_once_and_turns_charging_on_last() {
    let chip = bq21088::simulator();
    chip.raise("CHG_DIS").unwrap();
    Bq21088::new(chip.clone()).apply(&ON).unwrap();
    // All of 0x04 is named, so it needs no read. The lockout rounds up, to 2.6 V.
    let reads = [read(0x03, &[0x46]), read(0x06, &[0x56]), read(0x08, &[0x4D])];
    let written = [write(0x03, &[85]), write(0x06, &[0x26]), write(0x08, &[0x4B]), write(0x04, &[0x27])];
    assert_eq!(chip.take_log(), [&reads[..], &written].concat());
}

#[test]
fn apply_turns_charging_off_first() {
    let chip = bq21088::simulator();
    Bq21088::new(chip.clone()).apply(&OFF).unwrap();
    assert_eq!(writes(&chip), [(0x04, 0xA7), (0x03, 85), (0x06, 0x26), (0x08, 0x4B)]);
}

#[test]
fn switch_waits_for_the_second_write_of_its_own_register() {
    let chip = banked::simulator();
    chip.raise("FAN").unwrap();
    let config = banked::Config::builder().fan_enabled(false).fan_speed(2).lit(true).build();
    Banked::new(chip.clone()).apply(&config).unwrap();
    assert_eq!(writes(&chip), [(0x04, 0x00), (0x04, 0x82)]);
}

#[test]
fn empty_config_makes_no_transfer() {
    let (chip, empty) = (bq21061::simulator(), bq21061::Config::builder().build());
    let mut charger = Bq21061::new(chip.clone());
    assert_eq!((charger.apply(&empty), charger.verify(&empty)), (Ok(()), Ok(true)));
    assert_eq!(chip.take_log(), []);
}

#[test]
fn verify_sees_each_named_setting_and_no_other_and_never_writes() {
    let named = ["VBATREG", "ICHG", "CHG_DIS", "ILIM", "IBAT_OCP", "BUVLO"].map(|field| (field, false));
    for (field, holds) in named.into_iter().chain([("AUTOWAKE", true), ("ILIM_INT_MASK", true), ("TS_EN", true)]) {
        let chip = bq21088::simulator();
        let mut charger = Bq21088::new(chip.clone());
        charger.apply(&ON).unwrap();
        chip.set(field, chip.get(field).unwrap() ^ 1).unwrap();
        chip.take_log();
        assert_eq!(charger.verify(&ON), Ok(holds), "{field}");
        assert_eq!(writes(&chip), []);
    }
}

#[test]
fn verify_sees_a_reset() {
    let mut charger = Bq21088::new(bq21088::simulator());
    charger.apply(&ON).unwrap();
    charger.software_reset().unwrap();
    assert_eq!(charger.verify(&ON), Ok(false));
}

#[test]
fn value_out_of_range_is_refused_with_its_setting_and_range() {
    let error = CELL.charge_current(milliamps(1001)).charge_voltage(millivolts(100)).try_build().unwrap_err();
    assert_eq!(error.message(), "charge_current must be from 5 mA to 1 A");
}

#[test]
fn settings_that_need_different_ranges_are_refused() {
    // 400 mA needs steps of 2.5 mA, and none of those is at or below 1.25 mA.
    let builder = bq21061::Config::builder().charge_current(milliamps(400));
    assert!(builder.precharge_current(Current::from_microamps(1_250)).try_build().is_err());
    assert!(builder.precharge_current(Current::from_microamps(2_500)).try_build().is_ok());
}

const LDO: bq25121a::ConfigBuilder = bq25121a::Config::builder().ldo_voltage(millivolts(1800));

#[test]
fn precondition_that_does_not_hold_stops_every_write() {
    let chip = bq25121a::simulator();
    chip.raise("EN_LS_LDO").unwrap();
    let mut charger = Bq25121a::new(chip.clone());
    assert_eq!(charger.set_ldo_voltage(millivolts(1800)), Err(Error::Precondition));
    for config in [LDO, LDO.ldo_enabled(true)] {
        let config = config.charge_voltage(millivolts(4100)).charging_enabled(false).build();
        assert_eq!(charger.apply(&config), Err(Error::Precondition));
    }
    assert_eq!(writes(&chip), []);
}

#[test]
fn guarded_field_changes_in_a_write_of_its_own_while_its_condition_holds() {
    // Code 10 is 1.8 V, in bits 6-2. Bit 7 is the switch.
    for (before, on, expected) in [(0x7C, true, [0x28, 0xA8]), (0xFC, false, [0x7C, 0x28])] {
        let chip = bq25121a::simulator();
        chip.poke(0x07, before).unwrap();
        Bq25121a::new(chip.clone()).apply(&LDO.ldo_enabled(on).build()).unwrap();
        assert_eq!(writes(&chip), expected.map(|byte| (0x07, byte)));
    }
}

#[test]
fn config_with_a_precondition_can_be_applied_again() {
    let (mut charger, config) = (Bq25121a::new(bq25121a::simulator()), LDO.ldo_enabled(true).build());
    assert_eq!([charger.apply(&config), charger.apply(&config)], [Ok(()), Ok(())]);
    assert_eq!(charger.verify(&config), Ok(true));
}
