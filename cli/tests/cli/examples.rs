//! `regsmith test` on the examples of a description.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::run::{Outcome, regsmith, root};

const FROZEN: &str = "tests/frozen/format-1-examples.yaml";

/// Writes a description, and gives its path.
fn write(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("examples-{name}.yaml"));
    fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

fn frozen() -> String {
    fs::read_to_string(root().join(FROZEN)).unwrap()
}

/// The report on a file's first part.
#[track_caller]
fn report(file: &str) -> Value {
    let outcome = regsmith(&["test", "--sequences=0", file, "--json"]);
    let Ok(mut json) = serde_json::from_str::<Value>(&outcome.stdout) else {
        panic!("{outcome:#?}")
    };
    assert_eq!(outcome.status, Some(if json["passed"] == true { 0 } else { 1 }));
    json["parts"][0].take()
}

/// For each of a file's own examples: what was found in place of each thing that it expects.
#[track_caller]
fn findings(file: &str) -> Vec<String> {
    let mut all = Vec::new();
    for example in report(file)["examples"].as_array().unwrap() {
        if example["inherited"] == false {
            let mismatches = example["mismatches"].as_array().unwrap().iter();
            let found: Vec<_> = mismatches.map(|each| each["found"].as_str().unwrap()).collect();
            all.push(found.join("; "));
        }
    }
    all
}

/// Each example is tried on a file that extends `base`, and comes with its findings.
#[track_caller]
fn assert_findings(name: &str, base: &str, examples: &[(&str, &str)]) {
    let base =
        if base.contains('/') { root().join(base).display().to_string() } else { base.into() };
    let mut text = format!("format: 1\ndevice: MINE\nextends: {base}\nexamples:\n");
    for (example, _) in examples {
        text += &format!("  - {{ {example} }}\n");
    }
    let expected: Vec<&str> = examples.iter().map(|(_, found)| *found).collect();
    assert_eq!(findings(&write(name, &text)), expected);
}

#[test]
fn right_examples_hold() {
    let text = regsmith(&["test", "--sequences=0", FROZEN]).success();
    assert!(text.contains("FROZEN_EXAMPLES: 6 examples hold"), "{text}");
}

#[test]
fn examples_of_each_built_in_part_hold_and_cover_its_settings() {
    let list = regsmith(&["list"]).success();
    let parts: Vec<&str> = list.lines().filter_map(|line| line.split(' ').next()).collect();
    assert!(parts.len() > 20);

    for part in parts {
        let report = report(part);
        assert_eq!(report["passed"], true, "{report:#}");
        assert_eq!(report["uncovered_settings"], json!([]), "{part}");
    }
}

#[test]
fn wrong_example_or_scale_in_a_copy_of_a_built_in_part_fails() {
    let original = fs::read_to_string(root().join("devices/power/bq25798.yaml")).unwrap();
    let slips = [
        ("sends: [01 07 58]", "sends: [01 58 07]", "[01 07 58]"),
        ("values: code * 0.5 °C", "values: code * 0.25 °C", "-20 °C"),
    ];
    for (right, wrong, found) in slips {
        let findings = findings(&write("copy", &original.replace(right, wrong)));
        assert_eq!(findings.concat(), found);
    }
}

#[test]
fn starter_holds_to_its_examples() {
    let file = write("starter", &regsmith(&["new", "MINE"]).success());
    assert_eq!(findings(&file), ["", ""]);
}

#[test]
fn failure_names_file_line_and_both_values() {
    let file = write("step", &frozen().replace("code * 8 mV", "code * 16 mV"));
    let Outcome { status, stdout, .. } = regsmith(&["test", "--sequences=0", &file]);

    assert_eq!(status, Some(1));
    let failure =
        "the example from 8.6.3 fails at `sends`\n  expected  [04 38 31]\n  found     [04 98 18]\n";
    assert!(stdout.starts_with(&format!("{file}:33: {failure}")), "{stdout}");
    assert!(stdout.contains("1 of 6 examples fails"), "{stdout}");
}

#[test]
fn each_kind_of_slip_fails_an_example() {
    let slips = [
        ("address: 0x04", "address: 0x06", 0),
        ("bits: 14-3", "bits: 13-2", 0),
        ("byte_order: little", "byte_order: big", 2),
        ("code * 1.25 mV", "code * 1.2 mV", 1),
        ("code * 1.25 mV", "10 mV + code * 1.25 mV", 1),
        ("signed: true, ", "", 2),
        (", inverted: true", "", 3),
        ("Slow, Fast]", "Fast, Slow]", 3),
        ("code * 2 ms", "code * 4 ms", 4),
        ("v_in * r_bottom /", "v_in * r_top /", 5),
    ];
    for (right, wrong, example) in slips {
        let found = findings(&write("slip", &frozen().replace(right, wrong)));
        assert_ne!(found[example], "", "{wrong}");
    }
}

