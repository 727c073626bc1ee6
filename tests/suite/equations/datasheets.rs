//! The datasheets' worked examples and resistor tables.

use regsmith::units::{Current, Resistance};
use regsmith_devices::bq25121a::equations::{charge_current, input_current_limit};
use serde_json::Value;

use super::design;

/// Equal in the four digits that the examples have.
#[track_caller]
fn assert_near(found: &Value, expected: f64) {
    assert_eq!(format!("{:.3e}", found.as_f64().unwrap()), format!("{expected:.3e}"));
}

#[test]
fn worked_examples_come_out() {
    let examples = [
        ("bq24120 charge_current current=1.33A r_sns=0.1Ω", "r_iset1", 7519.0, Some(7500.0)),
        ("bq24120 precharge_current current=133mA r_sns=0.1Ω", "r_iset2", 7519.0, Some(7500.0)),
        ("bq24120 safety_timer time=5h", "c_ttc", 115.4e-9, Some(120e-9)),
        ("bq24120 inductor v_in=16V v_bat=4.2V ripple=399mA", "l", 7.057e-6, Some(6.8e-6)),
        ("bq24120 output_filter l=10µH frequency=16kHz", "c", 9.895e-6, Some(10e-6)),
        ("bq24120 ts_divider r_cold=27.28kΩ r_hot=4.912kΩ", "r_top", 9264.0, Some(9310.0)),
        ("bq24120 ts_divider r_cold=27.28kΩ r_hot=4.912kΩ", "r_bottom", 442.2e3, Some(442e3)),
        ("bq24250 charge_current current=500mA", "r_iset", 500.0, Some(499.0)),
        ("bq24250 input_current_limit current=1A", "r_ilim", 270.0, Some(267.0)),
        ("bq24250 vindpm voltage=4.48V r_top=274kΩ", "r_bottom", 100.2e3, Some(100e3)),
        ("bq24250 inductor v_in=5V v_bat=4.2V l=1µH", "ripple", 0.224, None),
        ("bq25121a charge_current r_iset=4.99kΩ", "current", 40.08e-3, None),
        ("bq25121a charge_current current=50mA", "r_iset", 4000.0, Some(4020.0)),
        ("bq25121a input_current_limit current=400mA", "r_ilim", 500.0, Some(499.0)),
        ("bq25121a ts_divider r_cold=27.28kΩ r_hot=3.02kΩ", "r_top", 14.11e3, Some(14e3)),
        ("bq25121a ts_divider r_cold=27.28kΩ r_hot=3.02kΩ", "r_bottom", 14.17e3, Some(14.3e3)),
    ];
    for (line, name, value, standard) in examples {
        let result = &design(line).unwrap()["results"][name];
        assert_near(&result["value"], value);
        assert_eq!(result["standard"].as_f64(), standard, "{line}");
    }
}

#[test]
fn too_narrow_a_temperature_window_has_no_divider() {
    let error = design("bq24120 ts_divider r_cold=17.96kΩ r_hot=5.827kΩ").unwrap_err();
    assert!(error.contains("`r_bottom` would be negative") && error.contains("narrow"), "{error}");
    let r_bottom = regsmith_devices::bq24120::equations::ts_divider::r_bottom;
    assert_eq!(r_bottom(Resistance::from_ohms(17_960), Resistance::from_ohms(5_827)), None);
}

#[test]
fn a_divider_from_two_temperatures_is_that_from_the_thermistor_at_each() {
    let ntc = |celsius: f64| 10e3 * (3435.0 * (1.0 / (celsius + 273.15) - 1.0 / 298.15)).exp();
    for part in ["bq24120", "bq24250", "bq25121a"] {
        let direct =
            design(&format!("{part} ts_trips t_cold=-5C t_hot=60C r_nominal=10k beta=3435"))
                .unwrap();
        let stepwise =
            design(&format!("{part} ts_divider r_cold={} r_hot={}", ntc(-5.0), ntc(60.0))).unwrap();
        for name in ["r_top", "r_bottom"] {
            assert_near(
                &direct["results"][name]["value"],
                stepwise["results"][name]["value"].as_f64().unwrap(),
            );
        }
    }
}

/// Rows of ohms, then the minimum, typical and maximum current in amps.
fn assert_table(
    equation: &str,
    resistor: &str,
    function: fn(Resistance) -> Option<Current>,
    rows: &[(i64, [f64; 3])],
) {
    for (ohms, amps) in rows {
        let current = &design(&format!("bq25121a {equation} {resistor}={ohms}")).unwrap()["results"]
            ["current"];
        for (key, amps) in ["min", "value", "max"].into_iter().zip(amps) {
            assert!(
                (current[key].as_f64().unwrap() - amps).abs() < 1e-9,
                "{key} at {ohms} Ω: {current}"
            );
        }
        let typical = Current::from_microamps((amps[1] * 1e6).round() as i32);
        assert_eq!(function(Resistance::from_ohms(*ohms)), Some(typical));
    }
}

