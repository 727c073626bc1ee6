//! The keys of every JSON output, which scripts rely on.
//!
//! `cli/tests/json-keys.txt` has a line for each key and each type that it takes, null included.
//! A run with `INSTA_UPDATE=always` adds the new lines to it, and never takes one out.

use std::collections::BTreeSet;
use std::{env, fs};

use serde_json::Value;

use crate::draft::datasheet;
use crate::run::{regsmith, root, sigrok, with_input};
use crate::search;

/// The keys of an object under one of these are a description's names, and are shown as `*`.
const BY_NAME: &str = "actual given gives measurements outputs raises results senses set sets settings states with write";

/// Arguments, and what goes to standard input.
const RUNS: &[(&str, &str)] = &[
    ("audit tests/datasheets/xc100.yaml tests/datasheets/xc100.txt", ""),
    ("decode bq21061 tests/dumps/bq21061-i2cdump.txt", ""),
    ("decode bq24250 tests/dumps/bq24250-log.txt", ""),
    ("decode bq21088 -", "0x04: 0x27\n0x04: 0x28\n0x01: 0x80\n0x70: 0x01\n0x05: 0x2C7\n"),
    ("decode bq21088 -", "04 27\n"),
    ("decode ds3231 0=0x58 1=0x7F 2=0x72 0x11=0x19 0x12=0x40", ""),
    ("decode ina226 2=0x2570 4=0x2710", ""),
    ("decode drv8301 2=0x403", ""),
    ("decode tests/chips/companion.yaml CHG_CURRENT=0x14", ""),
    ("decode tests/chips/sensor.yaml tests/dumps/sensor-words.txt", ""),
    ("decode tests/chips/banked.yaml BACK=0x05", ""),
    ("design bq24120", ""),
    ("design drv8301", ""),
    ("design bq24120 charge_current current=1.33A r_sns=100m", ""),
    ("design bq24250 vindpm voltage=4.48V r_top=270k", ""),
    ("design bq24250 inductor v_in=5V ripple=224mA l=1uH", ""),
    ("diff tests/diff/xc200.yaml tests/diff/xc200-revised.yaml", ""),
    ("diff tests/diff/xc200-revised.yaml tests/diff/xc200.yaml", ""),
    ("diff --part bq21088 tests/diff/good.txt tests/diff/bad.txt", ""),
    ("diff --part bq21088 tests/diff/bad.txt tests/diff/good.txt", ""),
    ("diff --part bq21088 tests/diff/cell.yaml tests/diff/bad.txt", ""),
    ("diff --part bq21088 tests/diff/bad.txt tests/diff/cell.yaml", ""),
    ("encode bq21088 charge_voltage=4.1V charge_current=37mA charging_enabled=off", ""),
    ("encode drv8301 pwm_mode=ThreeInputs", ""),
    ("encode sht31 soft_reset", ""),
    ("encode ds3231 set_alarm2 rate=EveryDay day=1 hour=6 minute=30", ""),
    ("encode tests/chips/encoder.yaml:encoder zero=7", ""),
    ("encode tests/chips/companion.yaml current=1A", ""),
    ("probe bq21088 --on sim --write-back --yes", ""),
    ("probe drv8301 --on sim", ""),
    ("read bq21088 --on sim all STAT1 FLAG0", ""),
    ("read ina226 --on sim --watch 1ms --count 1", ""),
    ("read at24c256 --on sim ARRAY[0..2]", ""),
    ("read tests/chips/motion.yaml --on sim DATA", ""),
    ("run bq25798 --on sim take_events", ""),
    ("run bq25798 --on sim measure", ""),
    ("write bq25798 --on sim charge_current=205mA charging_enabled=off --yes", ""),
    ("test tests/frozen/format-1-examples.yaml", ""),
    ("trace bq21088 tests/captures/i2c-tools.txt", ""),
    ("trace bq21088 -", "i2cset -y 1 0x6a 3 20\ni2cset -y 1 0x6a 3 21\ni2cset -y 1 0x6a 3 $X\n"),
];

/// Commands, and the traffic whose capture goes to their standard input.
const CAPTURES: &[(&str, &str)] = &[
    ("decode sht31 -", "[ w44 24 00 ] [ r44 67 A2 E4 48 7F E9 - ]"),
    ("trace sht31 -", "[ w44 24 00 ] [ r44 67 A2 E4 48 7F E9 - ]"),
    ("trace tests/chips/sniffer.yaml:sniffer -", "[ w58 20 61 80 00 A2 66 66 93 ]"),
    (
        "trace tests/chips/stepper.yaml -",
        "6F,00,00,00,00/01,12,34,56,78 6F,00,00,00,00/08,80,00,01,55",
    ),
    ("trace tests/chips/companion.yaml -", "[ w69 B9 14 ] [ w36 40 07 ]"),
    ("trace tests/chips/banked.yaml -", "[ w40 00 00 01 ] [ w40 00 01 05 ]"),
    ("trace bq21088 -", "[ w6A 04 27 ] [ w6A 70 01 ] [ w6A 01 [ r6A 80 - ] [ w6A - ]"),
    ("trace ina226 -", "[ w40 02 [ r40 25 70 - ]"),
    ("trace drv8301 -", "90,00/00,00 90,00/14,09"),
];

