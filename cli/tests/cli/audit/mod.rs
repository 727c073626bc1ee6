//! `audit` of a made-up charger, with one slip after another seeded in its description.

mod bus;
mod bytes;
pub mod survey;
mod switches;
mod values;

use std::fs;

use serde_json::{Value, json};

use crate::draft::{datasheet, draft_file};
use crate::run::{Outcome, regsmith};

const DATASHEET: &str = "tests/datasheets/xc100.txt";

/// The description with its own slip mended, and these changes.
fn description(changes: &[(&str, &str)]) -> String {
    let mended = datasheet("xc100.yaml").replace("0x3D", "0x3C");
    changes.iter().fold(mended, |text, (from, to)| {
        assert!(text.contains(from), "{from}");
        text.replace(from, to)
    })
}

fn run(description: &str, datasheet: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.yaml");
    fs::write(&path, description).unwrap();
    regsmith(&["audit", path.to_str().unwrap(), datasheet, "--json"])
}

#[track_caller]
fn audit(changes: &[(&str, &str)]) -> Value {
    let outcome = run(&description(changes), DATASHEET);
    let report: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
    assert_eq!(outcome.status, Some(i32::from(report["differences"] != json!([]))));
    report
}

#[track_caller]
fn differences(changes: &[(&str, &str)]) -> Vec<String> {
    lines(&audit(changes))
}

/// The name, the kind and both values of each difference.
fn lines(report: &Value) -> Vec<String> {
    let line = |found: &Value| {
        let [name, kind] = [&found["name"], &found["kind"]];
        let texts = [name, kind, &found["description"]["value"], &found["datasheet"]["value"]];
        texts.map(|text| text.as_str().unwrap()).join(", ")
    };
    report["differences"].as_array().unwrap().iter().map(line).collect()
}

/// Audits the keys of a description after `device` against the text of a datasheet.
#[track_caller]
fn audit_text(keys: &str, text: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.txt");
    fs::write(&path, text).unwrap();
    let outcome = run(&format!("format: 1\ndevice: CHIP\n{keys}"), path.to_str().unwrap());
    serde_json::from_str(&outcome.stdout).expect(&outcome.stderr)
}

/// A register's heading and table. Each row has its bits, its name and its description.
fn table(name: &str, address: u32, rows: &[[&str; 3]]) -> String {
    let mut text = format!(
        "4.{address} {name} Register (Address = {address:#04X})\nBit\tField\tType\tDescription\n"
    );
    for [bits, name, words] in rows {
        text += &format!("{bits}\t{name}\tR/W\t{}\n", words.replace('\n', "<br>"));
    }
    text
}

#[test]
fn right_description_is_clean_and_wholly_compared() {
    let report = audit(&[]);
    assert_eq!(report["differences"], json!([]));
    assert_eq!(report["described"], json!({ "registers": 4, "fields": 10, "values": 5 }));
    // PHASE has no reset value.
    for (key, count) in [("address", 4), ("bits", 10), ("access", 10), ("reset", 9), ("values", 5)]
    {
        assert_eq!(report["compared"][key], count, "{key}");
    }
    assert_eq!(report["contradictions"][0]["name"], "CONTROL.IPRE");
}

