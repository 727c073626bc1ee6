//! The errors and warnings of an import.

use std::collections::{BTreeMap, BTreeSet};

use regsmith_codegen::diagnostic::{Diagnostic, Sink};
use regsmith_codegen::source::Span;

#[derive(Default)]
pub struct Report {
    pub errors: Sink,
    /// By title and help, so that a loss which a manifest meets fifty times takes one warning.
    warnings: BTreeMap<(String, &'static str), BTreeSet<Span>>,
}

impl Report {
    pub fn is_clean(&self) -> bool {
        self.errors.count() == 0
    }

    pub fn error<T>(
        &mut self,
        title: impl Into<String>,
        span: Span,
        help: impl Into<String>,
    ) -> Option<T> {
        self.errors.reject(Diagnostic::new(title, span).help(help))
    }

    pub fn warn(&mut self, title: impl Into<String>, span: Span, help: &'static str) {
        self.warnings.entry((title.into(), help)).or_default().insert(span);
    }

    pub fn comment(&mut self, span: Span) {
        self.warn("comments are not carried over", span, "copy those that are worth keeping");
    }

    pub fn word_boundaries(&mut self, key: &str, span: Span) {
        let help = "Rust names follow regsmith's rules; a register or a field can take a `rename`";
        self.warn(format!("`{key}` is not carried over"), span, help);
    }

    /// Warns of something that the description goes without, for a caller that gives up on it.
    pub fn leave_out<T>(
        &mut self,
        name: &str,
        why: &str,
        span: Span,
        help: &'static str,
    ) -> Option<T> {
        self.warn(format!("`{name}` is left out: {why}"), span, help);
        None
    }

    /// The errors and the warnings, each in file order.
    pub fn finish(self) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        let mut warnings = Sink::default();
        for ((title, help), places) in self.warnings {
            let warning =
                Diagnostic::new(title, places.first().copied().unwrap_or_default()).help(help);
            warnings.warn(match places.len() {
                1 => warning,
                2 => warning.label("here and in 1 more place"),
                all => warning.label(format!("here and in {} more places", all - 1)),
            });
        }
        (self.errors.finish(), warnings.into_warnings())
    }
}