#[test]
fn result_is_rounded_to_the_digits_that_are_written() {
    // 0x2577 is 9591, and so 11.98875 V.
    let gives =
        |value: &str| format!("given: {{ VBUS: 0x2577 }}, gives: {{ bus_voltage: {value} }}");
    let right = ["12 V", "12.0 V", "11.99 V", "11989 mV", "11.9887 V", "11.9888 V", "11.988750 V"];
    let wrong = ["11 V", "11.9 V", "11.98 V", "12.00 V", "11990 mV", "11.988751 V", "-12 V"];
    let margins = [("11.98 V ± 10 mV", ""), ("11.98 V +/- 5 mV", "11.98875 V")];

    let mut examples = Vec::new();
    examples.extend(right.map(|value| (gives(value), "")));
    examples.extend(wrong.map(|value| (gives(value), "11.98875 V")));
    examples.extend(margins.map(|(value, found)| (gives(value), found)));
    examples.extend([(gives("36 V / 3"), "11.98875 V"), (gives("9591 * 1.25 mV"), "")]);
    let examples: Vec<_> = examples.iter().map(|(example, found)| (&**example, *found)).collect();
    assert_findings("digits", FROZEN, &examples);
}

#[test]
fn whole_number_is_a_code_and_is_exact() {
    let examples = [
        ("set: { charge_voltage: 12.607 V }, gives: { VSET.LEVEL: 1575, VSET: 0x3138 }", ""),
        ("set: { charge_voltage: 12.6 V }, gives: { VSET: 38 31, VSET.LEVEL: 12.600 V }", ""),
        (
            "set: { charge_voltage: 12.6 V }, gives: { VSET.LEVEL: 1576, VSET: 31 38 }",
            "0x0627; 38 31",
        ),
        ("given: { DROP.LEVEL: -1000 }, gives: { DROP: 0xFC18, DROP.LEVEL: -1000 }", ""),
        ("given: { CTRL.MODE: 3 }, gives: { CTRL.MODE: Fast }", "undocumented code 3"),
    ];
    assert_findings("codes", FROZEN, &examples);
}

#[test]
fn one_setting_is_written_even_at_its_reset_value() {
    assert_findings("reset", FROZEN, &[("set: { running: true }, sends: [00 00]", "")]);
}

#[test]
fn settings_that_share_a_register_share_a_write() {
    let example = "set: { charge_current: 100 mA, charging_enabled: false }, sends: [04 A5]";
    assert_findings("shared", "bq21088", &[(example, "")]);
}

#[test]
fn refused_call_fails_its_example() {
    let examples = [
        ("set: { charge_voltage: 40 V }, sends: []", "a value is out of range for its field"),
        ("run: PULSE, with: { TIME: 1 s }, sends: []", "`1 s` is out of range for `TIME`"),
        (
            "equation: divider, given: { v_in: 5 V, r_top: 1 kΩ, r_bottom: 1 kΩ }, gives: { v_in: 5 V }",
            "an error: it is given, and not solved for",
        ),
    ];
    assert_findings("refused", FROZEN, &examples);
}

#[test]
fn bytes_of_a_reply_may_have_their_checksums() {
    let gives = "gives: { MEASURE_HIGH.HUMIDITY: 0xBEEF }";
    let [right, other, wrong, short] =
        ["BE EF 92 BE EF 92", "00 00 BE EF", "BE EF 92 BE EF 93", "BE EF 92"]
            .map(|bytes| format!("given: {{ FETCH_DATA: {bytes} }}, {gives}"));
    let examples = [
        (&*right, ""),
        (&*other, ""),
        (&*wrong, "a checksum that does not fit, in BE EF 92 BE EF 93"),
        (&*short, "a length of 4 bytes, or 6 with checksums"),
    ];
    assert_findings("reply", "sht31", &examples);
}

#[test]
fn action_lists_its_writes_and_passes_its_polls() {
    let examples = [
        ("run: measure, sends: [AC 33 00]", ""),
        ("given: { STATUS: 0x18 }, run: start, sends: []", ""),
        ("run: start, sends: []", "a driver goes on only when STATUS.CALIBRATED is 1"),
    ];
    assert_findings("action", "aht20", &examples);
}

