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
