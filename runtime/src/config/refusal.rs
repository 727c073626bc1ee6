//! Which setting of a `Config` a driver refuses.

use core::fmt;

use crate::error::Error;

/// A setting that keeps a `Config` from being applied. `S` is the enum `Setting` of a part's module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Refusal<S> {
    /// The setting.
    pub setting: S,
    /// The error that `apply` gives for it.
    pub reason: Error,
}

/// The refusal of a change, if it has one.
pub fn refusal_of<S>(outcome: Result<(), (S, Error)>) -> Option<Refusal<S>> {
    let (setting, reason) = outcome.err()?;
    Some(Refusal { setting, reason })
}

/// Prints `charge_voltage: the request is outside the chip's range`.
impl<S: fmt::Display> fmt::Display for Refusal<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.setting, self.reason)
    }
}

/// Passes on only the failures of the bus, after which no write may follow.
#[inline]
pub fn unless_refused<E>(result: Result<(), Error<E>>) -> Result<(), Error<E>> {
    if crate::charger::is_refused(&result) { Ok(()) } else { result }
}
