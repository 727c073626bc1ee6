//! A driver's copies of write-only registers, from which a write takes the fields that it keeps.
//!
//! The memory holds how each copy differs from the reset value, so all zeros is a chip at reset.
//! After those come as many bytes again: the bits that are in doubt, because a write that was to
//! change them did not come to a good end.

use crate::bits::copy;
use crate::raw::Raw;
use crate::seen::Seen;

/// Where the copies are in a driver's memory, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Copies {
    /// The first.
    pub start: usize,
    /// How many there are, without the doubts.
    pub len: usize,
}

/// The copy of one register.
#[derive(Clone, Copy, Debug)]
pub struct Copied<W> {
    all: Copies,
    /// Its first byte among the copies.
    at: usize,
    /// The bits that hold a value.
    held: W,
    /// What those are at reset, and what the others are written as.
    idle: W,
}

impl Copies {
    /// The copy that starts at their byte `at`.
    #[must_use]
    #[inline(always)]
    pub const fn of<W>(self, at: usize, held: W, idle: W) -> Copied<W> {
        Copied { all: self, at, held, idle }
    }

    /// The copies and the doubts, each from byte `at` on.
    #[inline(always)]
    fn split(self, memory: &mut [u8], at: usize) -> [&mut [u8]; 2] {
        let both = memory.get_mut(self.start..self.start + 2 * self.len).unwrap_or_default();
        let halves = both.split_at_mut_checked(self.len).unwrap_or_default();
        <[_; 2]>::from(halves).map(|half| half.get_mut(at..).unwrap_or_default())
    }

    /// Goes before a write or a command that may reset the chip.
    pub fn resetting(self, memory: &mut [u8]) {
        let [copies, doubts] = self.split(memory, 0);
        for (doubt, copy) in doubts.iter_mut().zip(copies) {
            *doubt |= *copy;
        }
    }

    /// Follows one that has.
    pub fn reset(self, memory: &mut [u8]) {
        for half in self.split(memory, 0) {
            half.fill(0);
        }
    }
}

/// The bits of `held` that `bytes` starts with.
#[inline(always)]
fn load<W: Raw>(bytes: &[u8], held: W) -> W {
    let mut wide = W::ZERO.to_bytes();
    copy(bytes, wide.as_mut());
    W::from_bytes(wide).and(held)
}

/// Replaces those. The other bits of a `W` may belong to the next copy.
#[inline(always)]
fn store<W: Raw>(bytes: &mut [u8], held: W, bits: W) {
    let [held, bits] = [held, bits.and(held)].map(W::to_bytes);
    for ((byte, held), bits) in bytes.iter_mut().zip(held.as_ref()).zip(bits.as_ref()) {
        *byte = *byte & !held | bits;
    }
}

impl<W: Raw> Copied<W> {
    /// The copy and its doubts, for the element of an array that `seen` is of.
    #[inline(always)]
    fn split<'a>(self, seen: &'a mut Seen<'_, W>) -> [&'a mut [u8]; 2] {
        self.all.split(seen.memory, self.at + seen.offset as usize / 8)
    }

    /// What the register holds, as far as the driver knows.
    #[inline(always)]
    pub fn recall(self, seen: &mut Seen<'_, W>) -> W {
        let [copy, _] = self.split(seen);
        load(copy, self.held).xor(self.idle)
    }

    /// Whether a bit that a masked write takes from it is in doubt.
    #[inline(always)]
    pub fn is_in_doubt(self, seen: &mut Seen<'_, W>) -> bool {
        let copied = seen.copied;
        let [_, doubt] = self.split(seen);
        load(doubt, self.held).and(copied).any()
    }

    /// Goes before a write, which may fail or be dropped at any point.
    #[inline(always)]
    pub fn doubt(self, seen: &mut Seen<'_, W>) {
        let new = seen.bits.xor(self.idle);
        let [copy, doubt] = self.split(seen);
        let changing = load(copy, self.held).xor(new);
        store(doubt, self.held, load(doubt, self.held).or(changing));
    }

    /// Follows one that has succeeded.
    #[inline(always)]
    pub fn store(self, seen: &mut Seen<'_, W>) {
        let new = seen.bits.xor(self.idle);
        let [copy, doubt] = self.split(seen);
        store(copy, self.held, new);
        store(doubt, self.held, W::ZERO);
    }
}
