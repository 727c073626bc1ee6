//! The constants that the build makes of the files in `tests/settings/`.

use regsmith::units::{Current, Duration, Ratio, Resistance, Temperature, Voltage};
use regsmith_devices::bq21088::{self, Bq21088, Config, VindpmMode, WatchdogSel};
use regsmith_devices::bq76920;
use regsmith_tests::{CELL, EVERY_KIND, PACK, PACK_BOARD, TILT, sensor};

use crate::simulator::writes;

#[test]
fn constant_gives_the_codes_of_the_datasheet() {
    let chip = bq21088::simulator();
    Bq21088::new(chip.clone()).apply(&CELL).unwrap();
    // VBATREG is 3.5 V + 60 * 10 mV, and ICHG is 40 mA + (52 - 31) * 10 mA.
    assert_eq!(writes(&chip), [(0x03, 60), (0x04, 52)]);
}

#[test]
fn constant_is_the_one_written_by_hand() {
    let by_hand = Config::builder()
        .charge_current(Current::from_milliamps(250))
        .safety_timer(Duration::from_hours(12))
        .termination_ratio(Ratio::from_percent(5))
        .ts_cold_threshold(Temperature::from_celsius(-3))
        .vindpm_mode(VindpmMode::BatteryTracking)
        .watchdog(WatchdogSel::Disabled)
        .ts_enabled(false);
    assert_eq!(EVERY_KIND, by_hand.build());
}

#[test]
fn board_is_a_constant_too() {
    let board = bq76920::Board::builder().shunt(Resistance::from_milliohms(2)).cells(4).build();
    let by_hand = bq76920::Config::builder(board)
        .short_circuit_current(Current::from_amps(60))
        .overcurrent(Current::from_amps(40))
        .overvoltage_trip(Voltage::from_millivolts(4250));
    assert_eq!((PACK_BOARD, PACK), (board, by_hand.build()));
}

#[test]
fn part_may_be_a_description_of_the_crate() {
    let tilt: sensor::Config = TILT;
    assert_eq!(tilt.to_string(), "range = 8 g, offset = -3");
}
