//! The parts that `combinations/` makes from seeds. They have no transcript, so each is recorded
//! anew, and all its drivers must agree on that recording.

use serde_json::Value as Json;

use crate::catalog::items;
use crate::driver::Part;
use crate::{record, replay, text};

pub const FOLDER: &str = concat!(env!("OUT_DIR"), "/combinations");

pub fn check(part: &Part) {
    let scenes = record::scenes(part);
    assert!(!scenes.is_empty());

    for scene in scenes {
        if let Err(difference) = replay::check(part, &scene) {
            panic!("{FOLDER}/{}.yaml: {difference}\n\n{}", part.name, text::print(&[scene]));
        }
    }
}

fn summary() -> Json {
    serde_json::from_str(include_str!(concat!(env!("OUT_DIR"), "/combinations.json"))).unwrap()
}

#[test]
fn most_seeds_give_a_part() {
    let summary = summary();
    let (seeds, parts) = (summary["seeds"].as_u64().unwrap(), items(&summary["accepted"]).len());
    assert!(parts as u64 * 4 > seeds * 3, "only {parts} of {seeds} seeds give a part");
}

#[test]
fn every_feature_is_in_some_part() {
    let summary = summary();
    let mut missing = items(&summary["features"]).to_vec();
    for features in items(&summary["accepted"]) {
        missing.retain(|feature| !items(features).contains(feature));
    }
    assert!(missing.is_empty(), "`check` accepts no seeded part with {}", Json::from(missing));
}
