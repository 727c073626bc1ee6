//! A field of a request, and of the slots of a change.

use super::slot::Slot;
use super::stage::Stage;
use super::target::Target;
use crate::bits::Bits;
use crate::raw::Raw;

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
    pub const fn ask<const L: usize>(self, targets: &mut [Target<L>], code: Option<u64>) {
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

    /// Its code in a value of its slot.
    #[inline(always)]
    pub fn of<W: Raw>(self, word: W) -> u64 {
        word.code(self.bits)
    }

    /// The code that it was read with.
    #[inline(always)]
    pub fn old<W: Raw, const D: usize>(self, slots: &[Slot<W, D>]) -> u64 {
        slots.get(self.slot).map_or(0, |slot| self.of(slot.old))
    }

    /// Its code when the change is complete.
    #[inline(always)]
    pub fn goal<W: Raw, const D: usize>(self, slots: &[Slot<W, D>]) -> u64 {
        slots.get(self.slot).map_or(0, |slot| self.of(slot.goal))
    }

    /// Whether the change gives it another code.
    #[inline(always)]
    pub fn changes<W: Raw, const D: usize>(self, slots: &[Slot<W, D>]) -> bool {
        self.old(slots) != self.goal(slots)
    }

    /// Whether [`ask_late`] has found no code for it, or for another field of its slot.
    #[inline(always)]
    pub fn is_refused<W: Raw, const D: usize>(self, slots: &[Slot<W, D>]) -> bool {
        slots.get(self.slot).is_some_and(|slot| slot.due == Stage::REFUSED)
    }

    /// Makes the low bits of `code` its goal.
    #[inline(always)]
    pub fn aim<W: Raw, const D: usize>(self, slots: &mut [Slot<W, D>], code: u64) {
        if let Some(slot) = slots.get_mut(self.slot) {
            slot.goal = slot.goal.with_code(self.bits, code);
        }
    }

    /// Takes it to differ from its goal, as it cannot be read.
    #[inline(always)]
    pub(super) fn doubt<W: Raw, const D: usize>(self, slots: &mut [Slot<W, D>]) {
        if let Some(slot) = slots.get_mut(self.slot) {
            slot.old = slot.old.with_code(self.bits, !self.of(slot.goal));
            slot.now = slot.old;
        }
    }

    #[inline(always)]
    pub(super) fn mask<W: Raw>(self) -> W {
        W::ZERO.with_code(self.bits, u64::MAX)
    }

    /// The stage that it has been given.
    pub(super) fn stage<W: Raw, const D: usize>(self, slots: &[Slot<W, D>]) -> Stage {
        let Some(slot) = slots.get(self.slot) else { return Stage::NONE };
        let mut stage = Stage::GATE_OFF;
        while stage < Stage::NONE && !slot.stages.among(self.mask(), stage).any() {
            stage = stage.next::<D>();
        }
        stage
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

/// Asks for a code that only the chip could tell, in slots that have been read. With `None`, the chip
/// has no code for what the request names.
#[inline(always)]
pub fn ask_late<W: Raw, const D: usize>(
    slots: &mut [Slot<W, D>],
    pieces: &[Field],
    code: Option<u64>,
) {
    let mut rest = code.unwrap_or(0);
    for piece in pieces.iter().rev() {
        piece.aim(slots, rest);
        rest = rest.unbounded_shr(piece.bits.width.into());
        if code.is_none() {
            piece.doubt(slots);
        }
        if let Some(slot) = slots.get_mut(piece.slot) {
            if code.is_none() {
                slot.due = Stage::REFUSED;
            } else if slot.due != Stage::REFUSED {
                slot.rewind(true);
            }
        }
    }
}

/// Whether the chip has another code in some `pieces` than the request names there.
pub fn differs<W: Raw, const D: usize, const L: usize>(
    pieces: &[Field],
    targets: &[Target<L>],
    slots: &[Slot<W, D>],
) -> bool {
    pieces.iter().any(|piece| piece.asked(targets).is_some() && piece.changes(slots))
}

/// The joined code that `pieces` were read with.
#[inline(always)]
pub(super) fn old_code<W: Raw, const D: usize>(pieces: &[Field], slots: &[Slot<W, D>]) -> u64 {
    join(
        pieces,
        #[inline(always)]
        |piece| piece.old(slots),
    )
}

/// Their joined code when the change is complete.
#[inline(always)]
pub(super) fn goal_code<W: Raw, const D: usize>(pieces: &[Field], slots: &[Slot<W, D>]) -> u64 {
    join(
        pieces,
        #[inline(always)]
        |piece| piece.goal(slots),
    )
}

/// The code that `pieces` hold together, the first most significant.
#[inline(always)]
pub(super) fn join(pieces: &[Field], code: impl Fn(Field) -> u64) -> u64 {
    let mut joined = 0_u64;
    for piece in pieces {
        joined = joined.unbounded_shl(piece.bits.width.into()) | code(*piece);
    }
    joined
}
