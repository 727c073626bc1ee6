//! The BQ21061, whose two currents share a range bit.

use regsmith_devices::bq21061::{
    Bq21061, Bq21061Async, BuvloMode, Config, ConfigBuilder, IbatOcpIlimMode, LdoSwitchConfig,
    PmidMode, PmidRegCtrlMode, SafetyTimerLimitMode, ThermRegMode, TsVbatRegMode, simulator,
};

use super::main_limits::BQ21061;
use super::*;

const SOURCE: fn(i32) -> PmidMode = |code| [PmidMode::Normal, PmidMode::BatteryOnly][code as usize];
const OUTPUT: fn(i32) -> LdoSwitchConfig =
    |code| [LdoSwitchConfig::Ldo, LdoSwitchConfig::LoadSwitch][code as usize];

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
    Bq21061: BatteryCharger, Bq21061Async: AsyncBatteryCharger, (), FACTS;

    charge_voltage, set_charge_voltage(UV): Max, (0x12, 6, 0) =
        |_, image| main_limit(&BQ21061, 0, image), only |code, _| code <= 100;
    charge_current, set_charge_current(UA): Max, (0x13, 7, 0) =
        |_, image| main_limit(&BQ21061, 1, image),
        only |own, image| own >= 1 && (own <= 200 || code(image, 0x14, 7, 7) == 0);
    input_current_limit, set_input_current_limit(UA): Max, (0x19, 2, 0) =
        |_, image| main_limit(&BQ21061, 2, image);
    precharge_current, set_precharge_current(UA): Max, (0x14, 4, 0) =
        |_, image| main_limit(&BQ21061, 3, image), only from_1;
    termination_ratio, set_termination_ratio(PPM): Max, (0x15, 5, 1) =
        |code, _| steps(code, 1..=31, PERCENT);
    precharge_threshold, set_precharge_threshold(UV): Min, (0x16, 5, 5) =
        |code, _| table(MILLI, &[3000, 2800], code);
    battery_overcurrent_limit, set_battery_overcurrent_limit(UA): Max, (0x16, 4, 3) =
        |code, _| table(MILLI, &[1200, 1500], code),
        else battery_overcurrent_limit_mode, set_battery_overcurrent_limit_mode
        { 2..=3 => IbatOcpIlimMode::Disabled };
    battery_uvlo, set_battery_uvlo(UV): Min, (0x16, 2, 0) =
        |code, _| table(MILLI, &[3000, 3000, 3000, 2800, 2600, 2400, 2200], code),
        else battery_uvlo_mode, set_battery_uvlo_mode { 7 => BuvloMode::Disabled };
    recharge_threshold, set_recharge_threshold(UV): Max, (0x17, 5, 5) =
        |code, _| table(MILLI, &[140, 200], code);
    safety_timer, set_safety_timer(S): Max, (0x17, 2, 1) =
        |code, _| table(MINUTE, &[180, 360, 720], code),
        else safety_timer_mode, set_safety_timer_mode { 3 => SafetyTimerLimitMode::Disabled };
    vindpm, set_vindpm(UV): Min, (0x18, 6, 4) = |code, _| Some(4_200_000 + code * 100_000);
    thermal_regulation, set_thermal_regulation(MC): Max, (0x18, 2, 0) =
        |code, _| table(MILLI, &[80, 85, 90, 95, 100, 105, 110], code),
        else thermal_regulation_mode, set_thermal_regulation_mode { 7 => ThermRegMode::Disabled };
    ldo_voltage, set_ldo_voltage(UV): Max, (0x1D, 6, 2) = |code, _| Some(600_000 + code * 100_000);
    system_voltage, set_system_voltage(UV): Min, (0x37, 7, 5) =
        |code, _| table(MILLI, &[MODE, 4400, 4500, 4600, 4700, 4800, 4900], code),
        else system_voltage_mode, set_system_voltage_mode
        { 0 => PmidRegCtrlMode::BatteryTracking, 7 => PmidRegCtrlMode::PassThrough };
    ts_warm_voltage_reduction, set_ts_warm_voltage_reduction(UV): Min, (0x61, 6, 4) =
        |code, _| steps(code, 1..=7, 50_000),
        else ts_warm_voltage_reduction_mode, set_ts_warm_voltage_reduction_mode
        { 0 => TsVbatRegMode::NoReduction };
    ts_cool_current_ratio, set_ts_cool_current_ratio(PPM): Max, (0x61, 2, 0) =
        |code, _| Some(1_000_000 - code * 125_000);
    ts_cold_threshold, set_ts_cold_threshold(UV): Max, (0x62, 7, 0) = ts_threshold, only from_1;
    ts_cool_threshold, set_ts_cool_threshold(UV): Max, (0x63, 7, 0) = ts_threshold, only from_1;
    ts_warm_threshold, set_ts_warm_threshold(UV): Min, (0x64, 7, 0) = ts_threshold, only from_1;
    ts_hot_threshold, set_ts_hot_threshold(UV): Min, (0x65, 7, 0) = ts_threshold, only from_1;

    charging_enabled, set_charging_enabled(SWITCH): Plain, (0x37, 0, 0) = on_at_0;
    ldo_enabled, set_ldo_enabled(SWITCH): Plain, (0x1D, 7, 7) = on_at_1;
    ldo_mode, set_ldo_mode(OUTPUT): Plain, (0x1D, 1, 1) = on_at_1;
    system_source, set_system_source(SOURCE): Last, (0x36, 1, 0) = |code, _| steps(code, 0..=1, 1);
}
