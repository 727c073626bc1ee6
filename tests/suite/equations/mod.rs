//! Board equations: the generated functions, and `design` beside them.

mod agreement;
mod datasheets;
mod solving;

use regsmith_codegen::tools;
use serde_json::Value;

/// What `regsmith design --json` gives for a line of arguments.
fn design(line: &str) -> Result<Value, String> {
    let words: Vec<String> = line.split(' ').map(str::to_owned).collect();
    let text = tools::design(&words[0], Some(&words[1]), &words[2..], None, true).map_err(|error| error.to_string())?;
    Ok(serde_json::from_str(&text).unwrap())
}
