//! A chip's memories: bytes at an offset that firmware chooses.

use std::time::Duration;

use super::condition::Condition;
use super::ids::{CommandId, FifoId};
use super::measurement::Parameter;
use super::sequence::{Step, flattened};

#[derive(Clone, Debug)]
pub struct ChipMemory {
    pub name: String,
    pub method: String,
    /// The driver's method that turns it into this memory, for the `embedded-storage` traits.
    pub storage_method: String,
    /// Of its handle.
    pub type_name: String,
    pub doc: String,
    pub section: String,
    pub size: u32,
    /// The address of the first byte of each bank. There are several only where each has an I²C
    /// address of its own.
    pub banks: Vec<u32>,
    /// That of a memory with one bank is its size.
    pub bank_size: u32,
    pub page: Option<u32>,
    pub align: u32,
    pub readable: bool,
    pub writable: bool,
    pub way: Way,
    /// Further codes that read it, each with its dummy bytes.
    pub other_reads: Vec<(u32, u32)>,
    pub requires: Condition,
    /// The offset and the length of a piece, as its steps name them.
    pub arguments: Vec<Parameter>,
    pub before: Vec<Step>,
    pub after: Vec<Step>,
    /// The largest first. Each size is a multiple of the next.
    pub erases: Vec<Erase>,
}

/// How a transfer says which bytes of a memory it is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// By an address, in the frames of a register.
    Address,
    Coded(Codes),
    /// It does not. Steps tell the chip beforehand.
    Through(FifoId),
}

/// A transfer is a command's code, an address, any dummy bytes of a read, and the data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Codes {
    pub read: Option<u32>,
    pub write: Option<u32>,
    pub address_bytes: u32,
    pub dummy_bytes: u32,
}

#[derive(Clone, Debug)]
pub struct Erase {
    /// They do the same, and the driver uses the first.
    pub commands: Vec<CommandId>,
    pub size: u32,
    /// The last runs the command.
    pub steps: Vec<Step>,
    pub after: Vec<Step>,
}

impl ChipMemory {
    /// The address of the byte at an offset below its size.
    pub fn address_of(&self, offset: u32) -> u32 {
        self.banks[(offset / self.bank_size) as usize] + offset % self.bank_size
    }

    /// The offset of the byte at an address, if that is one of its own.
    pub fn offset_of(&self, address: u32) -> Option<u32> {
        for (bank, first) in (0..).zip(&self.banks) {
            if address >= *first && address - first < self.bank_size {
                return Some(bank * self.bank_size + (address - first));
            }
        }
        None
    }

    /// Each code that reads it, with its dummy bytes. The driver uses the first.
    pub fn reads(&self) -> Vec<(u32, u32)> {
        let Way::Coded(Codes { read: Some(code), dummy_bytes, .. }) = self.way else {
            return Vec::new();
        };
        [&[(code, dummy_bytes)], &self.other_reads[..]].concat()
    }

    /// Each command that erases some of it, and how many bytes.
    pub fn erasers(&self) -> Vec<(CommandId, u32)> {
        let mut all = Vec::new();
        for erase in &self.erases {
            all.extend(erase.commands.iter().map(|command| (*command, erase.size)));
        }
        all
    }

    /// Whether `before` and `after` go around a read too, as they do where they give the offset.
    pub fn reads_by_steps(&self) -> bool {
        matches!(self.way, Way::Through(_))
    }

    /// How long the chip takes no transfer after a write. A wait that comes first in `after` says so.
    pub fn write_time(&self) -> Duration {
        if let Some(Step::Wait(time)) = self.after.first() { *time } else { Duration::ZERO }
    }

    /// The steps around a page, with all that they hold.
    pub fn page_steps(&self) -> impl Iterator<Item = &Step> {
        flattened(self.before.iter().chain(&self.after)).into_iter()
    }

    pub fn erase_steps(&self) -> impl Iterator<Item = &Step> {
        self.erases.iter().flat_map(Erase::all_steps)
    }
}

impl Erase {
    pub fn all_steps(&self) -> impl Iterator<Item = &Step> {
        flattened(self.steps.iter().chain(&self.after)).into_iter()
    }
}
