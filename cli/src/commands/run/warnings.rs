//! What a user should know of a method that has no settings to show.

use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::FedBy;

use crate::bench::Bench;
use crate::bench::harm::TAKES_OVER;
use crate::bench::watchdog::Expiry;
use crate::output::table::{listed, wrapped};

/// For one that has run and written something.
pub fn all(bench: &mut Bench<'_>, subject: Subject, name: &str, has_finished: bool) -> Vec<String> {
    let part = bench.registers.part;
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

    // Any other watchdog has been started by the first read.
    if has_finished
        && part.watchdog.as_ref().is_some_and(|watchdog| watchdog.fed_by == FedBy::Write)
        && let Some(expiry) = Expiry::of(part, |condition| bench.holds(condition))
        && expiry.only_if.is_none()
    {
        warnings.push(expiry.warning(part, "any settings"));
    }
    warnings
}
