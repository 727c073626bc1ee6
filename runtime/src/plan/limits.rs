//! Which states a chip may pass through on its way from an old image to a new one.

use core::cmp::Ordering;

use super::{Plan, Role, Round, Scale};
use crate::bits::Bits;

/// A limit in one register, which is either old or new at every point of a change.
#[derive(Clone, Copy, Debug)]
pub struct Limit<'a> {
    /// The bits of its code, after those of any selector.
    pub pieces: &'a [Bits],
    /// How loose its codes are. One that is left out is looser than all of these.
    pub ranks: &'a [Rank],
    /// Whether its old code can be read.
    pub readable: bool,
}

/// Neighbouring codes of a limit, and their places among its values, counted from the tightest.
#[derive(Clone, Copy, Debug)]
pub struct Rank {
    /// The first code.
    pub code: u32,
    /// How many codes follow it.
    pub more: u32,
    /// The first code's place.
    pub place: u32,
    /// What each further code adds to that: -1, 0 or 1.
    pub step: i8,
}

impl Limit<'_> {
    fn place(&self, image: &[u8]) -> Option<u32> {
        let code = Bits::joined(self.pieces, image) as u32;
        let rank = self.ranks.iter().find(|rank| code.wrapping_sub(rank.code) <= rank.more)?;
        Some(rank.place.wrapping_add(code.wrapping_sub(rank.code).wrapping_mul(rank.step as u32)))
    }

    /// How loose it is in `new`, against `old`. Two modes have no order, and nor has a value that cannot be read.
    fn compare(&self, new: &[u8], old: &[u8]) -> Option<Ordering> {
        match (self.place(new), self.place(old)) {
            _ if !self.readable => None,
            (Some(new), Some(old)) => Some(new.cmp(&old)),
            (Some(_), None) => Some(Ordering::Less),
            (None, Some(_)) => Some(Ordering::Greater),
            (None, None) => self.pieces.iter().all(|piece| !piece.differ(new, old)).then_some(Ordering::Equal),
        }
    }
}

impl Plan<'_> {
    /// Marks the bits of the limits that may tighten, and of those that may loosen, among those in `named`.
    pub(super) fn sort_limits(&self, [old, new, named]: [&[u8]; 3], tighter: &mut [u8], looser: &mut [u8]) {
        for limit in self.limits.iter().filter(|limit| Bits::joined(limit.pieces, named) != 0) {
            let way = limit.compare(new, old);
            for piece in limit.pieces {
                if way.is_none_or(Ordering::is_lt) {
                    piece.fill(tighter);
                }
                if way.is_none_or(Ordering::is_gt) {
                    piece.fill(looser);
                }
            }
        }
    }
}

/// A value of a group can pass through others, so it is judged by what its bits come to.
impl Scale<'_> {
    /// Whether it is no looser in `image` than in `bound`. A code without a number is looser than any with one.
    pub(super) fn is_within(&self, image: &[u8], bound: &[u8]) -> bool {
        match (self.value(image, Role::Mode), self.value(bound, Role::Mode), self.round) {
            (Some(value), Some(bound), Round::Down) => value <= bound,
            (Some(value), Some(bound), Round::Up) => value >= bound,
            (_, bound, _) => bound.is_none(),
        }
    }

    /// Whether it may stand as it does in `image`, taken alone, on the way from `old` to `new`.
    pub(super) fn may_pass(&self, image: &[u8], old: &[u8], new: &[u8]) -> bool {
        let is_same =
            |end| self.code(image) == self.code(end) && self.value(image, Role::Mode) == self.value(end, Role::Mode);
        is_same(old)
            || is_same(new)
            || (self.is_within(image, old) || self.is_within(image, new)) && self.is_chosen(image)
    }

    /// Whether its code is the one that a setter picks for that value, and not one past a saturation, say.
    fn is_chosen(&self, image: &[u8]) -> bool {
        let value = self.value(image, Role::Settable);
        let step = value.and_then(|value| self.nearest(self.selected(image), value, self.round, Role::Settable));
        step.is_some_and(|step| step.code == self.code(image))
    }
}
