//! The search of `regsmith test` for a sequence that breaks a guarantee.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Outcome, regsmith, root};

/// Its steps lock the register that they are meant to unlock.
const LOCKED: &str = "format: 1
device: DEMO34
bus: { i2c: { address: 0x48 } }
registers:
  CTRL: { address: 0, reset: 0, fields: { LOCK: { bits: 0 } } }
  TRIM: { address: 1, reset: 0, fields: { LEVEL: { bits: 3-0, values: code * 10 mV } } }
settings:
  trim:
    field: TRIM.LEVEL
    requires: { CTRL.LOCK: 0 }
    before: [write: { CTRL.LOCK: 1 }]
    after: [write: { CTRL.LOCK: 0 }]
";

/// Its action feeds the watchdog only while `MODE` is 0, and it has a board.
pub const HUNGRY: &str = "format: 1
device: Hungry
bus: { spi: { read_flag: 0x80 } }
board:
  shunt: { unit: Ω, min: 1 mΩ, max: 1 Ω, default: 10 mΩ }
registers:
  CTRL: { address: 0, reset: 0, fields: { KICK: { bits: 0, access: trigger }, MODE: { bits: 1 }, AWAKE: { bits: 2 } } }
  AMPS: { address: 1, reset: 0, fields: { LEVEL: { bits: 3-0, values: code * 1 mV / shunt } } }
settings:
  current: AMPS.LEVEL
  awake: CTRL.AWAKE
actions:
  feed_watchdog: { steps: [write: { CTRL.KICK: 1, CTRL.AWAKE: 1 }] }
watchdog:
  timeouts: [{ after: 10 s }]
  fed_by: write
  fed_when: { CTRL.KICK: 1, CTRL.MODE: 0 }
";

fn test(description: &str, arguments: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.yaml");
    fs::write(&path, description).unwrap();
    regsmith(&[&["test", path.to_str().unwrap()], arguments].concat())
}

#[track_caller]
pub fn json(description: &str, arguments: &[&str]) -> Value {
    let outcome = test(description, &[arguments, &["--json"]].concat());
    serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{outcome:#?}"))
}

#[test]
fn broken_rule_fails_the_test_and_prints_as_the_manual_shows() {
    let Outcome { status, stdout, .. } = test(LOCKED, &[]);
    assert_eq!(status, Some(1));

    let manual = fs::read_to_string(root().join("docs/testing.md")).unwrap();
    let finding = &stdout[stdout.find("A rule is broken").expect(&stdout)..];
    assert!(manual.contains(LOCKED) && manual.contains(finding), "{stdout}");

    let mended = LOCKED.replace("requires: { CTRL.LOCK: 0 }\n    ", "");
    assert!(test(&mended, &["--sequences", "30"]).success().contains("no guarantee is broken"));
}

#[test]
fn json_has_the_guarantee_the_board_the_start_and_the_turns() {
    let report = json(HUNGRY, &[]);
    assert_eq!((&report["passed"], &report["parts"][0]["passed"]), (&json!(false), &json!(false)));

    let broken = &report["parts"][0]["search"]["broken"];
    assert_eq!((&broken["guarantee"], &broken["bus"]), (&json!(14), &json!("spi")));
    assert_eq!(broken["board"][0]["name"], "shunt");
    assert_eq!(broken["start"], json!([{ "name": "CTRL.MODE", "value": "code 1" }]));

    let [call] = &broken["turns"].as_array().unwrap()[..] else { panic!("{broken:#}") };
    assert_eq!((&call["text"], &call["result"]), (&json!("maintain()"), &json!("Ok(false)")));
    assert_eq!(call["steps"][1]["text"], "write 0x00: 07");
}

#[test]
fn seed_and_amount_choose_the_sequences() {
    let search = |arguments: &[&str]| {
        let stdout = regsmith(&[&["test", "ina226", "--json"], arguments].concat()).success();
        serde_json::from_str::<Value>(&stdout).unwrap()["parts"][0]["search"].take()
    };
    let first = search(&["--sequences", "10"]);
    assert_eq!((&first["seed"], &first["sequences"]), (&json!(0), &json!(10)));
    assert_eq!(first["broken"], Value::Null);

    assert_eq!(search(&["--sequences", "10"]), first);
    assert_ne!(search(&["--sequences", "10", "--seed", "5"])["calls"], first["calls"]);
    assert_eq!(search(&["--sequences", "0"]), Value::Null);
}

#[test]
fn it_says_what_it_has_not_tried() {
    let printed = |part| regsmith(&["test", part, "--sequences", "10"]).success();
    assert!(printed("bq24120").contains("no sequence was tried, as the part has no bus"));
    assert!(printed("at24c256").contains("no sequence was tried, as the part has no setting"));
    assert!(printed("sht31").contains("no setter was tried"));

    // No calibration is given, so the simulated chip has a gain of 0.
    let flat = "format: 1
device: Flat
bus: { i2c: { address: 0x08 } }
registers:
  TRIP: { address: 9, fields: { LEVEL: { bits: 7-0 } } }
  TRIM: { address: 0x50, access: r, factory: true, fields: { GAIN: { bits: 4-0 } } }
settings:
  trip: { fields: [TRIP.LEVEL], values: TRIM.GAIN * 1 mV * code }
";
    assert!(test(flat, &["--sequences", "10"]).success().contains("`trip` was not tried"));
}

/// Faults that the search has found, in the least that shows each.
#[test]
fn mended_faults_stay_away() {
    let reloads_what_is_locked = "format: 1
device: Reloading
bus: { i2c: { address: 0x08 } }
registers:
  STATE: { address: 0, access: r, fields: { BUSY: { bits: 0 } } }
  VOLTS: { address: 1, reset: 0, fields: { LEVEL: { bits: 3-0, values: code * 1 V } } }
  AGAIN: { address: 2, reset: 0, reloads: [level], fields: { ON: { bits: 0 } } }
settings:
  level: { field: VOLTS.LEVEL, requires: { STATE.BUSY: 0 } }
  again: AGAIN.ON
";
    let window_beside_a_bare_register = "format: 1
device: Windowed
bus: { BUS }
auto_increment: true
byte_order: big
registers:
  BARE: { address: none, reset: 0, fields: { ON: { bits: 0 } } }
blocks:
  DATA:
    window:
      select: { address: 7, byte_order: big }
      data: { address: 9, bytes: 4 }
      checksum: { address: 13, kind: inverted_sum }
      length: { address: 14, plus: 4 }
    registers:
      GAIN: { address: 0x1234, width: 16, reset: 0, fields: { LEVEL: { bits: 15-0 } } }
settings:
  gain: DATA_GAIN.LEVEL
";

    test(reloads_what_is_locked, &["--sequences", "100"]).success();
    for bus in ["i2c: { address: 0x20 }", "spi: { read_flag: 0x80, increment_flag: 0x40 }"] {
        test(&window_beside_a_bare_register.replace("BUS", bus), &["--sequences", "20"]).success();
    }
}
