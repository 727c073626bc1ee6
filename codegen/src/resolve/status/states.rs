//! State tables, in which every row can be reached.

use crate::diagnostic::Diagnostic;
use crate::model::{Row, States, Status, Test, Variant};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, Conditions, Text};

impl Resolver<'_> {
    pub fn states(&mut self) {
        if let Some(status) = &self.source.status {
            if status.state.is_empty() {
                self.sink.report(Diagnostic::new("`status` needs rows under `state`", status.span));
            }
            let state = self.table_rows(
                status.state.iter().map(|row| (row.when.as_ref(), *row.is, row.is.span, &row.doc)),
            );
            let health = self.table_rows(
                status.health.iter().map(|row| (row.when.as_ref(), *row.is, row.is.span, &row.doc)),
            );
            self.part.status = Some(Status { state, health });
        }

        for (name, written) in self.source.states.iter() {
            self.state_table(name, written);
        }
    }

    fn state_table(&mut self, name: &Text, written: &syntax::States) {
        let Some(words) = Words::of(name, self.sink) else { return };
        self.methods.claim([words.snake()], name.span, self.sink);
        if written.rows.iter().all(|row| row.when.as_ref().is_none_or(Conditions::is_empty)) {
            self.sink.report(Diagnostic::new("a state table needs a row with `when`", name.span));
        }

        let mut variants = Vec::new();
        let mut scope = Scope::default();
        let mut rows = Vec::new();
        for row in &written.rows {
            if let Some(answer) = self.answer(row, &mut variants, &mut scope) {
                rows.push((row.when.as_ref(), answer, row.is.span, &row.doc));
            }
        }
        let rows = self.table_rows(rows.into_iter());

        let type_name = self.claim_type(&words, "State", name.span);
        let doc = format!("The answers of the state table {name}.");
        let answers = self.add_enum(type_name, doc, variants);
        self.part.states.push(States {
            name: words.snake(),
            doc: written.doc.clone(),
            answers,
            rows,
        });
    }

    /// The position of a row's answer among `variants`, to which a new one is added.
    fn answer(
        &mut self,
        row: &syntax::NamedRow,
        variants: &mut Vec<Variant>,
        scope: &mut Scope,
    ) -> Option<usize> {
        if let Some(at) = variants.iter().position(|variant| variant.name == row.is.text) {
            return Some(at);
        }

        let ident = Words::of(&row.is, self.sink)?.pascal();
        scope.claim([ident.clone()], row.is.span, self.sink);
        variants.push(Variant {
            name: row.is.text.clone(),
            ident,
            code: variants.len() as u64,
            doc: row.doc.clone(),
            acts_as: None,
        });
        Some(variants.len() - 1)
    }

    /// A row with a list of conditions becomes a row for each.
    fn table_rows<'r, T: Copy>(
        &mut self,
        written: impl Iterator<Item = (Option<&'r Conditions>, T, Span, &'r String)>,
    ) -> Vec<Row<T>> {
        let mut rows: Vec<(Row<T>, Span)> = Vec::new();
        let mut alternatives = Vec::new();
        for (any, is, span, doc) in written {
            alternatives
                .extend(Conditions::of_row(any).into_iter().map(|when| (when, is, span, doc)));
        }

        for (when, is, span, doc) in alternatives {
            let Some(when) = self.condition(when, true) else { continue };
            self.warn_of_unlisted_flags(&when, span);
            self.warn_of_cleared_flags(&when, span);

            let covers = |earlier: &Row<T>| {
                earlier.when.iter().all(|wide| when.iter().any(|narrow| implies(narrow, wide)))
            };
            if let Some((_, earlier)) = rows.iter().take(1000).find(|(earlier, _)| covers(earlier))
            {
                let problem = Diagnostic::new("this row is never reached", span)
                    .also(*earlier, "this one holds whenever it does");
                self.sink.report(problem.help(
                    "the first row that holds gives the answer, so put the narrower one first",
                ));
            }
            rows.push((Row { when, is, doc: doc.clone() }, span));
        }
        rows.into_iter().map(|(row, _)| row).collect()
    }
}

fn implies(narrow: &Test, wide: &Test) -> bool {
    match (narrow, wide) {
        (Test::Field(a, narrow), Test::Field(b, wide)) => {
            a == b
                && narrow
                    .iter()
                    .all(|(first, last)| wide.iter().any(|(from, to)| from <= first && last <= to))
        }
        (Test::Board(narrow), Test::Board(wide)) => {
            let is_inside = |(first, last): &(i128, i128)| {
                wide.any.iter().any(|(from, to)| from <= first && last <= to)
            };
            narrow.value == wide.value && narrow.any.iter().all(is_inside)
        }
        _ => narrow == wide,
    }
}
