//! The crate `sht31`. It takes the temperature's code for signed, so it is right only to 42.5 °C.

use ::sht31::prelude::*;
use regsmith_devices::sht31::{Address, Sht31, simulate, simulator};
use regsmith_devices::units::{Duration, Ratio, Temperature};

use crate::assert_near;

#[test]
fn every_mode_and_accuracy_gives_our_reading() {
    let mut chip = simulator(Address::Low);
    simulate::temperature(&chip, Temperature::from_celsius(19)).unwrap();
    simulate::humidity(&chip, Ratio::from_percent(57)).unwrap();
    let ours = Sht31::new(chip.clone(), Address::Low).measure(&mut chip).unwrap();
    assert_near(ours.temperature.millicelsius(), 19_000.0, 2.0);

    for accuracy in [Accuracy::High, Accuracy::Medium, Accuracy::Low] {
        let mut stretched = SHT31::new(chip.clone(), chip.clone())
            .with_accuracy(accuracy)
            .with_unit(TemperatureUnit::Celsius);
        let mut readings = vec![stretched.read().unwrap()];

        let mut single = stretched.with_mode(SingleShot::new());
        single.measure().unwrap();
        chip.advance(Duration::from_millis(15));
        readings.push(single.read().unwrap());

        let mut periodic = single.with_mode(Periodic::new());
        periodic.measure().unwrap();
        chip.advance(Duration::from_secs(1));
        readings.push(periodic.read().unwrap());
        periodic.break_command().unwrap();

        for theirs in readings {
            assert_near(
                theirs.temperature,
                f64::from(ours.temperature.millicelsius()) / 1e3,
                0.001,
            );
            assert_near(theirs.humidity, f64::from(ours.humidity.ppm()) / 1e4, 0.001);
        }
    }
}

#[test]
fn both_see_the_heater_that_it_switches() {
    let chip = simulator(Address::Low);
    let mut theirs = SHT31::new(chip.clone(), chip.clone());
    let mut ours = Sht31::new(chip, Address::Low);
    for is_on in [true, false] {
        theirs.set_heating(is_on).unwrap();
        assert_eq!((theirs.status().unwrap().heater_on, ours.heater_enabled()), (is_on, Ok(is_on)));
    }
}
