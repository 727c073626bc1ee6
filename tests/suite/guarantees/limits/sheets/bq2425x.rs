//! The bq24250 and the bq24251, whose settings are the same.

use super::main_limits::BQ2425X;
use super::*;

const FACTS: Facts = Facts {
    // The timer is standalone only on the bq24251.
    standalone: &["input_current_limit", "vindpm", "safety_timer"],
    feeds: Some(|transfer| matches!(transfer, Transfer::Write { .. })),
    ..CHARGER
};

macro_rules! member {
    ($part:ident::{$blocking:ident, $asynch:ident}) => {
        pub mod $part {
            use regsmith_devices::$part::{
                Config, ConfigBuilder, IchgMode, IinIlimitMode, TmrMode, simulator, $asynch,
                $blocking,
            };

            use super::*;

            sheet! {
                $blocking: BatteryCharger, $asynch: AsyncBatteryCharger, (), FACTS;

                charge_voltage, set_charge_voltage(UV): Max, (2, 7, 2) =
                    |_, image| main_limit(&BQ2425X, 0, image);
                charge_current, set_charge_current(UA): Max, (3, 7, 3) =
                    |_, image| main_limit(&BQ2425X, 1, image),
                    else charge_current_mode, set_charge_current_mode { 31 => IchgMode::External };
                input_current_limit, set_input_current_limit(UA): Max, (1, 6, 4) =
                    |_, image| main_limit(&BQ2425X, 2, image),
                    else input_current_limit_mode, set_input_current_limit_mode
                    { 6 => IinIlimitMode::External, 7 => IinIlimitMode::NoLimit };
                termination_current, set_termination_current(UA): Max, (3, 2, 0) =
                    |_, image| main_limit(&BQ2425X, 3, image);
                vindpm, set_vindpm(UV): Min, (4, 2, 0) = |code, _| Some(4_200_000 + code * 80_000);
                safety_timer, set_safety_timer(S): Max, (5, 6, 5) =
                    |code, _| table(MINUTE, &[45, 360, 540], code),
                    else safety_timer_mode, set_safety_timer_mode { 3 => TmrMode::Disabled };
                input_overvoltage, set_input_overvoltage(UV): Max, (6, 7, 5) =
                    |code, _| table(100 * MILLI, &[60, 65, 70, 80, 90, 95, 100, 105], code);

                charging_enabled, set_charging_enabled(SWITCH): Plain, (1, 1, 1) = on_at_0;
                watchdog_enabled, set_watchdog_enabled(SWITCH): Plain, (0, 6, 6) = on_at_1;
                termination_enabled, set_termination_enabled(SWITCH): Plain, (1, 2, 2) = on_at_1;
                ts_enabled, set_ts_enabled(SWITCH): Plain, (5, 3, 3) = on_at_1;
                high_impedance_enabled, set_high_impedance_enabled(SWITCH): Last, (1, 0, 0) =
                    on_at_1;
            }
        }
    };
}

member!(bq24250::{Bq24250, Bq24250Async});
member!(bq24251::{Bq24251, Bq24251Async});
