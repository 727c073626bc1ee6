//! The BQ21088.

use super::main_limits::BQ21088;
use super::*;

sheet! {
    "bq21088", [],
    Facts { feeds: Some(|_| true), ..CHARGER };

    charge_voltage: Max, (0x03, 6, 0) =
        |_, image| main_limit(&BQ21088, 0, image), only |code, _| code <= 115;
    charge_current: Max, (0x04, 6, 0) =
        |_, image| main_limit(&BQ21088, 1, image);
    input_current_limit: Max, (0x08, 2, 0) =
        |_, image| main_limit(&BQ21088, 2, image);
    battery_overcurrent_limit: Max, (0x06, 7, 6) =
        |_, image| main_limit(&BQ21088, 3, image);
    precharge_to_termination_ratio: Max, (0x05, 6, 6) =
        |code, _| table(PERCENT, &[200, 100], code);
    termination_ratio: Max, (0x05, 5, 4) =
        |code, _| table(PERCENT, &[MODE, 5, 10, 20], code),
        else { 0 => Disabled };
    vindpm: Min, (0x05, 3, 2) = |code, _| table(MILLI, &[MODE, 4500, 4700], code),
        else { 0 => BatteryTracking, 3 => Disabled };
    thermal_regulation: Max, (0x05, 1, 0) =
        |code, _| table(MILLI, &[100, 80, 60], code),
        else { 3 => Disabled };
    battery_uvlo: Min, (0x06, 5, 3) =
        |code, _| Some(3_000_000 - (code - 2).max(0) * 200_000);
    precharge_threshold: Min, (0x07, 6, 6) =
        |code, _| table(MILLI, &[3000, 2800], code);
    recharge_threshold: Max, (0x07, 5, 5) =
        |code, _| table(MILLI, &[100, 200], code);
    safety_timer: Max, (0x07, 3, 2) =
        |code, _| table(MINUTE, &[180, 360, 720], code),
        else { 3 => Disabled };
    system_voltage: Max, (0x0A, 7, 5) =
        |code, _| table(MILLI, &[MODE, 4400, 4500, 4600, 4700, 4800, 4900], code),
        else { 0 => BatteryTracking, 7 => PassThrough };
    ts_hot_threshold: Max, (0x0B, 7, 6) =
        |code, _| table(MILLI, &[60, 65, 50, 45], code);
    ts_cold_threshold: Min, (0x0B, 5, 4) =
        |code, _| table(MILLI, &[0, 3, 5, -3], code);
    ts_warm_threshold: Max, (0x0B, 3, 3) =
        |code, _| table(MILLI, &[45], code),
        else { 1 => Disabled };
    ts_cool_threshold: Min, (0x0B, 2, 2) =
        |code, _| table(MILLI, &[10], code),
        else { 1 => Disabled };
    ts_cool_current_ratio: Max, (0x0B, 1, 1) =
        |code, _| table(PERCENT, &[50, 20], code);
    ts_warm_voltage_reduction: Min, (0x0B, 0, 0) =
        |code, _| table(MILLI, &[100, 200], code);

    charging_enabled: Plain, (0x04, 7, 7) = on_at_0;
    ts_enabled: Plain, (0x07, 7, 7) = on_at_1;
    dppm_enabled: Plain, (0x0A, 0, 0) = on_at_0;
    system_source: Last, (0x0A, 3, 2) = |code, _| steps(code, 0..=1, 1);
}
