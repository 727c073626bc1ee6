//! Every limit of each I²C charger, by its datasheet's formulas. None of this comes from the
//! descriptions.
//!
//! Values are in µV, µA, ppm, m°C or s.

use regsmith::units::{Current, Duration, Ratio, Temperature, Voltage};
use regsmith_devices::{bq21061, bq21088, bq24250, bq24251, bq25121a, bq25798};

use crate::guarantees::sequences::sheets::{self, Image, code};

pub struct Limit<B> {
    pub name: &'static str,
    /// `None` for a mode or an undocumented code.
    pub value: fn(&Image) -> Option<i32>,
    pub higher_is_tighter: bool,
    /// Puts into a `Config` what an image holds, unless no setter could choose that.
    pub ask: fn(B, &Image) -> Option<B>,
}

fn table(unit: i32, values: &[i32], code: i32) -> Option<i32> {
    values.get(code as usize).filter(|value| **value != MODE).map(|value| value * unit)
}

const MODE: i32 = i32::MIN;
const MILLI: i32 = 1_000;
const PERCENT: i32 = 10_000;
const MINUTE: i32 = 60;

const UV: fn(i32) -> Voltage = Voltage::from_microvolts;
const UA: fn(i32) -> Current = Current::from_microamps;
const PPM: fn(i32) -> Ratio = Ratio::from_ppm;
const MC: fn(i32) -> Temperature = Temperature::from_millicelsius;
const S: fn(i32) -> Duration = |seconds| Duration::from_secs(seconds as u64);

/// `setting(unit) down|up = formula`, then optionally `, else setter(mode)` for the codes without a
/// value.
macro_rules! limits {
    ($($name:ident($unit:ident) $way:ident = $value:expr $(, else $set_mode:ident($mode:expr))?;)*) => {
        vec![$(Limit {
            name: stringify!($name),
            value: $value,
            higher_is_tighter: stringify!($way) == "up",
            ask: |config, image| {
                let value: fn(&Image) -> Option<i32> = $value;
                let config = value(image).map(|value| config.$name($unit(value)))
                    $(.or_else(|| Some(config.$set_mode(pick($mode, image)))))?;
                config.filter(|config| config.try_build().is_ok())
            },
        }),*]
    };
}

fn pick<M: Copy, const N: usize>(modes: [M; N], image: &Image) -> M {
    modes[usize::from(image[0]) % N]
}

pub fn bq21088() -> Vec<Limit<bq21088::ConfigBuilder>> {
    use bq21088::*;
    limits! {
        charge_voltage(UV) down = sheets::BQ21088.limits[0].value;
        charge_current(UA) down = sheets::BQ21088.limits[1].value;
        input_current_limit(UA) down = sheets::BQ21088.limits[2].value;
        battery_overcurrent_limit(UA) down = sheets::BQ21088.limits[3].value;
        precharge_to_termination_ratio(PPM) down =
            |it| table(PERCENT, &[200, 100], code(it, 5, 6, 6));
        termination_ratio(PPM) down = |it| table(PERCENT, &[MODE, 5, 10, 20], code(it, 5, 5, 4)),
            else termination_ratio_mode([ItermMode::Disabled]);
        vindpm(UV) up = |it| table(MILLI, &[MODE, 4500, 4700], code(it, 5, 3, 2)),
            else vindpm_mode([VindpmMode::BatteryTracking, VindpmMode::Disabled]);
        thermal_regulation(MC) down = |it| table(MILLI, &[100, 80, 60], code(it, 5, 1, 0)),
            else thermal_regulation_mode([ThermRegMode::Disabled]);
        battery_uvlo(UV) up = |it| Some(3_000_000 - (code(it, 6, 5, 3) - 2).max(0) * 200_000);
        precharge_threshold(UV) up = |it| table(MILLI, &[3000, 2800], code(it, 7, 6, 6));
        recharge_threshold(UV) down = |it| table(MILLI, &[100, 200], code(it, 7, 5, 5));
        safety_timer(S) down = |it| table(MINUTE, &[180, 360, 720], code(it, 7, 3, 2)),
            else safety_timer_mode([SafetyTimerMode::Disabled]);
        system_voltage(UV) down =
            |it| table(MILLI, &[MODE, 4400, 4500, 4600, 4700, 4800, 4900], code(it, 0x0A, 7, 5)),
            else system_voltage_mode([SysRegCtrlMode::BatteryTracking, SysRegCtrlMode::PassThrough]);
        ts_hot_threshold(MC) down = |it| table(MILLI, &[60, 65, 50, 45], code(it, 0x0B, 7, 6));
        ts_cold_threshold(MC) up = |it| table(MILLI, &[0, 3, 5, -3], code(it, 0x0B, 5, 4));
        ts_warm_threshold(MC) down = |it| table(MILLI, &[45], code(it, 0x0B, 3, 3)),
            else ts_warm_threshold_mode([TsWarmMode::Disabled]);
        ts_cool_threshold(MC) up = |it| table(MILLI, &[10], code(it, 0x0B, 2, 2)),
            else ts_cool_threshold_mode([TsCoolMode::Disabled]);
        ts_cool_current_ratio(PPM) down = |it| table(PERCENT, &[50, 20], code(it, 0x0B, 1, 1));
        ts_warm_voltage_reduction(UV) up = |it| table(MILLI, &[100, 200], code(it, 0x0B, 0, 0));
    }
}

