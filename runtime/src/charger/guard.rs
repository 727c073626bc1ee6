//! A charger that cannot be asked for more than its cell takes.

use core::ops::RangeInclusive;

use super::is_refused;
use super::limits::{CellLimits, exceeded};
use crate::error::{Error, require};
use crate::status::Status;
use crate::units::{Current, Voltage};

/// Wraps a charger or a `&mut` to one, blocking or async, and lets no call ask for more than a
/// cell's highest voltage and current. The current bounds the precharge and the trickle current too.
///
/// - A request above a limit is [`Error::OutOfRange`]. So is `maintain` with a `Config` that
///   neither gives both the charge voltage and the charge current, nor turns charging off.
/// - A chip's defaults may be above the limits too. So before it sets a limit, turns charging on or
///   maintains a `Config` that may charge, the guard lowers what the call would leave too high.
/// - If a call is refused, by the guard or by the driver, and the chip is above the cell's limits
///   or those asked for, the guard feeds the watchdog and turns charging off. It stays off until
///   firmware turns it on, or the chip resets.
/// - A refused `maintain` always feeds the watchdog, and turns charging off if its `Config` does.
///
/// Between calls it can do nothing: a chip that resets charges at its defaults until the next
/// `maintain`. After a bus error it writes nothing more, so repeat the call. Nor can it hold a
/// current that no readable setting shows, such as a trickle current that is fixed in the chip.
#[derive(Debug)]
pub struct CellGuard<C> {
    charger: C,
    max_voltage: Voltage,
    max_current: Current,
}

/// A driver that can lend those of its methods which cannot exceed a cell's limits. Every generated
/// `BatteryCharger` is one.
pub trait Guardable {
    /// A type with only those methods, such as `bq21088::guarded::Bq21088`.
    type Guarded<'a>
    where
        Self: 'a;

    /// Lends them. Firmware calls [`CellGuard::driver`].
    fn guarded(driver: &mut Self) -> Self::Guarded<'_>;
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

    /// The driver's own methods that cannot exceed a limit: all that only read, and the setters and
    /// actions that change no limit of the cell, start no charge and reset nothing.
    pub fn driver(&mut self) -> C::Guarded<'_>
    where
        C: Guardable,
    {
        C::guarded(&mut self.charger)
    }

    /// The cell's limit for each setting.
    const fn cell(&self) -> CellLimits {
        CellLimits {
            charge_voltage: Some(self.max_voltage),
            charge_current: Some(self.max_current),
            ..CellLimits::before_fast_charge(self.max_current)
        }
    }
}

