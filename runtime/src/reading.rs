//! A field that holds either a quantity or a named mode.

use core::fmt;

/// What a field with both quantities and modes holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Reading<Q, M> {
    /// A quantity.
    Value(Q),
    /// A mode, such as "set by an external resistor".
    Mode(M),
}

impl<Q: Copy, M: Copy> Reading<Q, M> {
    /// The quantity, unless a mode is selected.
    #[must_use]
    pub const fn value(self) -> Option<Q> {
        match self {
            Self::Value(value) => Some(value),
            Self::Mode(_) => None,
        }
    }
}

impl<Q: fmt::Debug, M: fmt::Debug> fmt::Display for Reading<Q, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A quantity's `Debug` is its human form, and `Duration` has no other.
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Mode(mode) => mode.fmt(f),
        }
    }
}
