//! The transfers of the tuned hand-written drivers.

use embedded_hal::i2c::I2c;

use crate::bus::{Bus, BusError};

#[inline(never)]
pub fn read<const ADDRESS: u8>(bus: &mut Bus<'_>, register: u8) -> Result<u8, BusError> {
    let mut byte = [0];
    bus.write_read(ADDRESS, &[register], &mut byte)?;
    Ok(byte[0])
}

#[inline]
pub fn write<const ADDRESS: u8>(bus: &mut Bus<'_>, register: u8, byte: u8) -> Result<(), BusError> {
    bus.write(ADDRESS, &[register, byte])
}

#[inline(never)]
pub fn update<const ADDRESS: u8>(
    bus: &mut Bus<'_>,
    register: u8,
    keep: u8,
    set: u8,
) -> Result<(), BusError> {
    let old = read::<ADDRESS>(bus, register)?;
    write::<ADDRESS>(bus, register, old & keep | set)
}
