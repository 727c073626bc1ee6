//! Frames that are an address and then data, in whole bytes.

/// The bytes that a buffer to be written has free before its data. Any header fits there.
pub const HEADROOM: usize = 4;

/// Which way data moves, as the driver sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the chip.
    Read,
    /// To the chip.
    Write,
}

/// What comes before the data: a big-endian address with flags in it, then any dummy bytes.
#[derive(Clone, Copy, Debug)]
pub struct FrameFormat {
    /// The size of the address.
    pub address_bytes: usize,
    /// Set for a read.
    pub read_flag: u32,
    /// Set for a write.
    pub write_flag: u32,
    /// Set if the pointer is to advance over several bytes.
    pub increment_flag: u32,
    /// Between the address and the data of a read.
    pub dummy_bytes: usize,
}

/// What the first bytes of a frame say.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// It has no flags set.
    pub address: u32,
    /// `None` if no flag tells.
    pub direction: Option<Direction>,
    /// False where there is an increment flag, and it is not set.
    pub advances: bool,
}

impl FrameFormat {
    /// An address with no flags, such as a command's code.
    #[must_use]
    pub const fn plain(address_bytes: usize) -> Self {
        Self { address_bytes, read_flag: 0, write_flag: 0, increment_flag: 0, dummy_bytes: 0 }
    }

    /// The header as a number. `advances` is for data of `len` bytes at rising addresses.
    #[must_use]
    #[inline(always)]
    pub const fn encode(
        self,
        address: u32,
        direction: Direction,
        advances: bool,
        len: usize,
    ) -> u32 {
        let address = match direction {
            Direction::Read => address & !self.write_flag | self.read_flag,
            Direction::Write => address & !self.read_flag | self.write_flag,
        };
        if advances && len > 1 { address | self.increment_flag } else { address }
    }

    /// The bytes that ask for a read of `len` bytes.
    #[must_use]
    #[inline(always)]
    pub fn request(
        self,
        address: u32,
        advances: bool,
        len: usize,
        buffer: &mut [u8; HEADROOM],
    ) -> &[u8] {
        self.frame(self.encode(address, Direction::Read, advances, len), buffer)
    }

    /// The bytes of a write, from a buffer with [`HEADROOM`].
    #[must_use]
    #[inline(always)]
    pub fn write(self, address: u32, advances: bool, buffer: &mut [u8]) -> &[u8] {
        let header = self.encode(address, Direction::Write, advances, data(buffer).len());
        self.frame(header, buffer)
    }

    /// Puts `header` before the data of a buffer with [`HEADROOM`], and gives both.
    #[must_use]
    #[inline(always)]
    pub fn frame(self, header: u32, buffer: &mut [u8]) -> &[u8] {
        let unused = HEADROOM.saturating_sub(self.address_bytes);
        let frame = buffer.get_mut(unused..).unwrap_or_default();
        crate::bits::copy(header.to_be_bytes().get(unused..).unwrap_or_default(), frame);
        frame
    }

    /// The header that `frame` starts with, and the bytes after its address.
    #[must_use]
    pub fn decode(self, frame: &[u8]) -> Option<(Header, &[u8])> {
        let (header, rest) = frame.split_at_checked(self.address_bytes)?;
        let sent = header.iter().fold(0, |number, byte| number << 8 | u32::from(*byte));
        let direction = match sent & (self.read_flag | self.write_flag) {
            _ if self.read_flag == self.write_flag => None,
            flags if flags == self.read_flag => Some(Direction::Read),
            _ => Some(Direction::Write),
        };
        let advances = sent & self.increment_flag == self.increment_flag;
        Some((Header { address: self.without_flags(sent), direction, advances }, rest))
    }

    /// What is left of an address when the flags have taken their bits.
    #[must_use]
    pub const fn without_flags(self, address: u32) -> u32 {
        address & !(self.read_flag | self.write_flag | self.increment_flag)
    }
}

/// The data of a buffer with [`HEADROOM`].
#[inline(always)]
pub(crate) fn data(buffer: &[u8]) -> &[u8] {
    buffer.get(HEADROOM..).unwrap_or_default()
}