#[test]
fn slip_of_each_kind_is_found() {
    let slips = [
        ("address: 0x1D", "address: 0x1B", "CELL_ADC, address, 0x1B, 0x1D"),
        (
            "VCELL_ADC: { bits: 15-0",
            "VCELL_ADC: { bits: 14-0",
            "CELL_ADC.VCELL_ADC, bits, bits 14-0, bits 15-0",
        ),
        ("VCELL: { bits: 6-0", "VCELL: { bits: 7-0", "VOLTAGE.VCELL, bits, bits 7-0, bits 6-0"),
        ("width: 16", "width: 24", "CELL_ADC, bits, 24 bits, 16 bits"),
        ("PAUSE: { bits: 1 }", "PAUSE: { bits: 1, access: r }", "CONTROL.PAUSE, access, r, rw"),
        ("bits: 3, access: rc", "bits: 3", "STATE.HOT_FLAG, access, r, rc"),
        ("reset: 0x54", "reset: 0x94", "CONTROL.GUARD_TIMER_LENGTH, reset, 0b10, 0b01"),
        ("reset: 0x3C", "reset: 0xBC", "VOLTAGE, reset, 1 in bit 7, 0 in bit 7"),
        ("      PAUSE: { bits: 1 }\n", "", "CONTROL.PAUSE, missing, left out, bit 1"),
        (
            "      VCELL: {",
            "      FAST: { bits: 7 }\n      VCELL: {",
            "VOLTAGE.FAST, bits, bit 7, bit 7 reserved",
        ),
    ];
    for (from, to, expected) in slips {
        assert_eq!(differences(&[(from, to)]), [expected]);
    }
}

#[test]
fn swapped_fields_and_addresses_are_found() {
    let swapped =
        [("PAUSE: { bits: 1", "PAUSE: { bits: 0"), ("RESTART: { bits: 0", "RESTART: { bits: 1")];
    assert_eq!(
        differences(&swapped),
        ["CONTROL.PAUSE, bits, bit 0, bit 1", "CONTROL.RESTART, bits, bit 1, bit 0"]
    );
    let swapped = [("address: 0x01", "address: 2"), ("address: 0x02", "address: 1")];
    assert_eq!(
        differences(&swapped),
        ["VOLTAGE, address, 0x02, 0x01", "CONTROL, address, 0x01, 0x02"]
    );
}

#[test]
fn field_in_the_wrong_register_is_found() {
    let moved = [
        ("      PAUSE: { bits: 1 }\n", ""),
        ("      VCELL: {", "      PAUSE: { bits: 7 }\n      VCELL: {"),
    ];
    assert_eq!(
        differences(&moved),
        ["VOLTAGE.PAUSE, address, in 0x01, in 0x02", "CONTROL.PAUSE, missing, left out, bit 1"]
    );
}

#[test]
fn other_names_are_no_difference_and_hide_none() {
    let renamed = [("  VOLTAGE:", "  VREG:"), ("PAUSE:", "HOLD:")];
    assert_eq!(differences(&renamed), [""; 0]);
    let slip = [renamed[0], ("address: 0x01", "address: 0x11")];
    assert_eq!(differences(&slip), ["VREG, address, 0x11, 0x01"]);
}

#[test]
fn fields_may_be_split() {
    let halves = "HIGH: { bits: 15-8 }\n      LOW: { bits: 7-0 }";
    assert_eq!(differences(&[("VCELL_ADC: { bits: 15-0, values: code * 1 mV }", halves)]), [""; 0]);
}

#[test]
fn field_that_takes_in_its_neighbour_is_found_unless_they_are_one_value() {
    let audit = |name: &str, neighbour| {
        let keys = format!(
            "registers: {{ SET: {{ address: 1, fields: {{ {name}: {{ bits: 7-0 }} }} }} }}"
        );
        lines(&audit_text(
            &keys,
            &table("SET", 1, &[["7", neighbour, "A."], ["6-0", "VREG", "B."]]),
        ))
    };
    assert_eq!(audit("VREG", "PG_MODE"), ["SET.VREG, bits, bits 7-0, bits 6-0"]);
    assert_eq!(audit("VREG", "SIGN"), [""; 0]);
    assert_eq!(audit("BOTH", "PG_MODE"), [""; 0]);
}

#[test]
fn registers_in_blocks_are_compared_unless_they_have_other_addresses() {
    let keys = "bus: { i2c: { address: 0x20 } }
blocks:
  LED: { address: 2, registers: { ON: { address: 1, fields: { AT: { bits: 6-0 } } } } }
  AUX: { i2c_address: 0x21, registers: { ON: { address: 3, fields: { GO: { bits: 0 } } } } }";
    let report = audit_text(keys, &table("LED_ON", 3, &[["7-0", "AT", "A time."]]));
    assert_eq!(lines(&report), ["LED_ON.AT, bits, bits 6-0, bits 7-0"]);
    assert_eq!(report["not_compared"], json!(["AUX_ON"]));
}

