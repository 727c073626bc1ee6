//! `probe`.

use serde_json::{Value, json};

use super::{Desk, assert_has, parts};

fn differences(desk: &Desk, line: &str) -> Value {
    let outcome = desk.call(&format!("{line} --json"));
    assert_eq!(outcome.status, Some(1), "{outcome:#?}");

    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    let mut found = json!({});
    for (name, check) in report["checks"].as_object().unwrap() {
        if check["differences"] != json!([]) {
            found[name] = check["differences"].clone();
        }
    }
    found
}

#[test]
fn it_only_reads_and_finds_no_fault_in_a_new_chip() {
    for (name, _) in parts() {
        let desk = Desk::new(&name);
        let before = desk.registers();
        let outcome = desk.call("probe");
        assert_eq!((desk.registers(), desk.writes()), (before, vec![]), "{name}");

        // Reads alone show nothing of a part that has only commands.
        assert_eq!(outcome.status, Some((name == "SCD41").into()), "{outcome:#?}");
        assert_has(&outcome.stdout, "this confirms nothing");
    }
}

#[test]
fn each_kind_of_difference_is_told_apart() {
    let desk = Desk::new("bq21088");
    desk.set("MASK_ID", "0x47");
    // Bit 7 is reserved.
    desk.set("VBAT_CTRL", "0xC6");
    desk.set("ICHG_CTRL", "0x27");
    desk.set("STAT0", "0x01");

    let found = differences(&desk, "probe");
    assert_has(&found["identity"][0].to_string(), "MASK_ID = 0x47");
    assert_eq!(found["reserved_bits"], json!(["VBAT_CTRL = 0xC6 differs in the bits 0x80"]));
    assert_eq!(found["reset_values"], json!(["ICHG_CTRL.ICHG is 120 mA, and resets to 10 mA"]));
    assert_eq!(found.as_object().unwrap().len(), 3, "a status that has moved is no difference");
}

#[test]
fn reserved_code_is_a_difference() {
    let desk = Desk::new("ds3231");
    desk.set("SECONDS", "0x7A");
    assert_has(&differences(&desk, "probe")["reserved_codes"][0].to_string(), "SECONDS.");
}

#[test]
fn writing_back_needs_an_answer_and_changes_nothing() {
    let desk = Desk::new("bq21088");
    desk.set("VBAT_CTRL", "0x3C");
    assert_has(&desk.call("probe --write-back").fault(), "give `--yes`");
    assert_eq!(desk.writes(), [""; 0]);

    let before = desk.registers();
    desk.call("probe --write-back --yes");
    let writes = desk.writes();
    assert!(writes.contains(&"write VBAT_CTRL=3C".to_owned()), "{writes:?}");
    for harmful in ["ICHG_CTRL", "SHIP_RST", "IC_CTRL"] {
        assert!(!writes.concat().contains(&format!(" {harmful}=")), "{writes:?}");
    }
    assert_eq!(desk.registers(), before);
}

#[test]
fn nothing_is_written_back_where_that_could_do_harm() {
    // Any write would take the limits from the resistors.
    for part in ["bq24250", "bq25121a"] {
        let desk = Desk::new(part);
        assert_has(&desk.call("probe --write-back --yes").stderr, "nothing is written back");
        assert_eq!(desk.writes(), [""; 0]);
    }

    let other = Desk::new("bq21061");
    other.set("DEVICE_ID", "0x35");
    other.call("probe --write-back --yes");
    assert_eq!(other.writes(), [""; 0]);

    let clock = Desk::new("ds3231");
    clock.call("probe --write-back --yes").success();
    assert!(!clock.writes().concat().contains(" SECONDS="));
}
