//! Holds fields back until preconditions let them change.
//!
//! A condition holds on both sides of the write that changes its field. So a switch that it tests
//! goes off in an earlier write, and on again in a later one.
//!
//! Before each write, call [`release`]. Then for each guarded field that has yet to change, call
//! [`Field::prepare`] on the fields that it tests. Lastly, for each of them again, call
//! [`Field::keep`] on the tested fields if all tests hold, and [`Field::hold`] on it if not.

use super::field::Field;
use super::schedule::{Due, Slot, Stages, least, stage_count};
use crate::raw::Raw;

/// Lets go of every field.
pub fn release<const L: usize, D>(slots: &mut [Slot<L, D>]) {
    slots.iter_mut().for_each(|slot| slot.held = [0; L]);
}

impl Stages {
    /// The next write. If all that is due is held, it is one that leads a tested field on its way.
    pub fn next_allowed<const L: usize, D: Due<L>>(
        self,
        slots: &mut [Slot<L, D>],
    ) -> Option<(usize, [u8; L])> {
        let stage = (0..stage_count(slots))
            .find(|stage| slots.iter().any(|slot| slot.due(*stage).any()))?;
        let turns =
            slots.iter().enumerate().filter_map(|(at, it)| Some((it.turn(self, stage)?, at)));
        let index = least(turns)?;
        let slot = slots.get_mut(index)?;
        slot.now = slot.now.xor(slot.detour());
        let held = slot.held;
        self.fill(slots, index, held);
        Some((index, slots.get(index)?.now))
    }
}

/// What the next write of a register would do. The first kind goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Completes,
    /// It has no later stage, so only a precondition takes a further write.
    Prepares,
    /// It has bits of the present stage.
    Advances,
    Other,
}

impl<const L: usize, D: Due<L>> Slot<L, D> {
    /// The bits that have their new value, and must leave it for a while.
    fn detour(&self) -> [u8; L] {
        self.held.without(self.left())
    }

    /// `None` if a write at `stage` would bring the change no further.
    fn turn(&self, stages: Stages, stage: usize) -> Option<Turn> {
        let flips = self.open(stages, stage).and(self.left()).without(self.held).or(self.detour());
        let due = self.due(stage).without(self.held);
        match self.finishes(stages, stage) {
            true if !self.held.any() => Some(Turn::Completes),
            true if flips.any() => Some(Turn::Prepares),
            _ if due.any() && stage != stages.any_time() => Some(Turn::Advances),
            _ => flips.any().then_some(Turn::Other),
        }
    }
}

impl Field {
    /// Leads it to a code that `accepts` takes: its new one, its present one, or else `meanwhile`.
    #[inline]
    pub fn prepare<const L: usize, D: Due<L>>(
        self,
        stages: Stages,
        slots: &mut [Slot<L, D>],
        accepts: impl Fn(u64) -> bool,
        meanwhile: Option<u64>,
    ) {
        if accepts(self.last(slots)) {
            self.head_for(slots, self.last(slots));
        } else if accepts(self.now(slots)) {
            self.hold(slots);
            // A gate that the change needs on cannot go off first.
            if self.stage(slots) == Stages::OFF {
                self.reschedule(slots, stages.any_time());
            }
        } else if let Some(code) = meanwhile {
            self.head_for(slots, code);
        }
    }

    /// Holds it, if it is heading for a code that `accepts` does not take.
    #[inline]
    pub fn keep<const L: usize, D>(self, slots: &mut [Slot<L, D>], accepts: impl Fn(u64) -> bool) {
        let held = slots.get(self.slot).map_or(0, |slot| self.bits.get(&slot.held));
        if !accepts(self.last(slots) ^ held) {
            self.hold(slots);
        }
    }

    /// Leaves it as it is in the next write.
    #[inline]
    pub fn hold<const L: usize, D>(self, slots: &mut [Slot<L, D>]) {
        self.head_for(slots, self.now(slots));
    }

    #[inline]
    fn head_for<const L: usize, D>(self, slots: &mut [Slot<L, D>], code: u64) {
        if let Some(slot) = slots.get_mut(self.slot) {
            self.bits.set(&mut slot.held, self.bits.get(&slot.new) ^ code);
        }
    }
}

/// Whether the writes that `next` gives complete a change. It works on a copy, so that a refusal
/// comes before any write. Inlined, the copy would take stack for the whole of `apply`.
#[inline(never)]
pub fn can_finish<const L: usize, D: Due<L>, S: AsRef<[Slot<L, D>]> + Clone, W>(
    slots: &S,
    mut next: impl FnMut(&mut S) -> Option<W>,
) -> bool {
    let mut slots = slots.clone();
    while next(&mut slots).is_some() {}
    !slots.as_ref().iter().any(|slot| slot.pending.any())
}