#[test]
fn both_places_are_given() {
    let outcome = regsmith(&["audit", "tests/datasheets/xc100.yaml", DATASHEET, "--json"]);
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    let line = |file, part| datasheet(file).lines().position(|it| it.contains(part)).unwrap() + 1;
    let difference = &report["differences"][0];
    assert_eq!(difference["description"]["file"], "tests/datasheets/xc100.yaml");
    assert_eq!(difference["description"]["line"], line("xc100.yaml", "reset: 0x3D"));
    assert_eq!(difference["datasheet"]["line"], line("xc100.txt", "The cell is held"));
    assert_eq!(difference["datasheet"]["page"], 2);
}

#[test]
fn erratum_settles_only_what_it_names() {
    assert_eq!(audit(&[])["settled"][1]["erratum"], "Reset of IPRE");
    let other = [("reset: [CONTROL.IPRE]", "bits: [CONTROL.IPRE]")];
    assert_eq!(differences(&other), ["CONTROL.IPRE, reset, 0b01, 0b10"]);
    assert_eq!(audit(&other)["unused"], json!([{ "name": "CONTROL.IPRE", "kind": "bits" }]));
}

#[test]
fn what_is_on_one_side_only_is_listed() {
    let report = audit(&[
        ("  VOLTAGE:\n    address: 0x01", "  TRIM:\n    address: 0x40"),
        ("VCELL:", "CODE:"),
    ]);
    assert_eq!(report["not_compared"], json!(["TRIM"]));
    assert_eq!(report["not_described"], json!(["VOLTAGE"]));
    assert_eq!(report["compared"]["bits"], 9);
}

#[test]
fn audit_that_compares_nothing_fails() {
    let other =
        "format: 1\ndevice: X\nregisters: { A: { address: 0x70, fields: { B: { bits: 0 } } } }";
    assert!(run(other, DATASHEET).fault().contains("nothing of X can be compared"));
}

#[test]
fn audit_that_compares_under_half_fails_unless_that_is_expected() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.yaml");
    let with_unknown = |count: u32| {
        let fields: Vec<String> =
            (0..count).map(|bit| format!("T{bit}: {{ bits: {bit} }}")).collect();
        let trim = format!(
            "  TRIM: {{ address: 0x40, width: 16, fields: {{ {} }} }}\n",
            fields.join(", ")
        );
        fs::write(&path, description(&[("  VOLTAGE:", &format!("{trim}  VOLTAGE:"))])).unwrap();
        ["audit", path.to_str().unwrap(), DATASHEET]
    };
    regsmith(&with_unknown(10)).success();

    let call = with_unknown(11);
    let outcome = regsmith(&call);
    assert_eq!(outcome.status, Some(1));
    assert!(outcome.stdout.contains("only 10 of 21 fields. If that is expected, add `--partial`"));
    assert!(regsmith(&[&call[..], &["--json"]].concat()).stdout.contains("\"too_little\": true"));
    regsmith(&[&call[..], &["--partial"]].concat()).success();
}

#[test]
fn swapped_names_are_found_though_they_are_spelled_otherwise() {
    let text = table("LOW_LIMIT_CONTROL", 1, &[["1", "UV_D", "A."], ["0", "OV_D", "B."]])
        + &table("FAST_CHARGE_CONTROL", 2, &[["7-0", "X", "C."]]);
    let audit = |[first, second, high, low]: [&str; 4]| {
        let keys = format!(
            "registers:
  {first}: {{ address: 1, fields: {{ {high}: {{ bits: 1 }}, {low}: {{ bits: 0 }} }} }}
  {second}: {{ address: 2, fields: {{ Y: {{ bits: 7-0 }} }} }}"
        );
        lines(&audit_text(&keys, &text))
    };
    assert_eq!(audit(["LOW_LIMIT", "FAST_CHARGE", "UV_DELAY", "OV_DELAY"]), [""; 0]);
    assert_eq!(
        audit(["LOW_LIMIT", "FAST_CHARGE", "OV_DELAY", "UV_DELAY"])[0],
        "LOW_LIMIT.OV_DELAY, bits, bit 1, OV_D has bit 0"
    );
    assert_eq!(
        audit(["FAST_CHARGE", "LOW_LIMIT", "UV_DELAY", "OV_DELAY"])[0],
        "FAST_CHARGE, address, 0x01, FAST_CHARGE_CONTROL has 0x02"
    );
}

