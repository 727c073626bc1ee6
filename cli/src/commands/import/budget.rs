//! Stops a small manifest from growing without end through `ref`s, repeats and shared fields.

use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::limits;
use regsmith_codegen::source::Text;

use super::report::Report;

pub struct Budget {
    spent: usize,
    limit: usize,
    /// What it counts.
    unit: &'static str,
}

impl Budget {
    pub fn of_objects() -> Self {
        Self { spent: 0, limit: limits::REGISTERS, unit: "objects and fields" }
    }

    /// The compiler counts them too, but refuses only after it has checked that many.
    pub fn of_variants() -> Self {
        Self { spent: 0, limit: limits::EXPANDED_ROWS, unit: "variants in all its fields" }
    }

    /// Past the limit it reports once, at `name`, and refuses from then on.
    pub fn spend(&mut self, rows: usize, name: &Text, report: &mut Report) -> Option<()> {
        let Self { spent: before, limit, unit } = *self;
        self.spent = before.saturating_add(rows);
        if before <= limit && self.spent > limit {
            let title = format!("the manifest expands past the limit of {limit} {unit}");
            report.errors.report(Diagnostic::new(title, name.span));
        }
        if self.spent > limit {
            return None;
        }
        Some(())
    }
}

/// What one copy of something costs. Long texts count for more.
pub fn rows(name: &Text, doc: &str) -> usize {
    1 + (name.text.len() + doc.len()) / limits::DOC_BYTES_PER_ROW
}
