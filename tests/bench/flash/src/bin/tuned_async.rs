//! The tuned workload by hand, async.
#![no_std]
#![no_main]

use embedded_hal_async::i2c::I2c;
use flash::{Bus, BusError, Failure, Report, ichg};

flash::main!(|bus, microamps| flash::block_on(workload(bus, microamps)));

async fn read(bus: &mut Bus<'_>, register: u8) -> Result<u8, BusError> {
    let mut byte = [0];
    bus.write_read(0x6A, &[register], &mut byte).await?;
    Ok(byte[0])
}

async fn update(bus: &mut Bus<'_>, register: u8, keep: u8, set: u8) -> Result<(), BusError> {
    let old = read(bus, register).await?;
    bus.write(0x6A, &[register, old & keep | set]).await
}

async fn workload(mut bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let bus = &mut bus;
    update(bus, 0x03, 0x80, 85).await?;
    update(bus, 0x04, 0x80, 52).await?;
    update(bus, 0x08, 0xF8, 0x04).await?;
    update(bus, 0x05, 0xCF, 0x10).await?;
    update(bus, 0x07, 0xFC, 0x03).await?;
    let stat0 = read(bus, 0x00).await?;
    update(bus, 0x04, 0x80, ichg::encode(microamps)?).await?;
    let microamps = ichg::decode(read(bus, 0x04).await? & 0x7F);
    Ok(Report { state: stat0 >> 5 & 3, power_good: stat0 & 1 != 0, microamps })
}
