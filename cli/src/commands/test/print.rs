//! What the tests of a part have found, for a person or as JSON.

use regsmith_codegen::source::Span;
use serde_json::{Value as Json, json};

use super::Tested;
use super::examples::{Mismatch, Trial};
use crate::output::table::{aligned, section, wrapped};

impl Tested<'_> {
    pub(super) fn text(&self) -> String {
        let mut paragraphs = Vec::new();
        let mut outdated = Vec::new();
        for trial in &self.trials {
            for mismatch in &trial.mismatches {
                let Mismatch { span, name, expected, found } = mismatch;
                if trial.is_outdated() {
                    let values = format!("{found}, where the base has {expected}");
                    outdated.push(vec![self.place(*span), name.clone(), values]);
                } else {
                    paragraphs.push(self.failure(trial, mismatch));
                }
            }
        }

        let lists = [
            ("Examples of a base that no longer hold", aligned(&outdated)),
            (
                "Settings with no example and no `default`",
                wrapped(&self.uncovered.settings.join(", "), ", "),
            ),
            (
                "Measurements with no example",
                wrapped(&self.uncovered.measurements.join(", "), ", "),
            ),
        ];
        for (title, lines) in lists {
            if !lines.is_empty() {
                paragraphs.push(section(title, &lines));
            }
        }

        let mut summary = vec![self.summary()];
        if let Some(search) = &self.search {
            paragraphs.extend(search.finding.as_ref().map(ToString::to_string));
            summary.extend(search.summary());
        }
        paragraphs
            .push(summary.iter().map(|line| format!("{}: {line}\n", self.part.name)).collect());
        paragraphs.join("\n")
    }

    fn failure(&self, trial: &Trial<'_>, mismatch: &Mismatch) -> String {
        let mut title = format!("{}: the example", self.place(mismatch.span));
        if !trial.example.section.is_empty() {
            title += &format!(" from {}", trial.example.section);
        }
        let rows = [
            vec!["expected".to_owned(), mismatch.expected.clone()],
            vec!["found".to_owned(), mismatch.found.clone()],
        ];
        section(&format!("{title} fails at `{}`", mismatch.name), &aligned(&rows))
    }

    fn summary(&self) -> String {
        let held = self.trials.iter().filter(|trial| trial.mismatches.is_empty()).count();
        let failed = self.trials.iter().filter(|trial| trial.has_failed()).count();
        match (held, failed) {
            (0, 0) => "no examples".to_owned(),
            (1, 0) => "1 example holds".to_owned(),
            (_, 0) => format!("{held} examples hold"),
            (0, 1) => "1 example fails".to_owned(),
            (_, 1) => format!("1 of {} examples fails", held + 1),
            _ => format!("{failed} of {} examples fail", held + failed),
        }
    }

    fn place(&self, span: Span) -> String {
        let line = self.sources.line(span);
        format!("{}:{}", line.file, line.number)
    }

    pub(super) fn json(&self) -> Json {
        json!({
            "part": self.part.name,
            "passed": !self.has_failed(),
            "examples": self.trials.iter().map(|trial| self.trial_json(trial)).collect::<Json>(),
            "uncovered_settings": self.uncovered.settings,
            "uncovered_measurements": self.uncovered.measurements,
            "search": self.search.as_ref().map(|search| search.to_json()),
        })
    }

    fn trial_json(&self, trial: &Trial<'_>) -> Json {
        let mismatches = trial.mismatches.iter().map(|Mismatch { span, name, expected, found }| {
            let line = self.sources.line(*span).number;
            json!({ "line": line, "name": name, "expected": expected, "found": found })
        });
        let line = self.sources.line(trial.example.span);
        json!({
            "file": line.file,
            "line": line.number,
            "section": trial.example.section,
            "inherited": trial.example.is_inherited,
            "holds": trial.mismatches.is_empty(),
            "mismatches": mismatches.collect::<Json>(),
        })
    }
}
