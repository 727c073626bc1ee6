//! Frames that are one word, with the address and the data in some of its bits.

use super::format::Direction;

/// Each mask is a run of bits in the word, or 0 where the frame has no such bits.
#[derive(Clone, Copy, Debug)]
pub struct Packing {
    /// The size of the word, which goes most significant bit first.
    pub bytes: usize,
    /// The register's address.
    pub address: u64,
    /// The register's contents, in a write and in a reply.
    pub data: u64,
    /// Set for a read.
    pub read_flag: u64,
    /// Set for a write.
    pub write_flag: u64,
    /// Makes the number of ones even, in both directions.
    pub parity: u64,
    /// Or odd.
    pub parity_is_odd: bool,
    /// Whether a read is answered in the frame after it.
    pub replies_next: bool,
    /// Whether that answer repeats the address.
    pub echoes: bool,
    /// Set in a reply if the chip has rejected the frame before.
    pub fault_flag: u64,
    /// The register that says why. The flag then stays set until that has been read.
    pub fault_register: Option<u32>,
    /// What the chip says of itself in every reply.
    pub status: u64,
}

#[inline(always)]
const fn placed(mask: u64, value: u64) -> u64 {
    value.unbounded_shl(mask.trailing_zeros()) & mask
}

#[inline(always)]
const fn taken(mask: u64, word: u64) -> u64 {
    (word & mask).unbounded_shr(mask.trailing_zeros())
}

#[inline(always)]
fn number(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |number, byte| number << 8 | u64::from(*byte))
}

#[inline(always)]
fn spell(mut number: u64, bytes: &mut [u8]) {
    for byte in bytes.iter_mut().rev() {
        *byte = number as u8;
        number >>= 8;
    }
}

impl Packing {
    /// The bytes of a word.
    #[must_use]
    #[inline(always)]
    pub fn to_wire(self, word: u64, buffer: &mut [u8; 8]) -> &mut [u8] {
        let wire = buffer.get_mut(..self.bytes).unwrap_or_default();
        spell(word, wire);
        wire
    }

    /// The word in some bytes, unless their number or their parity is wrong.
    #[must_use]
    #[inline(always)]
    pub fn word_of(self, wire: &[u8]) -> Option<u64> {
        let word = number(wire);
        (wire.len() == self.bytes && self.sealed(word & !self.parity) == word).then_some(word)
    }

    /// A word with its parity bit.
    #[inline(always)]
    const fn sealed(self, word: u64) -> u64 {
        let is_odd = word.count_ones() % 2 == 1;
        if is_odd == self.parity_is_odd { word } else { word | self.parity }
    }

    /// Whether the data of a write goes in a second frame.
    #[must_use]
    #[inline(always)]
    pub const fn splits_writes(self) -> bool {
        self.address & self.data != 0
    }

    /// The word that asks for a register.
    #[must_use]
    #[inline(always)]
    pub const fn read(self, address: u32) -> u64 {
        self.sealed(self.read_flag | placed(self.address, address as u64))
    }

    /// The one or two words that write big-endian `data` to a register.
    #[must_use]
    #[inline(always)]
    pub fn write(self, address: u32, data: &[u8]) -> (Option<u64>, u64) {
        let address = self.write_flag | placed(self.address, address.into());
        let data = self.write_flag | placed(self.data, number(data));
        if self.splits_writes() {
            (Some(self.sealed(address)), self.sealed(data))
        } else {
            (None, self.sealed(address | data))
        }
    }

    /// The word with which a chip gives the big-endian `data` of a register.
    #[must_use]
    pub fn reply(self, address: u32, data: &[u8], status: u8, is_fault: bool) -> u64 {
        let echo = if self.echoes { placed(self.address, address.into()) } else { 0 };
        let fault = if is_fault { self.fault_flag } else { 0 };
        let status = placed(self.status, status.into());
        self.sealed(fault | status | echo | placed(self.data, number(data)))
    }

    /// Whether a reply says that the chip took the frame before.
    #[must_use]
    #[inline(always)]
    pub const fn accepts(self, reply: u64) -> bool {
        reply & self.fault_flag == 0
    }

    /// Whether a reply can be the answer to a read of `address`.
    #[must_use]
    #[inline(always)]
    pub fn answers(self, reply: u64, address: u32) -> bool {
        let is_taken = self.accepts(reply) || self.fault_register == Some(address);
        is_taken && (!self.echoes || self.address_of(reply) == address)
    }

    /// Whether a word is all zeros or all ones, as a line that is stuck gives.
    #[must_use]
    #[inline(always)]
    pub const fn is_one_level(self, word: u64) -> bool {
        word == 0 || word == !u64::MAX.unbounded_shl(8 * self.bytes as u32)
    }

    /// The address in a word.
    #[must_use]
    #[inline(always)]
    pub const fn address_of(self, word: u64) -> u32 {
        taken(self.address, word) as u32
    }

    /// Which way a word from the driver moves data. With no flag, it is a write.
    #[must_use]
    pub const fn direction_of(self, word: u64) -> Direction {
        if word & (self.read_flag | self.write_flag) == self.write_flag {
            Direction::Write
        } else {
            Direction::Read
        }
    }

    /// How many bytes a register takes.
    #[must_use]
    pub const fn data_len(self) -> usize {
        self.data.count_ones().div_ceil(8) as usize
    }

    /// Fills `data` with the data in a word, big-endian.
    #[inline(always)]
    pub fn unpack(self, word: u64, data: &mut [u8]) {
        spell(taken(self.data, word), data);
    }

    /// The status in a reply.
    #[must_use]
    #[inline(always)]
    pub const fn status_of(self, reply: u64) -> u8 {
        taken(self.status, reply) as u8
    }
}
