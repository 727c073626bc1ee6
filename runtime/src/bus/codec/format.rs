//! Frames that are an address and then data, in whole bytes.

/// The bytes that a buffer to be written has free before its data. Any header fits there.
pub const HEADROOM: usize = 4;

/// Set in the address of a register or a command that is bare: its transfer has only its data.
pub const NO_ADDRESS: u32 = 1 << 31;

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
    /// How many bits of the header lie below the address.
    pub address_shift: u32,
    /// The addresses that have none of the flags above, in one direction.
    pub own_flags: &'static [OwnFlag],
    /// Whether `NO_ADDRESS` has its meaning. If not, it may be a bit of an address.
    pub has_bare: bool,
    /// Whether the chip sends its status while it gets the first byte of a header.
    pub has_status: bool,
}

/// A flag that a register or a FIFO has in place of all those of its bus.
#[derive(Clone, Copy, Debug)]
pub struct OwnFlag {
    /// Of the register or the FIFO.
    pub address: u32,
    /// In which it applies.
    pub direction: Direction,
    /// The bits that are set in the header. None is cleared.
    pub flag: u32,
}

/// What the first bytes of a frame say.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// It has none of the bus's flags set, unless it has a flag of its own.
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
        Self {
            address_bytes,
            read_flag: 0,
            write_flag: 0,
            increment_flag: 0,
            dummy_bytes: 0,
            address_shift: 0,
            own_flags: &[],
            has_bare: false,
            has_status: false,
        }
    }

    /// Whether the transfers of a register or a command have only their data.
    #[must_use]
    #[inline(always)]
    pub const fn is_bare(self, address: u32) -> bool {
        self.has_bare && address & NO_ADDRESS != 0
    }

    /// The format of one register's transfers.
    #[must_use]
    #[inline(always)]
    pub const fn of(self, address: u32) -> Self {
        if self.is_bare(address) { Self::plain(0) } else { self }
    }

    /// The flag that an address has for itself.
    #[must_use]
    #[inline(always)]
    pub fn own_flag(self, address: u32, direction: Direction) -> Option<u32> {
        for own in self.own_flags {
            if own.address == address && own.direction == direction {
                return Some(own.flag);
            }
        }
        None
    }

    /// The header as a number. `advances` is for data of `len` bytes at rising addresses.
    #[must_use]
    #[inline(always)]
    pub fn encode(self, address: u32, direction: Direction, advances: bool, len: usize) -> u32 {
        let shifted = address.wrapping_shl(self.address_shift);
        // The optimiser drops a loop over no flags too late to keep the callers small.
        if !self.own_flags.is_empty()
            && let Some(flag) = self.own_flag(address, direction)
        {
            return shifted | flag;
        }

        let header = match direction {
            Direction::Read => shifted & !self.write_flag | self.read_flag,
            Direction::Write => shifted & !self.read_flag | self.write_flag,
        };
        if advances && len > 1 { header | self.increment_flag } else { header }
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
        self.of(address).frame(self.encode(address, Direction::Read, advances, len), buffer)
    }

    /// The bytes of a write, from a buffer with [`HEADROOM`].
    #[must_use]
    #[inline(always)]
    pub fn write(self, address: u32, advances: bool, buffer: &mut [u8]) -> &[u8] {
        let header = self.encode(address, Direction::Write, advances, data(buffer).len());
        self.of(address).frame(header, buffer)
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
        for &OwnFlag { address, direction, flag } in self.own_flags {
            if sent == address << self.address_shift | flag {
                return Some((
                    Header { address, direction: Some(direction), advances: true },
                    rest,
                ));
            }
        }

        let direction = match sent & (self.read_flag | self.write_flag) {
            _ if self.read_flag == self.write_flag => None,
            flags if flags == self.read_flag => Some(Direction::Read),
            _ => Some(Direction::Write),
        };
        let advances = sent & self.increment_flag == self.increment_flag;
        let address = self.without_flags(sent >> self.address_shift);
        Some((Header { address, direction, advances }, rest))
    }

    /// What is left of an address when the flags have taken their bits.
    #[must_use]
    pub const fn without_flags(self, address: u32) -> u32 {
        address & !((self.read_flag | self.write_flag | self.increment_flag) >> self.address_shift)
    }

    /// Whether a header with the address `sent` reaches what is listed at `address`, some of whose
    /// bits the flags may have replaced.
    #[must_use]
    pub fn reaches(self, sent: u32, direction: Direction, address: u32) -> bool {
        sent == address
            || self.own_flag(address, direction).is_none() && sent == self.without_flags(address)
    }
}

/// The data of a buffer with [`HEADROOM`].
#[inline(always)]
pub(crate) fn data(buffer: &[u8]) -> &[u8] {
    buffer.get(HEADROOM..).unwrap_or_default()
}
