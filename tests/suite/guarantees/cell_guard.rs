//! `CellGuard`, through `BatteryCharger` and its async twin.

use std::time::Duration;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use regsmith::sim::{BusError, Chip, Moment};
use regsmith::units::Voltage;
use regsmith::{AsyncBatteryCharger, BatteryCharger, CellGuard, Error};
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq21088::{self, Bq21088, Bq21088Async};
use regsmith_devices::bq24250::{self, Bq24250};
use regsmith_devices::bq24251::{self, Bq24251};
use regsmith_devices::bq25121a::{self, Bq25121a};
use regsmith_devices::bq25798::{self, Bq25798, Bq25798Async};
use regsmith_tests::button::{self, Button};
use regsmith_tests::pack::{self, Pack};

use super::sheets::main_limits::{self as sheets, Sheet, image};
use super::{milliamps, millivolts};
use crate::executor::block_on;
use crate::simulator::writes;

const ONE_CELL: Voltage = millivolts(4200);

/// A BQ25798 whose PROG resistor says two cells. It charges to 8.4 V at 1 A.
fn two_cells() -> Chip {
    let chip = bq25798::simulator();
    chip.set("CELL", 1_u8).unwrap();
    chip.set("VREG", 840_u16).unwrap();
    chip
}

fn codes<const N: usize>(chip: &Chip, fields: [&str; N]) -> [u64; N] {
    fields.map(|field| chip.get(field).unwrap())
}

/// 4.2 V and 50 mA, with charging on.
const SMALL_CELL: bq25798::ConfigBuilder = bq25798::Config::builder()
    .charge_voltage(ONE_CELL)
    .charge_current(milliamps(50))
    .charging_enabled(true);

#[test]
fn request_above_a_limit_writes_nothing_to_a_chip_within_its_limits() {
    let chip = bq21088::simulator();
    let mut cell = CellGuard::new(Bq21088::new(chip.clone()), ONE_CELL, milliamps(200));
    assert_eq!(cell.set_charge_voltage(millivolts(4201)), Err(Error::OutOfRange));
    assert_eq!(cell.set_charge_current(milliamps(201)), Err(Error::OutOfRange));
    let voltage = bq21088::Config::builder().charge_voltage(ONE_CELL);
    let too_high = [
        voltage.charge_current(milliamps(210)),
        voltage.charge_voltage(millivolts(4210)).charge_current(milliamps(10)),
    ];
    for config in too_high.into_iter().chain([voltage]) {
        assert_eq!(cell.maintain(&config.build()), Err(Error::OutOfRange));
    }
    assert_eq!(writes(&chip), []);
    assert_eq!(cell.maintain(&voltage.charge_current(milliamps(200)).build()), Ok(true));
}

#[test]
fn refusal_stops_a_chip_that_is_above_the_cell_or_above_the_request() {
    type Call = fn(&mut CellGuard<Bq21088<Chip>>) -> Result<(), Error<BusError>>;
    const ONLY_A_VOLTAGE: bq21088::Config =
        bq21088::Config::builder().charge_voltage(millivolts(4100)).build();
    // The chip has 4.2 V and 10 mA, and its lowest steps are 3.5 V and 5 mA.
    let calls: [(i32, Call); 5] = [
        (4100, |cell| cell.set_charge_voltage(millivolts(4300)).map(drop)),
        (4100, |cell| cell.set_charge_current(milliamps(201)).map(drop)),
        (4200, |cell| cell.set_charge_voltage(millivolts(3400)).map(drop)),
        (4200, |cell| cell.set_charge_current(milliamps(4)).map(drop)),
        (4200, |cell| cell.maintain(&ONLY_A_VOLTAGE).map(drop)),
    ];
    for (limit, call) in calls {
        let chip = bq21088::simulator();
        let mut cell =
            CellGuard::new(Bq21088::new(chip.clone()), millivolts(limit), milliamps(200));
        assert_eq!(call(&mut cell), Err(Error::OutOfRange));
        assert_eq!(writes(&chip), [(0x04, 0x85)]);
    }
}

