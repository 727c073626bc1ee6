//! A field in the slots of a change.

use super::schedule::{Due, Slot};
use super::target::Target;
use crate::bits::Bits;

/// Some bits of one slot.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub(super) slot: usize,
    pub(super) bits: Bits,
}

impl Field {
    /// `width` bits of a slot, from bit `lsb` up.
    #[must_use]
    pub const fn new(slot: usize, lsb: u32, width: u8) -> Self {
        Self { slot, bits: Bits::new(lsb, width) }
    }

    /// Asks for the low bits of `code` here, or with `None` for nothing.
    pub(super) const fn ask<const L: usize>(self, targets: &mut [Target<L>], code: Option<u64>) {
        if self.slot < targets.len() {
            let Target { mask, bits, .. } = &mut targets[self.slot];
            self.bits.fill(mask, code.is_some());
            self.bits.set(bits, if let Some(code) = code { code } else { 0 });
        }
    }

    /// The code that is asked for here.
    #[must_use]
    #[inline(always)]
    pub const fn asked<const L: usize>(self, targets: &[Target<L>]) -> Option<u64> {
        if self.slot < targets.len() && self.bits.any(&targets[self.slot].mask) {
            return Some(self.bits.get(&targets[self.slot].bits));
        }
        None
    }

    /// Its code after the writes so far.
    #[inline(always)]
    pub fn now<const L: usize, D>(self, slots: &[Slot<L, D>]) -> u64 {
        let Some(slot) = slots.get(self.slot) else { return 0 };
        self.bits.get(&slot.now)
    }

    /// Its code when the change is complete.
    #[inline(always)]
    pub fn last<const L: usize, D>(self, slots: &[Slot<L, D>]) -> u64 {
        let Some(slot) = slots.get(self.slot) else { return 0 };
        self.bits.get(&slot.new)
    }

    /// Whether it has yet to change.
    #[inline(always)]
    pub fn changes<const L: usize, D>(self, slots: &[Slot<L, D>]) -> bool {
        self.now(slots) != self.last(slots)
    }

    #[inline(always)]
    pub(super) fn mask<const L: usize>(self) -> [u8; L] {
        let mut mask = [0; L];
        self.bits.fill(&mut mask, true);
        mask
    }

    /// Moves it to `stage` from the stage that it has.
    pub(super) fn reschedule<const L: usize, D: Due<L>>(
        self,
        slots: &mut [Slot<L, D>],
        stage: usize,
    ) {
        let from = self.stage(slots);
        if let Some(slot) = slots.get_mut(self.slot) {
            slot.reschedule(self.mask(), from, stage);
        }
    }

    /// The stage in which it is due, or the number of stages if it is not.
    pub(super) fn stage<const L: usize, D: Due<L>>(self, slots: &[Slot<L, D>]) -> usize {
        let stages = slots.get(self.slot).map_or(&[][..], |slot| slot.due.as_ref());
        stages.iter().take_while(|due| !self.bits.any(*due)).count()
    }
}

/// Asks for a code in the joined `pieces`, most significant first.
pub const fn ask<const L: usize>(targets: &mut [Target<L>], mut pieces: &[Field], mut code: u64) {
    while let [rest @ .., piece] = pieces {
        piece.ask(targets, Some(code));
        code = code.unbounded_shr(piece.bits.width as u32);
        pieces = rest;
    }
}

/// The code that `pieces` hold together, the first most significant.
#[inline(always)]
pub(super) fn join(pieces: &[Field], code: impl Fn(Field) -> u64) -> u64 {
    pieces
        .iter()
        .fold(0, |high: u64, piece| high.unbounded_shl(piece.bits.width.into()) | code(*piece))
}
