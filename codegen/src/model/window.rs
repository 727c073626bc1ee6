//! The few addresses through which a block's registers are reached.

use super::layout::ByteOrder;

/// The bit from which an address holds the number of its window, counted from 1.
pub const WINDOW_SHIFT: u32 = 16;

#[derive(Clone, Debug)]
pub struct Window {
    /// That of its block.
    pub name: String,
    /// Where the two bytes of an address are written, and their order.
    pub select: u32,
    pub order: ByteOrder,
    /// How often they are read back at most, until the chip repeats them. With 0 they are not.
    pub polls: u32,
    /// Where the data starts, and how many bytes it has at most.
    pub data: u32,
    pub size: u32,
    /// Where the checksum is. The length follows it.
    pub seal: u32,
    pub checksum: WindowChecksum,
    /// What the length counts beside the data.
    pub overhead: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowChecksum {
    InvertedSum,
}

impl WindowChecksum {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::InvertedSum => "inverted_sum",
        }
    }
}

impl Window {
    /// The first address and the length of each of its parts: the selection, the data and the seal.
    pub fn places(&self) -> [(u32, u32); 3] {
        [(self.select, 2), (self.data, self.size), (self.seal, 2)]
    }
}

/// The position among `windows` of the one that an address is behind, and the address within it.
pub fn behind(windows: &[Window], address: u32) -> Option<(usize, u32)> {
    let position = (address >> WINDOW_SHIFT).checked_sub(1)? as usize;
    (position < windows.len()).then_some((position, address & !(u32::MAX << WINDOW_SHIFT)))
}
