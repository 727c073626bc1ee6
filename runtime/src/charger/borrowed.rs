//! A `&mut` to a charger is a charger, so that firmware can lend its driver.

use core::ops::RangeInclusive;

use super::guard::Guardable;
use super::limits::CellLimits;
use crate::error::Error;
use crate::status::Status;
use crate::units::{Current, Voltage};

impl<C: Guardable> Guardable for &mut C {
    type Guarded<'a>
        = C::Guarded<'a>
    where
        Self: 'a;

    fn guarded(driver: &mut Self) -> Self::Guarded<'_> {
        C::guarded(driver)
    }
}

/// Methods that hand the call to the charger `C`.
macro_rules! forward {
    ($flavor:tt $(fn $name:ident($($argument:ident: $of:ty)?) -> $value:ty;)*) => {$(
        fn $name(&mut self $(, $argument: $of)?)
            -> awaitable!($flavor Result<$value, Error<C::BusError>>)
        {
            C::$name(self $(, $argument)?)
        }
    )*};
}

macro_rules! borrowed {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl<C: crate::charger::$flavor::BatteryCharger> crate::charger::$flavor::BatteryCharger
            for &mut C
        {
            type BusError = C::BusError;
            type Config = C::Config;
            type Events = C::Events;

            const CHARGE_VOLTAGE_MIN: Voltage = C::CHARGE_VOLTAGE_MIN;
            const CHARGE_VOLTAGE_MAX: Voltage = C::CHARGE_VOLTAGE_MAX;
            const CHARGE_CURRENT_MIN: Current = C::CHARGE_CURRENT_MIN;
            const CHARGE_CURRENT_MAX: Current = C::CHARGE_CURRENT_MAX;

            #[inline(always)]
            fn charge_voltage_range(&self) -> RangeInclusive<Voltage> {
                C::charge_voltage_range(self)
            }

            #[inline(always)]
            fn charge_current_range(&self) -> RangeInclusive<Current> {
                C::charge_current_range(self)
            }

            fn limits_of(config: &C::Config) -> Option<(Voltage, Current)> {
                C::limits_of(config)
            }

            fn cell_limits_of(config: &C::Config) -> CellLimits {
                C::cell_limits_of(config)
            }

            fn turns_charging_off(config: &C::Config) -> bool {
                C::turns_charging_off(config)
            }

            forward! {
                [$($async)?]
                fn charge_voltage() -> Option<Voltage>;
                fn set_charge_voltage(value: Voltage) -> Voltage;
                fn charge_current() -> Option<Current>;
                fn set_charge_current(value: Current) -> Current;
                fn cell_limits() -> CellLimits;
                fn lower_precharge_and_trickle(limit: Current) -> ();
                fn charging_enabled() -> bool;
                fn set_charging_enabled(value: bool) -> ();
                fn status() -> Status;
                fn feed_watchdog() -> ();
                fn maintain(config: &C::Config) -> bool;
                fn close_gates(config: &C::Config) -> ();
                fn take_events() -> C::Events;
            }
        }
    };
}

twins!(borrowed);
