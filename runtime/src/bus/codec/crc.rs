//! The CRC-8 bytes among the data of an I²C transfer.

/// How much data goes before each checksum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Per {
    /// One byte.
    Byte,
    /// Two bytes.
    Word,
    /// All of it: the checksum is the last byte before the stop.
    Transfer,
}

/// What the first checksum covers. A later one covers only its own data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Covers {
    /// Its data.
    Data,
    /// Every byte since the last start or repeated start, with the I²C address.
    Message,
    /// Every byte since the first start, with the I²C addresses.
    Transfer,
}

/// A CRC-8 that takes the most significant bit first, and has no final XOR.
#[derive(Clone, Copy, Debug)]
pub struct Crc {
    /// Without its term for x⁸.
    pub polynomial: u8,
    /// The value that each checksum starts from.
    pub init: u8,
    /// Where the checksums stand.
    pub per: Per,
    /// What the first one covers.
    pub first_covers: Covers,
    /// Whether only the chip sends them.
    pub reads_only: bool,
    /// The addresses of the registers whose transfers have none.
    pub exempt_registers: &'static [u32],
    /// The codes of such commands.
    pub exempt_commands: &'static [u32],
}

/// Smaller than the slice's own `contains`, and it folds for a constant.
#[inline(always)]
fn is_among(address: u32, list: &[u32]) -> bool {
    let mut is_listed = false;
    for listed in list {
        is_listed |= *listed == address;
    }
    is_listed
}

/// Bit by bit, since a table would take 256 bytes of flash.
fn update(polynomial: u8, mut crc: u8, bytes: &[u8]) -> u8 {
    for byte in bytes {
        crc ^= byte;
        for _ in 0..8 {
            crc = if crc & 0x80 == 0 { crc << 1 } else { crc << 1 ^ polynomial };
        }
    }
    crc
}

impl Crc {
    /// Whether the transfers of a register have checksums.
    #[must_use]
    #[inline(always)]
    pub fn guards_register(self, address: u32) -> bool {
        !is_among(address, self.exempt_registers)
    }

    /// Whether those of a command have.
    #[must_use]
    #[inline(always)]
    pub fn guards_command(self, code: u32) -> bool {
        !is_among(code, self.exempt_commands)
    }

    #[inline(always)]
    fn over(self, crc: u8, bytes: &[u8]) -> u8 {
        update(self.polynomial, crc, bytes)
    }

    /// What the first checksum of a write to `chip` has come to after its `header`.
    #[must_use]
    #[inline(always)]
    pub fn before_write(self, chip: u8, header: &[u8]) -> u8 {
        match self.first_covers {
            Covers::Data => self.init,
            Covers::Message | Covers::Transfer => {
                self.over(self.over(self.init, &[chip << 1]), header)
            }
        }
    }

    /// The same for a read. `sent` is what the same transfer has written.
    #[must_use]
    #[inline(always)]
    pub fn before_read(self, chip: u8, sent: &[u8]) -> u8 {
        let earlier = match self.first_covers {
            Covers::Data => return self.init,
            Covers::Transfer if !sent.is_empty() => self.before_write(chip, sent),
            Covers::Message | Covers::Transfer => self.init,
        };
        self.over(earlier, &[chip << 1 | 1])
    }

    /// Whether a write of `len` bytes of data has checksums. `is_last` if no read follows it.
    #[must_use]
    #[inline(always)]
    pub fn guards_write(self, len: usize, is_last: bool) -> bool {
        let has_something = len > 0 || self.first_covers != Covers::Data;
        !self.reads_only && (self.per != Per::Transfer || is_last && has_something)
    }

    /// How many bytes `len` bytes of data come to, with their checksums.
    #[must_use]
    #[inline(always)]
    pub const fn wire_len(self, len: usize) -> usize {
        match self.per {
            Per::Byte => len * 2,
            Per::Word => len + len / 2,
            Per::Transfer => len + 1,
        }
    }

    /// How many of `len` bytes on the wire are data.
    #[must_use]
    pub const fn data_len(self, len: usize) -> usize {
        match self.per {
            Per::Byte => len - len / 2,
            Per::Word => len - len / 3,
            Per::Transfer => len.saturating_sub(1),
        }
    }

    /// Whether a checksum follows the byte of data at this position, whatever comes after it.
    #[inline(always)]
    fn follows(self, at: usize) -> bool {
        self.per == Per::Byte || self.per == Per::Word && at % 2 == 1
    }

    /// Fills `wire` with `data` and its checksums, the first of which goes on from `crc`.
    #[inline(always)]
    pub fn protect(self, mut crc: u8, data: &[u8], wire: &mut [u8]) {
        let mut wire = wire.iter_mut();
        let mut put = |byte| {
            if let Some(place) = wire.next() {
                *place = byte;
            }
        };
        for (at, byte) in data.iter().enumerate() {
            put(*byte);
            crc = self.over(crc, &[*byte]);
            if self.follows(at) {
                put(crc);
                crc = self.init;
            }
        }
        if self.per == Per::Transfer {
            put(crc);
        }
    }

    /// The other way: fills `data` from `wire`, and tells whether every checksum holds.
    #[must_use]
    #[inline(always)]
    pub fn verify(self, mut crc: u8, wire: &[u8], data: &mut [u8]) -> bool {
        let mut wire = wire.iter().copied();
        for (at, place) in data.iter_mut().enumerate() {
            let Some(byte) = wire.next() else { return false };
            *place = byte;
            crc = self.over(crc, &[byte]);
            if self.follows(at) {
                if wire.next() != Some(crc) {
                    return false;
                }
                crc = self.init;
            }
        }
        self.per != Per::Transfer || wire.next() == Some(crc)
    }

    /// The same for the reply of `chip`, where `sent` is what the same transfer has written. With
    /// `is_block`, the first byte says how many of the others count.
    #[must_use]
    #[inline(always)]
    pub fn check_reply(
        self,
        chip: u8,
        sent: &[u8],
        wire: &[u8],
        is_block: bool,
        data: &mut [u8],
    ) -> bool {
        let len = match wire {
            [count, ..] if is_block => 1 + usize::from(*count),
            _ => data.len(),
        };
        // A count beyond what was read leaves no checksum to go by.
        let Some(used) = data.get_mut(..len) else { return false };
        self.verify(self.before_read(chip, sent), wire, used)
    }

    /// Makes in `buffer` the bytes of a write to `chip`, whose `frame` has a header of
    /// `header_len` bytes. `is_last` if no read follows it.
    #[must_use]
    #[inline(always)]
    pub fn write<'a>(
        self,
        chip: u8,
        frame: &'a [u8],
        header_len: usize,
        is_last: bool,
        buffer: &'a mut [u8],
    ) -> &'a [u8] {
        let (header, data) = frame.split_at_checked(header_len).unwrap_or((frame, &[]));
        if !self.guards_write(data.len(), is_last) {
            return frame;
        }
        let wire = buffer.get_mut(..header_len + self.wire_len(data.len())).unwrap_or_default();
        crate::bits::copy(header, wire);
        let rest = wire.get_mut(header_len..).unwrap_or_default();
        self.protect(self.before_write(chip, header), data, rest);
        wire
    }
}
