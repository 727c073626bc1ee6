//! A data memory behind a window, on the command line.

use serde_json::json;

use crate::run::{named, outline, regsmith, sigrok, trace};

const PART: &str = "tests/chips/monitor.yaml";

#[test]
fn encode_lists_the_three_transfers_of_a_write() {
    let encode =
        |more: &[&str]| regsmith(&[&["encode", PART, "cell_gain[0]=12410"], more].concat());
    let frames = json!([[0x3E, 0x80, 0x91], [0x40, 0x7A, 0x30], [0x60, 0x44, 0x06]]);
    let write = &encode(&["--json"]).json()["writes"][0];
    assert_eq!([&write["address"], &write["window"]], [&json!(0x9180), &json!("DM")]);
    assert_eq!(write["frames"], frames);

    assert!(encode(&[]).success().contains("(sent as 3E 80 91, then 40 7A 30, then 60 44 06)"));
    assert_eq!(encode(&["--format", "i2cset"]).success().matches("\ni2cset ").count(), 3);
    assert!(encode(&["--format", "c"]).success().contains("{3, {0x60, 0x44, 0x06}}"));
}

#[test]
fn export_gives_the_address_within_the_window() {
    let export = regsmith(&["export", PART]).json();
    assert_eq!(named(&export["registers"], "DM_COV_THRESHOLD")["address"], 0x9278);
    assert_eq!(named(&export["windows"], "DM")["length"], json!({ "address": 0x61, "plus": 4 }));
}

/// The registers of the data memory that a capture names, and the kinds of its problems.
fn traced(traffic: &str) -> (Vec<String>, Vec<String>) {
    let transfers = trace(PART, &sigrok(traffic));
    let mut lines = outline(&transfers);
    lines.retain(|line| line.contains("DM_"));

    let problems =
        transfers.iter().filter_map(|transfer| transfer["problems"].as_array()).flatten();
    (lines, problems.map(|problem| problem["kind"].as_str().unwrap().to_owned()).collect())
}

#[test]
fn trace_names_the_register_and_checks_its_seal() {
    let written = (vec!["write DM_CELL_GAIN[0]=307A".to_owned()], Vec::new());
    assert_eq!(traced("[ w08 3E 80 91 ] [ w08 40 7A 30 ] [ w08 60 44 06 ]"), written);
    assert_eq!(traced("[ w08 3E 80 91 7A 30 ] [ w08 60 44 06 ]"), written);
    let damaged = traced("[ w08 3E 80 91 7A 30 ] [ w08 60 45 06 ]");
    assert_eq!(damaged, (Vec::new(), vec!["checksum".to_owned()]));

    let read = |checksum: &str| {
        let start = "[ w08 3E 80 91 ] [ w08 61 [ r08 06 - ] [ w08 40 [ r08 7A 30 - ]";
        traced(&format!("{start} [ w08 60 [ r08 {checksum} - ]"))
    };
    let shown = vec!["read DM_CELL_GAIN[0]=307A".to_owned()];
    assert_eq!(read("44"), (shown.clone(), Vec::new()));
    assert_eq!(read("45"), (shown, vec!["checksum".to_owned()]));
}
