//! The BQ25798, by section 9.5.1: all 26 limits, for one to four cells.

use super::main_limits::BQ25798;
use super::*;

const OTG_LIMITS: &[&str] = &[
    "otg_voltage",
    "otg_current_limit",
    "otg_battery_current_limit",
    "otg_hot_threshold",
    "otg_cold_threshold",
];

const FACTS: Facts = Facts {
    other_gates: &[("otg_enabled", OTG_LIMITS)],
    preconditions: &[
        ("mppt_enabled", "input_current_optimizer_enabled"),
        ("input_current_optimizer_enabled", "mppt_enabled"),
    ],
    reload: Some(Reload {
        address: 0x0A,
        settings: &["charge_voltage", "charge_current", "minimum_system_voltage"],
    }),
    // No top-off at all, and no charge at all in that zone.
    tight_modes: &[
        "top_off_time",
        "ts_warm_voltage_reduction",
        "ts_warm_current_ratio",
        "ts_cool_current_ratio",
    ],
    cell: &["charge_voltage", "charge_current", "precharge_current"],
    strap: Some(("CELL", 4)),
    feeds: Some(is_wd_rst),
    step: voltage_step,
    ..CHARGER
};

fn is_wd_rst(transfer: &Transfer) -> bool {
    matches!(transfer, Transfer::Write { address: 0x10, data } if data[0] & 0x08 != 0)
}

/// A charge voltage must be in the window of the chip's cell count.
fn voltage_step(image: &Image, _: &Request, name: &str, value: Value) -> Option<Value> {
    let ("charge_voltage", Value::Number(microvolts)) = (name, value) else {
        return Some(value);
    };

    let mut image = *image;
    image[0x01..0x03].copy_from_slice(&((microvolts / 10_000) as u16).to_be_bytes());
    main_limit(&BQ25798, 0, &image).map(Value::Number)
}

fn jeita_current(code: i32, _: &Image) -> Option<i32> {
    table(PERCENT, &[MODE, 20, 40, 100], code)
}

sheet! {
    "bq25798", [], FACTS;

    charge_voltage: Max, (0x01, 10, 0) =
        |_, image| main_limit(&BQ25798, 0, image);
    minimum_system_voltage: Min, (0x00, 5, 0) =
        |code, _| (code <= 54).then_some(2_500_000 + code * 250_000);
    charge_current: Max, (0x03, 8, 0) =
        |_, image| main_limit(&BQ25798, 1, image);
    vindpm: Min, (0x05, 7, 0) = |code, _| steps(code, 36..=220, 100_000);
    input_current_limit: Max, (0x06, 8, 0) =
        |_, image| main_limit(&BQ25798, 2, image);
    precharge_threshold_ratio: Min, (0x08, 7, 6) =
        |code, _| table(MILLI, &[150, 622, 667, 714], code);
    precharge_current: Max, (0x08, 5, 0) =
        |code, _| steps(code, 1..=50, 40_000);
    termination_current: Max, (0x09, 4, 0) =
        |_, image| main_limit(&BQ25798, 3, image);
    recharge_threshold: Max, (0x0A, 3, 0) =
        |code, _| Some(50_000 + code * 50_000);
    otg_voltage: Max, (0x0B, 10, 0) =
        |code, _| (code <= 1_920).then_some(2_800_000 + code * 10_000);
    precharge_timer: Max, (0x0D, 7, 7) =
        |code, _| table(MINUTE, &[120, 30], code);
    // The register goes to 3.36 A, but the electrical characteristics end at 3.32 A.
    otg_current_limit: Max, (0x0D, 6, 0) =
        |code, _| steps(code, 4..=84, 40_000), only |code, _| code <= 83;
    top_off_time: Max, (0x0E, 7, 6) =
        |code, _| steps(code, 1..=3, 15 * MINUTE),
        else { 0 => Disabled };
    safety_timer: Max, (0x0E, 2, 1) =
        |code, _| table(60 * MINUTE, &[5, 8, 12, 24], code);
    backup_threshold_ratio: Min, (0x10, 7, 6) =
        |code, _| table(PERCENT, &[40, 60, 80, 100], code);
    input_overvoltage: Max, (0x10, 5, 4) =
        |code, _| table(1_000_000, &[26, 22, 12, 7], code);
    otg_battery_current_limit: Max, (0x14, 4, 3) =
        |code, _| table(1_000_000, &[3, 4, 5], code),
        else { 3 => Disabled };
    thermal_regulation: Max, (0x16, 7, 6) =
        |code, _| table(MILLI, &[60, 80, 100, 120], code);
    thermal_shutdown: Max, (0x16, 5, 4) =
        |code, _| table(MILLI, &[150, 130, 120, 85], code);
    ts_warm_voltage_reduction: Min, (0x17, 7, 5) =
        |code, _| table(MILLI, &[MODE, 800, 600, 400, 300, 200, 100, 0], code),
        else { 0 => Suspend };
    ts_warm_current_ratio: Max, (0x17, 4, 3) = jeita_current,
        else { 0 => Suspend };
    ts_cool_current_ratio: Max, (0x17, 2, 1) = jeita_current,
        else { 0 => Suspend };
    ts_cool_threshold: Min, (0x18, 7, 6) =
        |code, _| table(MILLI, &[5, 10, 15, 20], code);
    ts_warm_threshold: Max, (0x18, 5, 4) =
        |code, _| table(MILLI, &[40, 45, 50, 55], code);
    otg_hot_threshold: Max, (0x18, 3, 2) =
        |code, _| table(MILLI, &[55, 60, 65], code),
        else { 3 => Disabled };
    otg_cold_threshold: Min, (0x18, 1, 1) =
        |code, _| table(MILLI, &[-10, -20], code);

    charging_enabled: Plain, (0x0F, 5, 5) = on_at_1;
    otg_enabled: Last, (0x12, 6, 6) = on_at_1;
    input_current_optimizer_enabled: Plain,
        (0x0F, 4, 4) = on_at_1;
    mppt_enabled: Plain, (0x15, 0, 0) = on_at_1;
    termination_enabled: Plain, (0x0F, 1, 1) = on_at_1;
    ts_enabled: Plain, (0x18, 0, 0) = on_at_0;
    watchdog_stops_charging: Plain, (0x09, 5, 5) = on_at_1;
    high_impedance_enabled: Last, (0x0F, 2, 2) = on_at_1;
}
