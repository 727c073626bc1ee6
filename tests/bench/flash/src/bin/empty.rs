//! The baseline: one empty write in place of the workload.
#![no_std]
#![no_main]

use embedded_hal::i2c::I2c;
use flash::{Bus, Failure, Report};

flash::main!(workload);

fn workload(mut bus: Bus<'_>, _: i32) -> Result<Report, Failure> {
    bus.write(0x6A, &[])?;
    Ok(Report { state: 0, power_good: false, microamps: 0 })
}
