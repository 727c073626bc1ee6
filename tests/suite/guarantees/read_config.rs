//! A `Config`'s getters, a change of it, and reading one from the chip.

use regsmith::units::{Current, Duration, Resistance, Voltage};
use regsmith::{CellGuard, Error, Reading, UnknownCode};
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq21088::{self, Bq21088, Bq21088Async, VindpmMode};
use regsmith_devices::bq24250::{self, Bq24250, IchgMode};
use regsmith_devices::bq25121a::{self, Bq25121a};
use regsmith_devices::bq76920::{self, Bq76920};

use super::{milliamps, millivolts};
use crate::executor::block_on;
use crate::simulator::writes;

const CELL: bq21088::Config = bq21088::Config::builder()
    .charge_voltage(millivolts(4109))
    .battery_uvlo(millivolts(2500))
    .build();

const BOARD: bq76920::Board =
    bq76920::Board::builder().shunt(Resistance::from_milliohms(2)).build();

#[test]
fn getter_gives_the_step_in_a_const() {
    assert_eq!(const { CELL.charge_voltage() }, Some(millivolts(4100)));
    assert_eq!(const { CELL.battery_uvlo() }, Some(millivolts(2600)));
    assert_eq!((CELL.charge_current(), CELL.charging_enabled(), CELL.vindpm()), (None, None, None));
}

#[test]
fn getter_gives_a_mode() {
    let config =
        CELL.to_builder().vindpm_mode(VindpmMode::Disabled).charging_enabled(false).build();
    assert_eq!(config.vindpm(), Some(Reading::Mode(VindpmMode::Disabled)));
    assert_eq!(config.charging_enabled(), Some(false));
}

#[test]
fn getter_gives_the_step_of_a_shared_range() {
    // The fine range has steps of 1.25 mA, and a precharge current of at most 38.75 mA.
    const FINE: bq21061::Config = bq21061::Config::builder().charge_current(milliamps(102)).build();
    const COARSE: bq21061::Config = FINE.to_builder().precharge_current(milliamps(51)).build();
    assert_eq!(const { FINE.charge_current() }, Some(Current::from_microamps(101_250)));
    assert_eq!(FINE.precharge_current(), None);
    assert_eq!(COARSE.charge_current(), Some(milliamps(100)));
    assert_eq!(COARSE.precharge_current(), Some(milliamps(50)));
}

#[test]
fn getters_give_what_apply_leaves_in_the_chip() {
    let mut charger = Bq21061::new(bq21061::simulator());
    for charge in (2_500..=500_000).step_by(7_300).map(Current::from_microamps) {
        for precharge in (2_500..=77_500).step_by(4_100).map(Current::from_microamps) {
            let builder = bq21061::Config::builder().charge_current(charge);
            let config = builder.precharge_current(precharge).build();
            charger.apply(&config).unwrap();
            assert_eq!(config.charge_current(), charger.charge_current().ok(), "{config}");
            assert_eq!(config.precharge_current(), charger.precharge_current().ok(), "{config}");
        }
    }

    // Its four tables of voltages interleave.
    let mut charger = Bq25121a::new(bq25121a::simulator());
    for voltage in (1_100..=3_300).step_by(13).map(millivolts) {
        let config = bq25121a::Config::builder().system_voltage(voltage).build();
        charger.apply(&config).unwrap();
        assert_eq!(config.system_voltage(), charger.system_voltage().ok(), "{config}");
    }
}

#[test]
fn getter_scales_by_the_board_and_leaves_a_calibrated_value_as_asked() {
    let config = bq76920::Config::builder(BOARD)
        .short_circuit_current(Current::from_amps(60))
        .overvoltage_trip(millivolts(4251))
        .build();
    // 111 mV is the step below 120 mV.
    assert_eq!(config.short_circuit_current(), Some(milliamps(55_500)));
    assert_eq!(config.overvoltage_trip(), Some(millivolts(4251)));
}

#[test]
fn changed_config_is_the_one_that_is_built_at_once() {
    // Naming the rest of ICHG_CTRL makes its read needless.
    const PART: bq21088::Config = bq21088::Config::builder().charge_current(milliamps(500)).build();
    const WHOLE: bq21088::Config =
        PART.to_builder().charge_current(milliamps(120)).charging_enabled(true).build();
    let at_once = bq21088::Config::builder().charge_current(milliamps(120)).charging_enabled(true);
    assert_eq!(WHOLE, at_once.build());
    assert!(PART.to_builder().charge_current(milliamps(1001)).try_build().is_err());
}

