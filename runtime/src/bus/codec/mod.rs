//! The frame codec. Drivers and the command line make frames with it, and the simulator reads them.

mod crc;
mod format;
mod packing;

pub use crc::{Covers, Crc, Per};
pub(crate) use format::data;
pub use format::{Direction, FrameFormat, HEADROOM};
pub use packing::Packing;

/// The bit from which an address holds the I²C address of its block, in a part with several.
pub const BLOCK_SHIFT: u32 = 24;

/// The frames of one bus.
#[derive(Clone, Copy, Debug)]
pub enum Codec {
    /// An address, and then data.
    Plain(FrameFormat),
    /// The same on I²C, with checksums.
    Checked(FrameFormat, Crc),
    /// Words of one size, with the address and the data in some of their bits.
    Packed(Packing),
}
