//! The bytes that go through a window: a few addresses that show any part of a larger memory.

/// The bit from which an address holds the number of its window, counted from 1.
pub const WINDOW_SHIFT: u32 = 16;

/// What a description says of a window.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// Where the two bytes of an address are written.
    pub select: u32,
    /// Their order.
    pub is_big_endian: bool,
    /// How often they are read back at most, until the chip repeats them. With 0 they are not.
    pub polls: u32,
    /// Where the data starts.
    pub data: u32,
    /// How many bytes it has at most.
    pub size: usize,
    /// Where the seal is: a checksum, and then a length.
    pub seal: u32,
    /// What the length counts beside the data.
    pub overhead: u8,
}

impl Window {
    /// What is written to `select` for an address.
    #[must_use]
    #[inline(always)]
    pub const fn selection(self, address: u32) -> [u8; 2] {
        let address = address as u16;
        if self.is_big_endian { address.to_be_bytes() } else { address.to_le_bytes() }
    }

    /// The address that those bytes select, in the window at this position among its part's.
    #[must_use]
    pub const fn selected(self, position: usize, selection: [u8; 2]) -> u32 {
        let address = u16::from_le_bytes(selection);
        let address = if self.is_big_endian { address.swap_bytes() } else { address };
        (position as u32 + 1) << WINDOW_SHIFT | address as u32
    }

    /// The seal of some data.
    #[must_use]
    #[inline]
    pub fn seal_of(self, selection: [u8; 2], data: &[u8]) -> [u8; 2] {
        let mut sum = selection[0].wrapping_add(selection[1]);
        for byte in data {
            sum = sum.wrapping_add(*byte);
        }
        [!sum, self.overhead.wrapping_add(data.len() as u8)]
    }

    /// The start of `buffer` that a seal covers. `None` unless it is the seal of that.
    #[must_use]
    #[inline]
    pub fn sealed(self, selection: [u8; 2], buffer: &[u8], seal: [u8; 2]) -> Option<&[u8]> {
        let data = buffer.get(..seal[1].checked_sub(self.overhead)?.into())?;
        (self.seal_of(selection, data)[0] == seal[0]).then_some(data)
    }
}
