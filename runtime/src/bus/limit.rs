//! The longest I²C message that the host's adapter can move.
//!
//! Only a part that moves data of any length keeps it, since no other transfer can be split.

/// The most bytes of data that one I²C write carries, whatever the adapter can do.
///
/// A header and its data must be one write: some HALs put a restart between two, and the chip then
/// takes the first byte of data for an address. So both are copied to a buffer on the stack.
pub const LONGEST_WRITE: usize = 128;

/// How many bytes one message can have after its I²C address.
#[derive(Clone, Copy, Debug)]
pub struct TransferLimit(pub usize);

impl TransferLimit {
    /// That of a bus which takes any length.
    pub const NONE: Self = Self(usize::MAX);

    /// The most bytes that one read brings. It is never 0.
    #[must_use]
    #[inline(always)]
    pub fn read_len(self) -> usize {
        self.0.max(1)
    }

    /// The most bytes of data that one I²C write carries after its header. It is never 0.
    #[must_use]
    #[inline(always)]
    pub fn write_len(self, header_len: usize) -> usize {
        self.0.saturating_sub(header_len).clamp(1, LONGEST_WRITE)
    }

    /// The pieces of a read of a FIFO. One whose address advances would start again with each, so
    /// it stays whole.
    #[inline(always)]
    pub fn fifo_pieces(self, advances: bool, data: &mut [u8]) -> impl Iterator<Item = &mut [u8]> {
        data.chunks_mut(if advances { usize::MAX } else { self.read_len() })
    }
}
