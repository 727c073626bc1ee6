//! The frame codec. Drivers and the command line make frames with it, and the simulator reads them.

mod bare;
mod crc;
mod format;
mod packing;
mod window;

pub use bare::{bare_len, bare_target};
pub use crc::{Covers, Crc, Per};
#[cfg(feature = "sim")]
pub(crate) use format::Header;
pub(crate) use format::data;
pub use format::{Direction, FrameFormat, HEADROOM, NO_ADDRESS, OwnFlag};
pub use packing::Packing;
pub use window::Window;

/// The bit from which an address holds the I²C address of its block, in a part with several.
pub const BLOCK_SHIFT: u32 = 24;

/// The I²C address of the block that holds an address, or 0, in a part with several.
#[inline(always)]
pub const fn block_of(address: u32) -> u8 {
    ((address & !NO_ADDRESS) >> BLOCK_SHIFT) as u8
}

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

impl Codec {
    /// The checksums in the transfers of the register at an address.
    #[must_use]
    pub fn register_crc(self, address: u32) -> Option<Crc> {
        match self {
            Self::Checked(_, crc) if crc.guards_register(address) => Some(crc),
            _ => None,
        }
    }

    /// The same for a command.
    #[must_use]
    pub fn command_crc(self, code: u32) -> Option<Crc> {
        match self {
            Self::Checked(_, crc) if crc.guards_command(code) => Some(crc),
            _ => None,
        }
    }
}
