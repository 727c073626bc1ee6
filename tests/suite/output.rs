//! What the back ends print, and what descriptions of released formats mean.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use regsmith_cli::{generate, schema};
use serde_json::Value;

#[test]
fn driver_and_page_of_a_tiny_part() {
    let out = tempfile::tempdir().unwrap();
    generate::write(&generate::load(&["snapshots/tiny.yaml".into()]).unwrap(), out.path(), true)
        .unwrap();
    for name in ["tiny.rs", "tiny.md"] {
        let text = fs::read_to_string(out.path().join(name)).unwrap();
        insta::with_settings!({
            snapshot_path => "../snapshots",
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(name, text);
        });
    }
}

const FRAMES: &str = "\n## Frames\n";

/// A page may have this section though its frozen one does not.
fn without_frames(page: &str) -> String {
    let Some((before, section)) = page.split_once(FRAMES) else { return page.to_owned() };
    before.to_owned() + section.find("\n## ").map_or("", |next| &section[next..])
}

/// These pages are a release's promise. They are no snapshots, so that no test run rewrites them.
#[test]
fn frozen_description_keeps_its_meaning() {
    let out = tempfile::tempdir().unwrap();
    let parts = generate::load(&["frozen".into()]).unwrap();
    for page in generate::write(&parts, out.path(), false).unwrap() {
        let frozen = Path::new("frozen").join(page.file_name().unwrap());
        let [now, promised] = [&page, &frozen].map(|path| fs::read_to_string(path).unwrap());
        let now = if promised.contains(FRAMES) { now } else { without_frames(&now) };
        for (now, promised) in now.lines().zip(promised.lines()) {
            assert_eq!(now, promised, "{}", frozen.display());
        }
        assert_eq!(now.lines().count(), promised.lines().count(), "{}", frozen.display());
    }
}

fn keys(schema: &Value, found: &mut BTreeSet<String>) {
    if let Some(properties) = schema.get("properties").and_then(Value::as_object) {
        found.extend(properties.keys().cloned());
    }
    let inner = schema
        .as_object()
        .into_iter()
        .flat_map(|map| map.values())
        .chain(schema.as_array().into_iter().flatten());
    inner.for_each(|inner| keys(inner, found));
}

#[test]
fn frozen_descriptions_use_every_key() {
    let mut all = BTreeSet::new();
    keys(&serde_json::from_str(&schema::run()).unwrap(), &mut all);
    assert!(all.contains("depends_on"));
    let files = fs::read_dir("frozen").unwrap().map(|entry| entry.unwrap().path());
    let text: String = files
        .filter(|file| file.extension().unwrap() == "yaml")
        .map(|file| fs::read_to_string(file).unwrap())
        .collect();
    all.retain(|key| !text.contains(&format!(" {key}:")) && !text.contains(&format!("\n{key}:")));
    assert_eq!(all, BTreeSet::new());
}

mod through_the_macro {
    regsmith_macros::device!("snapshots/tiny.yaml");

    #[test]
    fn macro_gives_a_working_driver() {
        let chip = tiny::simulator();
        tiny::Tiny::new(chip.clone())
            .set_charge_current(regsmith::units::Current::from_milliamps(220))
            .unwrap();
        assert_eq!(chip.get("CTRL.ICHG"), Ok(3));
    }
}
