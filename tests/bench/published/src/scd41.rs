//! Wakes an SCD41, starts periodic measurement, polls for a sample and reads it.

use embedded_hal::delay::DelayNs;
use regsmith_devices::scd41::{Sample, Scd41};
use scd4x::Scd4x;
use scd4x::types::SensorData;

use crate::{Bus, NoDelay};

pub fn ours(bus: Bus<'_>, (): ()) -> Option<Sample> {
    let mut sensor = Scd41::new(bus);
    sensor.start(&mut NoDelay).ok()?;
    sensor.next_sample(&mut NoDelay).ok()
}

pub fn theirs(bus: Bus<'_>, (): ()) -> Option<SensorData> {
    let mut sensor = Scd4x::new(bus, NoDelay);
    NoDelay.delay_ms(30);
    sensor.wake_up();
    sensor.stop_periodic_measurement().ok()?;
    sensor.start_periodic_measurement().ok()?;
    while !sensor.data_ready_status().ok()? {
        NoDelay.delay_ms(250);
    }
    sensor.measurement().ok()
}
