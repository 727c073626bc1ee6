//! What a user should know of a method that has no settings to show.

use regsmith_codegen::lowered::{Lowered, Subject};

use crate::bench::harm::TAKES_OVER;
use crate::output::table::{listed, wrapped};

/// For one that has run and written something.
pub fn all(part: &Lowered, subject: Subject, name: &str) -> Vec<String> {
    let mut warnings = Vec::new();
    if part.charger.as_ref().is_some_and(|charger| !charger.cell.lends(subject)) {
        let mut text =
            format!("`{name}` may have turned charging on, or changed the cell's limits");
        if let Subject::Action(at) = subject {
            for line in wrapped(&part.actions[at].doc, " ") {
                text += &format!("\n  {line}");
            }
        }
        warnings.push(text);
    }

    let standalone = part.settings.iter().filter(|setting| setting.standalone);
    let names = Vec::from_iter(standalone.map(|setting| format!("`{}`", setting.name)));
    if !names.is_empty() {
        warnings.push(format!("{TAKES_OVER}: {}", listed(names)));
    }
    warnings
}
