//! The crate `ina226`.

use ::ina226::{INA226, MODE, MaskEnableFlags};
use regsmith_devices::ina226::{Address, Board, Ina226, simulate, simulator};
use regsmith_devices::sim::Chip;
use regsmith_devices::units::{Current, Duration, Power, Resistance, Voltage};

use crate::assert_near;

const BOARD: Board = Board::builder()
    .shunt(Resistance::from_milliohms(2))
    .current_step(Current::from_milliamps(1))
    .build();

fn loaded_chip() -> Chip {
    let chip = simulator(Address::GndGnd);
    simulate::shunt_voltage(&chip, BOARD, Voltage::from_millivolts(-5)).unwrap();
    simulate::bus_voltage(&chip, BOARD, Voltage::from_volts(12)).unwrap();
    simulate::current(&chip, BOARD, Current::from_milliamps(-2_500)).unwrap();
    simulate::power(&chip, BOARD, Power::from_milliwatts(30_000)).unwrap();
    chip
}

#[test]
fn results_agree_once_it_has_calibrated_the_chip() {
    let chip = loaded_chip();
    let mut theirs = INA226::new(chip.clone(), 0x40);
    assert_eq!(theirs.current_raw(), Ok(0));

    theirs.callibrate(0.002, 32.768).unwrap();
    chip.advance(Duration::from_millis(3));
    let ours = Ina226::new(chip, Address::GndGnd, BOARD).sample().unwrap();
    assert_eq!(ours.current, Current::from_milliamps(-2_500));
    assert_near(
        theirs.shunt_voltage_microvolts().unwrap(),
        ours.shunt_voltage.microvolts().into(),
        1e-6,
    );
    assert_near(
        theirs.bus_voltage_millivolts().unwrap(),
        ours.bus_voltage.millivolts().into(),
        1e-6,
    );
    assert_near(theirs.current_amps().unwrap().unwrap(), -2.5, 1e-6);
    assert_near(theirs.power_watts().unwrap().unwrap(), ours.power.nanowatts() as f64 / 1e9, 1e-6);
}

#[test]
fn conversion_that_it_triggers_ends_once() {
    let chip = loaded_chip();
    let mut theirs = INA226::new(chip.clone(), 0x40);
    let mut config = theirs.configuration().unwrap().unwrap();
    config.mode = MODE::ShuntBusVoltageTriggered;
    theirs.set_configuration(&config).unwrap();

    let is_ready_after = |millis| {
        chip.advance(Duration::from_millis(millis));
        theirs.mask_enable().unwrap().contains(MaskEnableFlags::CVRF)
    };
    assert_eq!([2, 1, 100].map(is_ready_after), [false, true, false]);
}
