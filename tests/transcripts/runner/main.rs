//! Holds each driver to its transcript in the folder above. `docs/architecture.md` has the format.
//!
//! A test plays the chip's side back from the file, so it needs no simulator. With
//! `INSTA_UPDATE=always`, a part that fails is recorded anew on its simulated chip.
//!
//! `guarantees/` and `live/` are here too, since they call the same drivers by name.

mod catalog;
mod driver;
#[allow(dead_code)]
#[path = "../../suite/executor.rs"]
mod executor;
mod guarantees;
mod interpreted;
mod live;
mod parts;
mod ports;
mod record;
mod replay;
mod seeded;
mod text;
mod transcript;
mod values;
mod wire;

use std::path::{Path, PathBuf};
use std::{env, fs};

use catalog::Catalog;
use driver::Part;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("transcripts")
}

/// All that keeps `transcript` from being that of `part`.
fn problems(part: &Part, transcript: &str) -> Vec<String> {
    let file = format!("tests/transcripts/{}.txt", part.name);
    let scenes = match text::parse(transcript) {
        Ok(scenes) => scenes,
        Err(line) => return vec![format!("{file}:{line}: this is not a line of a transcript")],
    };

    let mut problems = Vec::new();
    for (line, scene) in &scenes {
        if let Err(difference) = replay::check(part, scene) {
            problems.push(format!("{file}:{line}: {difference}"));
        }
    }

    for method in Catalog::of(part).methods {
        if !scenes.iter().any(|(_, scene)| scene.last().method() == method.name) {
            problems.push(format!("{file}: no scene ends with `{}`", method.name));
        }
    }
    problems
}

fn check(part: &Part) {
    let path = folder().join(part.name).with_extension("txt");
    let mut found = problems(part, &fs::read_to_string(&path).unwrap_or_default());

    if !found.is_empty() && env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        let transcript = text::print(&record::scenes(part));
        fs::write(&path, &transcript).unwrap();
        found = problems(part, &transcript);
    }

    assert!(
        found.is_empty(),
        "{}\n\n{} in all. If the change is meant, run with INSTA_UPDATE=always and read the diff.",
        found[..found.len().min(5)].join("\n\n"),
        found.len()
    );
}

#[test]
fn every_transcript_has_a_part() {
    for entry in fs::read_dir(folder()).unwrap() {
        let path = entry.unwrap().path();
        let is_named = |part: &Part| path.ends_with(format!("{}.txt", part.name));
        assert!(path.is_dir() || parts::ALL.iter().any(is_named), "{} has no part", path.display());
    }
}

fn named(name: &str) -> &'static Part {
    parts::ALL.iter().find(|part| part.name == name).unwrap()
}

#[test]
fn a_new_recording_plays_back() {
    let part = named("clash");
    let transcript = text::print(&record::scenes(part));
    assert_eq!(problems(part, &transcript), [""; 0]);
}

#[test]
fn each_kind_of_difference_is_found() {
    let differences = |scene: &str| {
        let mut found = problems(named("bq21088"), &format!("driver i2c 6A\n{scene}"));
        found.retain(|problem| !problem.contains("no scene ends with"));
        found.len()
    };
    assert_eq!(differences("set_charge_current 37000: 04>85 049E = 35000"), 0);

    for wrong in [
        "set_charge_current 37000: 049E 04>85 = 35000",
        "set_charge_current 37000: 04>85 041E = 35000",
        "set_charge_current 37000: 04>85 = 35000",
        "set_charge_current 37000: 04>85 049E 049E = 35000",
        "set_charge_current 37000: 04>85 wait:1ms 049E = 35000",
        "set_charge_current 37000: 04>85 049E = 37000",
        "set_charge_current 37000: 04>85 049E = 35000\n! 1: 0400 = error Bus",
        "set_charge_current 37000: 04>85 049E = 35000\n! 3: = error Bus",
        "set_charge_current 37000: 04>85 049E",
        "set_charge_curent 37000: 04>85 049E = 35000",
    ] {
        assert_eq!(differences(wrong), 1, "{wrong}");
    }
}

#[test]
fn a_method_with_no_scene_is_found() {
    let found = problems(named("bq21088"), "");
    assert!(found.iter().any(|problem| problem.ends_with("no scene ends with `maintain`")));
}
