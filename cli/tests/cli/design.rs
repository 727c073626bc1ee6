//! `regsmith design`.

use serde_json::{Value, json};

use crate::run::{Outcome, regsmith};

fn design(line: &str) -> Outcome {
    regsmith(&["design"].into_iter().chain(line.split(' ')).collect::<Vec<_>>())
}

fn json(line: &str) -> Value {
    design(&format!("{line} --json")).json()
}

#[test]
fn a_component_comes_with_its_standard_value_and_what_that_gives() {
    // 120 nF at 2.6 min/nF, within 10 %.
    let expected = "Given\n  time  5 h\nResult\n  c_ttc  115.4 nF  nearest E12: 120 nF\n\
                    With standard values\n  time  5.2 h  worst case: 4.68 h to 5.72 h\n";
    assert_eq!(design("BQ24120 safety_timer time=5h").success(), expected);
    let actual =
        json!({ "time": { "value": 18720.0, "unit": "s", "min": 16848.0, "max": 20592.0 } });
    assert_eq!(json("bq24120 safety_timer time=5h")["actual"], actual);
}

#[test]
fn the_series_can_be_chosen() {
    for (series, ohms) in
        [("E6", 4700.0), ("e12", 3900.0), ("E24", 3900.0), ("E48", 4020.0), ("E192", 4020.0)]
    {
        let design = json(&format!("bq25121a charge_current current=50mA --series {series}"));
        assert_eq!(design["results"]["r_iset"]["standard"], ohms, "{series}");
    }
    assert_eq!(design("bq25121a charge_current current=50mA --series E5").status, Some(2));
}

#[test]
fn values_are_read_as_schematics_print_them() {
    let cases: [(&str, &str, f64, &[&str]); 9] = [
        (
            "shunt",
            "r",
            4700.0,
            &["4.7k", "4k7", "4K7", "4.7 kohm", "4.7KΩ", "4k7Ω", "4700", "4.7e3", "4700R", "4.7 k"],
        ),
        ("shunt", "r", 4.7, &["4R7", "4r7", "4.7 ohm", "4700m", "4700mR"]),
        ("shunt", "r", 0.47, &["R47", "0R47", ".47"]),
        ("shunt", "r", 2.2e6, &["2M2", "2.2 MΩ"]),
        ("discharge r=1k v=1", "c", 4.7e-6, &["4.7uF", "4.7 µF", "4.7μF", "4u7", "4u7F", "4700n"]),
        ("discharge r=1k v=1", "time", 5400.0, &["1.5h", "90 min", "5400"]),
        ("discharge r=1k c=1u", "v", 3.3, &["3V3", "3.3V", "3300 mV"]),
        ("cube", "t", 25.0, &["25C", "25 °C", "25degC", "25"]),
        ("cube", "t", -10.0, &["-10C", "−10 °C"]),
    ];
    for (equation, name, value, spellings) in cases {
        for typed in spellings {
            let design = json(&format!("tests/chips/algebra.yaml {equation} {name}={typed}"));
            assert_eq!(design["given"][name]["value"], value, "{typed}");
        }
    }
}

#[test]
fn it_does_not_matter_where_the_shell_splits() {
    let whole =
        regsmith(&["design", "bq24120", "output_filter", "l=10 µH", "frequency=16 kHz"]).success();
    for line in ["l=10 µH frequency=16 kHz", "l = 10uH, frequency = 16k"] {
        assert_eq!(design(&format!("bq24120 output_filter {line}")).success(), whole);
    }
}

#[test]
fn a_default_is_used_unless_it_is_what_is_left() {
    assert_eq!(
        json("bq24120 output_filter l=10uH")["given"]["frequency"],
        json!({ "value": 16e3, "unit": "Hz", "default": true })
    );
    assert!(
        design("bq24120 output_filter l=10uH c=10uF")
            .success()
            .contains("Result\n  frequency  15.92 kHz\n")
    );
}

