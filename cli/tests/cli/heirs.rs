//! Files that extend a base which has changed since they were written.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::run::{Outcome, named, regsmith};

const LEFT_OUT: &str = "the base says this, so it is left out here";
const FIRST_RELEASE: &str = "this fits only the first release of the base";

/// Writes a description, and gives its path.
fn write(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.yaml"));
    fs::write(&path, format!("format: 1\ndevice: MINE\n{text}\n")).unwrap();
    path.to_str().unwrap().to_owned()
}

fn heir(name: &str, base: &str, changes: &str) -> String {
    write(name, &format!("extends: {base}\n{changes}"))
}

/// The model of a file that opens with a warning which has this text.
#[track_caller]
fn opens_with(warning: &str, file: &str) -> Value {
    let Outcome { status, stderr, .. } = regsmith(&["check", file]);
    assert!(status == Some(0) && stderr.contains(warning), "{stderr}");
    regsmith(&["export", file]).json()
}

fn has(list: &Value, name: &str) -> bool {
    list.as_array().unwrap().iter().any(|item| item["name"] == name)
}

#[test]
fn narrowed_argument_of_a_former_action_still_bounds_it() {
    let changes = "actions: { set_overvoltage_trip: { arguments: { limit: { max: 4.25 V } } } }";
    let model = opens_with(FIRST_RELEASE, &heir("narrowed", "bq76920", changes));

    let action = named(&model["actions"], "set_overvoltage_trip");
    assert_eq!(named(&action["arguments"], "limit")["max"], 4.25);
    assert!(!has(&model["settings"], "overvoltage_trip"));
}

#[test]
fn removed_former_action_gives_no_setter_in_its_place() {
    let changes = "actions: { set_undervoltage_trip: none }";
    let model = opens_with(FIRST_RELEASE, &heir("removed", "bq76920", changes));

    assert!(!has(&model["actions"], "set_undervoltage_trip"));
    assert!(!has(&model["settings"], "undervoltage_trip"));
    assert!(has(&model["measurements"], "undervoltage_trip"));
    assert!(has(&model["actions"], "set_overvoltage_trip"));
}

#[test]
fn change_that_fits_only_the_first_release_is_a_warning() {
    for (base, changes) in [
        ("bq76920", "measurements: { overvoltage_trip: { doc: Mine. } }"),
        ("bq76920", "settings: { counter_setup: CC_CFG.CC_CFG }"),
        ("bq76920", "settings: { coulomb_counter_enabled: { read_only: none } }"),
        ("bq7692000", "registers: { SYS_STAT: { fields: { UV: { access: r } } } }"),
        ("bq25798", "settings: { backup_enabled: { requires: none } }"),
        ("ina226", "measurements: { shunt_range: code(CONFIGURATION.AVG) }"),
    ] {
        opens_with(FIRST_RELEASE, &heir("first_release", base, changes));
    }
}

#[test]
fn file_that_fits_the_current_base_gets_it() {
    let file = heir("current", "bq76920", "actions: { enter_ship_mode: none }");
    regsmith(&["check", "--deny-warnings", &file]).success();
    assert!(has(&regsmith(&["export", &file]).json()["settings"], "overvoltage_trip"));
}

#[test]
fn file_that_fits_no_release_is_refused() {
    let file = heir("neither", "bq76920", "actions: { set_overvoltage: none }");
    assert!(
        regsmith(&["check", &file]).fault().contains("there is no `set_overvoltage` to remove")
    );
}

#[test]
fn gate_whose_closing_action_is_removed_gates_nothing() {
    let file = heir("no_closing", "bq76920", "actions: { disable_charging: none }");
    opens_with("`gates` is for a switch", &file);
}

const BASE: &str = "\
bus: { i2c: { address: 8 } }
board: { cells: { min: 2, max: 3 } }
blocks:
  PACK:
    registers:
      CELL: { address: 4, count: 3, stride: 1, restrictions: [{ index: 2, requires: { cells: 3 } }] }
      MODE: { address: 8, reloads: [level], fields: { FAST: { bits: 0 } } }
registers:
  CTRL:
    address: 0
    fields:
      SHORT: { bits: 7, access: w1c, protects: true }
      KEY: { bits: 5-4, access: trigger, consecutive: true }
      TS: { bits: 3 }
      LEVEL: { bits: 1-0, values: code * 1 V }
settings:
  level: CTRL.LEVEL
  ts_enabled: { field: CTRL.TS, limit: true }";

/// An heir of `BASE`.
fn heir_of_base(name: &str, changes: &str) -> String {
    write(&format!("{name}_base"), BASE);
    heir(name, &format!("{name}_base.yaml"), changes)
}

fn field<'a>(model: &'a Value, name: &str) -> &'a Value {
    named(&named(&model["registers"], "CTRL")["fields"], name)
}

#[test]
fn other_access_drops_protects_and_consecutive() {
    let changes = "registers: { CTRL: { fields: { SHORT: { access: r }, KEY: { access: rw } } } }";
    let model = opens_with(LEFT_OUT, &heir_of_base("access", changes));

    assert!(field(&model, "SHORT")["protects"].is_null());
    assert!(field(&model, "KEY")["consecutive"].is_null());
    assert!(!has(&model["actions"], "clear_short"));
}

#[test]
fn step_that_writes_more_drops_consecutive() {
    let changes = "actions: { open: { steps: [write: { CTRL.KEY: 1, CTRL.TS: 1 }] } }";
    let model = opens_with(LEFT_OUT, &heir_of_base("step", changes));
    assert!(field(&model, "KEY")["consecutive"].is_null());
}

#[test]
fn safeguards_of_a_register_in_a_block_give_way_too() {
    let shorter = "blocks: { PACK: { registers: { CELL: { count: 2 } } } }";
    opens_with("the array has no index 2", &heir_of_base("shorter", shorter));
    opens_with("there is no setting `level`", &heir_of_base("gone", "settings: { level: none }"));
}

#[test]
fn limit_that_does_not_fit_a_switch_is_refused_only_where_it_is_written() {
    let inherited = heir_of_base("last", "settings: { ts_enabled: { last: true } }");
    let model = opens_with(LEFT_OUT, &inherited);
    assert_eq!(named(&model["settings"], "ts_enabled")["limit"], false);

    let stated = heir_of_base("stated", "settings: { ts_enabled: { last: true, limit: true } }");
    assert!(regsmith(&["check", &stated]).fault().contains("this switch cannot be a limit"));
}

#[test]
fn setting_over_pins_ignores_no_safeguard_in_silence() {
    let pins = |key: &str| {
        format!(
            "pins: {{ CE: {{ direction: input }}, PG: {{ direction: output }} }}\n\
             settings: {{ enabled: {{ pins: [CE], {key} }} }}"
        )
    };

    let restricted = write("pins", &pins("restrictions: [{ values: on, requires: { PG: on } }]"));
    assert!(regsmith(&["check", &restricted]).fault().contains("takes no `restrictions`"));
    opens_with(LEFT_OUT, &heir("pins_heir", "pins.yaml", ""));

    for key in ["always: on", "gates: [enabled]"] {
        opens_with("have no effect on a setting over pins", &write("pins_config", &pins(key)));
    }
}
