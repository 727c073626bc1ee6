//! The BQ21088.

use regsmith_devices::bq21088::{
    Bq21088, Bq21088Async, Config, ConfigBuilder, ItermMode, SafetyTimerMode, SysMode,
    SysRegCtrlMode, ThermRegMode, TsCoolMode, TsWarmMode, VindpmMode, simulator,
};

use super::main_limits::BQ21088;
use super::*;

const SOURCE: fn(i32) -> SysMode = |code| [SysMode::Normal, SysMode::BatteryOnly][code as usize];

sheet! {
    Bq21088: BatteryCharger, Bq21088Async: AsyncBatteryCharger, (),
    Facts { feeds: Some(|_| true), ..CHARGER };

    charge_voltage, set_charge_voltage(UV): Max, (0x03, 6, 0) =
        |_, image| main_limit(&BQ21088, 0, image), only |code, _| code <= 115;
    charge_current, set_charge_current(UA): Max, (0x04, 6, 0) =
        |_, image| main_limit(&BQ21088, 1, image);
    input_current_limit, set_input_current_limit(UA): Max, (0x08, 2, 0) =
        |_, image| main_limit(&BQ21088, 2, image);
    battery_overcurrent_limit, set_battery_overcurrent_limit(UA): Max, (0x06, 7, 6) =
        |_, image| main_limit(&BQ21088, 3, image);
    precharge_to_termination_ratio, set_precharge_to_termination_ratio(PPM): Max, (0x05, 6, 6) =
        |code, _| table(PERCENT, &[200, 100], code);
    termination_ratio, set_termination_ratio(PPM): Max, (0x05, 5, 4) =
        |code, _| table(PERCENT, &[MODE, 5, 10, 20], code),
        else termination_ratio_mode, set_termination_ratio_mode { 0 => ItermMode::Disabled };
    vindpm, set_vindpm(UV): Min, (0x05, 3, 2) = |code, _| table(MILLI, &[MODE, 4500, 4700], code),
        else vindpm_mode, set_vindpm_mode
        { 0 => VindpmMode::BatteryTracking, 3 => VindpmMode::Disabled };
    thermal_regulation, set_thermal_regulation(MC): Max, (0x05, 1, 0) =
        |code, _| table(MILLI, &[100, 80, 60], code),
        else thermal_regulation_mode, set_thermal_regulation_mode { 3 => ThermRegMode::Disabled };
    battery_uvlo, set_battery_uvlo(UV): Min, (0x06, 5, 3) =
        |code, _| Some(3_000_000 - (code - 2).max(0) * 200_000);
    precharge_threshold, set_precharge_threshold(UV): Min, (0x07, 6, 6) =
        |code, _| table(MILLI, &[3000, 2800], code);
    recharge_threshold, set_recharge_threshold(UV): Max, (0x07, 5, 5) =
        |code, _| table(MILLI, &[100, 200], code);
    safety_timer, set_safety_timer(S): Max, (0x07, 3, 2) =
        |code, _| table(MINUTE, &[180, 360, 720], code),
        else safety_timer_mode, set_safety_timer_mode { 3 => SafetyTimerMode::Disabled };
    system_voltage, set_system_voltage(UV): Max, (0x0A, 7, 5) =
        |code, _| table(MILLI, &[MODE, 4400, 4500, 4600, 4700, 4800, 4900], code),
        else system_voltage_mode, set_system_voltage_mode
        { 0 => SysRegCtrlMode::BatteryTracking, 7 => SysRegCtrlMode::PassThrough };
    ts_hot_threshold, set_ts_hot_threshold(MC): Max, (0x0B, 7, 6) =
        |code, _| table(MILLI, &[60, 65, 50, 45], code);
    ts_cold_threshold, set_ts_cold_threshold(MC): Min, (0x0B, 5, 4) =
        |code, _| table(MILLI, &[0, 3, 5, -3], code);
    ts_warm_threshold, set_ts_warm_threshold(MC): Max, (0x0B, 3, 3) =
        |code, _| table(MILLI, &[45], code),
        else ts_warm_threshold_mode, set_ts_warm_threshold_mode { 1 => TsWarmMode::Disabled };
    ts_cool_threshold, set_ts_cool_threshold(MC): Min, (0x0B, 2, 2) =
        |code, _| table(MILLI, &[10], code),
        else ts_cool_threshold_mode, set_ts_cool_threshold_mode { 1 => TsCoolMode::Disabled };
    ts_cool_current_ratio, set_ts_cool_current_ratio(PPM): Max, (0x0B, 1, 1) =
        |code, _| table(PERCENT, &[50, 20], code);
    ts_warm_voltage_reduction, set_ts_warm_voltage_reduction(UV): Min, (0x0B, 0, 0) =
        |code, _| table(MILLI, &[100, 200], code);

    charging_enabled, set_charging_enabled(SWITCH): Plain, (0x04, 7, 7) = on_at_0;
    ts_enabled, set_ts_enabled(SWITCH): Plain, (0x07, 7, 7) = on_at_1;
    dppm_enabled, set_dppm_enabled(SWITCH): Plain, (0x0A, 0, 0) = on_at_0;
    system_source, set_system_source(SOURCE): Last, (0x0A, 3, 2) = |code, _| steps(code, 0..=1, 1);
}
