//! Importing `device-driver` manifests. `tests/corpus/run` compares the results with that crate's
//! own code.

mod ddsl;
mod ddsl_faults;
mod faults;
mod forms;
mod limits;
mod mutations;
mod toml;
mod translation;

use std::fs;
use std::path::Path;

use regsmith_cli::commands::{check, export, import};
use regsmith_cli::part;
use serde_json::Value;

/// A made-up manifest that `tests/corpus/run` takes too.
fn made_up(file: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus/manifests");
    fs::read_to_string(folder.join(file)).unwrap()
}

/// A DDSL device that holds `body`, from its second line on.
fn device(body: &str) -> String {
    format!("device Chip {{ default-access: RW, default-byte-order: LE,\n{body}\n}}")
}

/// A DDSL device whose one register has two bytes and `fields`, from the third line on.
fn register(fields: &str) -> String {
    let head = "register r { address: 0, fields: fieldset _ { size-bytes: 2,";
    device(&format!("{head}\n{fields} }} }}"))
}

fn import(manifest: &str) -> Result<(String, String), String> {
    import_file("chip.yaml", manifest, None)
}

/// The description and the warnings, or the errors. The description is checked again, as a user
/// would.
fn import_file(file: &str, manifest: &str, name: Option<&str>) -> Result<(String, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let from = folder.path().join(file);
    let to = folder.path().join("imported.yaml");
    fs::write(&from, manifest).unwrap();
    let show = |messages: Vec<String>| messages.join("\n\n").replace(from.to_str().unwrap(), file);
    let imported = import::run(&from, name).map_err(|error| show(error.messages(false)))?;
    fs::write(&to, &imported.yaml).unwrap();
    check::run(&[to]).unwrap_or_else(|error| panic!("{error}\n\nfrom\n{manifest}"));
    Ok((imported.yaml, show(imported.warnings.messages(false))))
}

/// The errors of manifests that must each have one.
fn errors(file: &str, manifests: &[impl AsRef<str>]) -> String {
    let manifests = manifests.iter().map(AsRef::as_ref);
    let errors = manifests.map(|manifest| import_file(file, manifest, None).expect_err(manifest));
    errors.collect::<Vec<_>>().join("\n\n")
}

/// A description as `regsmith export` gives it.
fn model(yaml: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("chip.yaml");
    fs::write(&file, yaml).unwrap();
    serde_json::from_str(&export::run(&part::load(file.to_str().unwrap()).unwrap())).unwrap()
}

/// The values of `keys` in each object of a list.
fn columns(list: &Value, keys: &[&str]) -> Value {
    let row = |item: &Value| keys.iter().map(|key| item[key].clone()).collect::<Value>();
    list.as_array().unwrap().iter().map(row).collect()
}