macro_rules! guard {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::charger::$flavor::BatteryCharger;

        /// Lowers each setting that is above its entry in `limits`, and fails unless the chip is
        /// then within them. True if it had to. Precharge and trickle share one limit.
        $($async)? fn lower<C: BatteryCharger>(
            charger: &mut C,
            limits: &CellLimits,
        ) -> Result<bool, Error<C::BusError>> {
            let held = charger.cell_limits()$($await)*?;
            if !held.exceed(limits) {
                return Ok(false);
            }

            if let Some(limit) = exceeded(held.charge_voltage, limits.charge_voltage) {
                let highest = *charger.charge_voltage_range().end();
                charger.set_charge_voltage(limit.min(highest))$($await)*?;
            }
            if let Some(limit) = exceeded(held.charge_current, limits.charge_current) {
                let highest = *charger.charge_current_range().end();
                charger.set_charge_current(limit.min(highest))$($await)*?;
            }
            let highest = held.precharge_current.max(held.trickle_current);
            if let Some(limit) = exceeded(highest, limits.precharge_current) {
                charger.lower_precharge_and_trickle(limit)$($await)*?;
            }

            // A current may have no setter, and a chip may ignore a write.
            let held = charger.cell_limits()$($await)*?;
            require(!held.exceed(limits), Error::OutOfRange)?;
            Ok(true)
        }

        /// Refuses a request above the cell's limits. Otherwise it lowers what the request leaves
        /// out.
        $($async)? fn prepare<C: BatteryCharger>(
            guard: &mut CellGuard<C>,
            asked: &CellLimits,
        ) -> Result<bool, Error<C::BusError>> {
            let mut limits = guard.cell();
            require(!asked.exceed(&limits), Error::OutOfRange)?;

            if asked.charge_voltage.is_some() {
                limits.charge_voltage = None;
            }
            if asked.charge_current.is_some() {
                limits.charge_current = None;
            }
            lower(&mut guard.charger, &limits)$($await)*
        }

        /// Whether the chip may be above the cell's limits, or above those that were asked for.
        $($async)? fn is_too_high<C: BatteryCharger>(
            guard: &mut CellGuard<C>,
            asked: &CellLimits,
        ) -> Result<bool, Error<C::BusError>> {
            let held = guard.charger.cell_limits()$($await)*;
            if is_refused(&held) {
                return Ok(true);
            }
            let held = held?;
            Ok(held.exceed(&guard.cell()) || held.exceed(asked))
        }

        /// Feeds the watchdog after a refusal. Only a failed bus may keep charging from going off,
        /// or hide why the call was refused.
        $($async)? fn feed<C: BatteryCharger>(charger: &mut C) -> Result<(), Error<C::BusError>> {
            let fed = charger.feed_watchdog()$($await)*;
            if is_refused(&fed) { Ok(()) } else { fed }
        }

        /// Passes a setter's result on. After a refusal, it first stops a chip that is too high.
        $($async)? fn fail_safe<C: BatteryCharger, T>(
            guard: &mut CellGuard<C>,
            asked: &CellLimits,
            result: Result<T, Error<C::BusError>>,
        ) -> Result<T, Error<C::BusError>> {
            if is_refused(&result) && is_too_high(guard, asked)$($await)*? {
                // An expiry would turn charging on again.
                feed(&mut guard.charger)$($await)*?;
                guard.charger.set_charging_enabled(false)$($await)*?;
            }
            result
        }

        /// `maintain`, up to its first error.
        $($async)? fn restore<C: BatteryCharger>(
            guard: &mut CellGuard<C>,
            config: &C::Config,
            asked: &CellLimits,
        ) -> Result<bool, Error<C::BusError>> {
            let cell = guard.cell();
            if C::turns_charging_off(config) {
                require(!asked.exceed(&cell), Error::OutOfRange)?;
                return guard.charger.maintain(config)$($await)*;
            }

            let names_both = asked.charge_voltage.is_some() && asked.charge_current.is_some();
            require(names_both, Error::OutOfRange)?;
            let has_lowered = prepare(guard, asked)$($await)*?;
            if !guard.charger.maintain(config)$($await)*? {
                return Ok(has_lowered);
            }

            // The chip may have reset since `prepare`, and `config` need not name every current.
            lower(&mut guard.charger, &cell)$($await)*?;
            Ok(true)
        }

        impl<C: BatteryCharger> BatteryCharger for CellGuard<C> {
            type BusError = C::BusError;
            type Config = C::Config;
            type Events = C::Events;

            const CHARGE_VOLTAGE_MIN: Voltage = C::CHARGE_VOLTAGE_MIN;
            const CHARGE_VOLTAGE_MAX: Voltage = C::CHARGE_VOLTAGE_MAX;
            const CHARGE_CURRENT_MIN: Current = C::CHARGE_CURRENT_MIN;
            const CHARGE_CURRENT_MAX: Current = C::CHARGE_CURRENT_MAX;

            #[inline(always)]
            fn charge_voltage_range(&self) -> RangeInclusive<Voltage> {
                self.charger.charge_voltage_range()
            }

            #[inline(always)]
            fn charge_current_range(&self) -> RangeInclusive<Current> {
                self.charger.charge_current_range()
            }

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
                let asked = CellLimits { charge_voltage: Some(value), ..CellLimits::NONE };
                let result = match prepare(self, &asked)$($await)* {
                    Ok(_) => self.charger.set_charge_voltage(value)$($await)*,
                    Err(error) => Err(error),
                };
                fail_safe(self, &asked, result)$($await)*
            }

            $($async)? fn charge_current(&mut self) -> Result<Option<Current>, Error<C::BusError>> {
                self.charger.charge_current()$($await)*
            }

            $($async)? fn set_charge_current(
                &mut self,
                value: Current,
            ) -> Result<Current, Error<C::BusError>> {
                let asked = CellLimits { charge_current: Some(value), ..CellLimits::NONE };
                let result = match prepare(self, &asked)$($await)* {
                    Ok(_) => self.charger.set_charge_current(value)$($await)*,
                    Err(error) => Err(error),
                };
                fail_safe(self, &asked, result)$($await)*
            }

            $($async)? fn charging_enabled(&mut self) -> Result<bool, Error<C::BusError>> {
                self.charger.charging_enabled()$($await)*
            }

            $($async)? fn set_charging_enabled(
                &mut self,
                value: bool,
            ) -> Result<(), Error<C::BusError>> {
                if value {
                    let lowered = prepare(self, &CellLimits::NONE)$($await)*;
                    fail_safe(self, &CellLimits::NONE, lowered)$($await)*?;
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
                let asked = C::cell_limits_of(config);
                let result = restore(self, config, &asked)$($await)*;
                if is_refused(&result) {
                    feed(&mut self.charger)$($await)*?;
                    self.charger.close_gates(config)$($await)*?;
                    if is_too_high(self, &asked)$($await)*? && self.charging_enabled()$($await)*? {
                        self.charger.set_charging_enabled(false)$($await)*?;
                    }
                }
                result
            }

            $($async)? fn take_events(&mut self) -> Result<C::Events, Error<C::BusError>> {
                self.charger.take_events()$($await)*
            }

            fn cell_limits_of(config: &C::Config) -> CellLimits {
                C::cell_limits_of(config)
            }

            fn turns_charging_off(config: &C::Config) -> bool {
                C::turns_charging_off(config)
            }

            $($async)? fn cell_limits(&mut self) -> Result<CellLimits, Error<C::BusError>> {
                self.charger.cell_limits()$($await)*
            }

            $($async)? fn lower_precharge_and_trickle(
                &mut self,
                limit: Current,
            ) -> Result<(), Error<C::BusError>> {
                let asked = CellLimits::before_fast_charge(limit.min(self.max_current));
                let result = lower(&mut self.charger, &asked)$($await)*;
                fail_safe(self, &asked, result.map(drop))$($await)*
            }

            $($async)? fn close_gates(
                &mut self,
                config: &C::Config,
            ) -> Result<(), Error<C::BusError>> {
                self.charger.close_gates(config)$($await)*
            }
        }
    };
}

twins!(guard);