#[test]
fn voltage_that_the_strap_rules_out_keeps_charging_off_past_the_watchdog() {
    type Call = fn(&mut CellGuard<Bq25798<Chip>>) -> Result<(), Error<BusError>>;
    let calls: [Call; 4] = [
        |cell| cell.set_charge_voltage(ONE_CELL).map(drop),
        |cell| cell.set_charge_current(milliamps(100)).map(drop),
        |cell| cell.set_charging_enabled(true),
        |cell| cell.maintain(&SMALL_CELL.build()).map(drop),
    ];
    for call in calls {
        let chip = two_cells();
        let mut cell = CellGuard::new(Bq25798::new(chip.clone()), ONE_CELL, milliamps(200));
        for _ in 0..5 {
            assert_eq!(call(&mut cell), Err(Error::OutOfRange));
            chip.advance(Duration::from_secs(30));
            assert_eq!(chip.get("EN_CHG"), Ok(0));
        }
    }

    let chip = two_cells();
    let mut cell = CellGuard::new(Bq25798Async::new(chip.clone()), ONE_CELL, milliamps(200));
    assert_eq!(block_on(cell.set_charge_voltage(ONE_CELL)), Err(Error::OutOfRange));
    assert_eq!(chip.get("EN_CHG"), Ok(0));
}

#[test]
fn request_that_only_the_chip_refuses_leaves_a_lower_charge_running() {
    let chip = bq25798::simulator();
    let mut cell = CellGuard::new(Bq25798::new(chip.clone()), millivolts(8400), milliamps(1000));
    assert_eq!(cell.set_charge_voltage(millivolts(8400)), Err(Error::OutOfRange));
    assert_eq!(writes(&chip), []);
}

#[test]
fn config_that_the_guard_refuses_still_feeds_and_still_turns_off() {
    let chip = bq25798::simulator();
    let mut cell = CellGuard::new(Bq25798::new(chip.clone()), ONE_CELL, milliamps(200));
    cell.maintain(&SMALL_CELL.build()).unwrap();
    let too_high = SMALL_CELL.charge_current(milliamps(210));
    for _ in 0..5 {
        assert_eq!(cell.maintain(&too_high.build()), Err(Error::OutOfRange));
        chip.advance(Duration::from_secs(30));
        assert_eq!(codes(&chip, ["ICHG", "EN_CHG"]), [5, 1]);
    }
    assert_eq!(cell.maintain(&too_high.charging_enabled(false).build()), Err(Error::OutOfRange));
    assert_eq!(codes(&chip, ["ICHG", "EN_CHG"]), [5, 0]);
}

#[test]
fn config_that_turns_charging_off_needs_no_limits() {
    const OFF: bq25798::Config = bq25798::Config::builder().charging_enabled(false).build();
    let chip = two_cells();
    let mut cell = CellGuard::new(Bq25798Async::new(chip.clone()), ONE_CELL, milliamps(200));
    assert_eq!([(); 2].map(|()| block_on(cell.maintain(&OFF))), [Ok(true), Ok(false)]);
    assert_eq!(chip.get("EN_CHG"), Ok(0));
}

#[test]
fn precharge_is_held_whether_a_config_names_it_or_the_chip_defaults_to_it() {
    let chip = bq25798::simulator();
    let mut cell = CellGuard::new(Bq25798::new(chip.clone()), ONE_CELL, milliamps(50));
    let named = SMALL_CELL.precharge_current(milliamps(80)).build();
    assert_eq!(cell.maintain(&named), Err(Error::OutOfRange));
    assert_eq!(codes(&chip, ["IPRECHG", "EN_CHG"]), [3, 0]);

    // REG08 has the precharge current in steps of 40 mA, and REG0F the switch.
    chip.take_log();
    assert_eq!(cell.maintain(&SMALL_CELL.build()), Ok(true));
    let order: Vec<u32> = writes(&chip).into_iter().map(|(address, _)| address).collect();
    assert_eq!((order[0], order[order.len() - 1]), (0x08, 0x0F));
    assert_eq!(cell.maintain(&SMALL_CELL.build()), Ok(false));

    let losses: [fn(&Chip); 3] = [
        |chip| chip.advance(Duration::from_secs(41)),
        Chip::reset,
        |chip| chip.set("IPRECHG", 3_u8).unwrap(),
    ];
    for lose in losses {
        lose(&chip);
        assert_eq!(chip.get("IPRECHG"), Ok(3));
        assert_eq!(cell.maintain(&SMALL_CELL.build()), Ok(true));
        assert_eq!(codes(&chip, ["IPRECHG", "ICHG", "EN_CHG"]), [1, 5, 1]);
    }
}

