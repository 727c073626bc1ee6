//! Warnings of `check` and `generate`.

use std::fs;
use std::path::Path;

use crate::run::{regsmith, root};

const WARNED: &str = "tests/diagnostics/warned_selector_and_flag.yaml";

#[test]
fn warning_has_a_position_and_fails_only_when_denied() {
    let outcome = regsmith(&["check", WARNED]);
    assert!(
        outcome.stderr.starts_with("warning: ")
            && outcome.stderr.contains(&format!("{WARNED}:11:3"))
    );
    assert_eq!(outcome.success(), "DEMO: ok\n");
    let denied = regsmith(&["check", "--deny-warnings", WARNED]).fault();
    assert!(
        denied.contains(&format!("{WARNED}:14:")) && denied.ends_with("they are denied\n"),
        "{denied}"
    );
}

#[test]
fn denied_warning_stops_generate_before_it_writes() {
    let out = Path::new(env!("CARGO_TARGET_TMPDIR")).join("warned");
    drop(fs::remove_dir_all(&out));
    let generate = ["generate", WARNED, "--out", out.to_str().unwrap()];
    regsmith(&[&generate[..], &["--deny-warnings"]].concat()).fault();
    assert!(!out.exists());
    assert!(regsmith(&generate).stderr.contains("warning: ") && out.join("demo.rs").exists());
}

#[test]
fn saying_what_is_meant_silences_each_warning() {
    let text = fs::read_to_string(root().join(WARNED)).unwrap();
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("silenced.yaml");
    for selector in ["free", "fixed"] {
        let text = text.replace("bits: 7", &format!("bits: 7, selector: {selector}"));
        fs::write(&file, text + "flags: { FLAGS.TIMER: until_read }\n").unwrap();
        regsmith(&["check", "--deny-warnings", file.to_str().unwrap()]).success();
    }
}

#[test]
fn no_built_in_description_has_one() {
    let outcome = regsmith(&["check", "--deny-warnings", "devices"]);
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
}
