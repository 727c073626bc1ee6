//! Shows that each rule can fail, on a run of a command that has been changed afterwards.

use regsmith_codegen::lowered::Lowered;
use serde_json::json;

use super::case::Case;
use super::method::Method;
use super::rig::{Live, Rig};
use super::starts::State;
use super::{PARTS, calls, check, rules};

fn part(module: &str) -> &'static Lowered {
    PARTS.iter().find(|part| part.module == module).unwrap()
}

/// What is found once `tamper` has changed what a command did. It starts with some flags raised.
fn found(module: &str, call: &str, tamper: impl Fn(&mut Live)) -> String {
    let part = part(module);
    let (driver, words) = (&calls(part)[0].0, Vec::from_iter(call.split(' ')));
    let method = Method::all(part).into_iter().find(|method| method.name == words[0]).unwrap();
    let case = Case::new(part, &method, driver, &words[1..]).unwrap();

    let rig = Rig::new(part, driver);
    let probe = rig.reset.on(&rig.blank);
    if module == "bq21088" {
        probe.chip().poke("FLAG0", 0x01).unwrap();
    }
    let start = State::of(part, &probe);
    let driven = rig.drive(driver, &case.calls, &start).unwrap();
    let mut live = rig.command(&case, &start);
    assert_eq!(rules::differences(&rig, &case, &driven, &live), [""; 0]);

    tamper(&mut live);
    rules::differences(&rig, &case, &driven, &live).join("\n")
}

fn read_of(register: u8) -> String {
    format!(
        "regsmith 0.000000: i2c_write: i2c-0 #0 a=06a f=0000 l=1 [{register:02x}]\n\
         regsmith 0.000000: i2c_read: i2c-0 #1 a=06a f=0001 l=1\n\
         regsmith 0.000000: i2c_reply: i2c-0 #1 a=06a f=0001 l=1 [00]\n\
         regsmith 0.000000: i2c_result: i2c-0 n=2 ret=2\n"
    )
}

#[test]
fn each_kind_of_difference_is_found() {
    const WRITE: &str = "regsmith 0.000000: i2c_write: i2c-0 #0 a=06a f=0000 l=2 [04-25]";
    type Change = fn(&mut Live);
    let changes: [(&str, Change); 8] = [
        ("its writes are not", |live| live.record = live.record.replace("[04-25]", "[04-26]")),
        ("its writes are not", |live| live.record = live.record.repeat(2)),
        ("a read of its own has an effect", |live| live.record += &read_of(0x02)),
        ("is not whole", |live| live.record = live.record.replace(WRITE, &(read_of(0x03) + WRITE))),
        ("it shows", |live| live.json["settings"]["charge_current"]["value"] = json!(0.11)),
        ("it fails", |live| live.error = Some(String::new())),
        ("it leaves VBAT_CTRL", |live| live.end = live.end.replace("L = 0x46", "L = 0x47")),
        ("`trace` finds", |live| live.record = live.record.replace("[04-25]", "[00-25]")),
    ];
    for (expected, tamper) in changes {
        let found = found("bq21088", "set_charge_current 100000", tamper);
        assert!(found.contains(expected), "`{expected}` is not in: {found}");
    }
}

#[test]
fn a_wait_that_is_too_short_is_found() {
    let hurry = |live: &mut Live| live.record = live.record.replace(" 5.000000:", " 4.999999:");
    assert!(found("scd41", "measure", hurry).contains("its writes are not"));
}

#[test]
fn a_method_that_is_never_tried_is_found() {
    let part = part("at24c256");
    let mut calls = calls(part);
    calls.retain(|(_, call)| !call.starts_with("array.write"));
    assert_eq!(
        check(part, &calls).problems,
        ["at24c256: `array.write` was never tried", "at24c256: no write of a memory has succeeded"]
    );
}
