//! The one error that leaves the compiler, and the warnings of a run that has none.

use std::path::Path;
use std::{fmt, io};

use crate::diagnostic::{self, Diagnostic};
use crate::source::Source;
use crate::sources::Sources;

/// Every problem that a run found, each with its file, line and column.
///
/// `Debug` prints the same text as `Display`, so `?` and `unwrap` in a `build.rs` stay readable.
pub struct Error {
    reports: Vec<Report>,
}

enum Report {
    Plain(String),
    InSources(Sources, Vec<Diagnostic>),
}

impl Error {
    #[doc(hidden)]
    pub fn plain(message: impl Into<String>) -> Self {
        Self { reports: vec![Report::Plain(message.into())] }
    }

    #[doc(hidden)]
    pub fn several(messages: impl IntoIterator<Item = String>) -> Self {
        Self { reports: messages.into_iter().map(Report::Plain).collect() }
    }

    #[doc(hidden)]
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::plain(format!("cannot {verb} {}: {error}", path.display()))
    }

    #[doc(hidden)]
    pub fn in_source(source: &Source, diagnostics: Vec<Diagnostic>) -> Self {
        Self::in_sources(&Sources::of(source), diagnostics)
    }

    pub(crate) fn in_sources(sources: &Sources, diagnostics: Vec<Diagnostic>) -> Self {
        Self { reports: vec![Report::InSources(sources.clone(), diagnostics)] }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn and(mut self, more: Self) -> Self {
        self.reports.extend(more.reports);
        self
    }

    /// A line for each problem, for another message to quote.
    #[doc(hidden)]
    pub fn brief(&self) -> String {
        let mut lines = Vec::new();
        for report in &self.reports {
            match report {
                Report::Plain(message) => lines.push(message.clone()),
                Report::InSources(sources, diagnostics) => {
                    lines.extend(diagnostics.iter().map(|diagnostic| diagnostic.brief(sources)));
                }
            }
        }
        lines.join("\n")
    }

    /// All the values, or all the errors.
    #[doc(hidden)]
    pub fn gather<T>(results: impl IntoIterator<Item = Result<T, Self>>) -> Result<Vec<T>, Self> {
        let mut values = Vec::new();
        let mut reports = Vec::new();
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(error) => reports.extend(error.reports),
            }
        }
        if reports.is_empty() { Ok(values) } else { Err(Self { reports }) }
    }

    /// One message for each problem, with terminal colours if asked.
    #[must_use]
    pub fn messages(&self, color: bool) -> Vec<String> {
        self.reports.iter().flat_map(|report| report.messages(color)).collect()
    }
}

impl Report {
    fn messages(&self, color: bool) -> Vec<String> {
        match self {
            Self::Plain(message) => vec![diagnostic::render_plain(message, color)],
            Self::InSources(sources, diagnostics) => diagnostics
                .iter()
                .map(|problem| diagnostic::render(sources, problem, color))
                .collect(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages(false).join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

/// Likely mistakes in input that was accepted, each with its file, line and column.
#[derive(Default)]
pub struct Warnings {
    reports: Vec<Report>,
}

impl Warnings {
    /// The warnings about one file.
    pub fn in_source(source: &Source, diagnostics: Vec<Diagnostic>) -> Self {
        Self::in_sources(&Sources::of(source), diagnostics)
    }

    pub(crate) fn in_sources(sources: &Sources, diagnostics: Vec<Diagnostic>) -> Self {
        if diagnostics.is_empty() {
            return Self::default();
        }
        Self { reports: vec![Report::InSources(sources.clone(), diagnostics)] }
    }

    pub(crate) fn add(&mut self, more: Self) {
        self.reports.extend(more.reports);
    }

    /// One message for each warning, with terminal colours if asked.
    pub fn messages(&self, color: bool) -> Vec<String> {
        self.reports.iter().flat_map(|report| report.messages(color)).collect()
    }

    /// Fails if there is any.
    pub fn deny(&self) -> Result<(), Error> {
        if self.reports.is_empty() {
            Ok(())
        } else {
            Err(Error::plain("there are warnings, and they are denied"))
        }
    }
}
