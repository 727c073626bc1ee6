//! The time of a rule, worked out for every code of the fields that it depends on.

use std::collections::HashMap;
use std::time::Duration;

use super::fold::{fields_of, split, value_at};
use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{FormulaId, Kind};
use crate::model::{Part, Piece, RuleTime};
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

/// How many bits those fields may have in all.
const MOST_BITS: u32 = 12;

impl Resolver<'_> {
    pub(super) fn rule_time(&mut self, text: &Text) -> Option<RuleTime> {
        let problem = |title: String| Diagnostic::new(title, text.span);
        let (value, _) = self.formula(text, &[])?;
        if value.dimension != Kind::TIME.dimension {
            let found = self.part.units.describe(value.dimension);
            return self.sink.reject(problem(format!("this is {found}, and it must be a time")));
        }

        let Some(fields) = fields_of(&self.part, value.id) else {
            let title = "the time of a rule depends only on the fields of registers";
            return self.sink.reject(problem(title.to_owned()));
        };
        let bits = self.part.width(&fields);
        if bits > MOST_BITS {
            let title = format!("this depends on {bits} bits, past the limit of {MOST_BITS}");
            let help = "write a rule for each code of one of the fields, with `when`";
            return self.sink.reject(problem(title).help(help));
        }
        let size = self.part.formulas.nodes_of(&[value.id]).len();
        self.spend(size << bits, text.span)?;

        let mut times = Vec::new();
        for joined in 0..1 << bits {
            times.push(time_at(&self.part, value.id, &split(&self.part, &fields, joined)));
        }
        if times.iter().all(Option::is_none) {
            let help = "for what happens at once, leave `after` out";
            return self
                .sink
                .reject(problem("this gives no time above zero".to_owned()).help(help));
        }
        Some(RuleTime { text: one_line(&text.text), fields, times })
    }
}

fn time_at(part: &Part, formula: FormulaId, codes: &HashMap<Piece, u64>) -> Option<Duration> {
    let seconds = value_at(part, formula, codes)?;
    let nanos = u64::try_from(Kind::TIME.to_raw(seconds.over(Kind::TIME.factor)?)?).ok()?;
    (nanos > 0).then(|| Duration::from_nanos(nanos))
}