pub fn bq21061() -> Vec<Limit<bq21061::ConfigBuilder>> {
    use bq21061::*;
    fn ts(image: &Image, address: usize) -> Option<i32> {
        Some((code(image, address, 7, 0) * 9_375 + 1) / 2)
    }
    limits! {
        charge_voltage(UV) down = sheets::BQ21061.limits[0].value;
        charge_current(UA) down = sheets::BQ21061.limits[1].value;
        input_current_limit(UA) down = sheets::BQ21061.limits[2].value;
        precharge_current(UA) down = sheets::BQ21061.limits[3].value;
        termination_ratio(PPM) down = |it| Some(code(it, 0x15, 5, 1) * PERCENT)
            .filter(|ratio| *ratio > 0);
        precharge_threshold(UV) up = |it| table(MILLI, &[3000, 2800], code(it, 0x16, 5, 5));
        battery_overcurrent_limit(UA) down = |it| table(MILLI, &[1200, 1500], code(it, 0x16, 4, 3)),
            else battery_overcurrent_limit_mode([IbatOcpIlimMode::Disabled]);
        battery_uvlo(UV) up =
            |it| table(MILLI, &[3000, 3000, 3000, 2800, 2600, 2400, 2200], code(it, 0x16, 2, 0)),
            else battery_uvlo_mode([BuvloMode::Disabled]);
        recharge_threshold(UV) down = |it| table(MILLI, &[140, 200], code(it, 0x17, 5, 5));
        safety_timer(S) down = |it| table(MINUTE, &[180, 360, 720], code(it, 0x17, 2, 1)),
            else safety_timer_mode([SafetyTimerLimitMode::Disabled]);
        vindpm(UV) up = |it| Some(4_200_000 + code(it, 0x18, 6, 4) * 100_000);
        thermal_regulation(MC) down =
            |it| table(MILLI, &[80, 85, 90, 95, 100, 105, 110], code(it, 0x18, 2, 0)),
            else thermal_regulation_mode([ThermRegMode::Disabled]);
        ldo_voltage(UV) down = |it| Some(600_000 + code(it, 0x1D, 6, 2) * 100_000);
        system_voltage(UV) up =
            |it| table(MILLI, &[MODE, 4400, 4500, 4600, 4700, 4800, 4900], code(it, 0x37, 7, 5)),
            else system_voltage_mode([PmidRegCtrlMode::BatteryTracking, PmidRegCtrlMode::PassThrough]);
        ts_warm_voltage_reduction(UV) up = |it| Some(code(it, 0x61, 6, 4) * 50_000)
            .filter(|less| *less > 0),
            else ts_warm_voltage_reduction_mode([TsVbatRegMode::NoReduction]);
        ts_cool_current_ratio(PPM) down = |it| Some(1_000_000 - code(it, 0x61, 2, 0) * 125_000);
        ts_cold_threshold(UV) down = |it| ts(it, 0x62);
        ts_cool_threshold(UV) down = |it| ts(it, 0x63);
        ts_warm_threshold(UV) up = |it| ts(it, 0x64);
        ts_hot_threshold(UV) up = |it| ts(it, 0x65);
    }
}

