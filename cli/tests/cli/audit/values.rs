//! Steps, offsets, ranges, lists and sign.

use serde_json::{Value, json};

use super::{audit_text, lines, table};

const NONE: [&str; 0] = [];

/// Audits the keys of a field `F` in bits 3-0 against its description. `RANGE` is bit 7.
#[track_caller]
fn audit_field(keys: &str, words: &str, more: &str) -> Value {
    let description = format!(
        "registers:
  SET: {{ address: 1, reset: 0x02, fields: {{ RANGE: {{ bits: 7 }}, F: {{ bits: 3-0, {keys} }} }} }}
{more}"
    );
    audit_text(&description, &table("SET", 1, &[["7", "RANGE", "A range."], ["3-0", "F", words]]))
}

/// Both sides of the one difference, if there is any. The values must have been compared.
#[track_caller]
fn compared(values: &str, words: &str) -> String {
    let report = audit_field(&format!("values: {values}"), words, "");
    assert_eq!(report["compared"]["values"], 1, "{values}");
    lines(&report).join("; ").replace("SET.F, values, ", "")
}

#[test]
fn step_offset_and_range_are_compared() {
    let words = "Offset: 200 mA\nStep: 50 mA\nRange: 300 mA to 800 mA";
    for (values, difference) in [
        ("{ 2-12: 200 mA + code * 50 mA }", ""),
        ("{ 3-9: 0.25 A + (code - 1) * 50 mA, 10-15: 650 mA }", ""),
        (
            "{ 2-9: 200 mA + code * 50 mA, 10-15: 65 mA }",
            "65 mA at code 10, its steps give 700 mA there",
        ),
        ("{ 2-6: 200 mA + code * 100 mA }", "steps of 100 mA, steps of 50 mA"),
        ("{ 2-9: 300 mA + code * 50 mA }", "an offset of 300 mA, an offset of 200 mA"),
        ("{ 2-13: 200 mA + code * 50 mA }", "up to 850 mA, up to 800 mA"),
        ("{ 1-12: 200 mA + code * 50 mA }", "down to 250 mA, down to 300 mA"),
        ("{ 2: 300 mA, 3: 350 mA, 4: 400 mA }", ""),
        ("{ 2: 300 mA, 3: 360 mA, 4: 400 mA }", "360 mA at code 3, 350 mA at code 3"),
    ] {
        assert_eq!(compared(values, words), difference);
    }
}

#[test]
fn setting_may_keep_firmware_within_the_range() {
    let setting = "settings: { limit: { field: SET.F, max: 600 mA } }";
    let report = audit_field("values: code * 50 mA", "0 mA to 600 mA in 50 mA steps", setting);
    assert_eq!(lines(&report), NONE);
}

#[test]
fn range_of_another_step_does_not_bind() {
    let words = "With 10 mΩ: range 0 mA to 750 mA, with 50-mA resolution. With 5 mΩ, LSB: 100 mA.";
    assert_eq!(compared("code * 100 mA", words), "");
}

#[test]
fn default_or_full_range_tells_the_offset() {
    for (words, difference) in [
        ("Step: 50 mA\nDefault: 300 mA", "100 mA after a reset, a default of 300 mA"),
        ("200 mA to 950 mA in 50 mA steps", "an offset of 0 A, a range from 200 mA"),
    ] {
        assert_eq!(compared("200 mA + code * 50 mA", words), "");
        assert_eq!(compared("code * 50 mA", words), difference);
    }
}

#[test]
fn rounded_figure_is_no_difference_and_hides_none() {
    assert_eq!(compared("code * 15.625 mg", "15.6 mg/LSB"), "");
    assert_eq!(compared("code * 100 % / 1024", "Step: 0.0976563%"), "");
    assert_eq!(compared("code * 1.25 mA", "Step: 1 mA"), "steps of 1.25 mA, steps of 1 mA");
    let list = "0h = 4.1 V\n1h = 4.2 V";
    assert_eq!(compared("[4.1 V, 4.25 V]", list), "4.25 V at code 1, 4.2 V at code 1");
}

#[test]
fn list_is_compared_code_by_code() {
    let words = "0h = Off\n1h = 5 s (default)\n2h = 1 min\n3h = Reserved";
    for (values, difference) in [
        ("[Off, 5000 ms, 60 s]", ""),
        ("[Off, 5 ms, 60 s]", "5 ms at code 1, 5 s at code 1"),
        ("[Off, 60 s, 5 s]", "60 s at code 1, 5 s at code 1"),
        ("[5 s, Never, 60 s]", "5 s at code 0, Off at code 0"),
        ("[Off, 5 s, 60 s, 90 s]", "90 s at code 3, Reserved at code 3"),
    ] {
        assert_eq!(compared(values, words), difference);
    }
}

