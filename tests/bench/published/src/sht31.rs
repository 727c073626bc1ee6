//! Makes one measurement of high repeatability with an SHT31, and checks its CRCs.

use embedded_hal::delay::DelayNs;
use regsmith_devices::sht31::{Address, Measure, Sht31};
use sht31::prelude::*;

use crate::{Bus, NoDelay};

pub fn ours(bus: Bus<'_>, (): ()) -> Option<Measure> {
    Sht31::new(bus, Address::Low).measure(&mut NoDelay).ok()
}

/// In °C and %.
pub fn theirs(bus: Bus<'_>, (): ()) -> Option<[f32; 2]> {
    let mut sensor = SHT31::single_shot(bus, SingleShot::new()).with_unit(TemperatureUnit::Celsius);
    sensor.measure().ok()?;
    NoDelay.delay_ms(15);
    let reading = sensor.read().ok()?;
    Some([reading.temperature, reading.humidity])
}
