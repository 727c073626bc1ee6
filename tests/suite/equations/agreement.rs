//! `design` and the generated functions give the same values, to the last unit that a quantity
//! holds.

use regsmith::units::*;
use regsmith_devices::{bq21061, bq21088, bq24120, bq24125, bq24250, bq25121a};
use regsmith_tests::algebra;

use super::design;

/// A quantity as a number of the unit that `design` uses for it.
trait Quantity: Copy + PartialEq + std::fmt::Debug {
    fn of(number: f64) -> Self;
}

macro_rules! quantities {
    ($($type:ident::$from:ident * $scale:literal),*) => {$(
        impl Quantity for $type {
            fn of(number: f64) -> Self {
                Self::$from((number * $scale).round() as _)
            }
        }
    )*};
}

quantities!(
    Voltage::from_microvolts * 1e6,
    Current::from_microamps * 1e6,
    Resistance::from_microohms * 1e6,
    Capacitance::from_femtofarads * 1e15,
    Inductance::from_picohenries * 1e12,
    Frequency::from_microhertz * 1e6,
    Power::from_nanowatts * 1e9,
    Duration::from_nanos * 1e9,
    Ratio::from_ppm * 1e4,
    Kelvin::from_millikelvins * 1e3,
    Temperature::from_millicelsius * 1e3,
    ThermalResistance::from_millicelsius_per_watt * 1e3
);

#[track_caller]
fn assert_agree<Q: Quantity>(line: &str, unknown: &str, generated: &[Option<Q>]) {
    let line = line.replace("algebra", "chips/algebra.yaml");
    let printed = design(&line).unwrap();
    let solutions = std::iter::once(&printed).chain(printed["alternatives"].as_array().unwrap());
    let printed: Vec<Q> = solutions
        .map(|solution| Q::of(solution["results"][unknown]["value"].as_f64().unwrap()))
        .collect();
    assert_eq!(printed, generated.iter().copied().flatten().collect::<Vec<_>>(), "{line}");
}

macro_rules! agree {
    ($($part:ident $equation:ident $unknown:ident($($name:ident = $value:literal),*);)*) => {$(
        let line = concat!(stringify!($part), " ", stringify!($equation),
            $(" ", stringify!($name), "=", $value),*);
        let generated = $part::equations::$equation::$unknown($(Quantity::of($value as f64)),*);
        assert_agree(line, stringify!($unknown), generated.roots());
    )*};
}

trait Roots<Q> {
    fn roots(&self) -> &[Option<Q>];
}

impl<Q> Roots<Q> for Option<Q> {
    fn roots(&self) -> &[Self] {
        std::slice::from_ref(self)
    }
}

impl<Q> Roots<Q> for [Option<Q>; 2] {
    fn roots(&self) -> &[Option<Q>] {
        self
    }
}

#[test]
fn built_in_parts_agree() {
    agree! {
        bq24120 charge_current r_iset1(current = 1.33, r_sns = 0.1);
        bq24120 charge_current r_sns(current = 1.33, r_iset1 = 7500);
        bq24120 safety_timer c_ttc(time = 18000);
        bq24120 safety_timer time(c_ttc = 120e-9);
        bq24120 inductor l(ripple = 0.399, v_in = 16, v_bat = 4.2);
        bq24120 inductor v_in(ripple = 0.3, l = 10e-6, v_bat = 4.2);
        bq24120 inductor v_bat(ripple = 0.3, l = 10e-6, v_in = 16);
        bq24120 output_filter c(frequency = 16e3, l = 10e-6);
        bq24120 output_filter frequency(l = 10e-6, c = 10e-6);
        bq24120 ts_divider r_bottom(r_cold = 27280, r_hot = 4912);
        bq24120 ts_divider r_top(r_cold = 27280, r_bottom = 442e3);
        bq24120 ts_divider r_hot(r_top = 9310, r_bottom = 442e3);
        bq24120 ripple_ratio ratio(ripple = 0.4, current = 1.33);
        bq24120 sense_power current(power = 0.1769, r_sns = 0.1);
        bq24120 battery_detection c_wake(voltage = 4.2);
        bq24125 feedback_divider r_top(voltage = 12.6, r_bottom = 100e3);
        bq24250 vindpm r_bottom(voltage = 4.48, r_top = 274e3);
        bq24250 ntc r_ntc(temperature = -10, r_nominal = 10e3, beta = 3435, t_nominal = 25);
        bq24250 ntc temperature(r_ntc = 27280, r_nominal = 10e3, beta = 3435, t_nominal = 25);
        bq24250 ntc beta(r_ntc = 1451, temperature = 85, r_nominal = 10e3, t_nominal = 25);
        bq24250 ts_trips t_cool(r_top = 5230, r_bottom = 11e3, r_nominal = 10e3, beta = 3435);
        bq24250 ts_trips r_top(r_nominal = 10e3, beta = 3435, t_cold = 0, t_hot = 60);
        bq25121a ts_cool_warm r_top(r_cool = 18e3, r_bottom = 14.3e3);
        bq25121a junction_temperature theta_ja(t_junction = 85, t_ambient = -5, power = 0.7);
        bq25121a junction_temperature power(t_junction = 85, t_ambient = 40, theta_ja = 60);
        bq21061 thermal_foldback t_junction(current = 0.1, i_charge = 0.3, t_reg = 90);
        bq21088 precharge_current current(i_charge = 0.5, ratio = 10, multiple = 200);
    }
}

#[test]
fn every_form_of_solution_agrees() {
    agree! {
        algebra cube t(v = 0.998);
        algebra square_root power(v = 3, offset = 0.7);
        algebra removable a(sum = 5, b = 1.3);
        algebra discharge v(time = 0.7, r = 1e6, c = 1e-6);
        algebra shunt r(current = 0.003);
    }
}
