//! A look at all of a chip's registers at once, and at each access to one. It serves the search of
//! `regsmith test`.

use alloc::vec::Vec;
use core::mem;

use super::chip::Chip;
use super::device::RegisterAccess;

/// A chip whose registers are one string of bytes: each in turn, and little-endian.
///
/// A register is given by its position in the part's table, and an element by its position in its
/// array.
#[derive(Clone, Debug)]
pub struct Probe(Chip);

impl Probe {
    /// On a copy of `chip`, which notes each access from now on.
    #[must_use]
    pub fn on_copy_of(chip: &Chip) -> Self {
        let mut device = chip.device().clone();
        device.accesses = Some(Vec::new());
        Self(Chip::of(device))
    }

    /// That copy.
    #[must_use]
    pub fn chip(&self) -> &Chip {
        &self.0
    }

    /// Where each element of a register starts. Registers that overlap start at the same byte.
    #[must_use]
    pub fn starts(&self, register: usize) -> Vec<usize> {
        let device = self.0.device();
        let register = &device.part.registers[register];
        let addresses = register.site.addresses().into_iter();
        let cells = addresses.filter_map(|address| device.memory.cell_of(register, address));
        cells.map(|cell| device.start_of(cell)).collect()
    }

    /// What the registers hold, with the bits that no read shows.
    #[must_use]
    pub fn contents(&self) -> Vec<u8> {
        let device = self.0.device();
        let mut contents = Vec::with_capacity(device.memory.cells.len());
        for cell in &device.memory.cells {
            contents.extend_from_slice(&cell.bytes);
        }
        contents
    }

    /// Replaces that, as [`Chip::poke`] does.
    pub fn load(&self, mut contents: &[u8]) {
        let mut device = self.0.device();
        for cell in &mut device.memory.cells {
            let (own, rest) = contents.split_at(cell.bytes.len());
            if cell.bytes != own {
                cell.replace(own.to_vec());
            }
            contents = rest;
        }
        device.follow_state();
    }

    /// Gives a field a code, as [`Chip::set`] does.
    pub fn set(&self, register: usize, element: usize, field: usize, code: u64) {
        let mut device = self.0.device();
        let register = &device.part.registers[register];
        if let Some(cell) = device.memory.cell_of(register, register.site.addresses()[element]) {
            device.impose((cell, &register.fields[field], code));
        }
    }

    /// Takes the accesses since the last call, oldest first.
    #[must_use]
    pub fn take_accesses(&self) -> Vec<RegisterAccess> {
        self.0.device().accesses.as_mut().map(mem::take).unwrap_or_default()
    }
}
