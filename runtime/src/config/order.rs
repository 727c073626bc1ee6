//! Gives the fields of a change their stages.

use super::field::{Field, join};
use super::group::Group;
use super::schedule::{Due, Slot, Stages};
use super::target::Target;
use crate::raw::Raw;

/// The ranks of a few codes, from code 0 on. A negative one is none.
#[inline(always)]
pub fn listed(ranks: &[i8]) -> impl Fn(u64) -> Option<u64> {
    |code| u64::try_from(*ranks.get(code as usize)?).ok()
}

/// A change whose registers have been read, and in which no field has a stage of its own yet.
pub struct Order<'a, const L: usize, D> {
    stages: Stages,
    slots: &'a mut [Slot<L, D>],
    targets: &'a [Target<L>],
    /// The slot of the one write that crosses from the old limits to the new, if a group needs it.
    crossing: Option<usize>,
    /// Whether a limit changes in an unknown direction.
    has_unknown: bool,
    /// Whether the gate goes on, or a field last.
    has_late: bool,
}

impl<'a, const L: usize, D: Due<L>> Order<'a, L, D> {
    /// For the change of `slots` that `targets` asks for.
    #[inline(always)]
    pub fn new(stages: Stages, slots: &'a mut [Slot<L, D>], targets: &'a [Target<L>]) -> Self {
        Self { stages, slots, targets, crossing: None, has_unknown: false, has_late: false }
    }

    /// A limit in one field. `rank` places a code among the others, the tightest first. A code
    /// without a place is looser than all that have one.
    #[inline(always)]
    pub fn limit(&mut self, field: Field, rank: impl Fn(u64) -> Option<u64>) {
        if let Some(new) = field.asked(self.targets) {
            let stage = self.stage_of(field.now(self.slots), new, rank);
            self.schedule_change(field, stage);
        }
    }

    /// A limit whose code is joined from several fields of one register, most significant first.
    #[inline(always)]
    pub fn joined_limit(&mut self, pieces: &[Field], rank: impl Fn(u64) -> Option<u64>) {
        if pieces.last().is_some_and(|own| own.asked(self.targets).is_some()) {
            let old = join(pieces, |piece| piece.now(self.slots));
            let stage = self.stage_of(old, join(pieces, |piece| piece.last(self.slots)), rank);
            pieces.iter().for_each(|piece| self.schedule_change(*piece, stage));
        }
    }

    /// A code for the same value may as well count as tighter.
    #[inline(always)]
    fn stage_of(&mut self, old: u64, new: u64, rank: impl Fn(u64) -> Option<u64>) -> usize {
        match (rank(old), rank(new)) {
            (Some(old), Some(new)) if old < new => self.stages.loosen(),
            (_, Some(_)) => Stages::TIGHTEN,
            (Some(_), None) => self.stages.loosen(),
            (None, None) => {
                self.has_unknown = true;
                self.stages.unknown()
            }
        }
    }

    /// The switch that goes off first or on last. `on` is its code for that.
    #[inline(always)]
    pub fn gate(&mut self, gate: Field, on: u64) {
        match gate.asked(self.targets) {
            Some(code) if code == on => self.postpone(gate, self.stages.on()),
            Some(_) => self.schedule(gate, Stages::OFF),
            None => {}
        }
    }

    /// The `nth` of the fields that go last.
    #[inline(always)]
    pub fn last(&mut self, field: Field, nth: usize) {
        if self.targets.get(field.slot).is_some_and(Target::is_involved) {
            self.postpone(field, self.stages.last(nth));
        }
    }

    /// A group whose codes have been chosen. `None` if every order would overshoot.
    #[inline(always)]
    pub fn route(&mut self, group: &Group<'_>, values: &[Option<i64>]) -> Option<()> {
        if !group.is_named(self.targets, values) {
            return Some(());
        }
        group.route(self.stages, self.slots, &mut self.crossing)
    }

    /// Spares the writes that would gain nothing.
    #[inline(always)]
    pub fn finish(self) {
        let Self { stages, slots, .. } = self;
        for slot in slots {
            // Two changes of unknown direction have no certain order, so each may loosen too.
            if self.has_unknown && slot.due(stages.unknown()).any() {
                slot.reschedule(slot.due(stages.loosen()), stages.loosen(), stages.unknown());
            }
            // What has its value already can wait for a late write.
            let mut late = stages.on()..slot.due.as_ref().len();
            if self.has_late && late.any(|stage| slot.due(stage).any()) {
                let unchanged = slot.due(stages.any_time()).without(slot.left());
                slot.pending = slot.pending.without(unchanged);
            }
        }
    }

    #[inline(always)]
    fn schedule_change(&mut self, field: Field, stage: usize) {
        if let Some(slot) = self.slots.get_mut(field.slot) {
            slot.schedule_change(field.mask(), self.stages.any_time(), stage);
        }
    }

    #[inline(always)]
    fn schedule(&mut self, field: Field, stage: usize) {
        if let Some(slot) = self.slots.get_mut(field.slot) {
            slot.reschedule(field.mask(), self.stages.any_time(), stage);
        }
    }

    #[inline(always)]
    fn postpone(&mut self, field: Field, stage: usize) {
        self.has_late = true;
        self.schedule(field, stage);
    }
}
