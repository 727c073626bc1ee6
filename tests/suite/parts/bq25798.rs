//! The BQ25798, by its datasheet and values from TI E2E thread 1568844.

use embedded_hal_mock::eh1::i2c::Transaction;
use regsmith::sim::Moment;
use regsmith::units::{Current, Duration, Temperature, Voltage};
use regsmith::{ChargeState, Error, Health};
use regsmith_devices::bq25798::*;

use super::expecting;

#[test]
fn words_read_in_units() {
    let read = |register, data: [u8; 2]| Transaction::write_read(0x6B, vec![register], data.into());
    let all = [read(0x41, [0x00, 0x62]), read(0x06, [0x01, 0x2C]), read(0x33, [0xFE, 0x0C])];
    expecting(&all, |bus| {
        let mut charger = Bq25798::new(bus);
        assert_eq!(charger.die_temperature(), Ok(Temperature::from_celsius(49)));
        assert_eq!(charger.input_current_limit(), Ok(Current::from_amps(3)));
        assert_eq!(charger.battery_current(), Ok(Current::from_milliamps(-500)));
    });
}

#[test]
fn charge_voltage_keeps_to_the_window_of_the_cell_count_and_never_changes_that() {
    let chip = simulator();
    let mut charger = Bq25798::new(chip.clone());
    for (cells, low, high) in [(0, 300, 499), (1, 500, 999), (2, 1000, 1399), (3, 1400, 1880)] {
        chip.set("CELL", cells).unwrap();
        for (code, fits) in [(low - 1, false), (low, true), (high, true), (high + 1, false)] {
            let voltage = Voltage::from_millivolts(code * 10);
            let expected = if fits { Ok(voltage) } else { Err(Error::OutOfRange) };
            assert_eq!(charger.set_charge_voltage(voltage), expected);
        }
        assert_eq!([chip.get("VREG"), chip.get("CELL")], [Ok(high as u64), Ok(cells)]);
    }
}

#[test]
fn one_shot_conversion_leaves_the_adc_as_it_was() {
    let chip = simulator();
    let mut charger = Bq25798::new(chip.clone());
    chip.set("VBAT_ADC_DIS", 1).unwrap();
    chip.set("ADC_SAMPLE", "Bits15").unwrap();
    let setup = || [0x14, 0x2E, 0x2F, 0x30].map(|address| chip.peek(address));
    let before = setup();
    simulate::battery_voltage(&chip, Voltage::from_millivolts(3_912)).unwrap();
    let readings = charger.measure(&mut chip.clone()).unwrap();
    assert_eq!(readings.battery_voltage, Voltage::from_millivolts(3_912));
    assert_eq!((chip.now(), setup()), (Duration::from_millis(270), before.clone()));

    chip.set_stalled(true);
    assert_eq!(charger.measure(&mut chip.clone()), Err(Error::Timeout));
    assert_eq!(setup(), before);
    chip.fail_transfer(20, Moment::Before);
    assert!(matches!(charger.measure(&mut chip.clone()), Err(Error::Bus(_))));
    assert_eq!(setup(), before);
}

#[test]
fn shutdown_after_an_input_overcurrent_is_a_fault_until_firmware_ends_it() {
    let chip = simulator();
    let mut charger = Bq25798::new(chip.clone());
    chip.set("WD_FLAG", 0).unwrap();
    for field in ["VBAT_PRESENT_STAT", "EN_HIZ", "IBUS_OCP_FLAG"] {
        chip.set(field, 1).unwrap();
    }
    for _ in 0..2 {
        let status = charger.status().unwrap();
        assert_eq!((status.state, status.health), (ChargeState::Fault, Health::InputFault));
    }
    charger.set_high_impedance_enabled(false).unwrap();
    assert_eq!(charger.status().unwrap().health, Health::Good);
}

#[test]
fn watchdog_that_ran_out_is_reported_until_the_settings_are_back() {
    let chip = simulator();
    chip.set("VBAT_PRESENT_STAT", 1).unwrap();
    let mut charger = Bq25798::new(chip.clone());
    let config = Config::builder().charge_current(Current::from_milliamps(300)).build();
    charger.apply(&config).unwrap();
    chip.advance(Duration::from_secs(41));
    assert_eq!(charger.charge_current(), Ok(Current::from_amps(1)));
    assert_eq!(charger.status().unwrap().health, Health::WatchdogExpired);
    assert_eq!(charger.maintain(&config), Ok(true));
    assert_eq!(charger.status().unwrap().health, Health::Good);
}
