//! The baseline: one empty write and one delay in place of a job.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use published::{Bus, NoDelay};

published::main!(job);

fn job(mut bus: Bus<'_>, (): ()) -> Option<()> {
    NoDelay.delay_ns(1);
    bus.write(0x40, &[]).ok()
}
