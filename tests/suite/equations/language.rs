//! Measurements and equations have the same functions and constants. Expected values come from
//! integer arithmetic and the standard library.

use std::f64::consts::PI;

use regsmith::units::{Ratio, Temperature, Voltage};

use self::language::{Language, equations};
use super::design;

regsmith_macros::device!("suite/equations/language.yaml");

/// Holds a measurement, the function of the equation of its name, and `design` to `expected`, which
/// takes hundredths of a degree and gives degrees.
macro_rules! assert_all_give {
    ($name:ident, $expected:expr) => {
        let chip = language::simulator();
        let mut driver = Language::new(chip.clone());
        // Every seventh code lies exactly on a step of the functions that round.
        for code in (-80..80).chain((-4000..4000).step_by(397)) {
            let expected: f64 = $expected(code);
            chip.poke("RAW", (code as u16).into()).unwrap();
            let measured = driver.$name().unwrap();
            let solved = equations::$name::y(Temperature::from_millicelsius(code * 10)).unwrap();
            let line = format!("suite/equations/language.yaml {} t={code}e-2", stringify!($name));
            let designed = design(&line).unwrap()["results"]["y"]["value"].as_f64().unwrap();

            let at = format!("{} at {code}", stringify!($name));
            assert!((f64::from(measured.millicelsius()) - expected * 1e3).abs() <= 1.0, "{at}");
            assert!((f64::from(solved.millicelsius()) - expected * 1e3).abs() <= 0.501, "{at}");
            assert!((designed - expected).abs() < 1e-8, "{at}");
        }
    };
}

fn degrees(code: i32) -> f64 {
    f64::from(code) / 100.0
}

fn tenths(count: i32) -> f64 {
    f64::from(count) / 10.0
}

#[test]
fn pi_is_known_in_every_formula() {
    assert_all_give!(with_pi, |code| PI * (degrees(code) + 2.0));

    let chip = language::simulator();
    chip.poke("ARC", 200).unwrap();
    let arc = Language::new(chip).arc().read().unwrap();
    assert_eq!(arc.length(), Voltage::from_microvolts(628_319));
}

#[test]
fn rounding_is_exact_on_a_step() {
    assert_all_give!(with_floor, |code: i32| tenths(code.div_euclid(7)));
    assert_all_give!(with_ceil, |code: i32| tenths((code + 6).div_euclid(7)));
    assert_all_give!(with_trunc, |code: i32| tenths(code / 7));
    assert_all_give!(with_round, |code: i32| tenths((code + 7 * code.signum()) / 14));
}

#[test]
fn a_remainder_has_the_sign_of_its_divisor() {
    assert_all_give!(with_mod, |code: i32| degrees(code.rem_euclid(7) - (-code).rem_euclid(32)));
}

#[test]
fn log2_is_worked_out_and_undone() {
    assert_all_give!(with_log2, |code| (degrees(code) + 100.0).log2());
    let t = equations::with_log2::t(Temperature::from_celsius(7));
    assert_eq!(t, Some(Temperature::from_celsius(28)));
}

#[test]
fn a_comparison_is_exact_at_its_threshold() {
    assert_all_give!(with_if, |code| match code {
        -7 => 2.0,
        ..=70 => 1.0,
        _ => degrees(code),
    });
}

#[test]
fn the_other_functions_agree() {
    assert_all_give!(with_abs, |code| degrees(code).abs());
    assert_all_give!(with_scales, |code| (degrees(code) + 273.15) * 1.5 - 273.15);
    assert_all_give!(with_bounds, |code: i32| {
        degrees(code.min(300) + code.max(-500) + code.clamp(-200, 700))
    });
    assert_all_give!(with_roots, |code| {
        let x = degrees(code);
        (x + 100.0).sqrt() + (x + 100.0).ln() + (x / 20.0).exp()
    });
    assert_all_give!(with_powers, |code| {
        let x = degrees(code);
        (x / 8.0).exp2() + (x + 100.0).powf(0.75) + (x / 40.0).powi(17)
    });
}

#[test]
fn a_variable_inside_abs_has_both_roots() {
    let [one, two, three, five] = [1, 2, 3, 5].map(Voltage::from_volts);
    assert_eq!(equations::gap::a(two, three), [Some(one), Some(five)]);
    assert_eq!(equations::gap::b(three, two), [None, Some(five)]);
    assert_eq!(equations::with_abs::t(Temperature::from_celsius(-1)), [None, None]);
}

#[test]
fn a_clamped_variable_is_found_only_within_its_bounds() {
    let v = |millivolts| equations::limited::v(Voltage::from_millivolts(millivolts));
    let found = [500, 1250, 1500].map(|millivolts| Some(Voltage::from_millivolts(millivolts)));
    assert_eq!([v(1000), v(2500), v(3000)], found);
    assert_eq!([v(999), v(3001)], [None, None]);
}

#[test]
fn a_power_is_solved_for_its_base_and_for_its_exponent() {
    let [ratio, base, stages] = [3200, 400, 250].map(Ratio::from_percent);
    assert_eq!(equations::gain::base(ratio, stages), Some(base));
    assert_eq!(equations::gain::stages(ratio, base), Some(stages));
    assert_eq!(equations::gain::stages(ratio, Ratio::from_percent(100)), None);
}

#[test]
fn a_change_of_scale_is_undone() {
    // 450 K is one and a half times 300 K.
    let t = equations::with_scales::t(Temperature::from_millicelsius(176_850));
    assert_eq!(t, Some(Temperature::from_millicelsius(26_850)));
}

#[test]
fn a_variable_that_is_rounded_or_tested_can_only_be_given() {
    for equation in ["with_floor", "with_if", "with_mod"] {
        let refusal = design(&format!("suite/equations/language.yaml {equation} y=1")).unwrap_err();
        assert!(refusal.contains("cannot be solved for `t`"), "{refusal}");
    }
}
