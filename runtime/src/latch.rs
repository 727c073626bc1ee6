//! A state that a chip announces once, such as an expired safety timer, in a driver's memory.
//!
//! A latch is apart from the kept event, so taking the event does not end the state.

use crate::bits::Bits;

/// Two bits of a driver's memory: whether the state has begun, and a mark.
///
/// A state of lost settings also has two bits for each limit: whether firmware has ever set it, and
/// whether it has done so since the loss. The state is over once those agree.
#[derive(Clone, Copy, Debug)]
pub struct Latch {
    bits: Bits,
    /// The bytes with the limits' bits, from the first up to the second.
    limits: (usize, usize),
}

const BEGUN: u64 = 1;
const MARKED: u64 = 2;

/// In a byte of four limits, the bits that say that each has ever been set.
const EVER_SET: u8 = 0b0101_0101;

impl Latch {
    /// In the two bits from this position on.
    #[must_use]
    pub const fn at(bit: u32) -> Self {
        Self { bits: Bits::new(bit, 2), limits: (0, 0) }
    }

    /// It follows the limits in the bytes from `start` up to `end`.
    #[must_use]
    pub const fn with_limits(self, start: usize, end: usize) -> Self {
        Self { limits: (start, end), ..self }
    }

    /// Whether the state lasts.
    #[must_use]
    #[inline(always)]
    pub fn lasts(self, memory: &[u8]) -> bool {
        self.has_begun(memory) && !self.are_limits_back(memory)
    }

    #[inline(always)]
    fn has_begun(self, memory: &[u8]) -> bool {
        self.bits.get(memory) & BEGUN != 0
    }

    /// Whether firmware has set a limit since the loss, and with it all that it had set before.
    #[inline(always)]
    fn are_limits_back(self, memory: &[u8]) -> bool {
        let mut set = 0;
        let mut lost = 0;
        for byte in memory.get(self.limits.0..self.limits.1).unwrap_or_default() {
            set |= byte;
            lost |= (byte ^ (byte >> 1)) & EVER_SET;
        }
        set != 0 && lost == 0
    }

    /// Whether it has been marked since the state began or ended.
    #[must_use]
    #[inline(always)]
    pub fn is_marked(self, memory: &[u8]) -> bool {
        self.bits.get(memory) & MARKED != 0
    }

    /// The state begins.
    #[inline(always)]
    pub fn start(self, memory: &mut [u8]) {
        self.bits.set(memory, BEGUN);
        for byte in memory.get_mut(self.limits.0..self.limits.1).unwrap_or_default() {
            *byte &= EVER_SET;
        }
    }

    /// The state begins, unless it has begun or been dismissed since it last ended.
    #[inline(always)]
    pub fn start_once(self, memory: &mut [u8]) {
        if !self.bits.any(memory) {
            self.start(memory);
        }
    }

    /// The state ends.
    #[inline(always)]
    pub fn end(self, memory: &mut [u8]) {
        self.bits.set(memory, 0);
    }

    /// Sets the mark.
    #[inline(always)]
    pub fn mark(self, memory: &mut [u8]) {
        self.bits.set(memory, self.bits.get(memory) | MARKED);
    }

    /// Ends the state, and marks it so that a bit which stays set does not start it again.
    #[inline(always)]
    pub fn dismiss(self, memory: &mut [u8]) {
        if self.has_begun(memory) {
            self.bits.set(memory, MARKED);
        }
    }

    /// Whether firmware has ever set one of the limits.
    #[must_use]
    #[inline(always)]
    pub fn has_limits(self, memory: &[u8]) -> bool {
        memory.get(self.limits.0..self.limits.1).unwrap_or_default().iter().any(|byte| *byte != 0)
    }

    /// Notes that firmware has set the `nth` of the limits.
    #[inline(always)]
    pub fn note_limit(self, nth: usize, memory: &mut [u8]) {
        if let Some(byte) = memory.get_mut(self.limits.0.wrapping_add(nth / 4)) {
            *byte |= limit_bits(nth);
        }
    }

    /// The same for all that [`named_limits`] has listed.
    #[inline(always)]
    pub fn note_limits(self, named: &[u8], memory: &mut [u8]) {
        let noted = memory.get_mut(self.limits.0..self.limits.1).unwrap_or_default();
        for (byte, named) in noted.iter_mut().zip(named) {
            *byte |= named;
        }
    }
}

/// The bits of the `nth` limit in its byte.
const fn limit_bits(nth: usize) -> u8 {
    0b11 << (nth % 4 * 2)
}

/// The limits that a `Config` names, as a latch keeps them.
#[must_use]
pub const fn named_limits<const N: usize>(is_named: &[bool]) -> [u8; N] {
    let mut named = [0; N];
    let mut nth = 0;
    while nth < is_named.len() && nth / 4 < N {
        if is_named[nth] {
            named[nth / 4] |= limit_bits(nth);
        }
        nth += 1;
    }
    named
}
