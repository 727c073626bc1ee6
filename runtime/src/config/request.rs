//! The settings of a `Config`, built in a `const` if the caller likes.

use super::choose::{Range, share_a_range};
use super::field::{Field, ask};
use super::forecast::Forecast;
use super::slot::Slot;
use super::target::{Rule, Target, finish};
use crate::error::ConfigError;
use crate::raw::{Raw, word_bytes};

/// Codes for some bits of `N` registers, and raw values for some of `M` members of groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request<const L: usize, const N: usize, const M: usize> {
    /// What it wants of each register.
    pub targets: [Target<L>; N],
    /// What it wants of each member.
    pub values: [Option<i64>; M],
}

impl<const L: usize, const N: usize, const M: usize> Request<L, N, M> {
    /// The code that it asks for in the joined `pieces`. A selector that it leaves open counts as
    /// 0.
    #[must_use]
    #[inline]
    pub const fn code(&self, mut pieces: &[Field]) -> Option<u64> {
        let mut joined = 0_u64;
        while let [piece, rest @ ..] = pieces {
            joined = joined.unbounded_shl(piece.bits.width as u32);
            match piece.asked(&self.targets) {
                Some(code) => joined |= code,
                None if rest.is_empty() => return None,
                None => {}
            }
            pieces = rest;
        }
        Some(joined)
    }

    /// Whether the code that it asks for in `field` is this one.
    #[must_use]
    pub const fn is(&self, field: Field, code: u64) -> Option<bool> {
        if let Some(asked) = field.asked(&self.targets) { Some(asked == code) } else { None }
    }

    /// Starts to find the steps of the values at some `indices`, which one `selector` scales.
    #[must_use]
    pub const fn forecast<const K: usize>(
        &self,
        selector: Option<Field>,
        indices: [usize; K],
    ) -> Forecast<K> {
        let mut values = [None; K];
        let mut at = 0;
        while at < K {
            if indices[at] < M {
                values[at] = self.values[indices[at]];
            }
            at += 1;
        }

        let Some(selector) = selector else { return Forecast::new(values, 0, 0) };
        match selector.asked(&self.targets) {
            Some(code) => Forecast::new(values, code, code),
            None => Forecast::new(values, 0, !u64::MAX.unbounded_shl(selector.bits.width as u32)),
        }
    }

    /// A builder with the same settings. The slots that those consult must be noted again.
    #[must_use]
    pub const fn reopen(mut self) -> Builder<L, N, M> {
        let mut at = 0;
        while at < N {
            self.targets[at].reopen();
            at += 1;
        }
        Builder { request: self, refused: None }
    }

    /// Whether it asks for nothing.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.targets.iter().all(|target| !target.mask.any())
            && self.values.iter().all(Option::is_none)
    }

    /// Whether it asks for no bit that is known to differ in a chip that has just been reset. Each
    /// register comes as its reset value, and the bits of that which are known.
    #[must_use]
    pub fn may_be_at_reset(&self, resets: &[[[u8; L]; 2]; N]) -> bool {
        let mut registers = self.targets.iter().zip(resets);
        !registers.any(|(target, [reset, known])| target.differs_from(*reset, *known))
    }
}

/// A request that is being built.
#[derive(Clone, Copy, Debug)]
pub struct Builder<const L: usize, const N: usize, const M: usize> {
    request: Request<L, N, M>,
    /// Why the first setting that was refused is.
    refused: Option<&'static str>,
}

impl<const L: usize, const N: usize, const M: usize> Builder<L, N, M> {
    /// Asks for nothing.
    pub const EMPTY: Self =
        Self { request: Request { targets: [Target::NONE; N], values: [None; M] }, refused: None };

    /// The settings so far.
    #[must_use]
    pub const fn request(&self) -> &Request<L, N, M> {
        &self.request
    }

    /// Asks for a code in the joined `pieces`, most significant first.
    #[must_use]
    pub const fn set(mut self, pieces: &[Field], code: u64) -> Self {
        ask(&mut self.request.targets, pieces, code);
        self
    }

    /// Asks for the bits of `masks` as `slots` were read with them.
    #[must_use]
    pub fn copy<W: Raw, const D: usize>(
        mut self,
        masks: &[[u8; L]; N],
        slots: &[Slot<W, D>; N],
    ) -> Self {
        for ((target, mask), slot) in self.request.targets.iter_mut().zip(masks).zip(slots) {
            target.bits = target.bits.without(*mask).or(word_bytes::<W, L>(slot.old, 0).and(*mask));
            target.mask = target.mask.or(*mask);
        }
        self
    }

    /// Asks for a value of a group's member, or withdraws it. It replaces a code in `pieces`.
    #[must_use]
    pub const fn want(mut self, index: usize, mut pieces: &[Field], value: Option<i64>) -> Self {
        while let [piece, rest @ ..] = pieces {
            piece.ask(&mut self.request.targets, None);
            pieces = rest;
        }
        if index < M {
            self.request.values[index] = value;
        }
        self
    }

    /// What these slots hold decides how a setting is met.
    #[must_use]
    pub const fn consult(mut self, mut slots: &[usize]) -> Self {
        while let [slot, rest @ ..] = slots {
            if *slot < N {
                self.request.targets[*slot].consult();
            }
            slots = rest;
        }
        self
    }

    /// Notes a setting that cannot be met.
    #[must_use]
    pub const fn refuse(mut self, message: &'static str) -> Self {
        if self.refused.is_none() {
            self.refused = Some(message);
        }
        self
    }

    /// Refuses values for which `selector` has no code in common. Each member comes as its index,
    /// its ranges, and whether it rounds up.
    #[must_use]
    pub const fn sharing(self, selector: Field, members: &[(usize, &[Range], bool)]) -> Self {
        if share_a_range(members, &self.request.values, selector.asked(&self.request.targets)) {
            return self;
        }
        self.refuse("settings that share a range have no range in common")
    }

    /// The request, unless a setting was refused.
    pub const fn finish(mut self, rules: &[Rule<L>; N]) -> Result<Request<L, N, M>, ConfigError> {
        if let Some(message) = self.refused {
            return Err(ConfigError(message));
        }
        finish(&mut self.request.targets, rules);
        Ok(self.request)
    }
}
