//! A value whose code depends on what the chip holds: it has a selector, or spans registers.

use super::choose::{Fit, Scale};
use super::field::{Field, goal_code, old_code};
use super::slot::Slot;
use super::target::Target;
use crate::raw::Raw;

/// One of the values that a selector scales, or a value that has none.
pub struct Member<'a, S: ?Sized> {
    /// Its position among the values of a request.
    pub index: usize,
    /// The field that chooses its scale.
    pub selector: Option<Field>,
    /// The bits of its code, most significant first.
    pub pieces: &'a [Field],
    /// What its codes mean.
    pub scale: &'a S,
    /// Whether it is bounded together with the other limits, and not only by itself.
    pub is_limit: bool,
    /// Whether it can be read back.
    pub is_readable: bool,
}

impl<'a, S: Scale> Member<'a, S> {
    /// The same, in the type that all members have in a search.
    #[inline(always)]
    pub const fn erased(&self) -> Member<'a, dyn Scale + 'a> {
        let Self { index, selector, pieces, scale, is_limit, is_readable } = *self;
        Member { index, selector, pieces, scale, is_limit, is_readable }
    }
}

impl<S: Scale + ?Sized> Member<'_, S> {
    /// Whether a request names its value, or its code as it does for a mode.
    #[inline(always)]
    pub fn is_asked<const L: usize>(&self, values: &[Option<i64>], targets: &[Target<L>]) -> bool {
        self.wanted(values).is_some() || self.has_code(targets)
    }

    /// Its code under `selector`. A value that is not named stays as its scale has it.
    #[inline(always)]
    pub fn fit<W: Raw, const D: usize, const L: usize>(
        &self,
        values: &[Option<i64>],
        targets: &[Target<L>],
        slots: &[Slot<W, D>],
        selector: u8,
    ) -> Option<Fit> {
        if let Some(value) = self.wanted(values) {
            return self.scale.nearest(selector, value);
        }
        if self.has_code(targets) {
            return Some(Fit::exact(self.goal(slots).1));
        }
        let (present, code) = self.old(slots);
        self.scale.unchanged(present, code, selector)
    }

    /// Makes `code` its goal. A value that cannot be read back is written even if it seems to be
    /// there.
    #[inline(always)]
    pub fn aim<W: Raw, const D: usize>(
        &self,
        values: &[Option<i64>],
        slots: &mut [Slot<W, D>],
        code: u32,
    ) {
        let mut code = u64::from(code);
        let mut pieces = self.pieces;
        while let [rest @ .., piece] = pieces {
            pieces = rest;
            piece.aim(slots, code);
            if !self.is_readable && self.wanted(values).is_some() {
                piece.doubt(slots);
            }
            code = code.unbounded_shr(piece.bits.width.into());
        }
    }

    /// Gives it its goal under a selector that no choice can change. `None` if it has none there.
    #[inline(always)]
    pub fn settle<W: Raw, const D: usize, const L: usize>(
        &self,
        values: &[Option<i64>],
        targets: &[Target<L>],
        slots: &mut [Slot<W, D>],
    ) -> Option<()> {
        let fit = self.fit(values, targets, slots, self.goal(slots).0)?;
        if !fit.is_within() {
            return None;
        }
        self.aim(values, slots, fit.code);
        Some(())
    }

    /// Its value when the change is complete.
    #[inline(always)]
    pub fn outcome<W: Raw, const D: usize>(&self, slots: &[Slot<W, D>]) -> Option<i64> {
        let (selector, code) = self.goal(slots);
        self.scale.decode(selector, code)
    }

    /// Whether it is named with a value that the selector cannot give, as that was read.
    pub fn is_out_of_reach<W: Raw, const D: usize>(
        &self,
        values: &[Option<i64>],
        slots: &[Slot<W, D>],
    ) -> bool {
        let Some(value) = self.wanted(values) else { return false };
        !self.scale.nearest(self.old(slots).0, value).is_some_and(Fit::is_within)
    }

    /// Whether the chip lacks what the request names for it. `is_chosen` if its group has goals.
    pub fn differs<W: Raw, const D: usize, const L: usize>(
        &self,
        values: &[Option<i64>],
        targets: &[Target<L>],
        slots: &[Slot<W, D>],
        is_chosen: bool,
    ) -> bool {
        let Some(value) = self.wanted(values) else {
            return super::field::differs(self.pieces, targets, slots);
        };
        let (selector, code) = self.old(slots);
        let step = if is_chosen { self.outcome(slots) } else { Some(value) };
        // A code that no setter would choose differs, as it does for a value without a selector.
        let is_recoded = self.goal(slots).0 == selector && self.goal(slots).1 != code;
        is_recoded || self.scale.decode(selector, code) != step
    }

    /// Whether the chip was read with a value that may be looser than the request names.
    #[inline(always)]
    pub fn is_above<W: Raw, const D: usize, const L: usize>(
        &self,
        values: &[Option<i64>],
        targets: &[Target<L>],
        slots: &[Slot<W, D>],
    ) -> bool {
        let asked = match self.wanted(values) {
            Some(value) => Some(value),
            None if self.has_code(targets) => self.level(self.goal(slots)),
            None => None,
        };
        asked.is_some() && !(self.is_readable && self.is_within(self.old(slots), asked))
    }

    /// The number that a selector and a code are as safe as.
    #[inline(always)]
    pub(super) fn level(&self, (selector, code): (u8, u32)) -> Option<i64> {
        self.scale.decode(selector, code).or_else(|| self.scale.acts_as(selector, code))
    }

    /// Whether a selector and a code are no looser than a level. No level is looser than any.
    #[inline(always)]
    pub(super) fn is_within(&self, state: (u8, u32), bound: Option<i64>) -> bool {
        match (self.level(state), bound) {
            (Some(level), Some(bound)) if self.scale.rounds_up() => level >= bound,
            (Some(level), Some(bound)) => level <= bound,
            (_, bound) => bound.is_none(),
        }
    }

    /// Its selector and its own code, as they were read.
    #[inline(always)]
    pub(super) fn old<W: Raw, const D: usize>(&self, slots: &[Slot<W, D>]) -> (u8, u32) {
        let selector = if let Some(selector) = self.selector { selector.old(slots) } else { 0 };
        (selector as u8, old_code(self.pieces, slots) as u32)
    }

    /// The same when the change is complete.
    #[inline(always)]
    pub(super) fn goal<W: Raw, const D: usize>(&self, slots: &[Slot<W, D>]) -> (u8, u32) {
        let selector = if let Some(selector) = self.selector { selector.goal(slots) } else { 0 };
        (selector as u8, goal_code(self.pieces, slots) as u32)
    }

    #[inline(always)]
    fn wanted(&self, values: &[Option<i64>]) -> Option<i64> {
        *values.get(self.index)?
    }

    #[inline(always)]
    fn has_code<const L: usize>(&self, targets: &[Target<L>]) -> bool {
        let [piece, ..] = self.pieces else { return false };
        piece.asked(targets).is_some()
    }
}
