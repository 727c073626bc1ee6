//! Where particular refusals leave a chip, and how firmware learns what was refused.

use regsmith::sim::{Chip, Transfer};
use regsmith::units::Resistance;
use regsmith::{Error, Health};
use regsmith_devices::bq25798::{self, Bq25798, Bq25798Async, Config, Setting};
use regsmith_devices::bq76920::{self, Bq76920, Cb};

use super::{milliamps, millivolts};
use crate::executor::block_on;

const ONE_CELL: bq25798::ConfigBuilder =
    Config::builder().charge_voltage(millivolts(4200)).charge_current(milliamps(200));

fn strapped(cells: &str) -> Chip {
    let chip = bq25798::simulator();
    chip.set("CELL", cells).unwrap();
    chip.reset();
    chip
}

fn writes(chip: &Chip) -> Vec<(u32, Vec<u8>)> {
    let write = |transfer| match transfer {
        Transfer::Write { address, data } => Some((address, data)),
        _ => None,
    };
    chip.take_log().into_iter().filter_map(write).collect()
}

#[test]
fn charger_strapped_for_more_cells_is_fed_and_turned_off() {
    let config = ONE_CELL.charging_enabled(true).build();
    for is_async in [false, true] {
        let chip = strapped("Two");
        let result = if is_async {
            block_on(Bq25798Async::new(chip.clone()).maintain(&config))
        } else {
            Bq25798::new(chip.clone()).maintain(&config)
        };
        assert_eq!(result, Err(Error::OutOfRange));
        // WD_RST is bit 3 of 0x10, and EN_CHG bit 5 of 0x0F.
        assert_eq!(writes(&chip), [(0x10, vec![0x8D]), (0x0F, vec![0x82])]);
    }
}

#[test]
fn refusal_leaves_charging_on_if_the_chip_is_within_what_was_asked() {
    let chip = strapped("One");
    let config = Config::builder().charge_voltage(millivolts(8400)).build();
    assert_eq!(Bq25798::new(chip.clone()).maintain(&config), Err(Error::OutOfRange));
    assert_eq!(chip.get("EN_CHG"), Ok(1));
}

#[test]
fn firmware_can_ask_what_differs_and_what_is_refused() {
    let chip = strapped("Two");
    let mut charger = Bq25798::new(chip.clone());
    let config = ONE_CELL.charging_enabled(true).build();
    let differences = Vec::from_iter(charger.differences(&config).unwrap());
    assert_eq!(differences, [Setting::ChargeVoltage, Setting::ChargeCurrent]);
    let refusal = charger.refusal(&config).unwrap().unwrap();
    assert_eq!(refusal.to_string(), "charge_voltage: the request is outside the chip's range");

    chip.raise("EN_ICO").unwrap();
    let refusal = charger.refusal(&Config::builder().mppt_enabled(true).build()).unwrap().unwrap();
    assert_eq!((refusal.setting, refusal.reason), (Setting::MpptEnabled, Error::Precondition));
    assert_eq!(charger.refusal(&Config::builder().build()), Ok(None));
    assert_eq!(writes(&chip), []);
}

#[test]
fn setter_whose_register_reloads_the_limits_restores_them_with_charging_off() {
    let chip = strapped("One");
    let mut charger = Bq25798::new(chip.clone());
    charger.apply(&ONE_CELL.charge_voltage(millivolts(3600)).build()).unwrap();
    chip.take_log();

    assert_eq!(charger.set_recharge_threshold(millivolts(100)), Ok(millivolts(100)));
    let expected = [
        (0x0F, vec![0x82]),
        (0x0A, vec![0x21]),
        (0x00, vec![4]),
        (0x01, 360_u16.to_be_bytes().to_vec()),
        (0x03, 20_u16.to_be_bytes().to_vec()),
        (0x0F, vec![0xA2]),
    ];
    assert_eq!(writes(&chip), expected);

    charger.set_recharge_threshold(millivolts(100)).unwrap();
    assert_eq!(writes(&chip), []);
}

#[test]
fn watchdog_flag_from_power_on_does_not_outlast_apply() {
    let chip = strapped("One");
    chip.raise("VBAT_PRESENT_STAT").unwrap();
    chip.raise("TS_WARM_STAT").unwrap();
    let mut charger = Bq25798::new(chip);
    charger.apply(&ONE_CELL.build()).unwrap();
    assert_eq!(charger.status().unwrap().health, Health::Warm);
}

const PACK: bq76920::Board =
    bq76920::Board::builder().shunt(Resistance::from_milliohms(5)).cells(3).build();

#[test]
fn protector_gets_its_trips_and_its_start_up_back_after_a_reset() {
    let config = bq76920::Config::builder(PACK)
        .overvoltage_trip(millivolts(3650))
        .undervoltage_trip(millivolts(2800))
        .coulomb_counter_enabled(true)
        .build();
    let chip = bq76920::simulator();
    let mut monitor = Bq76920::new(chip.clone(), PACK);
    for _ in 0..2 {
        assert_eq!(monitor.verify(&config), Ok(false));
        assert_eq!(monitor.maintain(&config), Ok(true));
        // With 380 µV and 30 mV, 3.65 V is 9,526.3 counts and 2.8 V is 7,289.5.
        let codes = ["OV_THRESH", "UV_THRESH", "CC_CFG.CC_CFG", "CC_EN"].map(|name| chip.get(name));
        assert_eq!(
            codes,
            [(9526 - 0x2008) / 16, (7290_u64 - 0x1000).div_ceil(16), 0x19, 1].map(Ok)
        );
        assert_eq!(monitor.maintain(&config), Ok(false));
        chip.reset();
    }
}

