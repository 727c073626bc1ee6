//! What generated functions give at the edges of algebra. Expected values are worked by hand.

use regsmith::units::*;
use regsmith_devices::{bq24250, bq25121a};
use regsmith_tests::algebra::{Speed, equations};

use super::design;

const fn volts(volts: i32) -> Voltage {
    Voltage::from_volts(volts)
}

#[test]
fn a_board_value_is_a_constant() {
    use bq25121a::equations::charge_current::{CURRENT_MAX, CURRENT_MIN, r_iset};
    const ENDS: [Resistance; 2] = [r_iset(CURRENT_MIN).unwrap(), r_iset(CURRENT_MAX).unwrap()];
    assert_eq!(ENDS, [Resistance::from_kiloohms(40), Resistance::from_microohms(666_666_667)]);
}

#[test]
fn a_zero_negative_or_saturated_input_gives_none() {
    for milliamps in [0, -50, i32::MAX] {
        assert_eq!(
            bq25121a::equations::charge_current::r_iset(Current::from_milliamps(milliamps)),
            None
        );
    }
    // The two signs would cancel.
    let current = bq24250::equations::current_monitor::current;
    assert_eq!(current(volts(-1), Resistance::from_ohms(-270)), None);
}

#[test]
fn a_result_that_its_type_cannot_hold_gives_none() {
    assert_eq!(bq25121a::equations::charge_current::current(Resistance::from_milliohms(1)), None);
}

#[test]
fn a_temperature_below_absolute_zero_gives_none() {
    let t_ambient = |watts| {
        let theta_ja = ThermalResistance::from_celsius_per_watt(100);
        bq24250::equations::junction_temperature::t_ambient(
            Temperature::from_celsius(0),
            Power::from_watts(watts),
            theta_ja,
        )
    };
    assert_eq!([t_ambient(2), t_ambient(3)], [Some(Temperature::from_celsius(-200)), None]);
}

#[test]
fn a_quadratic_has_two_roots_one_twice_or_none() {
    // The ripple peaks at half the input: 6 V / (4 * 3 MHz * 1 µH) = 500 mA.
    let v_bat = |milliamps| {
        bq24250::equations::inductor::v_bat(
            Current::from_milliamps(milliamps),
            Inductance::from_microhenries(1),
            volts(6),
        )
    };
    assert_eq!(
        v_bat(375),
        [1500, 4500].map(|millivolts| Some(Voltage::from_millivolts(millivolts)))
    );
    assert_eq!(v_bat(500), [Some(volts(3)); 2]);
    assert_eq!(v_bat(501), [None; 2]);
}

#[test]
fn a_square_of_something_signed_has_both_roots() {
    let roots =
        equations::parabola::t(Ratio::from_percent(9), equations::parabola::TURNOVER_DEFAULT);
    assert_eq!(roots, [-5, 55].map(|celsius| Some(Temperature::from_celsius(celsius))));
}

#[test]
fn an_odd_root_keeps_its_sign() {
    assert_eq!(
        equations::cube::t(Voltage::from_millivolts(999)),
        Some(Temperature::from_celsius(-50))
    );
    assert_eq!(
        equations::cube::t(Voltage::from_millivolts(1001)),
        Some(Temperature::from_celsius(50))
    );
}

#[test]
fn squaring_invents_no_root() {
    assert_eq!(equations::square_root::power(volts(2), volts(1)), Some(Power::from_milliwatts(20)));
    assert_eq!(equations::square_root::power(volts(1), volts(2)), None);
}

#[test]
fn a_root_at_which_the_relation_divides_by_zero_is_dropped() {
    assert_eq!(equations::removable::a(volts(5), volts(2)), [None, Some(volts(3))]);
    assert_eq!(bq24250::equations::vindpm::r_bottom(volts(5), Resistance::from_ohms(0)), None);
}

#[test]
fn an_unknown_on_both_sides_is_gathered() {
    assert_eq!(equations::shunt::r(Current::from_milliamps(1)), Some(Resistance::from_ohms(3500)));
}

#[test]
fn declared_and_hourly_units_keep_their_scale() {
    assert_eq!(equations::type_::SELF_MAX, Speed::from_rpm(6000));
    assert_eq!(
        equations::type_::self_(Frequency::from_hertz(50)).map(Speed::milli_rpm),
        Some(2_999_997)
    );
    let charge = equations::type_::x(Frequency::from_hertz(1), Current::from_milliamps(3600));
    assert_eq!(charge, Some(Charge::from_milliamp_hours(1)));
}

#[test]
fn a_variable_with_no_closed_form_can_only_be_given() {
    assert!(
        design("chips/algebra.yaml diode current=1mA")
            .unwrap_err()
            .contains("cannot be solved for `v`")
    );
    assert_eq!(
        design("chips/algebra.yaml diode v=0").unwrap()["results"]["current"]["value"],
        1e-9
    );
}
