//! The settings of a `Config`, built in a `const` if the caller likes.

use super::choose::{Range, share_a_range};
use super::field::{Field, ask, join};
use super::target::{Rule, Target, finish};
use crate::error::ConfigError;
use crate::raw::Raw;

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
    pub fn code(&self, pieces: &[Field]) -> Option<u64> {
        pieces.last()?.asked(&self.targets)?;
        Some(join(pieces, |piece| piece.asked(&self.targets).unwrap_or(0)))
    }

    /// What that code means.
    pub fn decode<C: TryFrom<u64>, T>(&self, pieces: &[Field], decode: fn(C) -> T) -> Option<T> {
        self.code(pieces)?.try_into().ok().map(decode)
    }

    /// Whether the code that it asks for in `field` is this one.
    #[must_use]
    pub fn is(&self, field: Field, code: u64) -> Option<bool> {
        Some(field.asked(&self.targets)? == code)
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
