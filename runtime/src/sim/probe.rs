//! A look at all of a chip's registers at once, and at each access to one. It serves the search of
//! `regsmith test`, and the file in which the command line keeps a chip.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem;
use core::time::Duration;

use super::chip::Chip;
use super::device::RegisterAccess;

/// A chip whose registers are one string of bytes: each in turn, and little-endian.
///
/// A register is given by its position in the part's table, and an element by its position in its
/// array.
#[derive(Clone, Debug)]
pub struct Probe(Chip);

/// What a chip holds beside its registers.
#[derive(Clone, Debug)]
pub struct HiddenState {
    /// How long the watchdog has run, once it has been started.
    pub since_fed: Option<Duration>,
    /// For each rule, how long its time has run.
    pub running: Vec<Option<Duration>>,
    /// For each element of each command, what it gives. In wire order.
    pub outputs: Vec<Vec<u8>>,
    /// For each memory, the bytes that are not erased.
    pub memories: Vec<BTreeMap<u32, u8>>,
}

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
    pub fn load(&self, contents: &[u8]) {
        self.replace(contents);
        self.0.device().follow_state();
    }

    fn replace(&self, mut contents: &[u8]) {
        for cell in &mut self.0.device().memory.cells {
            let (own, rest) = contents.split_at(cell.bytes.len());
            if cell.bytes != own {
                cell.replace(own.to_vec());
            }
            contents = rest;
        }
    }

    /// The rest of what it holds, but for its FIFOs and its pins.
    #[must_use]
    pub fn hidden_state(&self) -> HiddenState {
        let device = self.0.device();
        HiddenState {
            since_fed: device.since_fed,
            running: device.started.iter().map(|started| Some(device.now - (*started)?)).collect(),
            outputs: device.responders.iter().map(|responder| responder.response.clone()).collect(),
            memories: device.contents.clone(),
        }
    }

    /// Goes on from where an earlier chip of this part has stopped. To its rules, nothing has moved.
    pub fn resume(&self, contents: &[u8], hidden: HiddenState) {
        self.replace(contents);
        let mut device = self.0.device();
        let now = hidden.running.iter().flatten().copied().max().unwrap_or_default();
        device.now = now;
        device.since_fed = hidden.since_fed;
        device.started = hidden.running.iter().map(|time| Some(now - (*time)?)).collect();
        for (responder, output) in device.responders.iter_mut().zip(hidden.outputs) {
            responder.response = output;
        }
        device.contents = hidden.memories;

        device.forget_edges();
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
