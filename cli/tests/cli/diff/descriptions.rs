//! `diff OLD NEW`.

use std::fs;

use serde_json::{Value, json};

use crate::run::{regsmith, root};

const METER: &str = "format: 1
device: M1
bus: { i2c: { address: 0x40 } }
board: { shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω } }
constants: { GAIN: 20 }
registers:
  RAW: { address: 0x00, access: r, fields: { V: { bits: 7-0, values: code * 1 mV } } }
  LIMIT: { address: 0x01, reset: 0x00, fields: { I: { bits: 7-0, values: code * 2 mV / shunt } } }
  MODE:
    address: 0x02
    reset: 0x00
    fields:
      STATE: { bits: 1-0, values: [Off, Slow, Fast] }
      TRIM: { bits: 7-4, signed: true, values: code * 1 mV }
terms: { drop: RAW.V / GAIN }
measurements: { current: drop / shunt }
settings: { limit: LIMIT.I }
actions:
  start:
    arguments: { coarse: { like: MODE.TRIM }, fine: { like: MODE.TRIM } }
    steps:
      - write: { MODE.TRIM: coarse }
      - write: { MODE.STATE: Fast }
      - write: { MODE.TRIM: fine }
";

fn charger() -> String {
    fs::read_to_string(root().join("tests/diff/xc200.yaml")).unwrap()
}

/// The report on a description and a copy with some texts replaced.
#[track_caller]
fn report(old: &str, edits: &[(&str, &str)]) -> Value {
    let mut new = old.to_owned();
    for (from, to) in edits {
        assert!(new.contains(from), "{from}");
        new = new.replace(from, to);
    }

    let folder = tempfile::tempdir().unwrap();
    let paths = ["old.yaml", "new.yaml"].map(|name| folder.path().join(name));
    fs::write(&paths[0], old).unwrap();
    fs::write(&paths[1], new).unwrap();
    let outcome =
        regsmith(&["diff", paths[0].to_str().unwrap(), paths[1].to_str().unwrap(), "--json"]);
    let Ok(report) = serde_json::from_str::<Value>(&outcome.stdout) else { panic!("{outcome:#?}") };
    assert_eq!(outcome.status, Some((report["differs"] == true).into()));
    report
}

/// Each entry as `name, property: old > new`, with `-` for null.
fn lines(section: &Value) -> Vec<String> {
    let line = |entry: &Value| {
        let [name, property, old, new] =
            ["name", "property", "old", "new"].map(|key| entry[key].as_str().unwrap_or("-"));
        format!("{name}, {property}: {old} > {new}")
    };
    section.as_array().unwrap().iter().map(line).collect()
}

#[track_caller]
fn behavior(old: &str, from: &str, to: &str) -> Vec<String> {
    lines(&report(old, &[(from, to)])["behavior"])
}

fn items(section: &Value) -> Vec<&str> {
    section.as_array().unwrap().iter().map(|entry| entry["item"].as_str().unwrap()).collect()
}

#[test]
fn part_is_the_same_as_its_file() {
    let text = regsmith(&["diff", "bq24251", "devices/bq2425x.yaml:bq24251"]).success();
    assert_eq!(text, "No change in meaning or in the API. The drivers have the same code.\n");
}

#[test]
fn changes_on_the_bus_are_in_the_datasheets_words() {
    let old = charger();
    assert_eq!(behavior(&old, "0x6A", "0x6B"), [", i2c_address: 0x6A > 0x6B"]);
    assert_eq!(behavior(&old, "address: 0x01", "address: 0x11"), ["CONTROL, address: 0x01 > 0x11"]);
    assert_eq!(behavior(&old, "bits: 3-0", "bits: 4-1"), ["CONTROL.ICHG, bits: 3-0 > 4-1"]);
    assert_eq!(
        behavior(&old, "gate: true", "gate: false")[0],
        "charging_enabled, gate: true > false"
    );
    assert_eq!(
        behavior(&old, "reset: 0x02", "reset: 0x03"),
        ["charge_voltage, reset: 4.2 V > 4.3 V", "VOLTAGE, reset: 0x02 > 0x03"]
    );
    assert_eq!(
        behavior(&old, "      - wait: 1 ms", "      - read: VOLTAGE\n      - wait: 1 ms"),
        ["restart, step 2: - > read VOLTAGE"]
    );
}

#[test]
fn codes_that_change_alike_are_one_line() {
    assert_eq!(
        behavior(&charger(), "[4.0 V, 4.1 V, 4.2 V, 4.3 V]", "[4.0 V, 4.15 V, 4.25 V, 4.35 V]"),
        [
            "charge_voltage, reset: 4.2 V > 4.25 V",
            "charge_voltage, max: 4.3 V > 4.35 V",
            "charge_voltage, codes 1 to 3: 4.1 V to 4.3 V in steps of 100 mV > 4.15 V to 4.35 V in \
             steps of 100 mV",
        ]
    );
    assert_eq!(
        behavior(METER, "[Off, Slow, Fast]", "[Slow, Off, Fast]"),
        ["MODE.STATE, code 0: Off > Slow", "MODE.STATE, code 1: Slow > Off"]
    );
    assert_eq!(
        behavior(METER, "code * 2 mV", "code * 4 mV"),
        ["limit, codes 0 to 255: code * 2 mV / shunt > code * 4 mV / shunt"]
    );
}