#[test]
fn config_never_writes_the_fets_back_unless_it_changes_their_register() {
    let config = bq76920::Config::builder(PACK).coulomb_counter_enabled(true).build();
    let chip = bq76920::simulator();
    chip.poke(0x05, 0x43).unwrap();
    Bq76920::new(chip.clone(), PACK).apply(&config).unwrap();
    assert_eq!(writes(&chip), [(0x0B, vec![0x19])]);
}

#[test]
fn config_is_bound_by_the_protectors_restrictions_and_its_calibration() {
    let empty = bq76920::Config::builder(PACK);
    assert!(empty.balancing(Cb::Inputs2And5).try_build().is_err());

    let chip = bq76920::simulator();
    chip.raise("CHG_ON").unwrap();
    chip.raise("DEVICE_XREADY").unwrap();
    let mut monitor = Bq76920::new(chip.clone(), PACK);
    for (config, setting, reason) in [
        (empty.adc_enabled(false), bq76920::Setting::AdcEnabled, Error::Precondition),
        (empty.balancing(Cb::Input1), bq76920::Setting::Balancing, Error::Precondition),
        (
            empty.overvoltage_trip(millivolts(3000)),
            bq76920::Setting::OvervoltageTrip,
            Error::OutOfRange,
        ),
    ] {
        let refusal = monitor.refusal(&config.build()).unwrap().unwrap();
        assert_eq!((refusal.setting, refusal.reason), (setting, reason));
        assert_eq!(monitor.apply(&config.build()).unwrap_err().to_string(), reason.to_string());
    }
    assert_eq!(writes(&chip), []);

    chip.set("CB", "Input1").unwrap();
    assert_eq!(monitor.apply(&empty.balancing(Cb::Idle).build()), Ok(()));
}

#[test]
fn backup_mode_is_disarmed_before_its_voltage_rises_and_when_that_cannot_fall() {
    let chip = strapped("One");
    chip.set("ACRB1_STAT", 1).unwrap();
    let mut charger = Bq25798::new(chip.clone());
    charger.set_backup_enabled(true).unwrap();
    chip.take_log();

    let higher = Config::builder().otg_voltage(millivolts(12_000));
    charger.apply(&higher.backup_enabled(false).build()).unwrap();
    // EN_BACKUP is in 0x0F, and VOTG in 0x0B.
    let order: Vec<u32> = writes(&chip).iter().map(|(address, _)| *address).collect();
    assert_eq!(order, [0x0F, 0x0B]);

    charger.set_backup_enabled(true).unwrap();
    let refused = Config::builder().otg_voltage(millivolts(5000)).charge_voltage(millivolts(8400));
    assert_eq!(charger.maintain(&refused.build()), Err(Error::OutOfRange));
    assert_eq!(charger.backup_enabled(), Ok(false));
}

#[test]
fn charging_does_not_stay_on_without_a_protection_that_was_asked_for() {
    // The chip has no ship FET, which this protection requires.
    let refused = Config::builder().battery_overcurrent_protection_enabled(true).ts_enabled(true);
    for has_thermistor in [false, true] {
        let mut charger = Bq25798::new(strapped("One"));
        charger.set_ts_enabled(has_thermistor).unwrap();
        assert_eq!(charger.maintain(&refused.build()), Err(Error::Precondition));
        assert_eq!(charger.charging_enabled(), Ok(has_thermistor));
    }
}

#[test]
fn one_protection_goes_on_before_another_goes_off() {
    // TS_IGNORE is in 0x18, and EN_CHG_TMR in 0x0E.
    for (wants_thermistor, expected) in [(true, [0x18, 0x0E]), (false, [0x0E, 0x18])] {
        let swap = |has_thermistor: bool| {
            Config::builder()
                .ts_enabled(has_thermistor)
                .safety_timer_enabled(!has_thermistor)
                .build()
        };
        let chip = strapped("One");
        let mut charger = Bq25798::new(chip.clone());
        charger.apply(&swap(!wants_thermistor)).unwrap();
        chip.take_log();

        charger.apply(&swap(wants_thermistor)).unwrap();
        let order: Vec<u32> = writes(&chip).iter().map(|(address, _)| *address).collect();
        assert_eq!(order, expected);
    }
}

#[test]
fn refusal_does_not_blame_a_setting_that_only_waits_its_turn() {
    let config = Config::builder()
        .recharge_threshold(millivolts(450))
        .input_current_optimizer_enabled(true)
        .mppt_enabled(true)
        .build();
    let mut charger = Bq25798::new(bq25798::simulator());

    let refusal = charger.refusal(&config).unwrap().unwrap();
    assert!(matches!(
        refusal.setting,
        Setting::InputCurrentOptimizerEnabled | Setting::MpptEnabled
    ));
    assert_eq!(refusal.reason, Error::Precondition);
    assert_eq!(charger.apply(&config), Err(Error::Precondition));
}
