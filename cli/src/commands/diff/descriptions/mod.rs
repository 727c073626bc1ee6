//! What changed between two descriptions, in meaning and in the generated API.

mod api;
mod change;
mod meaning;
mod print;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Lowered, lower};
use regsmith_codegen::model::Part;
use regsmith_codegen::rust;

use super::Report;
use crate::output::answer::{Answer, Format};
use change::Comparison;
pub use change::{Change, Effect};
pub use meaning::changes;

pub fn run(old: &Lowered, new: &Lowered, format: Format) -> Result<Report, Error> {
    // Under the new name, so that the methods of two parts' drivers can be held together.
    let renamed = lower(Part { type_name: new.type_name.clone(), ..Part::clone(old) });
    let (old_code, new_code) = (rust::file(&renamed)?, rust::file(new)?);

    let mut comparison = Comparison {
        changes: changes(old, new),
        api: Vec::new(),
        is_same_code: old.type_name == new.type_name && api::is_same_code(&old_code, &new_code),
    };
    api::compare([&old.type_name, &new.type_name], [&old_code, &new_code], &mut comparison)?;

    let text = match format {
        Format::Text { color } => print::text(&comparison, color),
        Format::Json => format!("{:#}\n", print::json(&comparison)),
    };
    Ok(Report { answer: Answer { text, warnings: Vec::new() }, differs: comparison.differs() })
}
