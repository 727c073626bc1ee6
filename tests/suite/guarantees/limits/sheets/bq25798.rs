//! The BQ25798, by section 9.5.1: all 26 limits, for one to four cells.

use regsmith_devices::bq25798::{
    BhotMode, Bq25798, Bq25798Async, Config, ConfigBuilder, IbatRegMode, JeitaIsetcMode,
    JeitaIsethMode, JeitaVsetMode, TopoffTmrMode, simulator,
};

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
    Bq25798: BatteryCharger, Bq25798Async: AsyncBatteryCharger, (), FACTS;

    charge_voltage, set_charge_voltage(UV): Max, (0x01, 10, 0) =
        |_, image| main_limit(&BQ25798, 0, image);
    minimum_system_voltage, set_minimum_system_voltage(UV): Min, (0x00, 5, 0) =
        |code, _| (code <= 54).then_some(2_500_000 + code * 250_000);
    charge_current, set_charge_current(UA): Max, (0x03, 8, 0) =
        |_, image| main_limit(&BQ25798, 1, image);
    vindpm, set_vindpm(UV): Min, (0x05, 7, 0) = |code, _| steps(code, 36..=220, 100_000);
    input_current_limit, set_input_current_limit(UA): Max, (0x06, 8, 0) =
        |_, image| main_limit(&BQ25798, 2, image);
    precharge_threshold_ratio, set_precharge_threshold_ratio(PPM): Min, (0x08, 7, 6) =
        |code, _| table(MILLI, &[150, 622, 667, 714], code);
    precharge_current, set_precharge_current(UA): Max, (0x08, 5, 0) =
        |code, _| steps(code, 1..=50, 40_000);
    termination_current, set_termination_current(UA): Max, (0x09, 4, 0) =
        |_, image| main_limit(&BQ25798, 3, image);
    recharge_threshold, set_recharge_threshold(UV): Max, (0x0A, 3, 0) =
        |code, _| Some(50_000 + code * 50_000);
    otg_voltage, set_otg_voltage(UV): Max, (0x0B, 10, 0) =
        |code, _| (code <= 1_920).then_some(2_800_000 + code * 10_000);
    precharge_timer, set_precharge_timer(S): Max, (0x0D, 7, 7) =
        |code, _| table(MINUTE, &[120, 30], code);
    // The register goes to 3.36 A, but the electrical characteristics end at 3.32 A.
    otg_current_limit, set_otg_current_limit(UA): Max, (0x0D, 6, 0) =
        |code, _| steps(code, 4..=84, 40_000), only |code, _| code <= 83;
    top_off_time, set_top_off_time(S): Max, (0x0E, 7, 6) =
        |code, _| steps(code, 1..=3, 15 * MINUTE),
        else top_off_time_mode, set_top_off_time_mode { 0 => TopoffTmrMode::Disabled };
    safety_timer, set_safety_timer(S): Max, (0x0E, 2, 1) =
        |code, _| table(60 * MINUTE, &[5, 8, 12, 24], code);
    backup_threshold_ratio, set_backup_threshold_ratio(PPM): Min, (0x10, 7, 6) =
        |code, _| table(PERCENT, &[40, 60, 80, 100], code);
    input_overvoltage, set_input_overvoltage(UV): Max, (0x10, 5, 4) =
        |code, _| table(1_000_000, &[26, 22, 12, 7], code);
    otg_battery_current_limit, set_otg_battery_current_limit(UA): Max, (0x14, 4, 3) =
        |code, _| table(1_000_000, &[3, 4, 5], code),
        else otg_battery_current_limit_mode, set_otg_battery_current_limit_mode
        { 3 => IbatRegMode::Disabled };
    thermal_regulation, set_thermal_regulation(MC): Max, (0x16, 7, 6) =
        |code, _| table(MILLI, &[60, 80, 100, 120], code);
    thermal_shutdown, set_thermal_shutdown(MC): Max, (0x16, 5, 4) =
        |code, _| table(MILLI, &[150, 130, 120, 85], code);
    ts_warm_voltage_reduction, set_ts_warm_voltage_reduction(UV): Min, (0x17, 7, 5) =
        |code, _| table(MILLI, &[MODE, 800, 600, 400, 300, 200, 100, 0], code),
        else ts_warm_voltage_reduction_mode, set_ts_warm_voltage_reduction_mode
        { 0 => JeitaVsetMode::Suspend };
    ts_warm_current_ratio, set_ts_warm_current_ratio(PPM): Max, (0x17, 4, 3) = jeita_current,
        else ts_warm_current_ratio_mode, set_ts_warm_current_ratio_mode
        { 0 => JeitaIsethMode::Suspend };
    ts_cool_current_ratio, set_ts_cool_current_ratio(PPM): Max, (0x17, 2, 1) = jeita_current,
        else ts_cool_current_ratio_mode, set_ts_cool_current_ratio_mode
        { 0 => JeitaIsetcMode::Suspend };
    ts_cool_threshold, set_ts_cool_threshold(MC): Min, (0x18, 7, 6) =
        |code, _| table(MILLI, &[5, 10, 15, 20], code);
    ts_warm_threshold, set_ts_warm_threshold(MC): Max, (0x18, 5, 4) =
        |code, _| table(MILLI, &[40, 45, 50, 55], code);
    otg_hot_threshold, set_otg_hot_threshold(MC): Max, (0x18, 3, 2) =
        |code, _| table(MILLI, &[55, 60, 65], code),
        else otg_hot_threshold_mode, set_otg_hot_threshold_mode { 3 => BhotMode::Disabled };
    otg_cold_threshold, set_otg_cold_threshold(MC): Min, (0x18, 1, 1) =
        |code, _| table(MILLI, &[-10, -20], code);

    charging_enabled, set_charging_enabled(SWITCH): Plain, (0x0F, 5, 5) = on_at_1;
    otg_enabled, set_otg_enabled(SWITCH): Last, (0x12, 6, 6) = on_at_1;
    input_current_optimizer_enabled, set_input_current_optimizer_enabled(SWITCH): Plain,
        (0x0F, 4, 4) = on_at_1;
    mppt_enabled, set_mppt_enabled(SWITCH): Plain, (0x15, 0, 0) = on_at_1;
    termination_enabled, set_termination_enabled(SWITCH): Plain, (0x0F, 1, 1) = on_at_1;
    ts_enabled, set_ts_enabled(SWITCH): Plain, (0x18, 0, 0) = on_at_0;
    watchdog_stops_charging, set_watchdog_stops_charging(SWITCH): Plain, (0x09, 5, 5) = on_at_1;
    high_impedance_enabled, set_high_impedance_enabled(SWITCH): Last, (0x0F, 2, 2) = on_at_1;
}
