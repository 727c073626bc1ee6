//! `test`: holds descriptions to their examples, and their drivers to the guarantees.

mod coverage;
mod examples;
mod print;

use regsmith_codegen::Error;
use regsmith_codegen::compile::compile_parts;
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::sources::Sources;
use serde_json::json;

use coverage::Uncovered;
use examples::Trial;

use crate::search::{self, Interpreter, Options};

pub struct Report {
    pub text: String,
    pub has_failed: bool,
}

/// What the tests of one part have found.
struct Tested<'a> {
    part: &'a Lowered,
    sources: &'a Sources,
    trials: Vec<Trial<'a>>,
    uncovered: Uncovered<'a>,
    /// `None` if no sequences are asked for.
    search: Option<search::Report>,
}

impl<'a> Tested<'a> {
    fn new(part: &'a Lowered, sources: &'a Sources, options: Options) -> Self {
        let trials = examples::try_all(part);
        let uncovered = Uncovered::of(part, &trials);

        let mut search = None;
        if options.sequences > 0 {
            search = Some(search::search(part, &Interpreter, options, &mut |_| {}));
        }
        Self { part, sources, trials, uncovered, search }
    }

    fn has_failed(&self) -> bool {
        self.trials.iter().any(Trial::has_failed)
            || self.search.as_ref().is_some_and(|search| search.finding.is_some())
    }
}

/// Each name is a built-in part, `FILE:PART`, or a `FILE` with all its parts.
pub fn run(names: &[String], options: Options, json: bool) -> Result<Report, Error> {
    let files = Error::gather(names.iter().map(|name| compile_parts(name)))?;
    let mut all = Vec::new();
    for (parts, sources) in &files {
        all.extend(parts.iter().map(|part| Tested::new(part, sources, options)));
    }

    let has_failed = all.iter().any(Tested::has_failed);
    let text = if json {
        let parts: Vec<_> = all.iter().map(Tested::json).collect();
        format!("{:#}\n", json!({ "passed": !has_failed, "parts": parts }))
    } else {
        all.iter().map(Tested::text).collect::<Vec<_>>().join("\n")
    };
    Ok(Report { text, has_failed })
}
