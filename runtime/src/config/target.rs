//! What a `Config` wants of one register, and whether that takes a read.

use crate::raw::{Raw, Update, word};

/// Some bits of a register, and the values that they are to have. It is aligned, so that those of
/// two bytes are loaded at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(2))]
pub struct Target<const L: usize> {
    pub(super) mask: [u8; L],
    /// Outside the mask, it has what to write if the register is not read.
    pub(super) bits: [u8; L],
    pub(super) read: Read,
}

/// When a register is read. One that is read to apply is read to verify too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Read {
    /// Nothing is asked of it, or it cannot be read.
    Never,
    /// It can be written without a read.
    ToVerify,
    /// What it holds decides what is written, or when.
    ToApply,
}

/// What the compiler knows of a register.
#[derive(Clone, Copy, Debug)]
pub struct Rule<const L: usize> {
    preserved: [u8; L],
    ordered: [u8; L],
    idle: [u8; L],
    is_readable: bool,
}

impl<const L: usize> Rule<L> {
    /// A write must keep these bits, unless it names them.
    #[must_use]
    pub const fn preserving(preserved: [u8; L]) -> Self {
        Self { preserved, ordered: [0; L], idle: [0; L], is_readable: true }
    }

    /// Among several writes, what these bits hold decides the order.
    #[must_use]
    pub const fn ordered_by(self, ordered: [u8; L]) -> Self {
        Self { ordered, ..self }
    }

    /// These bits stand in for a read.
    #[must_use]
    pub const fn idle(self, idle: [u8; L]) -> Self {
        Self { idle, ..self }
    }

    /// It cannot be read.
    #[must_use]
    pub const fn write_only(self) -> Self {
        Self { is_readable: false, ..self }
    }
}

impl<const L: usize> Target<L> {
    /// Asks for nothing.
    pub const NONE: Self = Self { mask: [0; L], bits: [0; L], read: Read::Never };

    /// Whether the register is read for this purpose.
    #[must_use]
    #[inline(always)]
    pub const fn is_read(&self, purpose: Read) -> bool {
        self.read as u8 >= purpose as u8
    }

    /// What stands in for the register if it is not read: every named bit is taken to change.
    #[must_use]
    #[inline(always)]
    pub fn unread<W: Raw>(&self) -> W {
        word::<W, L>(self.bits).xor(word(self.mask))
    }

    /// The bits that the request names.
    #[must_use]
    #[inline(always)]
    pub fn named<W: Raw>(&self) -> W {
        word(self.mask)
    }

    /// As one masked write. If it asks for nothing, that keeps no bit.
    #[must_use]
    #[inline(always)]
    pub fn update(&self) -> Update<[u8; L]> {
        let keep = if self.mask.any() { [u8::MAX; L].without(self.mask) } else { [0; L] };
        Update(keep, self.bits.and(self.mask))
    }

    /// Whether it asks for a bit that differs from `value`, among the bits `known`.
    #[must_use]
    #[inline(always)]
    pub fn differs_from(&self, value: [u8; L], known: [u8; L]) -> bool {
        self.bits.xor(value).and(self.mask).and(known).any()
    }

    /// What the register holds decides how a setting is met.
    pub const fn consult(&mut self) {
        self.read = Read::ToApply;
    }

    /// Forgets all but the bits that are named.
    pub(super) const fn reopen(&mut self) {
        let mut at = 0;
        while at < L {
            self.bits[at] &= self.mask[at];
            at += 1;
        }
        self.read = Read::Never;
    }

    const fn is_involved(&self) -> bool {
        let mut named = 0;
        let mut at = 0;
        while at < L {
            named |= self.mask[at];
            at += 1;
        }
        named != 0 || matches!(self.read, Read::ToApply)
    }

    /// `is_alone` if no other register is involved.
    const fn finish(&mut self, rule: &Rule<L>, is_alone: bool) {
        let mut needs_read = matches!(self.read, Read::ToApply);
        let mut at = 0;
        while at < L {
            needs_read |= rule.preserved[at] & !self.mask[at] != 0;
            needs_read |= rule.ordered[at] & self.mask[at] != 0 && !is_alone;
            self.bits[at] |= rule.idle[at] & !self.mask[at];
            at += 1;
        }
        self.read = match (rule.is_readable, needs_read) {
            (false, _) => Read::Never,
            (true, false) => Read::ToVerify,
            (true, true) => Read::ToApply,
        };
    }
}

/// Settles which registers are read, once all settings have been named.
pub const fn finish<const L: usize>(targets: &mut [Target<L>], rules: &[Rule<L>]) {
    let mut involved = 0;
    let mut at = 0;
    while at < targets.len() {
        involved += targets[at].is_involved() as usize;
        at += 1;
    }
    at = 0;
    while at < targets.len() && at < rules.len() {
        if targets[at].is_involved() {
            targets[at].finish(&rules[at], involved == 1);
        }
        at += 1;
    }
}