#[test]
fn figure_among_words_counts_where_other_codes_agree() {
    let words = "0h = VREG - 50 mV\n1h = VREG - 100 mV\n2h = VREG - 200 mV";
    assert_eq!(compared("[50 mV, 100 mV, 200 mV]", words), "");
    assert_eq!(compared("[-50 mV, -100 mV, -200 mV]", words), "");
    assert!(compared("[50 mV, 100 mV, 150 mV]", words).starts_with("150 mV at code 2"));
    assert!(compared("[60 °C, 80 °C]", "0h = 60C\n1h = 85C").starts_with("80 °C at code 1"));

    for (values, words) in [
        ("[4.15 V, 4.1 V, 4 V]", words),
        ("[8 Hz, 4 Hz, 2 Hz, 1 Hz]", "0h = By 1\n1h = By 2\n2h = By 4\n3h = By 8"),
    ] {
        let report = audit_field(&format!("values: {values}"), words, "");
        assert_eq!(lines(&report), NONE);
        assert_eq!(report["values_not_compared"], json!(["SET.F"]));
    }
    assert_eq!(compared("[10 s, 0 s]", "0h = Wait 10 s\n1h = Do not wait 10 s"), "");
}

#[test]
fn swapped_names_of_codes_are_found() {
    let words = "0h = Do nothing\n1h = Enter ship mode\n2h = Hardware reset";
    let audit = |values| lines(&audit_field(values, words, ""));
    assert_eq!(audit("values: [Idle, Ship, HardwareReset]"), NONE);
    assert_eq!(
        audit("values: [Idle, HardwareReset, Ship]"),
        ["SET.F, values, HardwareReset at code 1, Enter ship mode at code 1"]
    );
}

#[test]
fn each_scale_of_a_selector_is_compared() {
    let formulas =
        "If RANGE is 0, I = 5 mA + CODE × 1 mA. If RANGE is 1, I = 40 mA + CODE × 10 mA.";
    let columns = "Code RANGE = 1 (in mA) RANGE = 0 (in mA)\n0x0 40 5\n0x1 50 6\n0x2 60 7";
    let [low, high] = ["5 mA + code * 1 mA", "40 mA + code * 10 mA"];
    for words in [formulas, columns] {
        let selected =
            |low, high| compared(&format!("{{ 0: {low}, 1: {high} }}, depends_on: RANGE"), words);
        assert_eq!(selected(low, high), "");
        assert!(selected(high, low).contains("where RANGE is 0"), "{words}");
        assert!(selected(low, "40 mA + code * 5 mA").contains("where RANGE is 1"), "{words}");
        // A description may hold the selector at one code.
        assert_eq!(compared(high, words), "");
    }
}

#[test]
fn steps_that_name_no_selector_may_stand_in_any_order() {
    let words = "With 5 mΩ, LSB: 128 mA. With 10 mΩ, LSB: 64 mA.";
    let selected = |low| {
        compared(&format!("{{ 0: code * {low}, 1: code * 128 mA }}, depends_on: RANGE"), words)
    };
    assert_eq!(selected("64 mA"), "");
    assert_eq!(selected("32 mA"), "steps of 32 mA where RANGE is 0, steps of 128 mA or 64 mA");
}

#[test]
fn scale_may_stand_in_a_setting_or_a_measurement() {
    let board = "board: { shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω } }\n";
    for holder in [
        "settings: { level: { fields: [SET.F], values: code * STEP } }",
        "measurements: { level: SET.F * STEP }",
        "measurements: { level: SET.F * STEP / shunt }",
    ] {
        let audit = |step| {
            let more = format!("{board}{}", holder.replace("STEP", step));
            lines(&audit_field("doc: Plain", "LSB: 2 mV", &more))
        };
        assert_eq!(audit("2 mV"), NONE);
        assert_eq!(audit("4 mV"), ["level, values, steps of 4 mV, steps of 2 mV"]);
    }
}

#[test]
fn scale_factor_leaves_no_room_for_an_offset() {
    let shifted = "(code + 1) * 5 ms";
    assert_eq!(compared(shifted, "LSB: 5 ms"), "");
    assert_eq!(
        compared(shifted, "The scale factor is 5 ms/LSB."),
        "an offset of 5 ms, an offset of 0 ms"
    );
}

#[test]
fn weights_give_the_step() {
    let words = "1 = Adds 512 mA\n1 = Adds 256 mA\n1 = Adds 128 mA\n1 = Adds 64 mA";
    assert_eq!(compared("code * 64 mA", words), "");
    assert_eq!(compared("code * 128 mA", words), "steps of 128 mA, steps of 64 mA");
}

#[test]
fn sign_is_compared() {
    let audit = |keys, words| lines(&audit_field(keys, words, ""));
    assert_eq!(audit("signed: true", "In two's complement."), NONE);
    assert_eq!(audit("doc: Plain", "In two's complement."), ["SET.F, sign, unsigned, signed"]);
    assert_eq!(audit("signed: true", "An unsigned number."), ["SET.F, sign, signed, unsigned"]);
    assert_eq!(audit("signed: true", "A number."), NONE);
    let count = "A 2's complement.\n0h = 16 ms\n8h = 8 ms\nFh = 1 ms";
    assert_eq!(audit("values: (16 - code) * 1 ms", count), NONE);
    let by_hand = "values: { 0-7: code * 1 mV, 8-15: (code - 16) * 1 mV }";
    assert_eq!(audit(by_hand, "In two's complement."), NONE);
}

#[test]
fn erratum_settles_values() {
    let erratum = "errata: { Step: { conflict: A, reading: B, settles: { values: [SET.F] } } }";
    let report = audit_field("values: code * 4 mV", "LSB: 2 mV", erratum);
    assert_eq!(lines(&report), NONE);
    assert_eq!(report["settled"][0]["kind"], "values");
}
