//! Each file in `tests/diagnostics/` has a snapshot of all that `check` says about it. Those named
//! `warned_*` have only warnings.

use std::fs;
use std::path::Path;

use regsmith_cli::commands::check;

#[test]
fn every_problem_is_reported_in_one_run() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../diagnostics");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _guard = settings.bind_to_scope();
    let files = fs::read_dir("diagnostics")
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let cases: Vec<String> =
        files.filter_map(|file| Some(file.strip_suffix(".yaml")?.to_owned())).collect();
    assert!(cases.len() > 30);
    for case in cases {
        let checked = check::run(&[Path::new("diagnostics").join(format!("{case}.yaml"))]);
        assert_eq!(checked.is_ok(), case.starts_with("warned_"), "{case}");
        let messages = checked
            .map_or_else(|error| error.messages(false), |parts| parts.warnings.messages(false));
        insta::assert_snapshot!(
            case,
            messages.join("\n\n").replace("diagnostics\\", "diagnostics/")
        );
    }
}
