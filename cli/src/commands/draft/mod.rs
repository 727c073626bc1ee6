//! `draft`: from a datasheet's tables to a description that says what it is unsure of.

mod doc;
mod effects;
mod labels;
mod marks;
mod meaning;
mod names;
mod outline;
mod shunt;
mod write;

use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::{Diagnostic, Sink};

use crate::input::datasheet::{self, Datasheet};
use crate::output::yaml::device_name;
pub use doc::Docs;
use outline::Outline;

/// How often a draft is cut back to what the compiler accepts. A field can lose its values, then
/// itself, and then its register.
const ROUNDS: usize = 8;

/// A description that passes `check`.
pub struct Draft {
    pub yaml: String,
    /// What was read, and what is left to do.
    pub summary: String,
}

/// Drafts the device `name`, which by default is the file's stem.
pub fn run(path: &Path, name: Option<&str>, docs: Docs) -> Result<Draft, Error> {
    let datasheet = datasheet::open(path)?;
    let unnamed = (path == Path::new("-")).then_some("DEVICE");
    let (device, _) = device_name(path, name.or(unnamed))?;
    let device = if name.is_some() { device } else { device.to_uppercase() };
    let mut draft = from_datasheet(&datasheet, &device, docs)?;
    if let Some(damage) = datasheet.damage() {
        draft.summary.extend(["\n", &damage]);
    }
    Ok(draft)
}

pub fn from_datasheet(datasheet: &Datasheet, device: &str, docs: Docs) -> Result<Draft, Error> {
    let mut outline = Outline::new(datasheet, docs);
    let mut objection = String::new();
    for _ in 0..ROUNDS {
        let written = write::description(device, &outline, docs);
        let problems = errors_or_warnings(written.page.compiled());
        let Some(first) = problems.first() else {
            return Ok(Draft { summary: written.summary, yaml: written.page.text });
        };
        first.title().clone_into(&mut objection);
        let owned = problems
            .iter()
            .filter_map(|problem| Some((written.owner(problem.span())?, problem.title())));
        outline.cut_back(owned.collect());
    }
    Err(Error::plain(format!("the tables of {} give no description: {objection}", datasheet.name)))
}

fn errors_or_warnings(sink: Sink) -> Vec<Diagnostic> {
    if sink.count() > 0 { sink.finish() } else { sink.into_warnings() }
}
