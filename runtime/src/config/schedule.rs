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

    /// Takes the next write, and gives its slot and value. `None` when the change is complete.
    #[inline(always)]
    pub fn next<const L: usize, D: Due<L>>(
        self,
        slots: &mut [Slot<L, D>],
    ) -> Option<(usize, [u8; L])> {
        let index = self.fill(slots, slots.len(), [0; L]);
        Some((index, slots.get(index)?.now))
    }

    /// Makes the next write of the slot `chosen`, or if there is no such slot, of the best one, and
    /// gives that slot. It leaves the bits that are `held` as they are.
    #[inline(always)]
    pub(super) fn fill<const L: usize, D: Due<L>>(
        self,
        slots: &mut [Slot<L, D>],
        mut chosen: usize,
        held: [u8; L],
    ) -> usize {
        let mut stage = Self::OFF;
        while stage < stage_count(slots) {
            if let Some(slot) = slots.get_mut(chosen) {
                slot.take(slot.open(self, stage).without(held));
            }
            // The last write of a stage carries the next stage too. So a register that has a later
            // stage waits for those that have none.
            let finishes = |slot: &Slot<L, D>| slot.finishes(self, stage);
            match slots.iter().position(|slot| slot.due(stage).any()) {
                None => stage += 1,
                Some(_) if chosen < slots.len() => break,
                Some(first) => chosen = slots.iter().position(finishes).unwrap_or(first),
            }
        }
        chosen
    }
}

#[inline(always)]
pub(super) fn stage_count<const L: usize, D: Due<L>>(slots: &[Slot<L, D>]) -> usize {
    slots.first().map_or(0, |slot| slot.due.as_ref().len())
}

/// The first value with the least key. `Iterator::min` divides to count the elements of a slice,
/// which would link software division.
pub(super) fn least<K: Ord, T>(candidates: impl Iterator<Item = (K, T)>) -> Option<T> {
    let mut least: Option<(K, T)> = None;
    for (key, value) in candidates {
        if least.as_ref().is_none_or(|(least, _)| key < *least) {
            least = Some((key, value));
        }
    }
    least.map(|(_, value)| value)
}

/// For each stage, the bits of a register that belong to it.
pub trait Due<const L: usize>: AsRef<[[u8; L]]> + AsMut<[[u8; L]]> {}

impl<const L: usize, D: AsRef<[[u8; L]]> + AsMut<[[u8; L]]>> Due<L> for D {}

/// A register during a change. It is aligned, so that it is filled in words.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
pub struct Slot<const L: usize, D> {
    /// The bits that are yet to be written. At first, all that are named are, changed or not.
    pub(super) pending: [u8; L],
    /// The bits that must be the opposite of `new` for now, as a precondition has it.
    pub(super) held: [u8; L],
    pub(super) now: [u8; L],
    pub(super) new: [u8; L],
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
    /// Like `idle`, for any number of stages. `due` is as [`Stages::start`] leaves it.
    pub const fn with_stages(due: D) -> Self {
        Self { due, now: [0; L], new: [0; L], pending: [0; L], held: [0; L] }
    }

    /// Starts from what the register holds.
    #[inline(always)]
    pub fn start(&mut self, target: &Target<L>, old: [u8; L]) {
        self.now = old;
        self.new = old.xor(old.xor(target.bits).and(target.mask));
        self.pending = target.mask;
    }

    /// The pending bits of a stage.
    #[inline(always)]
    pub(super) fn due(&self, stage: usize) -> [u8; L] {
        let Some(due) = self.due.as_ref().get(stage) else { return [0; L] };
        due.and(self.pending)
    }

    /// The bits that a write at `stage` may carry.
    #[inline(always)]
    pub(super) fn open(&self, stages: Stages, stage: usize) -> [u8; L] {
        self.due(stage).or(self.due(stages.any_time()))
    }

    /// Whether it is pending, and a write at `stage` could be its last. The gate goes off first.
    #[inline(always)]
    pub(super) fn finishes(&self, stages: Stages, stage: usize) -> bool {
        self.open(stages, stage) == self.pending && self.pending.any() && stage != Stages::OFF
    }

    /// The bits that have yet to change.
    #[inline(always)]
    pub(super) fn left(&self) -> [u8; L] {
        self.now.xor(self.new)
    }

    /// Moves `bits` to `stage` from the stage `from`.
    #[inline(always)]
    pub(super) fn reschedule(&mut self, bits: [u8; L], from: usize, stage: usize) {
        if let Some(due) = self.due.as_mut().get_mut(from) {
            *due = due.without(bits);
        }
        if let Some(due) = self.due.as_mut().get_mut(stage) {
            *due = due.or(bits);
        }
    }

    /// Gives a stage to those of `bits` that change. All limits share this body.
    #[inline(never)]
    pub(super) fn schedule_change(&mut self, bits: [u8; L], from: usize, stage: usize) {
        self.reschedule(bits.and(self.left()), from, stage);
    }

    /// Puts `bits` in the next write.
    #[inline(always)]
    pub(super) fn take(&mut self, bits: [u8; L]) {
        self.now = self.now.xor(self.left().and(bits));
        self.pending = self.left();
    }
}
