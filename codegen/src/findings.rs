//! The problems of several descriptions, which meet the same ones if they share a base.

use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostic::{Diagnostic, Sink};
use crate::error::{Error, Warnings};
use crate::sources::{SourceId, Sources};

#[derive(Default)]
pub struct Findings {
    /// Those that show a line of the file that was being compiled.
    direct: BTreeSet<Diagnostic>,
    /// The others, each with the files that were.
    inherited: BTreeMap<Diagnostic, Vec<SourceId>>,
}

impl Findings {
    /// Takes what compiling one file has found.
    pub fn add(&mut self, sink: Sink, file: SourceId, sources: &Sources) {
        let found = if sink.count() > 0 { sink.finish() } else { sink.into_warnings() };
        for diagnostic in found {
            if diagnostic.spans().any(|span| sources.holder(span) == file) {
                self.direct.insert(diagnostic);
            } else {
                self.inherited.entry(diagnostic).or_default().push(file);
            }
        }
    }

    /// Each problem once. One that a base was not seen to have by itself names the files that
    /// inherit it, since the cause may lie there.
    pub fn finish(mut self, sources: &Sources) -> Result<Warnings, Error> {
        self.inherited.retain(|diagnostic, _| !self.direct.contains(diagnostic));
        for (mut diagnostic, heirs) in self.inherited {
            let names: Vec<&str> = heirs.iter().map(|id| sources.get(*id).name.as_str()).collect();
            diagnostic.advise(&format!("this is inherited by {}", names.join(", ")));
            self.direct.insert(diagnostic);
        }

        let (warnings, errors): (Vec<_>, Vec<_>) =
            self.direct.into_iter().partition(Diagnostic::is_warning);
        if errors.is_empty() {
            Ok(Warnings::in_sources(sources, warnings))
        } else {
            Err(Error::in_sources(sources, errors))
        }
    }
}
