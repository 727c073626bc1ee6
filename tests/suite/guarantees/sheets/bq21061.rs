//! The BQ21061, whose two currents share a range bit.

use super::main_limits::BQ21061;
use super::*;

const FACTS: Facts = Facts {
    other_gates: &[("ldo_enabled", &["ldo_voltage", "ldo_mode"])],
    preconditions: &[("ldo_mode", "ldo_enabled")],
    coupled: &["charge_current", "precharge_current"],
    cell: &["charge_voltage", "charge_current", "precharge_current"],
    feeds: Some(|_| true),
    step: current_step,
    ..CHARGER
};

/// The finer range wins if it holds both currents. One that is not named must stay as it is.
fn current_step(image: &Image, request: &Request, name: &str, value: Value) -> Option<Value> {
    let (Value::Number(number), true) = (value, FACTS.coupled.contains(&name)) else {
        return Some(value);
    };

    for (step, most_charge, most_precharge) in [(1_250, 318_750, 38_750), (2_500, 500_000, 77_500)]
    {
        let fits = |name, at, most| match asked(request, name) {
            Some(Value::Number(wanted)) => (step..=most).contains(&wanted),
            _ => {
                main_limit(&BQ21061, at, image).is_some_and(|held| held % step == 0 && held <= most)
            }
        };
        if fits("charge_current", 1, most_charge) && fits("precharge_current", 3, most_precharge) {
            return Some(Value::Number(number - number % step));
        }
    }
    None
}

fn ts_threshold(code: i32, _: &Image) -> Option<i32> {
    Some((code * 9_375 + 1) / 2)
}

fn from_1(code: i32, _: &Image) -> bool {
    code >= 1
}

sheet! {
    "bq21061", [], FACTS;

    charge_voltage: Max, (0x12, 6, 0) =
        |_, image| main_limit(&BQ21061, 0, image), only |code, _| code <= 100;
    charge_current: Max, (0x13, 7, 0) =
        |_, image| main_limit(&BQ21061, 1, image),
        only |own, image| own >= 1 && (own <= 200 || code(image, 0x14, 7, 7) == 0);
    input_current_limit: Max, (0x19, 2, 0) =
        |_, image| main_limit(&BQ21061, 2, image);
    precharge_current: Max, (0x14, 4, 0) =
        |_, image| main_limit(&BQ21061, 3, image), only from_1;
    termination_ratio: Max, (0x15, 5, 1) =
        |code, _| steps(code, 1..=31, PERCENT);
    precharge_threshold: Min, (0x16, 5, 5) =
        |code, _| table(MILLI, &[3000, 2800], code);
    battery_overcurrent_limit: Max, (0x16, 4, 3) =
        |code, _| table(MILLI, &[1200, 1500], code),
        else { 2..=3 => Disabled };
    battery_uvlo: Min, (0x16, 2, 0) =
        |code, _| table(MILLI, &[3000, 3000, 3000, 2800, 2600, 2400, 2200], code),
        else { 7 => Disabled };
    recharge_threshold: Max, (0x17, 5, 5) =
        |code, _| table(MILLI, &[140, 200], code);
    safety_timer: Max, (0x17, 2, 1) =
        |code, _| table(MINUTE, &[180, 360, 720], code),
        else { 3 => Disabled };
    vindpm: Min, (0x18, 6, 4) = |code, _| Some(4_200_000 + code * 100_000);
    thermal_regulation: Max, (0x18, 2, 0) =
        |code, _| table(MILLI, &[80, 85, 90, 95, 100, 105, 110], code),
        else { 7 => Disabled };
    ldo_voltage: Max, (0x1D, 6, 2) = |code, _| Some(600_000 + code * 100_000);
    system_voltage: Min, (0x37, 7, 5) =
        |code, _| table(MILLI, &[MODE, 4400, 4500, 4600, 4700, 4800, 4900], code),
        else { 0 => BatteryTracking, 7 => PassThrough };
    ts_warm_voltage_reduction: Min, (0x61, 6, 4) =
        |code, _| steps(code, 1..=7, 50_000),
        else { 0 => NoReduction };
    ts_cool_current_ratio: Max, (0x61, 2, 0) =
        |code, _| Some(1_000_000 - code * 125_000);
    ts_cold_threshold: Max, (0x62, 7, 0) = ts_threshold, only from_1;
    ts_cool_threshold: Max, (0x63, 7, 0) = ts_threshold, only from_1;
    ts_warm_threshold: Min, (0x64, 7, 0) = ts_threshold, only from_1;
    ts_hot_threshold: Min, (0x65, 7, 0) = ts_threshold, only from_1;

    charging_enabled: Plain, (0x37, 0, 0) = on_at_0;
    ldo_enabled: Plain, (0x1D, 7, 7) = on_at_1;
    ldo_mode: Plain, (0x1D, 1, 1) = on_at_1;
    system_source: Last, (0x36, 1, 0) = |code, _| steps(code, 0..=1, 1);
}
