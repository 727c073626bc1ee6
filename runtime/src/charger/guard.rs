//! A charger that cannot be asked for more than its cell takes.

use super::is_refused;
use crate::error::{Error, require};
use crate::status::Status;
use crate::units::{Current, Voltage};

/// Wraps a charger, blocking or async, and lets no call exceed a cell's highest voltage and
/// current.
///
/// - A request above a limit is [`Error::OutOfRange`], and writes nothing. So is `maintain` with a
///   `Config` that does not give both the charge voltage and the charge current.
/// - A chip's defaults may be above the limits too. So before it sets one of the two or turns
///   charging on, the guard reads what it leaves alone, and lowers that to its limit if need be. If
///   the chip cannot go that low, charging is turned off and the call is [`Error::OutOfRange`].
///
/// Between calls it can do nothing: a chip that resets charges at its defaults until the next
/// `maintain`.
#[derive(Debug)]
pub struct CellGuard<C> {
    charger: C,
    max_voltage: Voltage,
    max_current: Current,
}

impl<C> CellGuard<C> {
    /// Takes the limits from the cell's datasheet. It sends nothing yet.
    pub const fn new(charger: C, max_voltage: Voltage, max_current: Current) -> Self {
        Self { charger, max_voltage, max_current }
    }

    /// Gives the charger back.
    pub fn release(self) -> C {
        self.charger
    }
}

macro_rules! guard {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::charger::$flavor::BatteryCharger;

        /// Lowers the chip's voltage to `limit`, unless it is known to be within it.
        $($async)? fn bound_voltage<C: BatteryCharger>(charger: &mut C, limit: Voltage)
            -> Result<(), Error<C::BusError>>
        {
            if charger.charge_voltage()$($await)*?.is_some_and(|voltage| voltage <= limit) {
                return Ok(());
            }
            let result = charger.set_charge_voltage(limit.min(C::CHARGE_VOLTAGE_MAX))$($await)*;
            off_if_refused(charger, result.map(drop))$($await)*
        }

        /// Lowers the chip's current to `limit`, unless it is known to be within it.
        $($async)? fn bound_current<C: BatteryCharger>(charger: &mut C, limit: Current)
            -> Result<(), Error<C::BusError>>
        {
            if charger.charge_current()$($await)*?.is_some_and(|current| current <= limit) {
                return Ok(());
            }
            let result = charger.set_charge_current(limit.min(C::CHARGE_CURRENT_MAX))$($await)*;
            off_if_refused(charger, result.map(drop))$($await)*
        }

        $($async)? fn off_if_refused<C: BatteryCharger>(
            charger: &mut C,
            result: Result<(), Error<C::BusError>>,
        ) -> Result<(), Error<C::BusError>> {
            if is_refused(&result) {
                charger.set_charging_enabled(false)$($await)*?;
            }
            result
        }

        impl<C: BatteryCharger> BatteryCharger for CellGuard<C> {
            type BusError = C::BusError;
            type Config = C::Config;
            type Events = C::Events;

            const CHARGE_VOLTAGE_MIN: Voltage = C::CHARGE_VOLTAGE_MIN;
            const CHARGE_VOLTAGE_MAX: Voltage = C::CHARGE_VOLTAGE_MAX;
            const CHARGE_CURRENT_MIN: Current = C::CHARGE_CURRENT_MIN;
            const CHARGE_CURRENT_MAX: Current = C::CHARGE_CURRENT_MAX;

            fn limits_of(config: &C::Config) -> Option<(Voltage, Current)> {
                C::limits_of(config)
            }

            $($async)? fn charge_voltage(&mut self) -> Result<Option<Voltage>, Error<C::BusError>> {
                self.charger.charge_voltage()$($await)*
            }

            $($async)? fn set_charge_voltage(
                &mut self,
                value: Voltage,
            ) -> Result<Voltage, Error<C::BusError>> {
                require(value <= self.max_voltage, Error::OutOfRange)?;
                bound_current(&mut self.charger, self.max_current)$($await)*?;
                self.charger.set_charge_voltage(value)$($await)*
            }

            $($async)? fn charge_current(&mut self) -> Result<Option<Current>, Error<C::BusError>> {
                self.charger.charge_current()$($await)*
            }

            $($async)? fn set_charge_current(
                &mut self,
                value: Current,
            ) -> Result<Current, Error<C::BusError>> {
                require(value <= self.max_current, Error::OutOfRange)?;
                bound_voltage(&mut self.charger, self.max_voltage)$($await)*?;
                self.charger.set_charge_current(value)$($await)*
            }

            $($async)? fn charging_enabled(&mut self) -> Result<bool, Error<C::BusError>> {
                self.charger.charging_enabled()$($await)*
            }

            $($async)? fn set_charging_enabled(
                &mut self,
                value: bool,
            ) -> Result<(), Error<C::BusError>> {
                if value {
                    bound_voltage(&mut self.charger, self.max_voltage)$($await)*?;
                    bound_current(&mut self.charger, self.max_current)$($await)*?;
                }
                self.charger.set_charging_enabled(value)$($await)*
            }

            $($async)? fn status(&mut self) -> Result<Status, Error<C::BusError>> {
                self.charger.status()$($await)*
            }

            $($async)? fn feed_watchdog(&mut self) -> Result<(), Error<C::BusError>> {
                self.charger.feed_watchdog()$($await)*
            }

            $($async)? fn maintain(
                &mut self,
                config: &C::Config,
            ) -> Result<bool, Error<C::BusError>> {
                let (voltage, current) = C::limits_of(config).ok_or(Error::OutOfRange)?;
                let is_safe = voltage <= self.max_voltage && current <= self.max_current;
                require(is_safe, Error::OutOfRange)?;
                self.charger.maintain(config)$($await)*
            }

            $($async)? fn take_events(&mut self) -> Result<C::Events, Error<C::BusError>> {
                self.charger.take_events()$($await)*
            }
        }
    };
}

twins!(guard);
