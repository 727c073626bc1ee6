//! What a driver remembers of a state that its chip announces once, such as an expired safety timer.
//!
//! A latch is apart from the kept event, so taking the event does not end the state. Every transfer of a watched
//! register moves it, whichever call made that transfer.

use crate::link::Link;
use crate::place::Place;

/// One bit of a driver's memory, by its position.
#[derive(Clone, Copy, Debug)]
pub struct Note(pub usize);

impl Note {
    #[inline(always)]
    pub(crate) fn get(self, memory: &[u8]) -> bool {
        memory.get(self.0 / 8).is_some_and(|byte| byte >> (self.0 % 8) & 1 == 1)
    }

    #[inline(always)]
    pub(crate) fn set(self, memory: &mut [u8], on: bool) {
        if let Some(byte) = memory.get_mut(self.0 / 8) {
            *byte = *byte & !(1 << (self.0 % 8)) | u8::from(on) << (self.0 % 8);
        }
    }
}

/// Two bits of a driver's memory, from this position on: whether the state lasts, and a mark for [`Effect`].
#[derive(Clone, Copy, Debug)]
pub struct Latch(pub usize);

impl Latch {
    const fn on(self) -> Note {
        Note(self.0)
    }

    const fn mark(self) -> Note {
        Note(self.0 + 1)
    }

    #[inline(always)]
    fn set(self, memory: &mut [u8], on: bool, marked: bool) {
        self.on().set(memory, on);
        self.mark().set(memory, marked);
    }
}

/// What seeing some bits does to a latch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The state begins, unmarked.
    Start,
    /// The state begins, unless it has been dismissed. This is for a bit that may stay set.
    StartUnlessMarked,
    /// The state ends.
    End,
    /// The register of an event that ends the state has been read, so the next such event is newer than the state.
    Mark,
    /// The state ends, unless the event that was seen may be older than it.
    EndIfMarked,
}

/// Bits of a register that move a latch.
#[derive(Clone, Copy, Debug)]
pub struct Watch {
    /// The byte that holds them.
    pub byte: usize,
    /// Which bits they are.
    pub mask: u8,
    /// What they must be.
    pub bits: u8,
    /// Whether a write counts, as a read does.
    pub on_write: bool,
    /// The latch.
    pub latch: Latch,
    /// What they do to it.
    pub effect: Effect,
}

/// A register's bytes that have just been read or written, and the driver's memory.
pub struct Seen<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) is_write: bool,
    pub(crate) memory: &'a mut [u8],
}

impl Seen<'_> {
    /// Moves a latch, if the bytes are as `watch` has them.
    #[inline(always)]
    pub fn check(&mut self, watch: Watch) {
        let Watch { byte, mask, bits, on_write, latch, effect } = watch;
        if self.is_write && !on_write || self.bytes.get(byte).is_none_or(|byte| byte & mask != bits) {
            return;
        }
        let is_marked = latch.mark().get(self.memory);
        match effect {
            Effect::Start => latch.set(self.memory, true, false),
            Effect::StartUnlessMarked if !is_marked => latch.set(self.memory, true, false),
            Effect::End => latch.set(self.memory, false, false),
            Effect::EndIfMarked if is_marked => latch.set(self.memory, false, false),
            Effect::Mark => latch.mark().set(self.memory, true),
            Effect::StartUnlessMarked | Effect::EndIfMarked => {}
        }
    }
}

impl Place<'_> {
    /// Moves the latches that watch this register.
    #[inline(always)]
    pub(crate) fn observe(&self, bytes: &[u8], is_write: bool, memory: &mut [u8]) {
        if let Some(watch) = self.watch {
            watch(Seen { bytes, is_write, memory });
        }
    }
}

impl<B, F, const KEPT: usize> Link<B, F, KEPT> {
    /// Whether a latch's state lasts.
    #[inline]
    pub fn lasts(&self, latch: Latch) -> bool {
        latch.on().get(&self.kept)
    }

    /// Ends a latch's state, and marks it so that a bit which stays set does not start it again.
    #[inline]
    pub fn dismiss(&mut self, latch: Latch) {
        if self.lasts(latch) {
            latch.set(&mut self.kept, false, true);
        }
    }

    /// Whether a note is set.
    #[inline]
    pub fn recall(&self, note: Note) -> bool {
        note.get(&self.kept)
    }

    /// Sets or clears a note.
    #[inline]
    pub fn note(&mut self, note: Note, on: bool) {
        note.set(&mut self.kept, on);
    }
}
