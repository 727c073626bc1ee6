//! What the back ends print, and what descriptions of released formats mean.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use regsmith_cli::commands::{generate, schema};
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

const SIGNED: &str = "Signed, in two's complement: ";

/// The same goes for the paragraphs that say which fields are signed.
fn without_signs(page: &str) -> String {
    let paragraphs = page.split("\n\n").filter(|paragraph| !paragraph.starts_with(SIGNED));
    paragraphs.collect::<Vec<_>>().join("\n\n")
}

#[test]
fn page_says_which_fields_are_signed() {
    let out = tempfile::tempdir().unwrap();
    let parts = generate::load(&["chips/comparator.yaml".into()]).unwrap();
    let pages = generate::write(&parts, out.path(), false).unwrap();
    let page = fs::read_to_string(&pages[0]).unwrap();

    let registers = page.split("\n### ").skip(1);
    let signed = registers.filter(|section| section.contains(SIGNED));
    let names: Vec<_> = signed.filter_map(|section| section.split(' ').next()).collect();
    assert_eq!(names, ["BIAS", "TRIM"]);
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
        let now = if promised.contains(SIGNED) { now } else { without_signs(&now) };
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

/// The build script that the tests below run, in a process and a folder of its own.
#[test]
#[ignore = "other tests run it"]
fn build_script_with_docs() {
    if Path::new("chip.yaml").exists() {
        regsmith_codegen::Build::new("chip.yaml").docs("docs").run().unwrap();
    }
}

/// Gives Cargo's warnings, once the driver has been generated.
fn build_with_docs(folder: &Path) -> String {
    fs::copy("snapshots/tiny.yaml", folder.join("chip.yaml")).unwrap();
    let script = Command::new(env::current_exe().unwrap())
        .args(["output::build_script_with_docs", "--exact", "--ignored", "--nocapture"])
        .current_dir(folder)
        .env("OUT_DIR", folder.join("out"))
        .output()
        .unwrap();
    assert!(script.status.success(), "{script:?}");
    assert!(fs::read_to_string(folder.join("out/chip.rs")).unwrap().contains("pub mod tiny"));

    let printed = String::from_utf8(script.stdout).unwrap();
    printed.lines().filter(|line| line.starts_with("cargo::warning=")).collect()
}

#[test]
fn build_replaces_its_own_page_and_only_warns_of_another() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("docs/tiny.md");
    assert_eq!(build_with_docs(folder.path()), "");
    let generated = fs::read_to_string(&page).unwrap();

    fs::write(&page, generated.replace("TINY", "OLD")).unwrap();
    assert_eq!(build_with_docs(folder.path()), "");
    assert_eq!(fs::read_to_string(&page).unwrap(), generated);

    fs::write(&page, "# My notes\n").unwrap();
    let warnings = build_with_docs(folder.path());
    assert!(warnings.contains("tiny.md was not generated by regsmith"), "{warnings}");
    assert_eq!(fs::read_to_string(&page).unwrap(), "# My notes\n");
}

/// A file takes the folder's place, since permissions do not stop root.
#[test]
fn build_only_warns_of_a_page_that_cannot_be_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("docs"), "").unwrap();
    let warnings = build_with_docs(folder.path());
    assert!(warnings.contains("cannot write") && warnings.contains("tiny.md"), "{warnings}");
}
