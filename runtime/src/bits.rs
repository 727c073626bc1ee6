//! A run of bits in a little-endian byte string.

/// Up to 64 neighbouring bits. Bits past the end of the bytes read as 0 and are not written.
#[derive(Clone, Copy, Debug)]
pub struct Bits {
    pub(crate) start: u32,
    pub(crate) width: u8,
}

impl Bits {
    /// `width` bits, from bit `start` up.
    #[must_use]
    pub const fn new(start: u32, width: u8) -> Self {
        Self { start, width }
    }

    /// The number that these bits hold.
    #[must_use]
    #[inline(never)]
    pub const fn get(self, bytes: &[u8]) -> u64 {
        let mut code = 0;
        let mut at = self.start as usize + self.width as usize;
        while at > self.start as usize {
            at -= 1;
            code <<= 1;
            if at / 8 < bytes.len() {
                code |= (bytes[at / 8] >> (at % 8) & 1) as u64;
            }
        }
        code
    }

    /// The number that several runs hold together, the first most significant.
    pub(crate) const fn joined(mut pieces: &[Self], bytes: &[u8]) -> u64 {
        let mut code = 0_u64;
        while let [piece, rest @ ..] = pieces {
            code = code.unbounded_shl(piece.width as u32) | piece.get(bytes);
            pieces = rest;
        }
        code
    }

    /// Puts the low bits of `code` here.
    #[inline(never)]
    pub const fn set(self, bytes: &mut [u8], mut code: u64) {
        let mut at = self.start as usize;
        while at < self.start as usize + self.width as usize {
            if at / 8 < bytes.len() {
                let byte = &mut bytes[at / 8];
                *byte = *byte & !(1 << (at % 8)) | (code as u8 & 1) << (at % 8);
            }
            code >>= 1;
            at += 1;
        }
    }

    /// `N` bytes that are zero but for `code` in these bits.
    #[must_use]
    pub const fn placed<const N: usize>(self, code: u64) -> [u8; N] {
        let mut bytes = [0; N];
        self.set(&mut bytes, code);
        bytes
    }

    pub(crate) const fn any(self, bytes: &[u8]) -> bool {
        self.get(bytes) != 0
    }

    pub(crate) const fn fill(self, bytes: &mut [u8]) {
        self.set(bytes, u64::MAX);
    }

    pub(crate) const fn copy(self, from: &[u8], to: &mut [u8]) {
        self.set(to, self.get(from));
    }

    pub(crate) const fn differ(self, a: &[u8], b: &[u8]) -> bool {
        self.get(a) != self.get(b)
    }
}

/// Copies as much as both hold. Unlike `copy_from_slice`, it has no panic path.
#[inline]
pub(crate) fn copy(from: &[u8], to: &mut [u8]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

/// Puts `bits` under `mask`.
#[inline(always)]
pub(crate) fn overlay(bytes: &mut [u8], mask: &[u8], bits: &[u8]) {
    for (byte, (mask, bits)) in bytes.iter_mut().zip(mask.iter().zip(bits)) {
        *byte = *byte & !mask | bits;
    }
}