pub fn bq25121a() -> Vec<Limit<bq25121a::ConfigBuilder>> {
    use bq25121a::*;
    /// Table 9-19. Its ranges 0 and 2 go in twelfths of a volt, rounded to the millivolt.
    fn system(image: &Image) -> Option<i32> {
        let twelfths = |count: i32| (count * 1_000 + 6) / 12 * MILLI;
        Some(match (code(image, 6, 6, 5), code(image, 6, 4, 1)) {
            (0, code @ ..2) => 1_100_000 + code * 100_000,
            (0, code) => twelfths(13 + code),
            (1, code) => 1_300_000 + code * 100_000,
            (2, code) => twelfths(18 + code),
            (_, code) => 1_800_000 + code * 100_000,
        })
    }
    limits! {
        charge_voltage(UV) down = sheets::BQ25121A.limits[0].value;
        charge_current(UA) down = sheets::BQ25121A.limits[1].value,
            else charge_current_mode([IchrgMode::External]);
        input_current_limit(UA) down = sheets::BQ25121A.limits[2].value;
        termination_current(UA) down = sheets::BQ25121A.limits[3].value;
        system_voltage(UV) down = system;
        ldo_voltage(UV) down = |it| Some(800_000 + code(it, 7, 6, 2) * 100_000)
            .filter(|volts| *volts <= 3_300_000),
            else ldo_voltage_mode([LsLdoMode::PassThrough]);
        battery_uvlo(UV) up =
            |it| table(MILLI, &[MODE, MODE, 3000, 2800, 2600, 2400, 2200, 2200], code(it, 9, 2, 0));
        vindpm(UV) up = |it| Some(4_200_000 + code(it, 0x0B, 6, 4) * 100_000);
        safety_timer(S) down = |it| table(MINUTE, &[30, 180, 540], code(it, 0x0B, 2, 1)),
            else safety_timer_mode([TmrMode::Disabled]);
    }
}

macro_rules! bq2425x {
    ($($part:ident),*) => {$(
        pub fn $part() -> Vec<Limit<$part::ConfigBuilder>> {
            use $part::*;
            limits! {
                charge_voltage(UV) down = sheets::BQ2425X.limits[0].value;
                charge_current(UA) down = sheets::BQ2425X.limits[1].value,
                    else charge_current_mode([IchgMode::External]);
                input_current_limit(UA) down = sheets::BQ2425X.limits[2].value,
                    else input_current_limit_mode([IinIlimitMode::External, IinIlimitMode::NoLimit]);
                termination_current(UA) down = sheets::BQ2425X.limits[3].value;
                vindpm(UV) up = |it| Some(4_200_000 + code(it, 4, 2, 0) * 80_000);
                safety_timer(S) down = |it| table(MINUTE, &[45, 360, 540], code(it, 5, 6, 5)),
                    else safety_timer_mode([TmrMode::Disabled]);
                input_overvoltage(UV) down =
                    |it| table(100 * MILLI, &[60, 65, 70, 80, 90, 95, 100, 105], code(it, 6, 7, 5));
            }
        }
    )*};
}

bq2425x!(bq24250, bq24251);

/// Those of charging. The limits of OTG mode and of the thermistor's zones are left out.
pub fn bq25798() -> Vec<Limit<bq25798::ConfigBuilder>> {
    limits! {
        charge_voltage(UV) down = sheets::BQ25798.limits[0].value;
        charge_current(UA) down = sheets::BQ25798.limits[1].value;
        input_current_limit(UA) down = sheets::BQ25798.limits[2].value;
        termination_current(UA) down = sheets::BQ25798.limits[3].value;
        minimum_system_voltage(UV) up =
            |it| Some(2_500_000 + code(it, 0, 5, 0) * 250_000).filter(|it| *it <= 16_000_000);
        vindpm(UV) up =
            |it| sheets::steps(code(it, 5, 7, 0), 36..=220, 100_000);
        precharge_current(UA) down =
            |it| sheets::steps(code(it, 8, 5, 0), 1..=50, 40_000);
        precharge_threshold_ratio(PPM) up =
            |it| table(MILLI, &[150, 622, 667, 714], code(it, 8, 7, 6));
        // recharge_threshold is left out, as a write of it reloads three of the others.
        precharge_timer(S) down = |it| table(MINUTE, &[120, 30], code(it, 0x0D, 7, 7));
        safety_timer(S) down = |it| table(MINUTE, &[300, 480, 720, 1440], code(it, 0x0E, 2, 1));
        input_overvoltage(UV) down = |it| table(1_000_000, &[26, 22, 12, 7], code(it, 0x10, 5, 4));
        thermal_regulation(MC) down = |it| table(MILLI, &[60, 80, 100, 120], code(it, 0x16, 7, 6));
        thermal_shutdown(MC) down = |it| table(MILLI, &[150, 130, 120, 85], code(it, 0x16, 5, 4));
    }
}
