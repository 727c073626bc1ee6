//! Starts an AHT20, with its calibration if it needs that, and makes one measurement.

use aht20_driver::{AHT20, SENSOR_ADDRESS};
use regsmith_devices::aht20::{Aht20, Sample};

use crate::{Bus, NoDelay};

pub fn ours(bus: Bus<'_>, (): ()) -> Option<Sample> {
    let mut sensor = Aht20::new(bus);
    sensor.start(&mut NoDelay).ok()?;
    sensor.measure(&mut NoDelay).ok()
}

/// In °C and %.
pub fn theirs(bus: Bus<'_>, (): ()) -> Option<[f32; 2]> {
    let mut sensor = AHT20::new(bus, SENSOR_ADDRESS);
    let reading = sensor.init(&mut NoDelay).ok()?.measure(&mut NoDelay).ok()?;
    Some([reading.temperature, reading.humidity])
}