#[test]
fn maintain_that_restores_a_reset_restores_the_precharge_too() {
    let mut restored = 0;
    for nth in 0..40 {
        let chip = bq25798::simulator();
        let mut cell = CellGuard::new(Bq25798::new(chip.clone()), ONE_CELL, milliamps(50));
        chip.reset_at_transfer(nth, Moment::Before);
        if cell.maintain(&SMALL_CELL.build()).is_ok() && chip.get("ICHG") == Ok(5) {
            assert_eq!(chip.get("IPRECHG"), Ok(1), "reset at transfer {nth}");
            restored += 1;
        }
    }
    assert!(restored > 10);
}

#[test]
fn precharge_that_another_setting_writes_is_held() {
    let chip = bq25121a::simulator();
    let mut driver = Bq25121a::new(chip.clone());
    driver.set_termination_current(milliamps(30)).unwrap();
    let config = bq25121a::Config::builder().charge_voltage(ONE_CELL).charge_current(milliamps(10));
    let mut cell = CellGuard::new(&mut driver, ONE_CELL, milliamps(20));
    assert_eq!(cell.maintain(&config.build()), Ok(true));
    assert_eq!(codes(&chip, ["IPRETERM_RANGE", "IPRETERM"]), [1, 14]);
    let named = config.termination_current(milliamps(21)).build();
    assert_eq!(cell.maintain(&named), Err(Error::OutOfRange));
    assert_eq!(driver.precharge_current(), Ok(milliamps(20)));
}

#[test]
fn trickle_is_lowered_but_never_raised() {
    // Off, 10 mA, 20 mA and no limit.
    for (limit, ends) in [(15, [0, 1, 1, 1]), (100, [0, 1, 2, 2])] {
        for (start, end) in (0_u8..).zip(ends) {
            let chip = pack::simulator();
            chip.set("TRICKLE.LEVEL", start).unwrap();
            let mut cell = CellGuard::new(Pack::new(chip.clone()), ONE_CELL, milliamps(limit));
            cell.set_charging_enabled(true).unwrap();
            assert_eq!(codes(&chip, ["TRICKLE.LEVEL", "ON"]), [end, 1]);
        }
    }
}

#[test]
fn mode_in_a_config_counts_as_the_number_that_it_acts_as() {
    let mut cell = CellGuard::new(Button::new(button::simulator()), ONE_CELL, milliamps(40));
    let config = button::Config::builder().charge_voltage(ONE_CELL);
    let resistor = config.charge_current_mode(button::FastMode::Resistor).build();
    assert_eq!(cell.maintain(&resistor), Err(Error::OutOfRange));
    cell.maintain(&config.charge_current_mode(button::FastMode::Paused).build()).unwrap();
}

#[test]
fn charge_current_that_is_paused_stays_so() {
    let chip = button::simulator();
    let mut cell = CellGuard::new(Button::new(chip.clone()), ONE_CELL, milliamps(40));
    cell.set_charging_enabled(true).unwrap();
    assert_eq!(codes(&chip, ["FAST", "ON"]), [0, 1]);
}

#[test]
fn current_without_a_setter_is_held_by_turning_charging_off() {
    // Its precharge is twice its termination current.
    let chip = button::simulator();
    let mut cell = CellGuard::new(Button::new(chip.clone()), ONE_CELL, milliamps(20));
    let config = button::Config::builder().charge_voltage(ONE_CELL).charge_current(milliamps(20));
    let named = |count| config.termination_current(milliamps(count)).charging_enabled(true).build();
    assert_eq!(cell.maintain(&named(15)), Err(Error::OutOfRange));
    assert_eq!(cell.maintain(&named(10)), Ok(true));

    chip.set("TAPER", 3_u8).unwrap();
    assert_eq!(cell.set_charging_enabled(true), Err(Error::OutOfRange));
    assert_eq!(chip.get("ON"), Ok(0));
}

