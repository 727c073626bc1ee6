//! What a caller wants of an image, built in a `const` if the caller likes.

use super::Plan;
use crate::bits::Bits;
use crate::error::ConfigError;

/// Codes for some bits of an image of `BYTES` bytes, and values for some of `VALUES` group members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request<const BYTES: usize, const VALUES: usize> {
    pub(super) mask: [u8; BYTES],
    pub(super) bits: [u8; BYTES],
    pub(super) values: [Option<i64>; VALUES],
}

impl<const BYTES: usize, const VALUES: usize> Request<BYTES, VALUES> {
    /// Asks for nothing.
    pub const EMPTY: Self = Self { mask: [0; BYTES], bits: [0; BYTES], values: [None; VALUES] };

    /// Asks for a code in the joined `pieces`, most significant first.
    pub const fn set(&mut self, mut pieces: &[Bits], mut code: u64) {
        while let [rest @ .., piece] = pieces {
            piece.fill(&mut self.mask);
            piece.set(&mut self.bits, code);
            code = code.unbounded_shr(piece.width as u32);
            pieces = rest;
        }
    }

    /// Asks for a value of a group's member, or withdraws it. The value replaces a code in `pieces`.
    pub const fn want(&mut self, index: usize, mut pieces: &[Bits], value: Option<i64>) {
        while let [piece, rest @ ..] = pieces {
            piece.set(&mut self.mask, 0);
            piece.set(&mut self.bits, 0);
            pieces = rest;
        }
        if index < VALUES {
            self.values[index] = value;
        }
    }

    /// The code that it asks for in the joined `pieces`. Of those, a selector that it leaves open counts as 0.
    #[must_use]
    pub const fn code(&self, pieces: &[Bits]) -> Option<u64> {
        match pieces {
            [.., own] if own.any(&self.mask) => Some(Bits::joined(pieces, &self.bits)),
            _ => None,
        }
    }

    /// The value that it asks for of a group's member.
    #[must_use]
    pub const fn value(&self, index: usize) -> Option<i64> {
        if index < VALUES { self.values[index] } else { None }
    }

    /// Whether it asks for no bit that is known to differ in a chip that has just been reset.
    #[must_use]
    pub fn may_be_at_reset(&self, reset: &[u8; BYTES], known: &[u8; BYTES]) -> bool {
        let differs = |at: usize| (self.bits[at] ^ reset[at]) & self.mask[at] & known[at] != 0;
        !(0..BYTES).any(differs)
    }

    /// Checks a finished `Config`: no setting was `refused`, and one selector suits each group's values.
    pub const fn check(&self, plan: &Plan<'_>, refused: Option<&'static str>) -> Result<(), ConfigError> {
        if let Some(message) = refused {
            return Err(ConfigError(message));
        }
        let mut groups = plan.groups;
        while let [group, rest @ ..] = groups {
            let only = if group.selector.any(&self.mask) { Some(group.selector.get(&self.bits) as u8) } else { None };
            if group.best_selector(&self.values, only, None).is_none() {
                return Err(ConfigError("settings that share a range have no range in common"));
            }
            groups = rest;
        }
        Ok(())
    }
}
