//! Holds fields back until preconditions let them change.
//!
//! A condition holds on both sides of the write that changes its field. So a switch that it tests
//! goes off in an earlier write, and on again in a later one.
//!
//! Before each write, call [`release`]. Then for each guarded field that has yet to change, call
//! [`Field::prepare`] on the fields that it tests. Lastly, for each of them again, call
//! [`Field::keep`] on the tested fields if all tests hold, and [`Field::hold`] on it if not.

use super::field::Field;
use super::schedule::{Due, Slot, Stages};
use crate::raw::Raw;

/// Lets go of every field.
pub fn release<const L: usize, D>(slots: &mut [Slot<L, D>]) {
    slots.iter_mut().for_each(|slot| slot.held = [0; L]);
}

impl Stages {
    /// The next write. If all that is due is held, it is one that leads a tested field on its way.
    pub fn next_allowed<const L: usize, D: Due<L>>(self, slots: &mut [Slot<L, D>]) -> Option<(usize, [u8; L])> {
        self.next(slots).or_else(|| {
            let flips = |slot: &Slot<L, D>| {
                slot.left().xor(slot.held).and(slot.due(self.any_time()).or(slot.held))
            };
            let (index, slot) = slots.iter_mut().enumerate().find(|(_, slot)| flips(slot).any())?;
            slot.take(flips(slot));
            Some((index, slot.now))
        })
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
                self.reschedule(slots, Stages::OFF, stages.any_time());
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
/// comes before any write.
pub fn can_finish<const L: usize, D: Due<L>, S: AsRef<[Slot<L, D>]>, W>(
    mut slots: S,
    mut next: impl FnMut(&mut S) -> Option<W>,
) -> bool {
    while next(&mut slots).is_some() {}
    !slots.as_ref().iter().any(|slot| slot.is_pending)
}
