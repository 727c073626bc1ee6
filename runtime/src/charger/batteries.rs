//! The `Charger` traits of `embedded-batteries`, for generated chargers. They convert the units, and
//! the driver's procedures do the rest.

use core::fmt::Debug;

use embedded_batteries::charger::{self, ErrorKind};

use crate::bits::Bits;
use crate::error::Error;
use crate::line::divide;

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

impl Hold {
    /// Whether it is in force.
    #[must_use]
    pub fn is_on(self, memory: &[u8]) -> bool {
        self.bit(memory).any(memory)
    }

    /// Starts or ends it.
    pub fn set(self, memory: &mut [u8], on: bool) {
        self.bit(memory).fill(memory, on);
    }

    /// They are the last bits, so that the others lie where they do without this feature.
    const fn bit(self, memory: &[u8]) -> Bits {
        Bits::new((memory.len() as u32).wrapping_mul(8).wrapping_sub(self as u32), 1)
    }
}

/// An applied value as mV or mA.
#[must_use]
pub fn to_milli(micro: i32) -> u16 {
    u16::try_from(divide(micro.unsigned_abs().into(), 1_000)).unwrap_or(u16::MAX)
}

/// Implements both traits for a generated charger, from its private methods `charging_current_` and
/// `charging_voltage_`.
#[doc(hidden)]
#[macro_export]
macro_rules! __charger {
    (blocking = $blocking:ident, asynch = $asynch:ident) => {
        $crate::__charger!(@impl $blocking, embedded_batteries, Framing, [], []);
        $crate::__charger!(@impl $asynch, embedded_batteries_async, AsyncFraming, [async], [.await]);
    };
    (@impl $driver:ident, $traits:ident, $framing:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>>
            $crate::$traits::charger::ErrorType for $driver<B, F>
        {
            type Error = $crate::Error<F::Error>;
        }

        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>>
            $crate::$traits::charger::Charger for $driver<B, F>
        {
            $($async)? fn charging_current(&mut self, milliamps: u16) -> Result<u16, Self::Error> {
                let request = $crate::units::Current::from_milliamps(milliamps.into());
                let applied = self.charging_current_(request)$($await)*?;
                Ok($crate::support::to_milli(applied.microamps()))
            }

            $($async)? fn charging_voltage(&mut self, millivolts: u16) -> Result<u16, Self::Error> {
                let request = $crate::units::Voltage::from_millivolts(millivolts.into());
                let applied = self.charging_voltage_(request)$($await)*?;
                Ok($crate::support::to_milli(applied.microvolts()))
            }
        }
    };
}
