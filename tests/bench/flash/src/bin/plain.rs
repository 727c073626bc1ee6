//! The workload as most people would write it by hand.
#![no_std]
#![no_main]

use embedded_hal::i2c::I2c;
use flash::{Bus, Failure, Report};

flash::main!(workload);

fn read(bus: &mut Bus<'_>, register: u8) -> Result<u8, Failure> {
    let mut byte = [0];
    bus.write_read(0x6A, &[register], &mut byte)?;
    Ok(byte[0])
}

fn update(bus: &mut Bus<'_>, register: u8, mask: u8, bits: u8) -> Result<(), Failure> {
    let old = read(bus, register)?;
    Ok(bus.write(0x6A, &[register, old & !mask | bits])?)
}

fn set_voltage(bus: &mut Bus<'_>, microvolts: i32) -> Result<(), Failure> {
    if !(3_500_000..=4_650_000).contains(&microvolts) {
        return Err(Failure::OutOfRange);
    }
    update(bus, 0x03, 0x7F, ((microvolts - 3_500_000) / 10_000) as u8)
}

fn set_current(bus: &mut Bus<'_>, microamps: i32) -> Result<(), Failure> {
    let code = match microamps {
        5_000..40_000 => ((microamps - 5_000) / 1_000).min(30),
        40_000..=1_000_000 => 31 + (microamps - 40_000) / 10_000,
        _ => return Err(Failure::OutOfRange),
    };
    update(bus, 0x04, 0x7F, code as u8)
}

fn workload(mut bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let bus = &mut bus;
    set_voltage(bus, 4_350_000)?;
    set_current(bus, 250_000)?;
    update(bus, 0x08, 0x07, 0x04)?;
    update(bus, 0x05, 0x30, 0x10)?;
    update(bus, 0x07, 0x03, 0x03)?;
    let stat0 = read(bus, 0x00)?;
    set_current(bus, microamps)?;
    let code = i32::from(read(bus, 0x04)? & 0x7F);
    let microamps = if code <= 30 { 5_000 + code * 1_000 } else { 40_000 + (code - 31) * 10_000 };
    Ok(Report { state: stat0 >> 5 & 3, power_good: stat0 & 1 != 0, microamps })
}
