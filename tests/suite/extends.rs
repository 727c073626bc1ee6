//! Descriptions that state only how they differ from a base.

use std::fs;
use std::path::PathBuf;

use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use regsmith::units::{Current, Voltage};
use regsmith_cli::commands::{check, export, generate};
use regsmith_cli::part;
use regsmith_codegen::compile::compile_part;
use regsmith_tests::heir;
use serde_json::Value;
use tempfile::TempDir;

const BASE: &str = "\
format: 1
device: BASE
bus: { i2c: { address: 0x6A, increment_flag: 0x80 } }
registers:
  CTRL:
    address: 4
    fields:
      OFF: { bits: 7 }
      ON: { bits: 6 }
      ICHG: { bits: 1-0, values: { 0: 10 mA, 1: 20 mA, 2: 30 mA } }
settings:
  charge_current: CTRL.ICHG
  charging_enabled: { field: CTRL.OFF, inverted: true }
";

/// A folder of descriptions, which has `base.yaml` from the start.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("base.yaml", BASE);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Writes a part that is named after its file.
    fn heir(&self, name: &str, base: &str, changes: &str) {
        let device = self.path(name).file_stem().unwrap().to_ascii_uppercase();
        let device = device.display();
        self.write(name, &format!("format: 1\ndevice: {device}\nextends: {base}\n{changes}\n"));
    }

    fn model(&self, name: &str) -> Value {
        model(self.path(name).to_str().unwrap())
    }

    /// The model of `BASE` with some text replaced.
    fn edited_base(&self, edits: &[(&str, &str)]) -> Value {
        let text = edits.iter().fold(BASE.to_owned(), |text, (old, new)| text.replace(old, new));
        self.write("edited.yaml", &text);
        self.model("edited.yaml")
    }

    fn error(&self, name: &str) -> String {
        check::run(&[self.path(name)]).err().unwrap().to_string()
    }
}

/// All that `export` says of a part, but for its name and its base's.
fn model(part: &str) -> Value {
    let mut model: Value = serde_json::from_str(&export::run(&part::load(part).unwrap())).unwrap();
    for key in ["part", "module", "type", "extends"] {
        model[key].take();
    }
    for example in model["examples"].as_array_mut().into_iter().flatten() {
        example["inherited"].take();
    }
    model
}

#[test]
fn driver_writes_changed_and_inherited_settings() {
    let bus = Mock::new(&[
        Transaction::write_read(0x6C, vec![0x02], vec![0x20, 0x03]),
        Transaction::write(0x6C, vec![0x02, 20 << 2, 0x00]),
        Transaction::write_read(0x6C, vec![0x00], vec![0x10, 0x00]),
        Transaction::write(0x6C, vec![0x00, 3, 0x00]),
    ]);
    let mut chip = heir::Heir::new(bus, heir::Board::builder().build());
    let current = chip.set_charge_current(Current::from_milliamps(2050));
    assert_eq!(current, Ok(Current::from_milliamps(2000)));
    let voltage = Voltage::from_millivolts(15_100);
    assert_eq!(chip.set_charge_voltage(voltage), Ok(voltage));
    chip.release().done();
}

#[test]
fn heir_without_changes_equals_its_built_in_base() {
    let folder = Folder::new();
    for base in part::all_built_in().unwrap() {
        folder.heir("heir.yaml", &base.name, "");
        assert_eq!(folder.model("heir.yaml"), model(&base.name), "{}", base.name);
    }
}

#[test]
fn values_replace_those_of_the_base_whole() {
    let folder = Folder::new();
    let changes = "registers: { CTRL: { fields: { ICHG: { values: { 1: 25 mA } } } } }";
    folder.heir("heir.yaml", "base.yaml", changes);
    let expected = folder.edited_base(&[("0: 10 mA, 1: 20 mA, 2: 30 mA", "1: 25 mA")]);
    assert_eq!(folder.model("heir.yaml"), expected);
}

#[test]
fn none_drops_a_key_of_the_bus_and_the_polarity_of_a_switch() {
    let folder = Folder::new();
    let changes = "bus: { i2c: { address: 0x6B, increment_flag: none } }\n\
                   settings: { charging_enabled: { field: CTRL.ON, inverted: none } }";
    folder.heir("heir.yaml", "base.yaml", changes);
    let edits = [("0x6A, increment_flag: 0x80", "0x6B"), ("CTRL.OFF, inverted: true", "CTRL.ON")];
    assert_eq!(folder.model("heir.yaml"), folder.edited_base(&edits));
}

#[test]
fn nearest_file_of_a_chain_wins_and_each_path_is_relative_to_its_own_file() {
    let folder = Folder::new();
    let changes = "registers: { CTRL: { address: 5, fields: { ON: { bits: 5 } } } }";
    folder.heir("inner/middle.yaml", "../base.yaml", changes);
    folder.heir("heir.yaml", "inner/middle.yaml", "registers: { CTRL: { address: 6 } }");
    let expected = folder.edited_base(&[("address: 4", "address: 6"), ("bits: 6", "bits: 5")]);
    assert_eq!(folder.model("heir.yaml"), expected);
}

