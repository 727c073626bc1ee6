//! A state that a chip announces once, such as an expired safety timer, in a driver's memory.
//!
//! A latch is apart from the kept event, so taking the event does not end the state.

use crate::bits::Bits;

/// Two bits of a driver's memory, from this position on: whether the state lasts, and a mark.
#[derive(Clone, Copy, Debug)]
pub struct Latch(pub u32);

const LASTS: u64 = 1;
const MARKED: u64 = 2;

impl Latch {
    const fn bits(self) -> Bits {
        Bits::new(self.0, 2)
    }

    /// Whether the state lasts.
    #[must_use]
    #[inline(always)]
    pub fn lasts(self, memory: &[u8]) -> bool {
        self.bits().get(memory) & LASTS != 0
    }

    /// Whether it has been marked since the state began or ended.
    #[must_use]
    #[inline(always)]
    pub fn is_marked(self, memory: &[u8]) -> bool {
        self.bits().get(memory) & MARKED != 0
    }

    /// The state begins.
    #[inline(always)]
    pub fn start(self, memory: &mut [u8]) {
        self.bits().set(memory, LASTS);
    }

    /// The state ends.
    #[inline(always)]
    pub fn end(self, memory: &mut [u8]) {
        self.bits().set(memory, 0);
    }

    /// Sets the mark.
    #[inline(always)]
    pub fn mark(self, memory: &mut [u8]) {
        self.bits().set(memory, self.bits().get(memory) | MARKED);
    }

    /// Ends the state, and marks it so that a bit which stays set does not start it again.
    #[inline(always)]
    pub fn dismiss(self, memory: &mut [u8]) {
        if self.lasts(memory) {
            self.bits().set(memory, MARKED);
        }
    }
}
