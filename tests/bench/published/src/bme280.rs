//! Starts a BME280 up, and reads one compensated sample.

use regsmith_devices::bme280::{Address, Bme280, Sample};

use crate::{Bus, NoDelay};

pub fn ours(bus: Bus<'_>, (): ()) -> Option<Sample> {
    let mut sensor = Bme280::new(bus, Address::Gnd);
    sensor.start(&mut NoDelay).ok()?;
    sensor.measure(&mut NoDelay).ok()
}

/// In °C, Pa and %.
pub fn theirs(bus: Bus<'_>, (): ()) -> Option<[f32; 3]> {
    let mut sensor = bme280::i2c::BME280::new_primary(bus);
    sensor.init(&mut NoDelay).ok()?;
    let sample = sensor.measure(&mut NoDelay).ok()?;
    Some([sample.temperature, sample.pressure, sample.humidity])
}