fn add_keys(path: &str, json: &Value, lines: &mut BTreeSet<String>) {
    let type_name = match json {
        Value::Null => "null",
        Value::Bool(_) => "bool",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(items) => {
            for item in items {
                add_keys(&format!("{path}[]"), item, lines);
            }
            "array"
        }
        Value::Object(entries) => {
            let is_by_name = BY_NAME.split(' ').any(|key| path.ends_with(&format!(".{key}")))
                || path.ends_with(".examples[].board");
            for (key, value) in entries {
                let key = if is_by_name { "*" } else { key };
                add_keys(&format!("{path}.{key}"), value, lines);
            }
            "object"
        }
    };
    lines.insert(format!("{path}: {type_name}"));
}

fn add_run(line: &str, input: &str, lines: &mut BTreeSet<String>) {
    let arguments: Vec<&str> = line.split(' ').chain(["--json"]).collect();
    let outcome = with_input(&arguments, input.as_bytes());
    let Ok(json) = serde_json::from_str(&outcome.stdout) else { panic!("{line}: {outcome:#?}") };
    add_keys(arguments[0], &json, lines);
}

/// An audit with an erratum that settles nothing, and a register on each side only.
fn add_audit_with_leftovers(lines: &mut BTreeSet<String>) {
    let description = datasheet("xc100.yaml")
        .replace("reset: [CONTROL.IPRE]", "bits: [CONTROL.IPRE]")
        .replace("  VOLTAGE:\n    address: 0x01", "  TRIM:\n    address: 0x40")
        .replace("VCELL:", "CODE:");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.yaml");
    fs::write(&path, description).unwrap();

    let arguments = ["audit", path.to_str().unwrap(), "tests/datasheets/xc100.txt", "--json"];
    add_keys("audit", &serde_json::from_str(&regsmith(&arguments).stdout).unwrap(), lines);
}

fn add_failed_example(lines: &mut BTreeSet<String>) {
    let frozen = fs::read_to_string(root().join("tests/frozen/format-1-examples.yaml")).unwrap();
    let description = frozen.replace("gives: { bus_voltage: 11.98 V }", "gives: { CTRL: 1 }");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.yaml");
    fs::write(&path, description.replace("running: false, ", "")).unwrap();

    let outcome = regsmith(&["test", path.to_str().unwrap(), "--sequences=0", "--json"]);
    add_keys("test", &serde_json::from_str(&outcome.stdout).unwrap(), lines);

    add_keys("test", &search::json(search::HUNGRY, &[]), lines);
}

/// Between them, the frozen descriptions use every key of the format.
fn frozen_parts() -> Vec<String> {
    let folder = root().join("tests/frozen");
    let mut parts = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().unwrap() != "yaml" {
            continue;
        }

        let compiled = regsmith_cli::commands::check::run(std::slice::from_ref(&path)).unwrap();
        for part in &compiled.parts {
            parts.push(format!("{}:{}", path.display(), part.name));
        }
    }
    parts
}

fn printed_keys() -> BTreeSet<String> {
    let mut lines = BTreeSet::new();
    for part in frozen_parts() {
        add_keys("export", &regsmith(&["export", &part]).json(), &mut lines);
    }
    for (line, input) in RUNS {
        add_run(line, input, &mut lines);
    }
    for (line, traffic) in CAPTURES {
        add_run(line, &sigrok(traffic), &mut lines);
    }
    add_audit_with_leftovers(&mut lines);
    add_failed_example(&mut lines);
    lines
}

#[test]
fn no_json_output_loses_a_key() {
    let path = root().join("cli/tests/json-keys.txt");
    let text = fs::read_to_string(&path).unwrap();
    let pinned: BTreeSet<String> = text.lines().map(str::to_owned).collect();
    let printed = printed_keys();

    let lost: Vec<_> = pinned.difference(&printed).collect();
    assert!(lost.is_empty(), "scripts rely on these, which are no longer printed: {lost:#?}");

    let new: Vec<_> = printed.difference(&pinned).collect();
    if new.is_empty() {
        return;
    }
    let may_add = env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always");
    assert!(may_add, "run with INSTA_UPDATE=always to pin these new keys: {new:#?}");
    fs::write(path, Vec::from_iter(printed).join("\n") + "\n").unwrap();
}

#[test]
fn export_gives_null_for_what_a_part_lacks() {
    let part = regsmith(&["export", "drv8301"]).json();
    let keys = "i2c_address i2c_increment_flag page_select status watchdog";
    for key in keys.split(' ') {
        assert_eq!(part.get(key), Some(&Value::Null), "{key}");
    }
    assert_eq!(regsmith(&["export", "bq21088"]).json().get("spi"), Some(&Value::Null));
}
