//! No change that reaches a driver goes unreported, and no other order of a file counts as one.

use std::fs;
use std::path::{Path, PathBuf};

use regsmith_cli::commands::diff::descriptions::{Effect, changes, run};
use regsmith_cli::output::answer::Format;
use regsmith_cli::part::all_built_in;
use regsmith_codegen::compile::compile;
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::source::Source;
use regsmith_codegen::syntax::{Node, yaml};
use serde_json::Value;

use crate::audit::survey::plant;
use crate::run::root;

/// Each description in some folders, with its text.
fn descriptions(folders: &[&str]) -> Vec<(PathBuf, String)> {
    let mut all = Vec::new();
    for folder in folders {
        for entry in fs::read_dir(root().join(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension == "yaml") {
                all.push((path.clone(), fs::read_to_string(path).unwrap()));
            }
        }
    }
    all
}

fn built_in() -> Vec<(PathBuf, String)> {
    descriptions(&[
        "devices",
        "devices/memories",
        "devices/power",
        "devices/radios",
        "devices/sensors",
    ])
}

/// `None` if `check` refuses it.
fn parts(path: &Path, text: &str) -> Option<Vec<Lowered>> {
    Some(compile(&Source::new(path.to_str().unwrap(), text)).ok()?.parts)
}

/// Whether the drivers of two parts differ, and `diff` does not say so.
fn is_missed(old: &Lowered, new: &Lowered) -> bool {
    if changes(old, new).iter().any(|change| change.effect != Effect::Prose) {
        return false;
    }
    let report: Value =
        serde_json::from_str(&run(old, new, Format::Json).unwrap().answer.text).unwrap();
    report["differs"] == false && report["same_code"] == false
}

fn tree(text: &str) -> Value {
    fn json(node: &Node) -> Value {
        match node {
            Node::Text(text) => text.text.clone().into(),
            Node::List(_, items) => items.iter().map(json).collect(),
            Node::Map(_, entries) => {
                entries.iter().map(|(key, node)| (key.text.clone(), json(node))).collect()
            }
        }
    }
    json(&yaml::load(&Source::new("", text)).ok().unwrap())
}

/// Every tree that lacks one key or item, or has one other number or truth, and where that is.
fn edits(tree: &Value) -> Vec<(String, Value)> {
    let mut all = Vec::new();
    match tree {
        Value::Object(entries) => {
            for (key, inner) in entries {
                let mut without = entries.clone();
                without.shift_remove(key);
                all.push((format!("/{key} is left out"), without.into()));
                for (place, edited) in edits(inner) {
                    let mut with = tree.clone();
                    with[key] = edited;
                    all.push((format!("/{key}{place}"), with));
                }
            }
        }
        Value::Array(items) => {
            for (at, inner) in items.iter().enumerate() {
                let mut without = items.clone();
                without.remove(at);
                all.push((format!("/{at} is left out"), without.into()));
                for (place, edited) in edits(inner) {
                    let mut with = tree.clone();
                    with[at] = edited;
                    all.push((format!("/{at}{place}"), with));
                }
            }
        }
        Value::String(text) => {
            let mut edited = match text.as_str() {
                "true" => "false".to_owned(),
                "false" => "true".to_owned(),
                _ => text.clone(),
            };
            if let Some(at) = text.rfind(|c: char| c.is_ascii_digit()) {
                edited.replace_range(at..=at, &char::from(text.as_bytes()[at] ^ 1).to_string());
            }
            if edited != *text {
                all.push((format!(" becomes {edited}"), edited.into()));
            }
        }
        _ => {}
    }
    all
}

#[test]
fn part_does_not_differ_from_itself() {
    for (old, new) in all_built_in().unwrap().iter().zip(&all_built_in().unwrap()) {
        assert!(changes(old, new).is_empty(), "{}", old.name);
    }
}

#[test]
fn order_of_named_things_is_no_change() {
    let keys = "registers commands fields settings actions measurements terms constants enums \
        states flags equations board samples";
    fn reverse(tree: &mut Value, keys: &str) {
        for (key, inner) in tree.as_object_mut().into_iter().flatten() {
            if let Value::Object(entries) = inner
                && keys.split(' ').any(|listed| listed == key)
            {
                *entries = entries.clone().into_iter().rev().collect();
            }
            reverse(inner, keys);
        }
    }

    let mut compared = 0;
    for (path, text) in built_in() {
        let mut tree = tree(&text);
        reverse(&mut tree, keys);
        // Some things must stand before those that name them.
        let Some(reversed) = parts(&path, &tree.to_string()) else { continue };
        for (old, new) in parts(&path, &text).unwrap().iter().zip(&reversed) {
            let changes = changes(old, new);
            assert!(changes.is_empty(), "{}: {changes:#?}", old.name);
            compared += 1;
        }
    }
    assert!(compared > 10, "{compared}");
}

#[test]
fn each_slip_in_a_built_in_part_is_reported() {
    let (mut tried, mut missed) = (0, Vec::new());
    for (path, right) in built_in() {
        let before = parts(&path, &right).unwrap();
        let name = &before[0].name;
        for slip in plant::slips(&right, name, 2) {
            let Some(after) = parts(&path, &slip.planted(&right)) else { continue };
            tried += 1;
            if before.iter().zip(&after).any(|(old, new)| is_missed(old, new)) {
                missed.push(format!("{name}: {slip}"));
            }
        }
    }
    assert!(missed.is_empty() && tried > 100, "{tried}: {missed:#?}");
}

/// The frozen descriptions use every key of the format, so this fails for a new key until `export`
/// has it.
#[test]
fn each_edit_of_each_key_is_reported() {
    let (mut tried, mut missed) = (0, Vec::new());
    for (path, text) in descriptions(&["tests/frozen"]) {
        let before = parts(&path, &text).unwrap();
        for (place, edited) in edits(&tree(&text)) {
            let Some(after) = parts(&path, &edited.to_string()) else { continue };
            tried += 1;
            if before.iter().zip(&after).any(|(old, new)| is_missed(old, new)) {
                missed.push(format!("{}: {place}", path.file_name().unwrap().display()));
            }
        }
    }
    assert!(missed.is_empty() && tried > 1000, "{tried}: {missed:#?}");
}