#[test]
fn side_effect_that_the_words_state_is_compared() {
    let audit = |access: &str, printed: &str, words: &str| {
        let keys = format!(
            "registers: {{ SET: {{ address: 1, fields: {{ F: {{ bits: 0, access: {access} }} }} }} }}"
        );
        let text = table("SET", 1, &[["0", "F", words]]).replace("R/W", printed);
        lines(&audit_text(&keys, &text))
    };
    for (plain, printed, stated, words) in [
        ("r", "R", "rc", "cleared after a read"),
        ("r", "R", "rc", "cleared by reading the SET register"),
        ("rw", "R/W", "w1c", "cleared by writing 1"),
        ("rw", "R/W", "trigger", "self-clearing"),
    ] {
        let difference = format!("SET.F, access, {plain}, {stated} (\"{words}\")");
        assert_eq!(audit(plain, printed, &format!("It is {words}.")), [difference]);
        assert_eq!(audit(stated, printed, &format!("It is {words}.")), [""; 0]);
        assert_eq!(audit(plain, printed, &format!("It is not {words}.")), [""; 0]);
    }
    assert_eq!(audit("r", "R", "It is cleared by reading the DATA register."), [""; 0]);
}

#[test]
fn bit_that_starts_something_may_have_a_twin_that_is_read() {
    let keys = "registers: { SET: { address: 1, fields: {
  GO: { bits: 0, access: trigger }, BUSY: { bits: 0, access: r, overlaps: true } } } }";
    let text = table("SET", 1, &[["0", "GO", "It is self-clearing."]]);
    assert_eq!(lines(&audit_text(keys, &text)), [""; 0]);
    assert_eq!(lines(&audit_text(&keys.replace("trigger", "rw"), &text)).len(), 1);
}

#[test]
fn register_may_have_the_name_of_its_only_field() {
    let keys = "registers: { LED_PA: { address: 2, fields: { CURRENT: { bits: 7-0 } } } }";
    let text = table("Amplitude", 1, &[["7-0", "LED_PA", "A number."]]);
    assert_eq!(lines(&audit_text(keys, &text)), ["LED_PA, address, 0x02, 0x01"]);
}

#[test]
fn draft_passes_its_own_audit() {
    for name in ["xc100.txt", "weighted-bits.txt", "markdown.md", "bit-list.txt", "nested.txt"] {
        let path = format!("tests/datasheets/{name}");
        assert_eq!(run(&draft_file(&path).yaml, &path).json()["not_described"], json!([]));
    }
}

#[test]
fn value_in_two_registers_has_not_moved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trim.txt");
    let table = "4.1 HIGH Register (Address = 0x01)\nBit\tField\tType\n1\tTRIM4\tR\n0\tTRIM3\tR\n\
                 4.2 LOW Register (Address = 0x02)\nBit\tField\tType\n2-0\tTRIM[2:0]\tR\n";
    fs::write(&path, table).unwrap();
    let description = "format: 1\ndevice: CHIP\nregisters:
  HIGH: { address: 1, access: r, fields: { TRIM: { bits: 1-0 } } }
  LOW: { address: 2, access: r, fields: { TRIM: { bits: 2-0 } } }";
    let report = run(description, path.to_str().unwrap()).json();
    assert_eq!(report["compared"]["bits"], 2);
}
