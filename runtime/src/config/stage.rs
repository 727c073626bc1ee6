//! The stages of a change, and the stage that each bit of a register has.

use crate::raw::Raw;

/// When a bit changes. Every bit of one stage is written before any bit of a later one.
///
/// While limits tighten, the chip is within the old ones, and from then on within the new.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stage(u8);

/// How many binary digits a stage has.
const DIGITS: usize = 6;

impl Stage {
    /// The most writes that a search can put in order, while limits tighten and while they loosen.
    const SEARCHED: u8 = 12;

    /// The main gate goes off.
    pub const GATE_OFF: Self = Self(0);
    /// Other switches go off.
    pub const SWITCH_OFF: Self = Self(1);
    /// What the chip has reloaded is written again.
    pub(super) const RESTORE: Self = Self(2);
    /// A register that reloads others is written, unless it loosens a limit.
    pub const RELOAD: Self = Self(3);
    /// A selector, or the high part of a split value, tightens.
    pub const TIGHTEN_LEAD: Self = Self(4);
    /// Limits tighten.
    pub const TIGHTEN: Self = Self(5);
    /// Limits change in an unknown direction.
    pub const BETWEEN: Self = Self(Self::TIGHTEN.0 + Self::SEARCHED);
    /// A register that reloads others loosens a limit.
    pub const LOOSEN_RELOAD: Self = Self::BETWEEN.next();
    /// Limits loosen.
    pub const LOOSEN: Self = Self::LOOSEN_RELOAD.next();
    /// A selector, or the high part of a split value, loosens.
    pub const LOOSEN_LEAD: Self = Self(Self::LOOSEN.0 + Self::SEARCHED);
    /// The bits that have no place in the order. Any earlier write takes them along.
    pub(super) const ANY_TIME: Self = Self::LOOSEN_LEAD.next();
    /// Switches go on.
    pub const SWITCH_ON: Self = Self::ANY_TIME.next();
    /// Gates go on.
    pub const GATE_ON: Self = Self::SWITCH_ON.next();
    /// Nothing is due.
    pub(super) const NONE: Self = Self(1 << DIGITS);
    /// A slot that has not been read.
    pub(super) const UNREAD: Self = Self::NONE.next();
    /// A slot whose goal cannot be met.
    pub(super) const REFUSED: Self = Self::UNREAD.next();

    /// The `nth` of the fields that go last. The 29th and all after it share a stage.
    #[must_use]
    pub const fn last(nth: usize) -> Self {
        let stage = Self::GATE_ON.0 as usize + 1 + nth;
        if stage < Self::NONE.0 as usize { Self(stage as u8) } else { Self(Self::NONE.0 - 1) }
    }

    pub(super) const fn next(self) -> Self {
        Self(self.0 + 1)
    }

    /// Its digits in a [`Stages`], which starts as all zeros.
    const fn digits(self) -> u8 {
        self.0 ^ Self::ANY_TIME.0
    }
}

/// A stage for each bit of a `W`. It holds one `W` for each binary digit of those, since one for
/// each stage would take ten times the stack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stages<W>([W; DIGITS]);

impl<W: Raw> Stages<W> {
    pub const ANY_TIME: Self = Self([W::ZERO; DIGITS]);

    /// Those of `bits` that have this stage.
    #[inline(never)]
    pub fn among(&self, mut bits: W, stage: Stage) -> W {
        if !bits.any() {
            return bits;
        }
        let mut digits = stage.digits();
        for ones in &self.0 {
            bits = if digits & 1 == 1 { bits.and(*ones) } else { bits.without(*ones) };
            digits >>= 1;
        }
        bits
    }

    /// Gives `bits` a stage.
    #[inline]
    pub fn set(&mut self, bits: W, stage: Stage) {
        let mut digits = stage.digits();
        for ones in &mut self.0 {
            *ones = if digits & 1 == 1 { ones.or(bits) } else { ones.without(bits) };
            digits >>= 1;
        }
    }
}