#[test]
fn bq25121a_input_current_limits_follow_table_9_4() {
    let rows = [
        (3920, [0.048469388, 0.051020408, 0.053571429]),
        (2100, [0.09047619, 0.095238095, 0.1]),
        (1300, [0.146153846, 0.153846154, 0.161538462]),
        (1000, [0.19, 0.2, 0.21]),
        (665, [0.285714286, 0.30075188, 0.315789474]),
        (499, [0.380761523, 0.400801603, 0.420841683]),
    ];
    assert_table("input_current_limit", "r_ilim", input_current_limit::current, &rows);
}

#[test]
fn bq25121a_charge_currents_follow_table_9_5() {
    let rows = [
        (665, [0.285714286, 0.30075188, 0.315789474]),
        (1000, [0.19, 0.2, 0.21]),
        (1500, [0.126666667, 0.133333333, 0.14]),
        (2000, [0.095, 0.1, 0.105]),
        (2940, [0.06462585, 0.068027211, 0.071428571]),
        (3920, [0.048469388, 0.051020408, 0.053571429]),
        (4990, [0.038076152, 0.04008016, 0.042084168]),
        (6040, [0.031456954, 0.033112583, 0.034768212]),
        (7320, [0.025956284, 0.027322404, 0.028688525]),
        (10000, [0.019, 0.02, 0.021]),
        (15000, [0.012666667, 0.013333333, 0.014]),
        (20000, [0.0095, 0.01, 0.0105]),
        (29400, [0.006462585, 0.006802721, 0.007142857]),
        (39200, [0.004846939, 0.005102041, 0.005357143]),
    ];
    assert_table("charge_current", "r_iset", charge_current::current, &rows);
}

#[test]
fn thermal_foldback_starts_at_its_threshold_and_ends_at_zero() {
    use regsmith::units::Temperature;
    use regsmith_devices::bq21061::equations::thermal_foldback;
    // Section 7.3.2.3: 4 % less for each degree over the threshold.
    for (celsius, milliamps) in [(25, 100), (85, 100), (90, 100), (95, 80), (115, 0), (120, 0)] {
        let [junction, threshold] = [celsius, 90].map(Temperature::from_celsius);
        let current = thermal_foldback::current(Current::from_milliamps(100), junction, threshold);
        assert_eq!(current, Some(Current::from_milliamps(milliamps)));
        let result =
            design(&format!("bq21061 thermal_foldback i_charge=100mA t_junction={celsius}C"))
                .unwrap();
        assert_near(&result["results"]["current"]["value"], f64::from(milliamps) / 1e3);
    }
    assert_near(
        &design("bq21061 thermal_foldback i_charge=100mA current=60mA").unwrap()["results"]["t_junction"]
            ["value"],
        100.0,
    );
    assert!(design("bq21061 thermal_foldback i_charge=100mA current=120mA").is_err());
}

#[test]
fn only_the_ratios_of_table_9_3_exist() {
    use regsmith::units::Ratio;
    use regsmith_devices::bq25121a::equations::termination_current::{current, ratio};
    let milliamps = Current::from_milliamps;
    assert_eq!(
        [15, 12].map(|percent| current(Ratio::from_percent(percent), milliamps(100))),
        [Some(milliamps(15)), None]
    );
    assert_eq!(
        [15, 12].map(|part| ratio(milliamps(part), milliamps(100))),
        [Some(Ratio::from_percent(15)), None]
    );
    for given in ["ratio=12%", "current=12mA"] {
        let error =
            design(&format!("bq25121a termination_current i_charge=100mA {given}")).unwrap_err();
        assert!(error.contains("12 %; it is one of 5 %, 10 %, 15 %, 20 %"), "{error}");
    }
}

#[test]
fn sense_resistor_rounds_up_unless_it_is_standard() {
    // 75.19 mΩ is nearest to 75 mΩ.
    for (current, standard) in [("1.33A", 0.0768), ("1A", 0.1)] {
        let result =
            design(&format!("bq24120 sense_resistor voltage=100mV current={current}")).unwrap();
        assert_near(&result["results"]["r_sns"]["standard"], standard);
    }
}

#[test]
fn value_outside_what_the_datasheet_covers_gets_a_warning() {
    for (line, range) in [
        ("bq24120 charge_current current=500mA r_sns=0.1Ω", "5 kΩ to 10 kΩ"),
        ("bq25121a junction_temperature t_ambient=60C power=1W", "-40 °C to 114 °C"),
    ] {
        let warnings = design(line).unwrap()["warnings"].to_string();
        assert!(warnings.contains(range), "{warnings}");
    }
}

#[test]
fn min_and_max_bound_a_value_on_both_sides() {
    use regsmith::units::Ratio;
    let r_sense = |milliamps| {
        regsmith_tests::frozen12::equations::sense::r_sense(
            Ratio::from_percent(100),
            Current::from_milliamps(milliamps),
        )
    };
    assert_eq!(
        [10, 500, 5000].map(r_sense),
        [1000, 200, 50].map(|milliohms| Some(Resistance::from_milliohms(milliohms)))
    );
}
