//! `test`: holds descriptions to their examples.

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
}

impl<'a> Tested<'a> {
    fn new(part: &'a Lowered, sources: &'a Sources) -> Self {
        let trials = examples::try_all(part);
        let uncovered = Uncovered::of(part, &trials);
        Self { part, sources, trials, uncovered }
    }

    fn has_failed(&self) -> bool {
        self.trials.iter().any(Trial::has_failed)
    }
}

/// Each name is a built-in part, `FILE:PART`, or a `FILE` with all its parts.
pub fn run(names: &[String], json: bool) -> Result<Report, Error> {
    let files = Error::gather(names.iter().map(|name| compile_parts(name)))?;
    let mut all = Vec::new();
    for (parts, sources) in &files {
        all.extend(parts.iter().map(|part| Tested::new(part, sources)));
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
