//! Gives the fields of a change their stages.

use super::slot::Slot;
use super::stage::Stage;
use super::target::Target;
use crate::raw::Raw;

/// Some bits of a slot.
#[derive(Clone, Copy, Debug)]
pub struct Place<W> {
    /// The position of the slot.
    pub slot: u16,
    /// The bits.
    pub mask: W,
}

/// Some bits of a slot that have a place in the order.
#[derive(Clone, Copy, Debug)]
pub struct Row<W> {
    place: Place<W>,
    falling: Stage,
    rising: Stage,
}

/// A row, and what [`Row::order_by`] takes for it.
pub type RankedRow<W> = (Row<W>, fn(W) -> Option<u32>);

impl<W: Raw> Place<W> {
    /// Whether `targets` ask for a code here.
    #[inline(always)]
    pub fn is_asked<const L: usize>(self, targets: &[Target<L>]) -> bool {
        let target = targets.get(usize::from(self.slot));
        target.is_some_and(|target| self.mask.and(target.named()).any())
    }

    /// Whether a limit here was read as looser than its goal, or as it may be. It has its stage.
    pub fn is_above<const D: usize>(self, slots: &[Slot<W, D>]) -> bool {
        let Some(slot) = slots.get(usize::from(self.slot)) else { return false };
        let changes = slot.old.xor(slot.goal).and(self.mask);
        let mut stage = Stage::RELOAD;
        while stage <= Stage::BETWEEN {
            if slot.stages.among(changes, stage).any() {
                return true;
            }
            stage = stage.next::<D>();
        }
        false
    }
}

impl<W: Raw> Row<W> {
    /// These bits change at one stage if their code falls, and at another if it rises.
    pub const fn new(slot: u16, mask: W, falling: Stage, rising: Stage) -> Self {
        Self { place: Place { slot, mask }, falling, rising }
    }

    /// Whether `targets` ask for a code here.
    #[inline(always)]
    pub fn is_asked<const L: usize>(self, targets: &[Target<L>]) -> bool {
        self.place.is_asked(targets)
    }

    /// Gives it its stage, where its bits rise and fall with it.
    #[inline(always)]
    pub fn order<const D: usize>(self, slots: &mut [Slot<W, D>]) {
        if let Some(slot) = slots.get_mut(usize::from(self.place.slot)) {
            order(slot, self.place.mask, self.falling, self.rising);
        }
    }

    /// Gives it its stage, where `rank` places each value of its slot, the tightest first.
    #[inline(always)]
    pub fn order_by<const D: usize>(self, slots: &mut [Slot<W, D>], rank: fn(W) -> Option<u32>) {
        if let Some(slot) = slots.get(usize::from(self.place.slot)) {
            self.order_ranked(slots, [rank(slot.old), rank(slot.goal)]);
        }
    }

    /// The same for its old rank and its new one. A mode has none, and is above all that have one.
    #[inline(always)]
    pub fn order_ranked<R: Ord, const D: usize>(
        self,
        slots: &mut [Slot<W, D>],
        ranks: [Option<R>; 2],
    ) {
        let stage = match ranks {
            [Some(old), Some(new)] if old < new => self.rising,
            [Some(_), None] => self.rising,
            [_, Some(_)] => self.falling,
            [None, None] => Stage::BETWEEN,
        };
        Self { falling: stage, rising: stage, ..self }.order(slots);
    }

    /// Gives it its stage, where it is a switch that is a mode code.
    #[inline(always)]
    pub fn order_switch<const D: usize>(self, slots: &mut [Slot<W, D>], goes_on: bool) {
        let stage = if goes_on { self.rising } else { self.falling };
        Self { falling: stage, rising: stage, ..self }.order(slots);
    }
}

/// All rows share this body. A switch that stays gets the stage at which a detour would end.
#[inline(never)]
fn order<W: Raw, const D: usize>(slot: &mut Slot<W, D>, mask: W, falling: Stage, rising: Stage) {
    let goal = slot.goal.and(mask);
    let rises = goal.any() && !goal.is_below(slot.old.and(mask));
    slot.stages.set(mask, if rises { rising } else { falling });
}
