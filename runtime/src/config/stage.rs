//! The stages of a change, and the stage that each bit of a register has.

use crate::raw::Raw;

/// When a bit changes. Every bit of one stage is written before any bit of a later one.
///
/// While limits tighten, the chip is within the old ones, and from then on within the new. The four
/// high binary digits give the kind of stage. The low ones order the writes that a search has found,
/// and the fields that go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stage(u8);

impl Stage {
    /// The main gate goes off.
    pub const GATE_OFF: Self = Self(0x00);
    /// Other switches go off.
    pub const SWITCH_OFF: Self = Self(0x10);
    /// What the chip has reloaded is written again.
    pub(super) const RESTORE: Self = Self(0x20);
    /// A register that reloads others is written, unless it loosens a limit.
    pub const RELOAD: Self = Self(0x30);
    /// A selector, or the high part of a split value, tightens.
    pub const TIGHTEN_LEAD: Self = Self(0x40);
    /// Limits tighten.
    pub const TIGHTEN: Self = Self(0x50);
    /// Limits change in an unknown direction.
    pub const BETWEEN: Self = Self(0x60);
    /// A register that reloads others loosens a limit.
    pub const LOOSEN_RELOAD: Self = Self(0x70);
    /// Limits loosen.
    pub const LOOSEN: Self = Self(0x80);
    /// A selector, or the high part of a split value, loosens.
    pub const LOOSEN_LEAD: Self = Self(0x90);
    /// The bits that have no place in the order. Any earlier write takes them along.
    pub(super) const ANY_TIME: Self = Self(0xA0);
    /// Switches go on.
    pub const SWITCH_ON: Self = Self(0xB0);
    /// Gates go on.
    pub const GATE_ON: Self = Self(0xC0);
    /// Nothing is due.
    pub(super) const NONE: Self = Self(0xF0);
    /// A slot that has not been read.
    pub(super) const UNREAD: Self = Self(0xF1);
    /// A slot whose goal cannot be met.
    pub(super) const REFUSED: Self = Self(0xF2);

    /// The `nth` of the fields that go last. Those for which `D` digits leave no stage share one.
    #[must_use]
    pub const fn last<const D: usize>(nth: usize) -> Self {
        const FIRST: usize = 0xD0;
        let step = 1 << (8 - D);
        let stage = FIRST + nth * step;
        if stage < Self::NONE.0 as usize {
            Self(stage as u8)
        } else {
            Self(Self::NONE.0 - step as u8)
        }
    }

    /// The next stage that `D` digits can tell from this one.
    pub(super) const fn next<const D: usize>(self) -> Self {
        Self(self.0 + (1 << (8 - D)))
    }

    /// Its digits in a [`Stages`], which starts as all zeros.
    const fn digits(self) -> u8 {
        self.0 ^ Self::ANY_TIME.0
    }
}

/// A stage for each bit of a `W`. To spare the stack, it holds one `W` for each of the `D` high
/// binary digits of those stages. The part uses no others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stages<W, const D: usize>([W; D]);

impl<W: Raw, const D: usize> Stages<W, D> {
    pub const ANY_TIME: Self = Self([W::ZERO; D]);

    /// Those of `bits` that have this stage.
    #[inline]
    pub fn among(&self, mut bits: W, stage: Stage) -> W {
        if !bits.any() {
            return bits;
        }
        let mut digits = stage.digits();
        for ones in &self.0 {
            bits = if digits >= 0x80 { bits.and(*ones) } else { bits.without(*ones) };
            digits <<= 1;
        }
        bits
    }

    /// Gives `bits` a stage.
    #[inline]
    pub fn set(&mut self, bits: W, stage: Stage) {
        let mut digits = stage.digits();
        for ones in &mut self.0 {
            *ones = if digits >= 0x80 { ones.or(bits) } else { ones.without(bits) };
            digits <<= 1;
        }
    }
}
