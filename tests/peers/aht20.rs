//! The crate `aht20-driver`.

use aht20_driver::{AHT20, SENSOR_ADDRESS};
use regsmith_devices::aht20::{Aht20, simulate, simulator};
use regsmith_devices::units::{Ratio, Temperature};

use crate::assert_near;

#[test]
fn it_calibrates_the_chip_and_gets_our_readings() {
    let mut chip = simulator();
    let mut ours = Aht20::new(chip.clone());
    assert!(!ours.status().read().unwrap().calibrated());

    let mut theirs = AHT20::new(chip.clone(), SENSOR_ADDRESS);
    let mut theirs = theirs.init(&mut chip).unwrap();
    assert!(ours.status().read().unwrap().calibrated());

    for (celsius, percent) in [(-40, 3), (19, 57), (85, 99)] {
        simulate::temperature(&chip, Temperature::from_celsius(celsius)).unwrap();
        simulate::humidity(&chip, Ratio::from_percent(percent)).unwrap();
        let reading = theirs.measure(&mut chip).unwrap();
        assert_near(reading.temperature, celsius.into(), 0.001);
        assert_near(reading.humidity, percent.into(), 0.001);

        let sample = ours.measure(&mut chip).unwrap();
        assert_near(reading.temperature, f64::from(sample.temperature.millicelsius()) / 1e3, 0.001);
        assert_near(reading.humidity, f64::from(sample.humidity.ppm()) / 1e4, 0.001);
    }

    theirs.soft_reset(&mut chip).unwrap();
    assert!(!ours.status().read().unwrap().calibrated());
}
