//! Turns the names among a field's values into an enum: one of its own, or one under `enums`.

use std::collections::HashMap;

use super::rows::{Row, Stated, Subject};
use crate::diagnostic::Diagnostic;
use crate::formula::Kind;
use crate::model::{EnumId, Variant};
use crate::names::{Scope, Words};
use crate::resolve::resolver::{Resolver, Unnamed};
use crate::source::Span;
use crate::syntax::{Text, Values};

impl<'a> Resolver<'a> {
    /// The names among the rows, each with its first joined code, and the position of each.
    pub fn variants(
        &mut self,
        rows: &[Row<'a>],
        kind: Option<&Kind>,
        width: u32,
    ) -> (Vec<Variant>, HashMap<&'a str, usize>) {
        let mut variants = Vec::new();
        let mut indices = HashMap::new();
        let mut scope = Scope::default();
        let mut places = HashMap::new();

        for row in rows {
            let Stated::Name(name, acts_as) = row.stated else { continue };
            let selector = row.first >> width;
            if let Some(first) = places.insert((selector, &name.text), name.span)
                && first != name.span
            {
                self.sink.report(given_twice(name, first));
            }
            if kind.is_some() && name.text.starts_with(|c: char| c.is_ascii_digit()) {
                let title = format!("`{name}` is not a quantity, as its neighbours are");
                let help = "check it; the name of a mode starts with a letter";
                self.sink.report(Diagnostic::new(title, name.span).help(help));
            }
            if indices.contains_key(&*name.text) {
                continue;
            }

            let Some(words) = Words::of(name, self.sink) else { continue };
            let ident = words.pascal();
            scope.claim([ident.clone()], name.span, self.sink);
            let acts_as = match (acts_as, kind) {
                (None, _) => None,
                (Some(value), Some(kind)) => self.raw(value, kind),
                (Some(value), None) => {
                    let title = "`acts_as` is for a mode among quantities";
                    self.sink.reject(Diagnostic::new(title, value.span))
                }
            };

            indices.insert(&*name.text, variants.len());
            variants.push(Variant {
                name: name.text.clone(),
                ident,
                code: row.first,
                doc: row.doc.to_owned(),
                acts_as,
            });
        }
        (variants, indices)
    }

    /// An enum that gets its name at the end. `are_modes` if its names stand beside quantities.
    pub fn field_enum(
        &mut self,
        subject: &Subject,
        variants: Vec<Variant>,
        are_modes: bool,
    ) -> EnumId {
        let (suffix, what) = if are_modes { ("Mode", "modes") } else { ("", "values") };
        let id = self.add_enum(String::new(), format!("The {what} of {}.", subject.path), variants);
        self.unnamed.push(Unnamed {
            id,
            short: subject.words.before(suffix),
            long: subject.long_words().before(suffix),
            span: subject.span,
        });
        id
    }

    /// The enum that is called `name` under `enums`, for the field at `user`.
    pub fn shared_enum(
        &mut self,
        name: &Text,
        variants: Vec<Variant>,
        user: Span,
    ) -> Option<EnumId> {
        if let Some(&id) = self.shared_enums.get(&name.text) {
            if self.part[id].variants != variants {
                let title = format!("the codes of `{name}` come out differently in this field");
                let problem = Diagnostic::new(title, user).also(name.span, "declared here");
                return self.sink.reject(problem.help("negative codes need fields of one width"));
            }
            return Some(id);
        }

        let words = Words::of(name, self.sink)?;
        let type_name = self.claim_type(&words, "Value", name.span);
        let id = self.add_enum(type_name, format!("The values of {name}."), variants);
        self.shared_enums.insert(name.text.clone(), id);
        Some(id)
    }

    /// Checks the shared enums that no field uses, as far as that can be done without a width.
    pub fn unused_enums(&mut self) {
        let is_table = |values: &Values| matches!(values, Values::List(..) | Values::Map(..));
        for (name, values) in self.source.enums.iter() {
            let is_nested =
                matches!(values, Values::Map(_, rows) if rows.iter().any(|(_, row)| is_table(row)));
            if !is_table(values) || is_nested || self.shared_enums.contains_key(&name.text) {
                continue;
            }

            let Some(words) = Words::new(&name.text) else { continue };
            let subject = Subject { signed: true, ..Subject::plain(name, &words, 32) };
            self.table(values, 0, &subject, &mut Vec::new());
        }
    }
}

/// The error for a name that one table also has at `other`.
fn given_twice(name: &Text, other: Span) -> Diagnostic {
    let help = format!(
        "codes that mean the same share an entry, as in `2-3: {name}` or `\"0, 3\": {name}`"
    );
    Diagnostic::new(format!("the name `{name}` is given twice"), name.span.max(other))
        .also(name.span.min(other), "first here")
        .help(help)
}
