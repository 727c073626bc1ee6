//! Bits of an image, which is all of a chip's registers as one string of bytes.

use regsmith_codegen::model::{Field, max_code};

/// Neighbouring bits of the little-endian register that begins at the byte `start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bits {
    pub start: usize,
    pub lsb: u32,
    pub width: u32,
}

impl Bits {
    pub fn of(field: &Field, start: usize) -> Self {
        Self { start, lsb: field.lsb, width: field.width }
    }

    /// The same bits, in the bytes of their register alone.
    pub fn local(self) -> Self {
        Self { start: 0, ..self }
    }

    /// The low 64, if they are more.
    pub fn get(self, image: &[u8]) -> u64 {
        let first = self.start + self.lsb as usize / 8;
        let mut at = self.start + (self.lsb + self.width.min(64) - 1) as usize / 8;
        let mut word = u128::from(image[at]);
        while at > first {
            at -= 1;
            word = word << 8 | u128::from(image[at]);
        }
        (word >> (self.lsb % 8)) as u64 & max_code(self.width)
    }

    pub fn put(self, image: &mut [u8], code: u64) {
        for offset in 0..self.width {
            self.put_bit(image, offset, code.unbounded_shr(offset) & 1 == 1);
        }
    }

    pub fn fill(self, image: &mut [u8], is_one: bool) {
        for offset in 0..self.width {
            self.put_bit(image, offset, is_one);
        }
    }

    fn put_bit(self, image: &mut [u8], offset: u32, is_one: bool) {
        let bit = self.lsb + offset;
        let byte = &mut image[self.start + bit as usize / 8];
        *byte = *byte & !(1 << (bit % 8)) | u8::from(is_one) << (bit % 8);
    }

    pub fn any(self, image: &[u8]) -> bool {
        self.get(image) != 0
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.start == other.start
            && self.lsb < other.lsb + other.width
            && other.lsb < self.lsb + self.width
    }
}

/// Whether two images differ in any bit of a mask.
pub fn differs(first: &[u8], second: &[u8], mask: &[u8]) -> bool {
    first.iter().zip(second).zip(mask).any(|((first, second), mask)| (first ^ second) & mask != 0)
}