#[test]
fn chip_after_a_reset_reads_as_the_defaults_of_the_datasheet() {
    let chip = bq21088::simulator();
    let config = Bq21088::new(chip.clone()).read_config().unwrap();
    assert_eq!(config.charge_voltage(), Some(millivolts(4200)));
    assert_eq!(config.charge_current(), Some(milliamps(10)));
    assert_eq!(config.input_current_limit(), Some(milliamps(500)));
    assert_eq!(config.safety_timer(), Some(Reading::Value(Duration::from_hours(6))));
    assert_eq!(config.charging_enabled(), Some(true));
    assert_eq!(writes(&chip), []);
    assert_eq!(block_on(Bq21088Async::new(chip).read_config()), Ok(config));

    let config = Bq24250::new(bq24250::simulator()).read_config().unwrap();
    assert_eq!(config.charge_current(), Some(Reading::Mode(IchgMode::External)));
}

#[test]
fn what_is_read_restores_the_registers_after_a_reset() {
    let chip = bq21061::simulator();
    // 4.35 V, then 400 mA and 50 mA in the coarse range.
    let registers = [("VBAT_CTRL", 75), ("ICHG_CTRL", 160), ("PCHRGCTRL", 0x94)];
    for (register, value) in registers {
        chip.poke(register, value).unwrap();
    }
    let mut charger = Bq21061::new(chip.clone());
    let config = charger.read_config().unwrap();
    assert_eq!(config.charge_voltage(), Some(millivolts(4350)));
    assert_eq!(config.charge_current(), Some(milliamps(400)));
    assert_eq!(config.precharge_current(), Some(milliamps(50)));
    assert_eq!(charger.verify(&config), Ok(true));

    chip.reset();
    assert_eq!(charger.maintain(&config), Ok(true));
    for (register, value) in registers {
        assert_eq!(chip.peek(register), Ok(value));
    }
}

#[test]
fn code_that_no_setter_can_choose_is_an_error() {
    let chip = bq21061::simulator();
    let mut charger = Bq21061::new(chip.clone());
    chip.set("ICHG", 0).unwrap();
    assert_eq!(charger.read_config(), Err(Error::OutOfRange));

    let chip = bq24250::simulator();
    // The table of VBATREG ends at 47, which is 4.44 V.
    chip.set("VBATREG", 48).unwrap();
    assert_eq!(Bq24250::new(chip).read_config(), Err(Error::UnknownCode(UnknownCode(48))));
}

#[test]
fn reading_keeps_the_events_that_it_clears() {
    let chip = bq25121a::simulator();
    let mut charger = Bq25121a::new(chip.clone());
    chip.raise("BAT_OCP").unwrap();
    charger.read_config().unwrap();
    assert_eq!(chip.get("BAT_OCP"), Ok(0));
    assert!(charger.take_events().unwrap().contains(bq25121a::Event::BatOcp));
}

#[test]
fn calibrated_setting_moves_to_another_chip_as_a_voltage() {
    let with_offset = |millivolts| {
        let chip = bq76920::simulator();
        // The gain is 365 µV + 17 µV, as in the datasheet's example.
        chip.poke("ADCGAIN1", 0b10 << 2).unwrap();
        chip.poke("ADCGAIN2", 0b001 << 5).unwrap();
        chip.poke("ADCOFFSET", millivolts).unwrap();
        chip
    };
    let first = with_offset(0);
    first.poke("OV_TRIP", 0xBF).unwrap();
    let config = Bq76920::new(first, BOARD).read_config().unwrap();
    assert_eq!(config.overvoltage_trip(), Some(Voltage::from_microvolts(382 * 0x2BF8)));

    // A step is 6.112 mV, so 30 mV more of offset take five off the code.
    let second = with_offset(30);
    Bq76920::new(second.clone(), BOARD).apply(&config).unwrap();
    assert_eq!(second.peek("OV_TRIP"), Ok(0xBF - 5));
}

#[test]
fn guard_lends_the_reading_and_refuses_what_is_too_high_in_it() {
    let charger = Bq21088::new(bq21088::simulator());
    let mut guard = CellGuard::new(charger, millivolts(4100), milliamps(500));
    let config = guard.driver().read_config().unwrap();
    assert_eq!(regsmith::BatteryCharger::maintain(&mut guard, &config), Err(Error::OutOfRange));
}

#[test]
fn new_methods_give_way_to_a_description_and_hide_no_older_ones() {
    use regsmith_tests::configs::{Config, Configs, simulator};

    let config = Config::builder().builder(true).to_builder(false).to_string(true).build();
    assert_eq!((config.builder_(), config.to_builder()), (Some(true), Some(false)));
    assert_eq!(config.to_string(), "builder = true, to_builder = false, to_string = true");

    let mut driver = Configs::new(simulator());
    driver.apply(&config.to_builder_().read_config(true).build()).unwrap();
    assert_eq!(driver.read_config(), Ok(true));
    assert_eq!(driver.read_config_().unwrap().to_string_(), Some(true));
}