#[test]
fn pins_give_settings_and_states() {
    let examples = [
        ("given: { CELLS: high }, gives: { charge_voltage: 8.4 V }", ""),
        ("given: { CELLS: low }, gives: { charge_voltage: 8.4 V }", "4.2 V"),
        ("given: { STAT1: low, STAT2: high }, gives: { state: Full }", "Charging"),
    ];
    assert_findings("pins", "bq24123", &examples);
}

#[test]
fn element_of_an_array_has_its_indices() {
    let text = "format: 1\ndevice: MINE\nregisters:\n  \
        LED: { address: 8, count: 4, stride: 2, fields: { I: { bits: 7-0, values: code * 2 mA } } }\n\
        settings: { current: LED.I }\nexamples:\n  \
        - { set: { 'current[2]': 10 mA }, sends: [0C 05], gives: { 'LED[2].I': 5, 'LED[1]': 0 } }\n  \
        - { given: { 'LED[3]': 7 }, gives: { 'current[3]': 14 mA, 'current[0]': 14 mA } }\n";
    assert_eq!(findings(&write("array", text)), ["", "0 A"]);
}

#[test]
fn setting_needs_a_default_or_an_example_with_a_code() {
    let head = frozen().split_once("\nexamples:\n").unwrap().0.to_owned() + "\n";
    let uncovered = |text: String| report(&write("coverage", &text))["uncovered_settings"].take();
    let with = |example: &str| uncovered(format!("{head}examples: [{{ {example} }}]"));

    assert_eq!(uncovered(head.clone()), json!(["charge_voltage", "running"]));
    assert_eq!(
        uncovered(head.replace("bits: 7 }", "bits: 7, default: 0 }")),
        json!(["charge_voltage"])
    );
    assert_eq!(with("given: { VSET: 8 }, gives: { VSET.LEVEL: 8 mV }"), json!(["running"]));
    assert_eq!(with("set: { running: false }, gives: { CTRL.OFF: 1 }"), json!(["charge_voltage"]));
    assert_eq!(
        with("set: { running: false }, gives: { running: false }"),
        json!(["charge_voltage", "running"])
    );

    let text = regsmith(&["test", "--sequences=0", &write("coverage", &head)]).success();
    assert!(text.contains("no `default`\n  charge_voltage, running\n"), "{text}");
    assert!(text.contains("Measurements with no example\n  bus_voltage, current\n"), "{text}");
}

#[test]
fn heir_is_not_held_to_examples_of_what_it_changes() {
    let text = format!(
        "format: 1\ndevice: MINE\nextends: {}\nmeasurements: {{ bus_voltage: none }}\n\
         registers: {{ VSET: {{ fields: {{ LEVEL: {{ values: code * 16 mV }} }} }} }}\n",
        root().join(FROZEN).display()
    );
    let file = write("heir", &text);
    assert_eq!(regsmith(&["check", "--deny-warnings", &file]).success(), "MINE: ok\n");

    let printed = regsmith(&["test", "--sequences=0", &file]).success();
    assert!(printed.contains("sends  [04 98 18], where the base has [04 38 31]"), "{printed}");
    assert!(printed.contains("MINE: 4 examples hold"), "{printed}");
    assert_eq!(report(&file)["uncovered_settings"], json!(["charge_voltage"]));
}

#[test]
fn part_adds_to_the_examples_of_its_family() {
    let parts = "parts:\n  ONE: {}\n  TWO: { examples: [{ gives: { running: false } }] }\n  \
                 THREE: { examples: none }\n";
    let file = write("family", &(frozen() + parts));

    let Outcome { status, stdout, .. } = regsmith(&["test", "--sequences=0", &file]);
    assert_eq!(status, Some(1));
    for summary in ["ONE: 6 examples hold", "TWO: 1 of 7 examples fails", "THREE: no examples"] {
        assert!(stdout.contains(summary), "{stdout}");
    }
    assert!(
        !regsmith(&["test", "--sequences=0", &format!("{file}:ONE")]).success().contains("TWO")
    );
}

#[test]
fn file_with_an_error_is_not_tested() {
    let file = write("error", &frozen().replace("12.6 V", "12.6 A"));
    assert!(regsmith(&["test", "--sequences=0", &file]).fault().contains("`12.6 A` is in A"));
}
