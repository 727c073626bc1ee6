//! The `Charger` traits of `embedded-batteries`, for generated chargers.
//!
//! Zero for either limit turns charging off. It comes back on with the next current, or with the
//! voltage that ends a zero, but never while the other limit is still zero.

use core::fmt::Debug;

use embedded_batteries::charger::{self, ErrorKind};

use crate::bits::Bits;
use crate::error::Error;
use crate::line::divide;
use crate::link::Link;

impl<E: Debug> charger::Error for Error<E> {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Bus(_) => ErrorKind::CommError,
            _ => ErrorKind::Other,
        }
    }
}

/// One of a charger's two limits. The last two of a driver's kept bits say which are zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The charge current.
    Current = 1,
    /// The charge voltage.
    Voltage = 2,
}

impl<B, F, const KEPT: usize> Link<B, F, KEPT> {
    const ZEROES: Bits = Bits::new((KEPT as u32 * 8).wrapping_sub(2), 2);

    /// Records whether a limit is zero.
    pub fn mark_zero(&mut self, limit: Limit, zero: bool) {
        let others = Self::ZEROES.get(&self.kept) & !(limit as u64);
        Self::ZEROES.set(&mut self.kept, if zero { others | limit as u64 } else { others });
    }

    /// Whether a value other than zero for this limit turns charging on.
    pub fn resumes(&self, limit: Limit) -> bool {
        let zeroes = Self::ZEROES.get(&self.kept);
        zeroes == limit as u64 || zeroes == 0 && limit == Limit::Current
    }
}

/// An applied value as mV or mA.
#[must_use]
pub fn to_milli(micro: i32) -> u16 {
    u16::try_from(divide(micro.unsigned_abs().into(), 1_000)).unwrap_or(u16::MAX)
}

/// Implements both traits for a generated charger; `$gate` is the setter that switches it.
#[doc(hidden)]
#[macro_export]
macro_rules! __charger {
    ($blocking:ident, $asynch:ident, $gate:ident) => {
        $crate::__charger!(@impl $blocking, $gate, embedded_batteries, Framing, [], []);
        $crate::__charger!(@impl $asynch, $gate, embedded_batteries_async, AsyncFraming, [async], [.await]);
    };
    (@impl $driver:ident, $gate:ident, $traits:ident, $framing:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>> $crate::$traits::charger::ErrorType for $driver<B, F> {
            type Error = $crate::Error<F::Error>;
        }

        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>> $crate::$traits::charger::Charger for $driver<B, F> {
            $crate::__charger!(@fn charging_current, Current, set_charge_current, from_milliamps, microamps,
                $gate, [$($async)?], [$($await)*]);
            $crate::__charger!(@fn charging_voltage, Voltage, set_charge_voltage, from_millivolts, microvolts,
                $gate, [$($async)?], [$($await)*]);
        }
    };
    (@fn $name:ident, $limit:ident, $set:ident, $from:ident, $micro:ident, $gate:ident, [$($async:tt)?], [$($await:tt)*]) => {
        $($async)? fn $name(&mut self, milli: u16) -> ::core::result::Result<u16, Self::Error> {
            let limit = $crate::support::Limit::$limit;
            if milli == 0 {
                self.link.mark_zero(limit, true);
                return self.$gate(false)$($await)*.map(|()| 0);
            }
            let request = $crate::units::$limit::$from(milli.into());
            let applied = $crate::support::to_milli(self.$set(request)$($await)*?.$micro());
            if self.link.resumes(limit) {
                self.$gate(true)$($await)*?;
            }
            // Only now, so that a call that failed or was dropped can be repeated.
            self.link.mark_zero(limit, false);
            ::core::result::Result::Ok(applied)
        }
    };
}
