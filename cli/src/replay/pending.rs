//! What one message leaves for the next to complete.

use regsmith::support::Direction;

use super::commands::CommandElement;
use crate::input::capture::{End, Moment};
use crate::values::reading::Bits;

/// Where the next read or write starts.
#[derive(Clone, Copy)]
pub struct Pointer {
    pub address: u32,
    /// False where the bus has an increment flag and it is not set.
    pub advances: bool,
}

/// An I²C message, and the chip that it is for.
pub struct I2cMessage {
    pub at: Moment,
    /// `None` where a log has a variable in its place, and no `--address` says more.
    pub chip: Option<u8>,
    /// What its I²C address adds to the addresses of registers.
    pub block: u32,
    pub bytes: Vec<u8>,
    pub has_hidden_pec: bool,
    pub end: End,
}

impl I2cMessage {
    /// Whether it may lack bytes that the host has sent or meant to send.
    pub fn is_short(&self) -> bool {
        self.end != End::Whole
    }
}

/// A command that the chip has been given.
pub struct Call<'a> {
    pub command: CommandElement<'a>,
    /// Whether formulas may take its output.
    pub has_defaults: bool,
}

/// What one packed frame leaves for the next.
#[derive(Default)]
pub struct Pipeline {
    /// A frame that the next reply answers, accepts or rejects.
    pub waiting: Option<Word>,
    /// The register of a write whose data is yet to come.
    pub addressed: Option<(Moment, u32)>,
    pub status: Option<Bits>,
}

/// A read or a write in packed frames.
pub struct Word {
    pub at: Moment,
    pub address: u32,
    pub direction: Direction,
    /// The frame that has the data of a write.
    pub sent: u64,
    /// What the chip has said of itself meanwhile.
    pub status: Option<u8>,
}
