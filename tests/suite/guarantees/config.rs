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
fn apply_tightens_first_and_turns_charging_on_last() {
    let chip = bq21088::simulator();
    chip.raise("CHG_DIS").unwrap();
    Bq21088::new(chip.clone()).apply(&ON).unwrap();
    let reads =
        [read(0x03, &[0x46]), read(0x04, &[0x85]), read(0x06, &[0x56]), read(0x08, &[0x4D])];
    // 0x08 only tightens. 0x06 does both: the lockout rounds up to 2.6 V, which is looser than 3 V.
    let written =
        [write(0x08, &[0x4B]), write(0x06, &[0x26]), write(0x03, &[85]), write(0x04, &[0x27])];
    assert_eq!(chip.take_log(), [&reads[..], &written].concat());
}

#[test]
fn apply_turns_charging_off_first() {
    let chip = bq21088::simulator();
    Bq21088::new(chip.clone()).apply(&OFF).unwrap();
    assert_eq!(writes(&chip), [(0x04, 0x85), (0x08, 0x4B), (0x06, 0x26), (0x03, 85), (0x04, 0xA7)]);
}

#[test]
fn one_register_that_is_named_whole_needs_no_read() {
    let chip = bq21088::simulator();
    let config =
        bq21088::Config::builder().charge_current(milliamps(120)).charging_enabled(true).build();
    Bq21088::new(chip.clone()).apply(&config).unwrap();
    assert_eq!(chip.take_log(), [write(0x04, &[0x27])]);
}

#[test]
fn config_prints_in_units() {
    let config = bq21061::Config::builder()
        .charge_voltage(millivolts(4205))
        .charge_current(milliamps(400))
        .battery_uvlo_mode(bq21061::BuvloMode::Disabled)
        .thermal_regulation(regsmith::units::Temperature::from_celsius(90))
        .charging_enabled(true);
    let listed = "charge_voltage: 4.2 V, charge_current: 400 mA, battery_uvlo: Disabled, \
                  thermal_regulation: 90 °C, charging_enabled: true";
    assert_eq!(format!("{config:?}"), format!("ConfigBuilder {{ {listed} }}"));
    assert_eq!(format!("{:?}", config.build()), format!("Config {{ {listed} }}"));
    assert_eq!(config.build().to_string(), listed.replace(':', " ="));
    assert_eq!(bq21061::Config::builder().build().to_string(), "no settings");

    let ranged = bq25121a::Config::builder().charge_current_mode(bq25121a::IchrgMode::External);
    let ranged = ranged.termination_current(milliamps(7)).build();
    assert_eq!(ranged.to_string(), "charge_current = External, termination_current = 7 mA");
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
    let chip = bq21061::simulator();
    let empty = bq21061::Config::builder().build();
    let mut charger = Bq21061::new(chip.clone());
    assert_eq!((charger.apply(&empty), charger.verify(&empty)), (Ok(()), Ok(true)));
    assert_eq!(chip.take_log(), []);
}

#[test]
fn verify_sees_each_named_setting_and_no_other_and_never_writes() {
    let named =
        ["VBATREG", "ICHG", "CHG_DIS", "ILIM", "IBAT_OCP", "BUVLO"].map(|field| (field, false));
    for (field, holds) in
        named.into_iter().chain([("AUTOWAKE", true), ("ILIM_INT_MASK", true), ("TS_EN", true)])
    {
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
    let error = CELL
        .charge_current(milliamps(1001))
        .charge_voltage(millivolts(100))
        .try_build()
        .unwrap_err();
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
fn precondition_that_does_not_hold_stops_every_write_but_that_of_a_gate_going_off() {
    let chip = bq25121a::simulator();
    chip.raise("EN_LS_LDO").unwrap();
    let mut charger = Bq25121a::new(chip.clone());
    assert_eq!(charger.set_ldo_voltage(millivolts(1800)), Err(Error::Precondition));
    let config = LDO.charge_voltage(millivolts(4100));
    assert_eq!(charger.apply(&config.charging_enabled(true).build()), Err(Error::Precondition));
    assert_eq!(writes(&chip), []);

    // The register resets to 0x14, and bit 1 turns charging off.
    assert_eq!(charger.apply(&config.charging_enabled(false).build()), Err(Error::Precondition));
    assert_eq!(writes(&chip), [(0x03, 0x16)]);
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
fn switch_that_the_config_names_goes_off_for_the_change_and_on_again() {
    let chip = bq21061::simulator();
    let config = bq21061::Config::builder().charge_voltage(millivolts(3600));
    let config = config.ldo_mode(bq21061::LdoSwitchConfig::LoadSwitch).ldo_enabled(true).build();
    Bq21061::new(chip.clone()).apply(&config).unwrap();
    assert_eq!(writes(&chip), [(0x12, 0), (0x1D, 0x30), (0x1D, 0x32), (0x1D, 0xB2)]);
}

#[test]
fn setting_that_takes_the_bus_or_the_supply_away_goes_last() {
    let chip = bq25121a::simulator();
    chip.disconnect_on("HZ_MODE", true).unwrap();
    let config =
        bq25121a::Config::builder().high_impedance_enabled(true).charge_current(milliamps(5));
    let config = config
        .charge_voltage(millivolts(4350))
        .vindpm_enabled(false)
        .charging_enabled(true)
        .build();
    Bq25121a::new(chip.clone()).apply(&config).unwrap();
    assert_eq!(writes(&chip), [(0x03, 0x00), (0x0B, 0xC2), (0x05, 75 << 1), (0x03, 0x01)]);

    let chip = bq21088::simulator();
    chip.raise("CHG_DIS").unwrap();
    chip.disconnect_on("SYS_MODE", "PulledDown").unwrap();
    let config = bq21088::Config::builder().system_source(bq21088::SysMode::PulledDown);
    let config = config
        .system_voltage(millivolts(4900))
        .ts_interrupt_enabled(false)
        .charging_enabled(true)
        .build();
    Bq21088::new(chip.clone()).apply(&config).unwrap();
    assert_eq!(writes(&chip), [(0x0C, 0xC0), (0x0A, 0xC0), (0x04, 0x05), (0x0A, 0xCC)]);
}

#[test]
fn config_with_a_precondition_can_be_applied_again() {
    let mut charger = Bq25121a::new(bq25121a::simulator());
    let config = LDO.ldo_enabled(true).build();
    assert_eq!([charger.apply(&config), charger.apply(&config)], [Ok(()), Ok(())]);
    assert_eq!(charger.verify(&config), Ok(true));
}
