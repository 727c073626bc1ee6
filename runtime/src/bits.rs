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
    #[inline(always)]
    pub const fn get(self, bytes: &[u8]) -> u64 {
        let (mut code, mut done) = self.get_in_byte(bytes, 0);
        while done < self.width as u32 {
            let (high, end) = self.get_in_byte(bytes, done);
            code |= high.wrapping_shl(done);
            done = end;
        }
        code
    }

    /// Puts the low bits of `code` here.
    #[inline(always)]
    pub const fn set(self, bytes: &mut [u8], code: u64) {
        let mut done = self.set_in_byte(bytes, 0, code as u8);
        while done < self.width as u32 {
            done = self.set_in_byte(bytes, done, code.wrapping_shr(done) as u8);
        }
    }

    /// Whether any of them is set.
    #[must_use]
    #[inline(always)]
    pub const fn any(self, bytes: &[u8]) -> bool {
        self.get(bytes) != 0
    }

    /// Sets or clears them all.
    #[inline(always)]
    pub const fn fill(self, bytes: &mut [u8], one: bool) {
        self.set(bytes, if one { u64::MAX } else { 0 });
    }

    /// The same number of bits, `distance` further up.
    #[inline(always)]
    pub(crate) const fn moved(self, distance: u32) -> Self {
        Self { start: self.start.wrapping_add(distance), ..self }
    }

    // The first byte is outside the loops, so that most constant fields leave no loop behind.

    /// The bits after the first `done` that are in one byte, and how many are then done.
    #[inline(always)]
    const fn get_in_byte(self, bytes: &[u8], done: u32) -> (u64, u32) {
        let (byte, shift, mask) = self.locate(done);
        let code = if byte < bytes.len() { (bytes[byte] & mask) >> shift } else { 0 };
        (code as u64, done + 8 - shift)
    }

    #[inline(always)]
    const fn set_in_byte(self, bytes: &mut [u8], done: u32, code: u8) -> u32 {
        let (byte, shift, mask) = self.locate(done);
        if byte < bytes.len() {
            bytes[byte] = bytes[byte] & !mask | code << shift & mask;
        }
        done + 8 - shift
    }

    /// The byte that holds the bits after the first `done`, their lowest bit in it, and their mask.
    #[inline(always)]
    const fn locate(self, done: u32) -> (usize, u32, u8) {
        let at = self.start.wrapping_add(done);
        let left = !u8::MAX.unbounded_shl(self.width as u32 - done);
        (at as usize / 8, at % 8, left << (at % 8))
    }
}

/// Copies as much as both hold, so it cannot panic.
#[inline(always)]
pub(crate) fn copy(from: &[u8], to: &mut [u8]) {
    let len = from.len().min(to.len());
    to[..len].copy_from_slice(&from[..len]);
}
