//! What a rule gives the output of a command, for a chip that has no registers to show it in.

use crate::diagnostic::Diagnostic;
use crate::model::{ByteOrder, CommandId, RuleAnswer};
use crate::resolve::references::find_field;
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

impl Resolver<'_> {
    /// The command that a path names a field of, unless a register has that name.
    pub(super) fn answering_command(&self, path: &Text) -> Option<CommandId> {
        let (owner, _) = path.text.split_once('.')?;
        if self.registers.contains_key(owner) {
            None
        } else {
            self.command_at(owner).map(CommandId)
        }
    }

    pub(super) fn rule_answer(
        &mut self,
        command: CommandId,
        path: &Text,
        value: &Text,
    ) -> Option<RuleAnswer> {
        let (owner, name) = path.text.split_once('.')?;
        let output = self.part[command].output.clone();
        let found = output
            .as_ref()
            .and_then(|output| Some((output, &output.fields[find_field(output, name)?])));
        let Some((output, field)) = found.filter(|(_, field)| field.width <= 64) else {
            let title = format!("the output of `{owner}` has no field `{name}` of up to 64 bits");
            let known =
                output.iter().flat_map(|output| output.named_fields()).map(|field| &*field.name);
            return self.sink.reject(Diagnostic::new(title, path.span).suggest(name, known));
        };

        let code = self.one_code(field, value)?;
        let (mut mask, mut bits) = (vec![0; output.len()], vec![0; output.len()]);
        field.fill(&mut mask, true);
        field.set(&mut bits, code);
        let mut bytes: Vec<_> = mask.into_iter().zip(bits).collect();
        if output.order == ByteOrder::Big {
            bytes.reverse();
        }

        let path = format!("{owner}.{}", field.name);
        Some(RuleAnswer { command, path, code, text: value.text.clone(), bytes })
    }
}
