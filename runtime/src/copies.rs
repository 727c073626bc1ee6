//! A driver's copies of write-only registers, from which a write takes the fields that it keeps.
//!
//! The memory holds how each copy differs from the reset value, so all zeros is a chip at reset.
//! After those come as many bytes again: the bits that are in doubt, because a write that was to
//! change them did not come to a good end.

use crate::bits::copy;
use crate::raw::Raw;

/// Where the copies are in a driver's memory, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Copies {
    /// The first.
    pub start: usize,
    /// How many there are, without the doubts.
    pub len: usize,
}

/// What a write of a register has to do with the copies.
#[derive(Clone, Copy, Debug)]
pub struct Copying<W> {
    all: Copies,
    place: Option<Place<W>>,
    reset: Option<Reset>,
    /// The bits of the gate, if the write has that off.
    gate_off: Option<W>,
}

#[derive(Clone, Copy, Debug)]
struct Place<W> {
    /// Its first byte among the copies.
    at: usize,
    /// The bits that hold a value.
    held: W,
    /// What those are at reset, and what the others are written as.
    idle: W,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reset {
    Certain,
    /// It also depends on what other registers hold.
    Possible,
}

impl Copies {
    /// For a write that leaves them as they are.
    #[must_use]
    #[inline(always)]
    pub const fn untouched<W>(self) -> Copying<W> {
        Copying { all: self, place: None, reset: None, gate_off: None }
    }

    /// For a register whose copy starts at their byte `at`.
    #[must_use]
    #[inline(always)]
    pub const fn of<W>(self, at: usize, held: W, idle: W) -> Copying<W> {
        Copying { all: self, place: Some(Place { at, held, idle }), reset: None, gate_off: None }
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

impl<W: Raw> Copying<W> {
    /// The write resets the chip if `holds`.
    #[must_use]
    #[inline(always)]
    pub fn resets_if(self, holds: bool) -> Self {
        if holds { Self { reset: Some(Reset::Certain), ..self } } else { self }
    }

    /// The same, where other registers have a say too.
    #[must_use]
    #[inline(always)]
    pub fn may_reset_if(self, holds: bool) -> Self {
        Self { reset: self.reset.or(holds.then_some(Reset::Possible)), ..self }
    }

    /// The register has the gate in the bits `gate`, and the write has that off if `holds`.
    #[must_use]
    #[inline(always)]
    pub fn off_if(self, gate: W, holds: bool) -> Self {
        Self { gate_off: holds.then_some(gate), ..self }
    }

    /// For the element of an array that is `bits` further up in the memory.
    #[inline(always)]
    pub(crate) fn moved(self, bits: u32) -> Self {
        Self {
            place: self.place.map(|place| Place { at: place.at + bits as usize / 8, ..place }),
            ..self
        }
    }

    /// What the register holds, as far as the driver knows. `None` if it has no copy.
    #[inline(always)]
    pub(crate) fn recall(self, memory: &mut [u8]) -> Option<W> {
        let Place { at, held, idle } = self.place?;
        let [copy, _] = self.all.split(memory, at);
        Some(load(copy, held).xor(idle))
    }

    /// Whether the write would take a bit that is in doubt among those `kept`. That does not stop
    /// one that resets the chip, or that turns the gate off.
    #[inline(always)]
    pub(crate) fn is_in_doubt(self, kept: W, memory: &mut [u8]) -> bool {
        let Some(Place { at, held, .. }) = self.place else { return false };
        let [_, doubt] = self.all.split(memory, at);
        let turns_off = self.gate_off.is_some_and(|gate| !gate.and(kept).any());
        load(doubt, held).and(kept).any() && !turns_off && self.reset != Some(Reset::Certain)
    }

    /// Goes before a write of `raw`, which may fail or be dropped at any point.
    #[inline(always)]
    pub(crate) fn writing(self, raw: W, memory: &mut [u8]) {
        if let Some(Place { at, held, idle }) = self.place {
            let [copy, doubt] = self.all.split(memory, at);
            let changing = load(copy, held).xor(raw.xor(idle));
            store(doubt, held, load(doubt, held).or(changing));
        }
        if self.reset.is_some() {
            self.all.resetting(memory);
        }
    }

    /// Follows one that has succeeded.
    #[inline(always)]
    pub(crate) fn written(self, raw: W, memory: &mut [u8]) {
        if let Some(Place { at, held, idle }) = self.place {
            let [copy, doubt] = self.all.split(memory, at);
            store(copy, held, raw.xor(idle));
            store(doubt, held, W::ZERO);
        }
        match self.reset {
            Some(Reset::Certain) => self.all.reset(memory),
            Some(Reset::Possible) => self.all.resetting(memory),
            None => {}
        }
    }
}
