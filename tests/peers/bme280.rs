//! The crate `bme280`.

use ::bme280::i2c::BME280;
use regsmith_devices::bme280::{Address, Bme280, simulate, simulator};
use regsmith_devices::units::{Pressure, Ratio, Temperature};

use crate::assert_near;

/// Its `init` resets the chip, and the tolerances are those of its `f32`.
#[test]
fn measurements_in_a_row_agree() {
    let mut chip = simulator(Address::Gnd);
    let mut theirs = BME280::new_primary(chip.clone());
    let mut ours = Bme280::new(chip.clone(), Address::Gnd);

    for (nth, (celsius, pascals, percent)) in
        [(23, 101_325, 45), (-12, 78_000, 90), (60, 108_000, 8)].into_iter().enumerate()
    {
        simulate::temperature(&chip, Temperature::from_celsius(celsius)).unwrap();
        simulate::pressure(&chip, Pressure::from_pascals(pascals)).unwrap();
        simulate::humidity(&chip, Ratio::from_percent(percent)).unwrap();
        if nth == 0 {
            theirs.init(&mut chip).unwrap();
        }

        let got = theirs.measure(&mut chip).unwrap();
        let sample = ours.measure(&mut chip).unwrap();
        assert_eq!(sample.temperature, Temperature::from_celsius(celsius));
        assert_near(got.temperature, celsius.into(), 0.002);
        assert_near(got.pressure, sample.pressure.micropascals() as f64 / 1e6, 0.1);
        assert_near(got.pressure, pascals as f64, 0.3);
        assert_near(got.humidity, f64::from(sample.humidity.ppm()) / 1e4, 0.002);
        assert_near(got.humidity, percent.into(), 0.01);
    }
}
