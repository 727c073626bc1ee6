//! Settings files.

use std::fs;

use serde_json::{Value as Json, json};
use tempfile::TempDir;

use crate::run::{Outcome, command};

const CELL: &str = "format: 1\npart: bq21088\n\
    settings: { charge_voltage: 4.1 V, charge_current: 250 mA, charging_enabled: true }\n";

const PACK: &str =
    "format: 1\npart: bq76920\nboard: { shunt: 2 mΩ }\nsettings:\n  short_circuit_current: 50 A\n";

/// A folder in which commands run.
struct Project(TempDir);

impl Project {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Self(folder)
    }

    fn run(&self, line: &str) -> Outcome {
        let arguments: Vec<&str> = line.split(' ').collect();
        let output = command(&arguments).current_dir(self.0.path()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

/// The address and the value of each write.
fn writes(file: &str, line: &str) -> Json {
    let line = format!("encode {line} --settings a.yaml --json");
    let encoded = Project::with(&[("a.yaml", file)]).run(&line).json();
    let writes = encoded["writes"].as_array().unwrap();
    writes.iter().map(|write| json!([write["address"], write["value"]])).collect()
}

#[test]
fn file_gives_the_codes_of_the_datasheet() {
    // VBATREG is 3.5 V + 60 * 10 mV, and ICHG is 40 mA + (52 - 31) * 10 mA.
    assert_eq!(writes(CELL, "BQ21088"), json!([[3, 60], [4, 52]]));
}

#[test]
fn argument_overrides_the_file() {
    assert_eq!(writes(CELL, "bq21088 Charge-Voltage=4V"), json!([[3, 50], [4, 52]]));
}

#[test]
fn board_of_the_file_scales_a_setting_unless_an_argument_overrides_it() {
    // SCD_THRESH is 7 for 100 mV, and 2 for 44 mV, which is the step below 50 mV.
    assert_eq!(writes(PACK, "bq76920")[0], json!([6, 7]));
    assert_eq!(writes(PACK, "bq76920 --board shunt=1mΩ")[0], json!([6, 2]));
}

#[test]
fn path_of_a_part_is_relative_to_the_file() {
    let project = Project::with(&[
        ("chips/mine.yaml", MINE),
        ("cells/a.yaml", &CELL.replace("bq21088", "../chips/mine.yaml")),
    ]);
    let encoded = project.run("encode chips/mine.yaml --settings cells/a.yaml --json").json();
    assert_eq!(encoded["writes"][0]["value"], 60);
}

#[test]
fn mistake_names_its_line_and_nothing_is_written() {
    let cases = [
        ("settings:\n  charge_votlage: 4.1 V", 4, "did you mean `charge_voltage`?"),
        ("settings:\n  charge_voltage: 5 V", 4, "`5 V` is out of range for `charge_voltage`"),
        ("settings:\n  charge_current: 250", 4, "it must be in A"),
        ("settings:\n  charge_current:", 4, "expected a value"),
        ("settings:\n  charge_current: [1 mA]", 4, "expected text"),
        ("settings:\n  charge_voltage: 4 V\n  charge_voltage: 4.1 V", 5, "is given twice"),
        ("settings:\n  charge_voltage: 4 V\n  Charge-Voltage: 4.1 V", 5, "is given twice"),
        ("settings: {}\ncharge_voltage: 4 V", 4, "unknown key `charge_voltage`"),
        ("settings:", 3, "`settings` has no value"),
        ("board: {}", 1, "the key `settings` is missing"),
        ("board: { shunt: 1 mΩ }\nsettings: {}", 3, "BQ21088 has no board value `shunt`"),
    ];
    for (rest, line, message) in cases {
        let project = Project::with(&[("a.yaml", &format!("format: 1\npart: bq21088\n{rest}\n"))]);
        let fault = project.run("encode bq21088 --settings a.yaml").fault();
        assert!(fault.contains(&format!("a.yaml:{line}:")) && fault.contains(message), "{fault}");
    }
}

#[test]
fn mistake_in_the_part_or_the_board_names_its_line() {
    let cases = [
        ("bq76920", "bq21088", 2, "these settings are for BQ21088, and not for BQ76920"),
        ("bq76920", "bq76902", 2, "neither a built-in part nor a YAML file"),
        ("bq76920", "gone.yaml", 2, "there is no file gone.yaml"),
        ("bq76920", "a.yaml", 2, "a.yaml describes no part"),
        ("format: 1", "format: 2", 1, "reads only format 1"),
        ("2 mΩ", "2 Ω", 3, "`shunt` cannot be `2 Ω`"),
        ("2 mΩ", "2 mΩ, Shunt: 1 mΩ", 3, "`Shunt` is given twice"),
        ("shunt: 2 mΩ", "cells: 4", 5, "add `board: { shunt: ... }` to this file"),
    ];
    for (right, wrong, line, message) in cases {
        let project = Project::with(&[("a.yaml", &PACK.replace(right, wrong))]);
        let fault = project.run("encode bq76920 --settings a.yaml").fault();
        assert!(fault.contains(&format!("a.yaml:{line}:")) && fault.contains(message), "{fault}");
    }
}

#[test]
fn description_and_settings_file_are_not_taken_for_each_other() {
    let project = Project::with(&[("a.yaml", CELL), ("b.yaml", "format: 1\ndevice: B\n")]);
    assert!(project.run("encode a.yaml").fault().contains("this is a settings file"));
    let fault = project.run("encode bq21088 --settings b.yaml").fault();
    assert!(fault.contains("this is not a settings file"), "{fault}");
}

const MINE: &str = "format: 1\ndevice: Mine\nextends: bq21088\n";

#[test]
fn check_takes_settings_files_beside_descriptions() {
    let project = Project::with(&[
        ("all/mine.yaml", MINE),
        ("all/cell.yaml", &CELL.replace("bq21088", "mine.yaml")),
        ("all/pack.yaml", PACK),
        ("bad/cell.yaml", &CELL.replace("4.1 V", "41 V")),
    ]);
    let checked = project.run("check all --deny-warnings").success().replace('\\', "/");
    assert_eq!(checked, "Mine: ok\nall/cell.yaml: ok\nall/pack.yaml: ok\n");
    assert!(project.run("check bad").fault().contains("cell.yaml:3:"));
}

#[test]
fn values_that_the_chip_cannot_have_name_their_lines() {
    let cases = [
        // 200 mV is only in the upper range, and 8 mV only in the lower.
        (
            "bq76920\nboard: { shunt: 1 mΩ }\nsettings:\n  short_circuit_current: 200 A\n  overcurrent: 8 A",
            6,
            "no range of the chip",
        ),
        (
            "bq25798\nsettings:\n  cell_count: Two\n  charge_voltage: 4.2 V",
            5,
            "no range of the chip",
        ),
        (
            "bq76920\nboard: { shunt: 1 mΩ, cells: 3 }\nsettings:\n  balancing: Input3",
            5,
            "on this board",
        ),
        ("bq76920\nsettings:\n  charging_enabled: true", 4, "can only be read"),
        ("bq24120\nsettings:\n  charging_enabled: true", 2, "has no registers"),
    ];
    for (rest, line, message) in cases {
        let project = Project::with(&[("a.yaml", &format!("format: 1\npart: {rest}\n"))]);
        let fault = project.run("check a.yaml").fault();
        assert!(fault.contains(&format!("a.yaml:{line}:")) && fault.contains(message), "{fault}");
    }
}

#[test]
fn file_that_gives_no_constant_is_a_warning_to_check_and_an_error_to_generate() {
    let cases = [
        ("a.yaml", "nrf24l01\nsettings:\n  payload_width[0]: 4", "it is in an array"),
        (
            "a.yaml",
            "bq76920\nboard: { shunt: 1 mΩ }\nsettings: { temperature_source: Die }",
            "a `Config` cannot name `temperature_source`",
        ),
        ("a.yaml", "bq76920\nsettings: { overvoltage_delay: 2 s }", "needs the board's `shunt`"),
        ("a.yaml", "bq25798\nsettings: { cell_count: Two }", "a pin or a resistor sets it"),
        ("a.yaml", "scd41\nsettings: {}", "SCD41 has no `Config`"),
        ("電池.yaml", "bq21088\nsettings: {}", "cannot become the name of a constant"),
    ];
    for (name, rest, message) in cases {
        let project = Project::with(&[(name, &format!("format: 1\npart: {rest}\n"))]);
        let checked = project.run(&format!("check {name}"));
        assert!(checked.status == Some(0) && checked.stderr.contains(message), "{checked:#?}");
        assert!(project.run(&format!("generate {name} --out src")).fault().contains(message));
        assert!(!project.0.path().join("src").exists());
    }
}

#[test]
fn files_that_would_give_the_same_name_are_refused() {
    let project = Project::with(&[
        ("a/pack.yaml", PACK),
        ("a/Pack-board.yaml", CELL),
        ("b/chip.yaml", MINE),
        ("b/mine.yaml", CELL),
    ]);
    assert!(project.run("generate a --out src").fault().contains("both give `PACK_BOARD`"));
    assert!(project.run("generate b --out src").fault().contains("both give mine.rs"));
}

/// The code of a file's constant.
fn generated(file: &str) -> String {
    let project = Project::with(&[("cell.yaml", file)]);
    project.run("generate cell.yaml --out src").success();
    project.run("generate cell.yaml --out src --check").success();
    fs::read_to_string(project.0.path().join("src/cell.rs")).unwrap()
}

#[test]
fn constant_lists_each_value_and_its_step() {
    let cases = [
        ("bq21088\nsettings: { charge_current: 255mA }", "| `charge_current` | 255mA | 250 mA |"),
        ("bq21088\nsettings: { charging_enabled: on }", "| `charging_enabled` | on | true |"),
        // The fine range has steps of 1.25 mA, and the coarse one of 2.5 mA.
        ("bq21061\nsettings: { charge_current: 102 mA }", "| 102 mA | 101.25 mA, unless the chip"),
        (
            "bq21061\nsettings: { charge_current: 102 mA, precharge_current: 50 mA }",
            "| 102 mA | 100 mA |",
        ),
        ("bq25798\nsettings: { charge_voltage: 4.209 V }", "| 4.209 V | 4.2 V"),
        (
            "bq76920\nboard: { shunt: 2 mΩ }\nsettings: { overvoltage_trip: 4.2 V }",
            "chip's calibration",
        ),
        // 111 mV is the step below 120 mV.
        (
            "bq76920\nboard: { shunt: 2 mΩ }\nsettings: { short_circuit_current: 60 A, overcurrent: 40 A }",
            "| 60 A | 55.5 A |",
        ),
    ];
    for (rest, row) in cases {
        let code = generated(&format!("format: 1\npart: {rest}\n"));
        assert!(code.contains(row), "{code}");
    }
}

#[test]
fn schema_takes_a_settings_file_and_no_other() {
    let schema = crate::run::regsmith(&["schema", "--settings"]).json();
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:settings", schema).unwrap();
    let index = compiler.compile("urn:settings", &mut schemas).unwrap();
    let is_valid = |file: Json| schemas.validate(&file, index).is_ok();

    let settings = json!({ "charge_voltage": "4.1 V", "charging_enabled": true, "level": 3 });
    assert!(is_valid(json!({ "format": 1, "part": "bq21088", "settings": settings })));
    assert!(!is_valid(json!({ "format": 1, "settings": settings })));
    assert!(!is_valid(json!({ "format": 1, "part": "bq21088", "setting": settings })));
}

#[test]
fn board_that_no_driver_can_be_built_for_gives_no_constant() {
    let chip = "format: 1\ndevice: Dac\nbus: { i2c: { address: 0x10 } }\n\
        board: { top: { unit: V, min: 1 V, max: 5 V }, drop: { unit: V, min: 1 V, max: 5 V } }\n\
        registers:\n  OUT: { address: 0, fields: { LEVEL: { bits: 7-0, values: code * (top - drop) / 256 } } }\n\
        settings: { level: OUT.LEVEL }\n";
    let file = "format: 1\npart: dac.yaml\nboard: { top: 2 V, drop: 3 V }\nsettings: {}\n";
    let project = Project::with(&[("dac.yaml", chip), ("a.yaml", file)]);
    let fault = project.run("generate a.yaml --out src").fault();
    assert!(fault.contains("a.yaml:3:") && fault.contains("this board puts"), "{fault}");
}
