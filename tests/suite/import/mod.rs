//! Importing `device-driver` 1.x manifests. `tests/corpus/run` compares the results with that
//! crate's own code.

mod faults;
mod mutations;
mod translation;

use std::fs;
use std::path::Path;

use regsmith_cli::{check, import};

/// A made-up manifest that `tests/corpus/run` takes too.
fn made_up(name: &str) -> String {
    fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("corpus/manifests/{name}.yaml")),
    )
    .unwrap()
}

/// The description and the warnings, or the errors. The description is checked again, as a user
/// would.
fn import(manifest: &str) -> Result<(String, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let from = folder.path().join("chip.yaml");
    let to = folder.path().join("imported.yaml");
    fs::write(&from, manifest).unwrap();
    let show =
        |messages: Vec<String>| messages.join("\n\n").replace(from.to_str().unwrap(), "chip.yaml");
    let imported = import::run(&from, None).map_err(|error| show(error.messages(false)))?;
    fs::write(&to, &imported.yaml).unwrap();
    check::run(&[to]).unwrap_or_else(|error| panic!("{error}\n\nfrom\n{manifest}"));
    Ok((imported.yaml, show(imported.warnings.messages(false))))
}