#[test]
fn both_roots_are_shown() {
    let design = json("bq24250 inductor v_in=5V ripple=224mA l=1uH");
    assert_eq!(design["results"]["v_bat"]["value"], 0.8);
    assert_eq!(design["alternatives"][0]["results"]["v_bat"]["value"], 4.2);
}

#[test]
fn a_value_outside_the_datasheet_is_a_warning() {
    let warning = "warning: `current` = 2 A is outside the datasheet's range, 5 mA to 300 mA\n";
    assert!(design("bq25121a charge_current r_iset=100").success().ends_with(warning));
    assert!(design("bq25121a charge_current current=2").success().ends_with(warning));
    assert!(
        design("bq25121a charge_current current=300mA")
            .success()
            .contains("with standard values, `current` = 300.8 mA")
    );
    assert_eq!(json("bq25121a charge_current current=200mA")["warnings"], json!([]));
}

#[test]
fn a_band_is_left_out_if_a_corner_is_impossible() {
    let r_bottom = &json("bq24120 ts_divider r_cold=27.28k r_hot=4.912k")["results"]["r_bottom"];
    assert_eq!((r_bottom.get("min"), r_bottom.get("max")), (None, None));
}

#[test]
fn values_that_agree_may_all_be_given() {
    assert!(
        design("bq25121a charge_current current=40.08mA r_iset=4.99k")
            .success()
            .contains("satisfy")
    );
}

#[test]
fn a_fault_says_why() {
    let cases = [
        ("bq25121a charge_current current=5V", "`5V` is in V, and it must be in A"),
        ("bq25121a charge_current current=0", "`r_iset` would be infinite"),
        ("bq25121a charge_current r_iset=-1k", "`r_iset` cannot be negative"),
        ("bq25121a charge_current r_iset=4,7k", "comma"),
        ("bq25121a charge_current r_iset=", "`r_iset` has no value"),
        ("bq25121a charge_current r_iset=1k r_iset=2k", "given twice"),
        (
            "bq25121a charge_current current=50mA r_iset=4.99k",
            "gives `current` = 40.08 mA, not 50 mA",
        ),
        ("bq25121a charge_current curent=50mA", "did you mean `current`?"),
        ("bq25121a charge_curent current=50mA", "did you mean `charge_current`?"),
        ("bq25121a charge_current 50mA", "expected `name=value`"),
        ("bq25121a current=50mA", "the name of an equation must come before"),
        ("bq24120 output_filter l=10uh", "did you mean `uH`?"),
        ("bq24120 safety_timer time=30m", "write `30min` or `30ms`"),
        ("bq24120 safety_timer time=1h30", "unknown unit"),
        ("bq24120 ripple_ratio current=1A ratio=0.3", "ambiguous"),
        ("bq24120 ntc temperature=-300C", "below absolute zero"),
        ("bq24250 vindpm voltage=1V r_top=274k", "`r_bottom` would be negative"),
        ("bq24250 inductor v_in=5V l=1uH ripple=2A", "no single value of `v_bat`"),
        ("bq24250 inductor v_in=5V l=1uH", "give `ripple` or `v_bat`"),
        ("bq24250 inductor v_in=5V", "give 2 of `ripple`, `l` and `v_bat`"),
        ("bq24250 ts_trips t_cool=10C t_warm=45C r_nominal=10k beta=3435", "one unknown at a time"),
    ];
    for (line, expected) in cases {
        let message = design(line).fault();
        assert!(message.contains(expected), "{line}: {message}");
    }
}

#[test]
fn without_values_equations_are_described() {
    assert!(design("bq24253").success().contains("vindpm "));
    assert!(
        design("bq25121a charge_current")
            .success()
            .contains("K_ISET  200 A*Ω (190 A*Ω to 210 A*Ω)")
    );
    let equation = &json("bq24120 safety_timer")["equations"][0];
    assert_eq!(
        (&equation["variables"][0]["name"], &equation["variables"][0]["min"]),
        (&json!("time"), &json!(1500.0))
    );
}