#[test]
fn heir_of_one_part_of_a_family_has_its_changes_and_no_siblings() {
    let folder = Folder::new();
    let parts = "parts: { A1: {}, A2: { registers: { CTRL: { address: 5 } } } }";
    folder.heir("family.yaml", "base.yaml", parts);
    folder.heir("heir.yaml", "family.yaml:a2", "");
    assert_eq!(folder.model("family.yaml:A1"), folder.model("base.yaml"));
    assert_eq!(folder.model("heir.yaml"), folder.edited_base(&[("address: 4", "address: 5")]));
}

#[test]
fn page_and_export_name_the_base() {
    let folder = Folder::new();
    folder.heir("heir.yaml", "base.yaml", "");
    let compiled = generate::load(&[folder.path("heir.yaml")]).unwrap();
    let written = generate::write(&compiled, &folder.path("out"), false).unwrap();
    assert_eq!(written, [folder.path("out/heir.md")]);
    assert!(fs::read_to_string(&written[0]).unwrap().contains("- Based on: BASE\n"));
    assert!(export::run(&compiled.parts[0]).contains(r#""extends": "BASE""#));
}

#[test]
fn every_file_of_a_chain_is_watched_even_if_it_is_missing() {
    let folder = Folder::new();
    folder.heir("heir.yaml", "middle.yaml", "");
    for (base, compiles) in [("base.yaml", true), ("absent.yaml", false)] {
        folder.heir("middle.yaml", base, "");
        let expansion = regsmith_codegen::expand(&folder.path("heir.yaml"));
        assert_eq!(expansion.code.is_ok(), compiles);
        assert_eq!(expansion.bases, [folder.path(base), folder.path("middle.yaml")].into());
    }
}

#[test]
fn fault_of_a_shared_base_is_reported_once() {
    let folder = Folder::new();
    folder.write("base.yaml", &BASE.replace("bits: 7", "bits: 9"));
    folder.heir("one.yaml", "base.yaml", "");
    folder.heir("two.yaml", "./base.yaml", "");
    let error = folder.error("");
    assert_eq!(error.matches("base.yaml:8:").count(), 1, "{error}");
    assert!(!error.contains("inherited"), "{error}");
}

#[test]
fn safeguard_of_the_base_that_does_not_fit_is_a_warning() {
    let folder = Folder::new();
    for (base, changes, title) in [
        ("bq21061", "settings: { ldo_mode: none }", "there is no setting `ldo_mode`"),
        ("bq21061", "settings: { ldo_enabled: { read_only: true } }", "`gates` is for a switch"),
        (
            "bq25798",
            "settings: { minimum_system_voltage: { read_only: true } }",
            "a `Config` cannot name `minimum_system_voltage`",
        ),
        ("bq25798", "settings: { recharge_delay: { last: true } }", "would lose what it reloads"),
    ] {
        folder.heir("heir.yaml", base, changes);
        let compiled = generate::load(&[folder.path("heir.yaml")]).unwrap();
        let warnings = compiled.warnings.messages(false).concat();
        assert!(warnings.contains(title) && warnings.contains("left out here"), "{warnings}");
    }
}

#[test]
fn line_of_a_built_in_base_is_marked_as_regsmiths() {
    let folder = Folder::new();
    folder.heir("heir.yaml", "bq21088", "registers: { ICHG_CTRL: { fields: { ICHG: none } } }");
    let error = folder.error("heir.yaml");
    assert!(error.contains("--> <regsmith>/devices/bq21088.yaml:"), "{error}");
    assert!(error.contains(&format!("inherited by {}", folder.path("heir.yaml").display())));
}

#[test]
fn file_that_extends_itself_by_another_path_is_refused() {
    let folder = Folder::new();
    folder.heir("inner/heir.yaml", "../inner/heir.yaml", "");
    assert!(folder.error("inner/heir.yaml").contains("heir.yaml extends itself"));
}

#[test]
fn chain_past_the_limit_is_refused() {
    let folder = Folder::new();
    folder.write("h0.yaml", BASE);
    for link in 1..=9 {
        folder.heir(&format!("h{link}.yaml"), &format!("h{}.yaml", link - 1), "");
    }
    assert_eq!(folder.model("h8.yaml"), folder.model("base.yaml"));
    assert!(folder.error("h9.yaml").contains("longer than the limit of 8"));
}

#[test]
fn span_of_a_stated_part_gives_its_file_and_line() {
    let folder = Folder::new();
    folder.heir("heir.yaml", "base.yaml", "registers: { MORE: { address: 9 } }");
    let stated = compile_part(folder.path("heir.yaml").to_str().unwrap()).unwrap();
    let lines: Vec<_> = (stated.description.registers.iter())
        .map(|(name, _)| stated.sources.line(name.span))
        .map(|line| (PathBuf::from(line.file), line.number))
        .collect();
    assert_eq!(lines, [(folder.path("base.yaml"), 5), (folder.path("heir.yaml"), 4)]);
}
