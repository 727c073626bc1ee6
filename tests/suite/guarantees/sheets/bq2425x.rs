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
    ($part:ident) => {
        pub mod $part {
            use super::*;

            sheet! {
                stringify!($part), [], FACTS;

                charge_voltage: Max, (2, 7, 2) =
                    |_, image| main_limit(&BQ2425X, 0, image);
                charge_current: Max, (3, 7, 3) =
                    |_, image| main_limit(&BQ2425X, 1, image),
                    else { 31 => External };
                input_current_limit: Max, (1, 6, 4) =
                    |_, image| main_limit(&BQ2425X, 2, image),
                    else { 6 => External, 7 => NoLimit };
                termination_current: Max, (3, 2, 0) =
                    |_, image| main_limit(&BQ2425X, 3, image);
                vindpm: Min, (4, 2, 0) = |code, _| Some(4_200_000 + code * 80_000);
                safety_timer: Max, (5, 6, 5) =
                    |code, _| table(MINUTE, &[45, 360, 540], code),
                    else { 3 => Disabled };
                input_overvoltage: Max, (6, 7, 5) =
                    |code, _| table(100 * MILLI, &[60, 65, 70, 80, 90, 95, 100, 105], code);

                charging_enabled: Plain, (1, 1, 1) = on_at_0;
                watchdog_enabled: Plain, (0, 6, 6) = on_at_1;
                termination_enabled: Plain, (1, 2, 2) = on_at_1;
                ts_enabled: Plain, (5, 3, 3) = on_at_1;
                high_impedance_enabled: Last, (1, 0, 0) =
                    on_at_1;
            }
        }
    };
}

member!(bq24250);
member!(bq24251);
