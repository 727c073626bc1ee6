//! The `Charger` traits of `embedded-batteries`, for generated chargers.
//!
//! Their caller is a battery that sends its wishes and may not look at the answers. So a limit that is zero, or that
//! has not been met, holds charging off until it is met.

use core::fmt::Debug;

use embedded_batteries::charger::{self, ErrorKind};

use crate::error::Error;
use crate::latch::Note;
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

/// The three bits of a charger's memory that these traits use.
#[derive(Clone, Copy, Debug)]
pub enum Hold {
    /// The last current that was asked for is not in the chip.
    CurrentUnmet = 1,
    /// The last voltage that was asked for is not in the chip.
    VoltageUnmet,
    /// Charging was turned off for want of a voltage, so the next one turns it on.
    WaitsForVoltage,
}

impl<B, F, const KEPT: usize> Link<B, F, KEPT> {
    /// Whether a hold is in force.
    pub fn is_held(&self, hold: Hold) -> bool {
        self.recall(Self::note_of(hold))
    }

    /// Starts or ends a hold.
    pub fn hold(&mut self, hold: Hold, on: bool) {
        self.note(Self::note_of(hold), on);
    }

    /// They are the last bits, so that the others lie where they do without this feature.
    const fn note_of(hold: Hold) -> Note {
        Note((KEPT * 8).wrapping_sub(hold as usize))
    }
}

/// An applied value as mV or mA.
#[must_use]
pub fn to_milli(micro: i32) -> u16 {
    u16::try_from(divide(micro.unsigned_abs().into(), 1_000)).unwrap_or(u16::MAX)
}

/// Implements both traits for a generated charger. `$gate` is the setter that switches it, and `$tops` are the highest
/// currents in µA of its ranges, highest first.
#[doc(hidden)]
#[macro_export]
macro_rules! __charger {
    ($blocking:ident, $asynch:ident, gate: $gate:ident, tops: $tops:expr) => {
        $crate::__charger!(@impl $blocking, $gate, $tops, embedded_batteries, Framing, [], []);
        $crate::__charger!(@impl $asynch, $gate, $tops, embedded_batteries_async, AsyncFraming, [async], [.await]);
    };
    (@impl $driver:ident, $gate:ident, $tops:expr, $traits:ident, $framing:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>> $crate::$traits::charger::ErrorType
            for $driver<B, F>
        {
            type Error = $crate::Error<F::Error>;
        }

        // A limit counts as unmet from the start of its call to the end, so that a call that fails or is dropped
        // holds charging off, and can be repeated.
        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>> $crate::$traits::charger::Charger for $driver<B, F> {
            $($async)? fn charging_current(&mut self, milliamps: u16) -> Result<u16, Self::Error> {
                self.link.hold($crate::support::Hold::CurrentUnmet, true);
                let is_held = self.link.is_held($crate::support::Hold::VoltageUnmet);
                if is_held {
                    self.link.hold($crate::support::Hold::WaitsForVoltage, true);
                    self.$gate(false)$($await)*?;
                }
                let request = $crate::units::Current::from_milliamps(milliamps.into());
                let mut applied = Err($crate::Error::OutOfRange);
                for top in $tops {
                    // Another setting may rule the widest range out.
                    if milliamps > 0 && matches!(applied, Err($crate::Error::OutOfRange)) {
                        let request = request.min($crate::units::Current::from_microamps(top));
                        applied = self.set_charge_current(request)$($await)*;
                    }
                }
                if $crate::support::is_refused(&applied) {
                    self.$gate(false)$($await)*?;
                }
                let applied = match applied {
                    Err($crate::Error::OutOfRange) => return Ok(0),
                    applied => applied?,
                };
                if !is_held {
                    self.$gate(true)$($await)*?;
                }
                self.link.hold($crate::support::Hold::CurrentUnmet, false);
                Ok($crate::support::to_milli(applied.microamps()))
            }

            $($async)? fn charging_voltage(&mut self, millivolts: u16) -> Result<u16, Self::Error> {
                self.link.hold($crate::support::Hold::VoltageUnmet, true);
                let is_held = self.link.is_held($crate::support::Hold::CurrentUnmet);
                if is_held {
                    self.$gate(false)$($await)*?;
                }
                let request = $crate::units::Voltage::from_millivolts(millivolts.into());
                let applied = match millivolts {
                    0 => Err($crate::Error::OutOfRange),
                    _ => self.set_charge_voltage(request)$($await)*,
                };
                if $crate::support::is_refused(&applied) {
                    self.link.hold($crate::support::Hold::WaitsForVoltage, true);
                    self.$gate(false)$($await)*?;
                    if millivolts == 0 || request < CHARGE_VOLTAGE_MIN {
                        return Ok(0);
                    }
                }
                let applied = applied?;
                if !is_held && self.link.is_held($crate::support::Hold::WaitsForVoltage) {
                    self.$gate(true)$($await)*?;
                }
                self.link.hold($crate::support::Hold::WaitsForVoltage, false);
                self.link.hold($crate::support::Hold::VoltageUnmet, false);
                Ok($crate::support::to_milli(applied.microvolts()))
            }
        }
    };
}
