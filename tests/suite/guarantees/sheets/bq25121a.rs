//! The BQ25121A, whose LDO must be off while its voltage changes.

use super::main_limits::BQ25121A;
use super::*;

const FACTS: Facts = Facts {
    other_gates: &[("ldo_enabled", &["ldo_voltage"])],
    preconditions: &[("ldo_voltage", "ldo_enabled")],
    standalone: &["charge_current", "termination_current", "input_current_limit"],
    // The termination current is the precharge current too.
    cell: &["charge_voltage", "charge_current", "termination_current"],
    ..CHARGER
};

/// Table 9-19. Its ranges 0 and 2 go in twelfths of a volt, rounded to the millivolt.
fn system(code: i32, _: &Image) -> Option<i32> {
    let twelfths = |count: i32| (count * 1_000 + 6) / 12 * MILLI;
    Some(match (code / 16, code % 16) {
        (0, code @ ..2) => 1_100_000 + code * 100_000,
        (0, code) => twelfths(13 + code),
        (1, code) => 1_300_000 + code * 100_000,
        (2, code) => twelfths(18 + code),
        (_, code) => 1_800_000 + code * 100_000,
    })
}

sheet! {
    "bq25121a", [], FACTS;

    charge_voltage: Max, (0x05, 7, 1) =
        |_, image| main_limit(&BQ25121A, 0, image), only |code, _| code <= 105;
    charge_current: Max, (0x03, 7, 2) =
        |_, image| main_limit(&BQ25121A, 1, image), only |code, _| !(59..=62).contains(&code),
        else { 31 | 63 => External };
    input_current_limit: Max, (0x09, 5, 3) =
        |_, image| main_limit(&BQ25121A, 2, image);
    termination_current: Max, (0x04, 7, 2) =
        |_, image| main_limit(&BQ25121A, 3, image), only |code, _| !(10..=31).contains(&code);
    system_voltage: Max, (0x06, 6, 1) = system;
    ldo_voltage: Max, (0x07, 6, 2) =
        |code, _| (code <= 25).then_some(800_000 + code * 100_000),
        else { 26..=31 => PassThrough };
    battery_uvlo: Min, (0x09, 2, 0) =
        |code, _| table(MILLI, &[MODE, MODE, 3000, 2800, 2600, 2400, 2200, 2200], code);
    vindpm: Min, (0x0B, 6, 4) = |code, _| Some(4_200_000 + code * 100_000);
    safety_timer: Max, (0x0B, 2, 1) =
        |code, _| table(MINUTE, &[30, 180, 540], code),
        else { 3 => Disabled };

    charging_enabled: Plain, (0x03, 1, 1) = on_at_0;
    ldo_enabled: Plain, (0x07, 7, 7) = on_at_1;
    termination_enabled: Plain, (0x04, 1, 1) = on_at_1;
    high_impedance_enabled: Last, (0x03, 0, 0) = on_at_1;
}
