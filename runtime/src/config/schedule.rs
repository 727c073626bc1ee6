//! Merges the stages of a change into as few writes as their order allows.

use super::target::Target;
use crate::raw::Raw;

/// The stages of a change. Every bit of one is written before any bit of the next.
///
/// The gate goes off, limits tighten, those of unknown direction change, limits loosen, the gate
/// goes on, and the fields that go last follow one by one. While limits tighten, the chip is within
/// the old ones, and from then on within the new. All other bits go with any write before the gate
/// goes on.
#[derive(Clone, Copy, Debug)]
pub struct Stages {
    /// How many stages tighten, and how many loosen. Only values that share a range, or that are
    /// split over registers, need more than one.
    pub depth: usize,
}

impl Stages {
    /// The gate goes off.
    pub const OFF: usize = 0;
    /// The first stage that tightens.
    pub const TIGHTEN: usize = 1;

    pub(super) const fn unknown(self) -> usize {
        Self::TIGHTEN + self.depth
    }

    pub(super) const fn loosen(self) -> usize {
        self.unknown() + 1
    }

    pub(super) const fn any_time(self) -> usize {
        self.loosen() + self.depth
    }

    pub(super) const fn on(self) -> usize {
        self.any_time() + 1
    }

    /// The stage of the `nth` field that goes last. With `n` of those, there are `last(n)` stages.
    #[must_use]
    pub const fn last(self, nth: usize) -> usize {
        self.on() + 1 + nth
    }

    /// Lets every bit of a register go at any time, where `due` is all zeros.
    pub const fn start<const L: usize>(self, due: &mut [[u8; L]]) {
        if self.any_time() < due.len() {
            due[self.any_time()] = [u8::MAX; L];
        }
    }

    /// Takes the next write, and gives its slot and value. `None` when the change is complete, or
    /// if what is due is held.
    pub fn next<const L: usize, D: Due<L>>(self, slots: &mut [Slot<L, D>]) -> Option<(usize, [u8; L])> {
        let mut chosen = None;
        for stage in Self::OFF..slots.first()?.due.as_ref().len() {
            if chosen.is_none() {
                chosen = self.choose(slots, stage);
            }
            if let Some(slot) = chosen.and_then(|index| slots.get_mut(index)) {
                slot.take(slot.open(self, stage));
            }
            // The write goes on to carry later stages, until it would pass another register's.
            if slots.iter().any(|slot| slot.left().and(slot.due(stage)).any()) {
                break;
            }
        }
        chosen.and_then(|index| Some((index, slots.get(index)?.now)))
    }

    /// A register that can be finished at this stage, or else one that has something due. That one
    /// waits, since the last write of a stage can carry the next stage too.
    fn choose<const L: usize, D: Due<L>>(self, slots: &[Slot<L, D>], stage: usize) -> Option<usize> {
        let mut partial = None;
        for (index, slot) in slots.iter().enumerate() {
            let moves = slot.open(self, stage);
            if slot.is_pending && moves == slot.left() && stage != Self::OFF {
                return Some(index);
            }
            if moves.and(slot.due(stage)).any() && partial.is_none() {
                partial = Some(index);
            }
        }
        partial
    }
}

/// For each stage, the bits of a register that belong to it.
pub trait Due<const L: usize>: AsRef<[[u8; L]]> + AsMut<[[u8; L]]> {}

impl<const L: usize, D: AsRef<[[u8; L]]> + AsMut<[[u8; L]]>> Due<L> for D {}

/// A register during a change. It is aligned, so that it is copied in words.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub struct Slot<const L: usize, D> {
    pub(super) now: [u8; L],
    pub(super) new: [u8; L],
    /// The bits that must be the opposite of `new` for now, as a precondition has it.
    pub(super) held: [u8; L],
    /// Whether it is still to be written. One that is named is, even if it has its value.
    pub(super) is_pending: bool,
    pub(super) due: D,
}

impl<const L: usize, const STAGES: usize> Slot<L, [[u8; L]; STAGES]> {
    /// A slot that is not involved yet.
    #[must_use]
    pub const fn idle(stages: Stages) -> Self {
        let mut due = [[0; L]; STAGES];
        stages.start(&mut due);
        Self::with_stages(due)
    }
}

impl<const L: usize, D: Due<L>> Slot<L, D> {
    /// Like `idle`, for a number of stages that is no constant. `due` is as [`Stages::start`] leaves it.
    pub const fn with_stages(due: D) -> Self {
        Self { now: [0; L], new: [0; L], held: [0; L], is_pending: false, due }
    }

    /// Starts from what the register holds. If it has not been read, every named bit is taken to
    /// change.
    #[inline(always)]
    pub fn start(&mut self, target: &Target<L>, read: Option<[u8; L]>) {
        self.now = read.unwrap_or(target.bits.xor(target.mask));
        self.new = self.now.xor(self.now.xor(target.bits).and(target.mask));
        self.is_pending = target.mask.any();
    }

    #[inline(always)]
    pub(super) fn due(&self, stage: usize) -> [u8; L] {
        self.due.as_ref().get(stage).copied().unwrap_or([0; L])
    }

    /// The bits that have yet to change.
    #[inline(always)]
    pub(super) fn left(&self) -> [u8; L] {
        self.now.xor(self.new)
    }

    /// The bits that a write at `stage` would flip.
    #[inline(always)]
    pub(super) fn open(&self, stages: Stages, stage: usize) -> [u8; L] {
        self.left().xor(self.held).and(self.due(stage).or(self.due(stages.any_time())))
    }

    #[inline(always)]
    pub(super) fn take(&mut self, flips: [u8; L]) {
        self.now = self.now.xor(flips);
        self.is_pending = self.left().any();
    }
}