#[test]
fn step_that_writes_another_code_under_the_same_name_is_reported() {
    let changes = behavior(METER, "[Off, Slow, Fast]", "[Off, Fast, Slow]");
    assert!(changes[2].starts_with("start, step 2: write MODE.STATE = Fast > the same words"));
}

#[test]
fn formula_changes_with_its_terms_and_constants() {
    let through_a_term = behavior(METER, "RAW.V / GAIN", "2 * RAW.V / GAIN");
    assert_eq!(through_a_term[0], "drop, formula: RAW.V / GAIN > 2 * RAW.V / GAIN");
    assert!(through_a_term[1].starts_with("current, formula: drop / shunt > the same words"));
    assert_eq!(behavior(METER, "GAIN: 20", "GAIN: 50")[0], "GAIN, typ: 20 > 50");
}

#[test]
fn other_spellings_are_no_change() {
    let table = ("[4.0 V, 4.1 V, 4.2 V, 4.3 V]", "{ 0: 4000 mV, 1-3: 4 V + code * 0.1 V }");
    let formula = ("50 mA + code * 50 mA", "(code + 1) * 0.05 A");
    let charger = report(&charger(), &[table, formula, ("1 ms", "1000 µs"), ("# A", "# The")]);
    let term = ("RAW.V / GAIN }", "0.05 * RAW.V }");
    let meter = report(METER, &[term, ("drop / shunt", "(1 / shunt) * drop")]);
    for report in [charger, meter] {
        assert_eq!(
            (&report["differs"], &report["prose"]),
            (&json!(false), &json!([])),
            "{report:#}"
        );
    }
}

#[test]
fn heir_is_the_same_as_a_copy() {
    let original = fs::read_to_string(root().join("devices/bq21088.yaml")).unwrap();
    let copy = original.replace("device: BQ21088", "device: Mine");
    let report = report(&copy, &[(&copy, "format: 1\ndevice: Mine\nextends: bq21088\n")]);
    assert_eq!(report["differs"], false, "{report:#}");
}

#[test]
fn prose_alone_is_summed_up_and_succeeds() {
    let report =
        report(&charger(), &[("The charge voltage.", "The voltage."), ("one cell", "a cell")]);
    assert_eq!((&report["differs"], &report["same_code"]), (&json!(false), &json!(true)));
    let properties: Vec<_> =
        report["prose"].as_array().unwrap().iter().map(|entry| &entry["property"]).collect();
    assert_eq!(properties, ["summary", "doc"]);
}

#[test]
fn rename_breaks_the_api_and_changes_no_byte() {
    let report = report(METER, &[("RAW", "ADC"), ("Slow", "Lazy")]);
    assert_eq!(report["behavior"], json!([]));
    assert_eq!(
        lines(&report["other"]),
        ["MODE.STATE, code 1: Slow > Lazy", "ADC, name: RAW > ADC"]
    );
    assert_eq!(
        items(&report["api_breaks"]),
        ["M1::raw", "formulas::current", "Raw", "State::Slow", "State::Lazy"]
    );
    assert_eq!(items(&report["api_additions"]), ["M1::adc", "Adc"]);
}

#[test]
fn new_register_is_a_method_and_a_type() {
    let register =
        "registers:\n  ID: { address: 9, access: r, fields: { A: { bits: 0 }, B: { bits: 1 } } }";
    let report = report(METER, &[("registers:", register)]);
    assert_eq!((&report["behavior"], &report["api_breaks"]), (&json!([]), &json!([])));
    assert_eq!(lines(&report["other"]), ["ID, -: - > address 0x09"]);
    assert_eq!(items(&report["api_additions"]), ["M1::id", "Id"]);
}

#[test]
fn new_field_that_changes_the_writes_of_its_neighbours_comes_first() {
    let changes =
        behavior(METER, "      TRIM:", "      DONE: { bits: 3, access: w1c }\n      TRIM:");
    assert_eq!(changes, [", events: - > DONE", "MODE, bit 3 in a write of others: kept > 0"]);
}

#[test]
fn parameters_that_change_places_are_no_break_but_worse() {
    let swap = ("coarse: { like: MODE.TRIM }, fine:", "fine: { like: MODE.TRIM }, coarse:");
    let report = report(METER, &[swap]);
    assert_eq!(lines(&report["behavior"]), ["M1::start, parameters: coarse, fine > fine, coarse"]);
    assert_eq!(report["api_breaks"], json!([]));
}

#[test]
fn changed_signature_is_shown_once_for_both_drivers() {
    let report = report(METER, &[("      - write: { MODE.STATE: Fast }", "      - wait: 1 ms")]);
    assert_eq!(items(&report["api_breaks"]), ["M1::start"]);
    let change = &report["api_breaks"][0];
    assert_eq!(
        change["old"],
        "fn(&mut self, coarse: Voltage, fine: Voltage) -> Result<(), Error<F::Error>>"
    );
    assert!(change["new"].as_str().unwrap().contains("delay: &mut impl DelayNs"), "{change}");
}

#[test]
fn faulty_description_is_an_error_and_no_report() {
    assert!(regsmith(&["diff", "bq21088", "bq2108"]).fault().contains("bq2108"));
}
