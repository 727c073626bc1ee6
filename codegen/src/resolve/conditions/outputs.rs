//! Tests of what a command gives.

use super::ranges::merged;
use crate::diagnostic::Diagnostic;
use crate::model::{Origin, Piece, Test, counts};
use crate::resolve::references::find_field;
use crate::resolve::resolver::Resolver;
use crate::syntax::{AnyOf, Item, Text};

impl Resolver<'_> {
    /// The command and the rest of `COMMAND.FIELD`.
    pub fn output_named<'t>(&self, path: &'t Text) -> Option<(Origin, &'t str)> {
        let (owner, name) = path.text.split_once('.')?;
        Some((self.payload_at(owner)?, name))
    }

    /// `reader` says in a message what would run the command.
    pub fn output_test(
        &mut self,
        origin: Origin,
        name: &str,
        item: &Item<AnyOf>,
        reader: &str,
    ) -> Option<Test> {
        let layout = self.part.layout_for_formulas(origin);
        let Some(index) = layout.and_then(|layout| find_field(layout, name)) else {
            let owner = self.part.names_of(origin).0;
            let title = format!("{reader} cannot read `{name}` from `{owner}`");
            let help = "name a field of its `output`; any `input` needs `fields` too";
            return self.sink.reject(Diagnostic::new(title, item.name.span).help(help));
        };
        self.take_indices(&item.name.text, &counts(self.part.repeats_of(origin)), item.name.span)?;

        let piece = Piece { origin, index };
        let field = self.part.field_of(piece).clone();
        let mut any = Vec::new();
        for text in &item.value.as_ref()?.0 {
            any.extend(self.own_codes(&field, text)?);
        }
        Some(Test::Output(piece, merged(any)))
    }
}
