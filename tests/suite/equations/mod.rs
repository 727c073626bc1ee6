//! Board equations: the generated functions, and `design` beside them.

mod agreement;
mod datasheets;
mod language;
mod reference;
mod solving;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use regsmith_cli::commands::design;
use regsmith_cli::part;
use regsmith_codegen::lowered::Lowered;
use serde_json::Value;

/// What `regsmith design --json` gives for a line of arguments.
fn design(line: &str) -> Result<Value, String> {
    let words: Vec<String> = line.split(' ').map(str::to_owned).collect();
    static CHIPS: Mutex<BTreeMap<String, Arc<Lowered>>> = Mutex::new(BTreeMap::new());
    let chip = CHIPS
        .lock()
        .unwrap()
        .entry(words[0].clone())
        .or_insert_with(|| part::load(&words[0]).unwrap().into())
        .clone();
    let text = design::run(&chip, Some(&words[1]), &words[2..], None, true)
        .map_err(|error| error.to_string())?;
    Ok(serde_json::from_str(&text).unwrap())
}