#[test]
fn guard_lends_what_cannot_exceed_a_limit() {
    let chip = bq21088::simulator();
    let mut driver = Bq21088::new(chip.clone());
    let mut cell = CellGuard::new(&mut driver, ONE_CELL, milliamps(200));
    assert_eq!(cell.driver().charge_current(), Ok(milliamps(10)));
    assert_eq!(cell.driver().set_input_current_limit(milliamps(100)), Ok(milliamps(100)));
    cell.driver().restart_charging().unwrap();
    cell.driver().enter_ship_mode().unwrap();
    assert_eq!(codes(&chip, ["ILIM", "CHG_DIS", "EN_RST_SHIP"]), [1, 0, 2]);

    let chip = bq25798::simulator();
    chip.set("VBAT_ADC", 3_700_u16).unwrap();
    chip.raise("PG_FLAG").unwrap();
    let mut driver = Bq25798Async::new(chip.clone());
    let mut cell = CellGuard::new(&mut driver, ONE_CELL, milliamps(200));
    block_on(cell.maintain(&SMALL_CELL.build())).unwrap();
    let mut lent = cell.driver();
    assert_eq!(block_on(lent.verify(&SMALL_CELL.build())), Ok(true));
    assert_eq!(block_on(lent.battery_voltage()), Ok(millivolts(3700)));
    assert!(block_on(lent.take_events()).unwrap().contains(bq25798::Event::PgFlag));

    let chip = button::simulator();
    let mut cell = CellGuard::new(Button::new(chip.clone()), ONE_CELL, milliamps(40));
    cell.set_charging_enabled(true).unwrap();
    cell.driver().pause_briefly().unwrap();
    assert_eq!(chip.get("ON"), Ok(1));
    cell.driver().stop().unwrap();
    assert_eq!(chip.get("ON"), Ok(0));
}

/// Compiles only if the driver has each of these methods, and the guard lends none of them. A
/// method of its own would come before the trait's, and give no `Withheld`.
macro_rules! assert_withheld {
    ($part:ident::$driver:ident: $($method:ident),*) => {{
        struct Withheld;
        trait Fallback {
            $(fn $method(&mut self) -> Withheld { Withheld })*
        }
        impl<B, F> Fallback for $part::guarded::$driver<'_, B, F> {}

        let driver = $part::$driver::new($part::simulator());
        let mut cell = CellGuard::new(driver, ONE_CELL, milliamps(200));
        $(
            let _ = $part::$driver::<Chip>::$method;
            let Withheld = cell.driver().$method();
        )*
    }};
}

#[test]
fn guard_withholds_what_could_exceed_a_limit() {
    assert_withheld!(bq21088::Bq21088: set_charge_voltage, set_charge_current, set_charging_enabled,
        apply, maintain, software_reset, hardware_reset, ichg_ctrl, ship_rst);
    assert_withheld!(bq21061::Bq21061Async: set_precharge_current, software_reset, hardware_reset);
    assert_withheld!(bq24250::Bq24250: set_charge_current_mode, set_low_charge_current_enabled);
    assert_withheld!(bq25121a::Bq25121a: set_termination_current, software_reset);
    assert_withheld!(bq25798::Bq25798: set_precharge_current, software_reset);
    assert_withheld!(pack::Pack: set_trickle_current, set_trickle_current_mode);
    assert_withheld!(button::Button: start, start_after_any_error, boost, run_command, wake,
        set_termination_current, set_scale, set_led, set_recharge);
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

/// After any call that sets something, also one that is refused, a chip that charges is within the
/// limits by its datasheet's formulas.
fn random_calls<C: BatteryCharger>(
    chip: Chip,
    driver: fn(Chip) -> C,
    sheet: &Sheet,
    max_milliamps: i32,
) {
    let mut cell = CellGuard::new(driver(chip.clone()), millivolts(4050), milliamps(max_milliamps));
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[3; 32]);
    let mut accepted = 0;
    for _ in 0..600 {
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
        if sheet.is_charging(&image) {
            let [voltage, current] = [0, 1].map(|at| (sheet.limits[at].value)(&image).unwrap());
            assert!(
                voltage <= 4_050_000 && current <= max_milliamps * 1_000,
                "{voltage} µV, {current} µA"
            );
            accepted += usize::from(result.is_ok());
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
