//! The `Charger` traits of `embedded-batteries`, for generated chargers.
//!
//! Their caller is a battery that sends its wishes and may not look at the answers. So a limit that
//! is zero, or that has not been met, holds charging off until it is met. The caller has
//! no other way to feed the watchdog, so every call starts with that.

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

/// Implements both traits for a generated charger. `$gate` is the setter that switches it, and
/// `$tops` are the highest currents in µA of its ranges, highest first. The driver has a private
/// method `feed_`.
#[doc(hidden)]
#[macro_export]
macro_rules! __charger {
    (blocking = $blocking:ident, asynch = $asynch:ident, gate = $gate:ident, tops = $tops:expr) => {
        $crate::__charger!(@impl $blocking, $gate, $tops, embedded_batteries, Framing, [], []);
        $crate::__charger!(
            @impl $asynch, $gate, $tops, embedded_batteries_async, AsyncFraming, [async], [.await]
        );
    };
    (
        @impl $driver:ident, $gate:ident, $tops:expr, $traits:ident, $framing:ident,
        [$($async:tt)?], [$($await:tt)*]
    ) => {
        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>>
            $crate::$traits::charger::ErrorType for $driver<B, F>
        {
            type Error = $crate::Error<F::Error>;
        }

        // A limit counts as unmet from the start of its call to the end, so that a call that fails
        // or is dropped holds charging off, and can be repeated.
        impl<B, F: $crate::$framing<B, Error: ::core::fmt::Debug>>
            $crate::$traits::charger::Charger for $driver<B, F>
        {
            $($async)? fn charging_current(&mut self, milliamps: u16) -> Result<u16, Self::Error> {
                use $crate::support::Hold::{CurrentUnmet, VoltageUnmet, WaitsForVoltage};
                CurrentUnmet.set(&mut self.memory, true);
                let fed = self.feed_()$($await)*;
                if $crate::support::is_refused(&fed) {
                    self.$gate(false)$($await)*?;
                }
                fed?;

                let is_held = VoltageUnmet.is_on(&self.memory);
                if is_held {
                    WaitsForVoltage.set(&mut self.memory, true);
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
                CurrentUnmet.set(&mut self.memory, false);
                Ok($crate::support::to_milli(applied.microamps()))
            }

            $($async)? fn charging_voltage(&mut self, millivolts: u16) -> Result<u16, Self::Error> {
                use $crate::support::Hold::{CurrentUnmet, VoltageUnmet, WaitsForVoltage};
                VoltageUnmet.set(&mut self.memory, true);
                let fed = self.feed_()$($await)*;
                if $crate::support::is_refused(&fed) {
                    WaitsForVoltage.set(&mut self.memory, true);
                    self.$gate(false)$($await)*?;
                }
                fed?;

                let is_held = CurrentUnmet.is_on(&self.memory);
                if is_held {
                    self.$gate(false)$($await)*?;
                }
                let request = $crate::units::Voltage::from_millivolts(millivolts.into());
                let applied = match millivolts {
                    0 => Err($crate::Error::OutOfRange),
                    _ => self.set_charge_voltage(request)$($await)*,
                };
                if $crate::support::is_refused(&applied) {
                    WaitsForVoltage.set(&mut self.memory, true);
                    self.$gate(false)$($await)*?;
                    if millivolts == 0 || request < CHARGE_VOLTAGE_MIN {
                        return Ok(0);
                    }
                }
                let applied = applied?;
                if !is_held && WaitsForVoltage.is_on(&self.memory) {
                    self.$gate(true)$($await)*?;
                }
                WaitsForVoltage.set(&mut self.memory, false);
                VoltageUnmet.set(&mut self.memory, false);
                Ok($crate::support::to_milli(applied.microvolts()))
            }
        }
    };
}
