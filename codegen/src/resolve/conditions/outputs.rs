//! Tests of what a command gives.

use super::ranges::merged;
use crate::diagnostic::Diagnostic;
use crate::model::{CommandId, Origin, Piece, Test, counts};
use crate::resolve::references::find_field;
use crate::resolve::resolver::Resolver;
use crate::syntax::{AnyOf, Item, Text};

impl Resolver<'_> {
    /// The command and the rest of `COMMAND.FIELD`.
    pub fn output_named<'t>(&self, path: &'t Text) -> Option<(CommandId, &'t str)> {
        let (owner, name) = path.text.split_once('.')?;
        Some((CommandId(self.command_at(owner)?), name))
    }

    /// `reader` says in a message what would run the command.
    pub fn output_test(
        &mut self,
        id: CommandId,
        name: &str,
        item: &Item<AnyOf>,
        reader: &str,
    ) -> Option<Test> {
        let command = self.part[id].clone();
        let takes_bytes = command.has_input() && command.input.is_none();
        let found = command.output.as_ref().and_then(|output| find_field(output, name));
        let (Some(index), false) = (found, takes_bytes) else {
            let title = format!("{reader} cannot read `{name}` from `{}`", command.name);
            let help = "name a field of its `output`; any `input` needs `fields` too";
            return self.sink.reject(Diagnostic::new(title, item.name.span).help(help));
        };
        self.take_indices(&item.name.text, &counts(&command.repeats), item.name.span)?;

        let piece = Piece { origin: Origin::Command(id), index };
        let field = self.part.field_of(piece).clone();
        let mut any = Vec::new();
        for text in &item.value.as_ref()?.0 {
            any.extend(self.own_codes(&field, text)?);
        }
        Some(Test::Output(piece, merged(any)))
    }
}
