//! What all chargers have in common.

#[cfg(feature = "embedded-batteries")]
pub mod batteries;
mod borrowed;
pub mod guard;
pub mod limits;

use core::fmt::{Debug, Display};
use core::ops::RangeInclusive;

use crate::error::Error;
use crate::status::Status;
use crate::units::{Current, Voltage};
use limits::CellLimits;

/// A getter's result, with an undocumented code as `any`.
#[inline]
pub fn known_or<T, E>(result: Result<T, Error<E>>, any: T) -> Result<T, Error<E>> {
    match result {
        Err(Error::UnknownCode(_)) => Ok(any),
        other => other,
    }
}

/// Whether a setter has left the old value in force, over a bus that still works.
#[inline]
pub fn is_refused<T, E>(result: &Result<T, Error<E>>) -> bool {
    !matches!(result, Ok(_) | Err(Error::Bus(_) | Error::Checksum))
}

macro_rules! battery_charger {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        /// A charger on a bus, for code that is generic over chargers.
        ///
        /// Each required method does what the driver's own method of that name does. The provided
        /// ones serve [`CellGuard`](crate::CellGuard). Generated drivers replace them as needed,
        /// and a charger that wraps another should hand them on.
        pub trait BatteryCharger {
            /// The bus's own error.
            type BusError: Debug;
            /// The part's `Config`.
            type Config;
            /// What [`take_events`](Self::take_events) gives.
            type Events: Copy + Debug + IntoIterator<Item: Debug + Display>;

            /// The lowest charge voltage that can be set. It is 0 if the board scales that setting.
            const CHARGE_VOLTAGE_MIN: Voltage;
            /// The highest charge voltage that can be set. If the board scales that setting, this is
            /// only a bound, and [`charge_voltage_range`](Self::charge_voltage_range) has the value.
            const CHARGE_VOLTAGE_MAX: Voltage;
            /// The lowest charge current that can be set. It is 0 if the board scales that setting.
            const CHARGE_CURRENT_MIN: Current;
            /// The highest charge current that can be set. If the board scales that setting, this is
            /// only a bound, and [`charge_current_range`](Self::charge_current_range) has the value.
            const CHARGE_CURRENT_MAX: Current;

            /// The charge voltage and current that `config` asks for, if it gives both as numbers.
            fn limits_of(config: &Self::Config) -> Option<(Voltage, Current)>;

            /// The charge voltage. It is `None` for a mode or an undocumented code.
            $($async)? fn charge_voltage(
                &mut self,
            ) -> Result<Option<Voltage>, Error<Self::BusError>>;

            /// Sets the highest step not above `value`, and returns it. A value out of range is an
            /// error.
            $($async)? fn set_charge_voltage(
                &mut self,
                value: Voltage,
            ) -> Result<Voltage, Error<Self::BusError>>;

            /// The charge current. It is `None` for a mode, such as a resistor in control, or an
            /// undocumented code.
            $($async)? fn charge_current(
                &mut self,
            ) -> Result<Option<Current>, Error<Self::BusError>>;

            /// Sets the highest step not above `value`, and returns it. A value out of range is an
            /// error.
            $($async)? fn set_charge_current(
                &mut self,
                value: Current,
            ) -> Result<Current, Error<Self::BusError>>;

            /// Whether the switch allows charging.
            $($async)? fn charging_enabled(&mut self) -> Result<bool, Error<Self::BusError>>;

            /// Moves the switch.
            $($async)? fn set_charging_enabled(
                &mut self,
                value: bool,
            ) -> Result<(), Error<Self::BusError>>;

            /// What the charger is doing, and the most serious condition that it reports.
            $($async)? fn status(&mut self) -> Result<Status, Error<Self::BusError>>;

            /// Restarts the watchdog, if the chip has one.
            $($async)? fn feed_watchdog(&mut self) -> Result<(), Error<Self::BusError>>;

            /// Feeds the watchdog, and restores `config` if the chip has lost it. True if it had
            /// to.
            $($async)? fn maintain(
                &mut self,
                config: &Self::Config,
            ) -> Result<bool, Error<Self::BusError>>;

            /// Takes every pending event.
            $($async)? fn take_events(&mut self) -> Result<Self::Events, Error<Self::BusError>>;

            /// The lowest and the highest charge voltage that can be set on this board.
            #[inline(always)]
            fn charge_voltage_range(&self) -> RangeInclusive<Voltage> {
                Self::CHARGE_VOLTAGE_MIN..=Self::CHARGE_VOLTAGE_MAX
            }

            /// The lowest and the highest charge current that can be set on this board.
            #[inline(always)]
            fn charge_current_range(&self) -> RangeInclusive<Current> {
                Self::CHARGE_CURRENT_MIN..=Self::CHARGE_CURRENT_MAX
            }

            /// The limits that `config` asks for. By default, those of
            /// [`limits_of`](Self::limits_of).
            fn cell_limits_of(config: &Self::Config) -> CellLimits {
                let (charge_voltage, charge_current) = Self::limits_of(config).unzip();
                CellLimits { charge_voltage, charge_current, ..CellLimits::NONE }
            }

            /// Whether `config` turns the switch off. By default, none is known to.
            fn turns_charging_off(_config: &Self::Config) -> bool {
                false
            }

            /// For a `config` that is not to be applied: turns each gate off that it turns off, or
            /// that the chip has on above a limit in it. By default it does so only for the first.
            $($async)? fn close_gates(
                &mut self,
                config: &Self::Config,
            ) -> Result<(), Error<Self::BusError>> {
                if Self::turns_charging_off(config) {
                    self.set_charging_enabled(false)$($await)*?;
                }
                Ok(())
            }

            /// The limits that the chip has. By default, the charge voltage and the charge current.
            $($async)? fn cell_limits(&mut self) -> Result<CellLimits, Error<Self::BusError>> {
                let voltage = self.charge_voltage()$($await)*?;
                let current = self.charge_current()$($await)*?;
                Ok(CellLimits {
                    charge_voltage: voltage.or(Some(CellLimits::ANY_VOLTAGE)),
                    charge_current: current.or(Some(CellLimits::ANY_CURRENT)),
                    ..CellLimits::NONE
                })
            }

            /// Sets the precharge and the trickle current to the highest step not above `limit`,
            /// each only if it is above that and has a setter. By default it does nothing.
            $($async)? fn lower_precharge_and_trickle(
                &mut self,
                _limit: Current,
            ) -> Result<(), Error<Self::BusError>> {
                Ok(())
            }
        }
    };
}

twins!(battery_charger);
