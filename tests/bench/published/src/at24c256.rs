//! Writes any bytes at any offset of an AT24C256, and reads others.

use eeprom24x::{Eeprom24x, SlaveAddr, Storage};
use embedded_storage::{ReadStorage, Storage as _};
use regsmith_devices::at24c256::{Address, At24c256};

use crate::{Bus, NoDelay};

/// The offset, what is written there, and room for what is then read from there.
pub type Job<'a> = (u32, &'a [u8], &'a mut [u8]);

pub fn ours(bus: Bus<'_>, (offset, written, read): Job<'_>) -> Option<()> {
    let mut eeprom = At24c256::new(bus, Address::At0x50);
    eeprom.array().write(offset, written, &mut NoDelay).ok()?;
    eeprom.array().read(offset, read).ok()
}

pub fn theirs(bus: Bus<'_>, (offset, written, read): Job<'_>) -> Option<()> {
    let mut eeprom = Storage::new(Eeprom24x::new_24x256(bus, SlaveAddr::Default), NoDelay);
    eeprom.write(offset, written).ok()?;
    eeprom.read(offset, read).ok()
}
