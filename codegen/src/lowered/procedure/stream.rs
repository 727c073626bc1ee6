//! The instructions that move any number of bytes: those of memories and FIFOs.

use crate::model::{ChipMemory, FifoId, Step};

/// A number is the position of a memory. A method of one is given an offset, and some bytes or
/// their number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stream {
    /// Calls this method for each piece of those bytes, from the lowest offset on. A piece is as
    /// long as the bus allows, but passes no multiple of `boundary`, and keeps the memory's `align`.
    Pieces { memory: usize, method: MemoryMethod, boundary: Option<u32> },
    /// Until all those bytes are erased, calls the first `ErasePiece` whose size divides the offset
    /// and is no more than what is left.
    Erasures(usize),
    /// The one transfer that fills the bytes.
    ReadPiece(usize),
    /// The one transfer that sends them.
    WritePiece(usize),
    /// Settles how many entries to take: as many as the caller has room for, and no more than
    /// `FifoMethod::Available` gives if the FIFO has that.
    Count(FifoId),
    /// Reads those entries into the caller's room, at most so many in one transfer. No transfer
    /// ends within an entry, so it is out of range if the bus cannot carry one.
    Take(FifoId, Batch),
    /// Calls `FifoMethod::Drain` with room for one record, which becomes a local. If none waits,
    /// there is no value.
    Record(FifoId),
}

/// How many entries one transfer may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Batch {
    One,
    /// All that the bus allows. A back end that must put records in a buffer of its own, whose size
    /// the caller's type does not give, makes room for so many.
    All(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MemoryMethod {
    Read,
    Write,
    Erase,
    /// These three are private. The steps around a piece are in them.
    ReadPiece,
    WritePiece,
    /// By the erase at this position among the memory's.
    ErasePiece(usize),
}

impl MemoryMethod {
    /// The steps that it may run.
    pub fn steps(self, memory: &ChipMemory) -> Vec<&Step> {
        match self {
            Self::Read | Self::ReadPiece if !memory.reads_by_steps() => Vec::new(),
            Self::Read | Self::ReadPiece | Self::Write | Self::WritePiece => {
                memory.page_steps().collect()
            }
            Self::Erase => memory.erase_steps().collect(),
            Self::ErasePiece(at) => memory.erases[at].all_steps().collect(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FifoMethod {
    Available,
    /// Takes the entries that wait, as many as fit, and gives their number.
    Drain,
}
