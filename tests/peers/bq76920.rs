//! The crate `bq769x0-async-rs`, in its blocking form and with checksums.

use bq769x0_async_rs::{BatteryConfig, Bq769x0, Enabled};
use regsmith_devices::bq76920::{Board, Bq76920, simulate, simulator};
use regsmith_devices::sim::Chip;
use regsmith_devices::units::{Current, Duration, Resistance, Voltage};

use crate::assert_near;

const BOARD: Board = Board::builder().shunt(Resistance::from_milliohms(10)).build();

fn configured(chip: &Chip) -> Bq769x0<Chip, Enabled, 5> {
    let mut theirs = Bq769x0::new(chip.clone(), 0x08, 10, None);
    theirs.set_config(&BatteryConfig::default()).unwrap();
    theirs
}

/// It cuts each result to whole millivolts or milliamps.
#[test]
fn cells_and_current_agree() {
    let chip = simulator();
    let cells = [3_300, 3_650, 4_200, 2_900, 3_987];
    for (at, millivolts) in cells.into_iter().enumerate() {
        simulate::cell_voltage(&chip, BOARD, at, Voltage::from_millivolts(millivolts)).unwrap();
    }
    simulate::current(&chip, BOARD, Current::from_milliamps(-4_220)).unwrap();

    let mut theirs = configured(&chip);
    chip.advance(Duration::from_millis(250));
    let mut ours = Bq76920::new(chip, BOARD);
    for (at, got) in theirs.read_cell_voltages().unwrap().voltages.into_iter().enumerate() {
        assert_near(got, f64::from(ours.cell_voltage(at).unwrap().microvolts()) / 1e3, 1.0);
        assert_near(got, cells[at].into(), 1.0);
    }
    assert_eq!(theirs.read_current().unwrap(), -4_220);
    assert_eq!(ours.current(), Ok(Current::from_milliamps(-4_220)));
}

/// It asks for 4.2 V and 2.8 V, and a step of either trip is about 6 mV.
#[test]
fn we_read_the_trips_and_the_fets_that_it_has_set() {
    let chip = simulator();
    let mut theirs = configured(&chip);
    theirs.enable_discharging().unwrap();

    let mut ours = Bq76920::new(chip, BOARD);
    assert_near(ours.overvoltage_trip().unwrap().millivolts(), 4_200.0, 7.0);
    assert_near(ours.undervoltage_trip().unwrap().millivolts(), 2_800.0, 7.0);
    assert_eq!((ours.charging_enabled(), ours.discharging_enabled()), (Ok(false), Ok(true)));
}
