//! The commands that erase a memory.

use std::cmp::Reverse;

use crate::diagnostic::Diagnostic;
use crate::model::{ChipMemory, CommandId, Content, Erase, Given, Step};
use crate::resolve::actions::Place;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

impl Resolver<'_> {
    pub(super) fn erases(&mut self, memory: &ChipMemory, all: &[syntax::Erase]) -> Vec<Erase> {
        let mut erases = Vec::<Erase>::new();
        for written in all {
            let Some(erase) = self.erase(memory, written) else { continue };
            if erases.iter().any(|other| other.size == erase.size) {
                let problem = Diagnostic::new("another `erase` has this size", written.size.span);
                self.sink.report(problem.help("list both commands under one `command`"));
            }
            erases.push(erase);
        }

        erases.sort_by_key(|erase| Reverse(erase.size));
        erases
    }

    fn erase(&mut self, memory: &ChipMemory, written: &syntax::Erase) -> Option<Erase> {
        let size = self.unit_of(written.size, "size", memory.banks[0], memory.size)?;
        let mut runs = Vec::new();
        for name in &written.command.0 {
            let id = self.command_called(name)?;
            runs.push((id, self.erase_input(memory, size, id, name)?));
        }
        let commands = runs.iter().map(|(id, _)| *id).collect();
        let (id, input) = runs.into_iter().next()?;

        let offset = &memory.arguments[..1];
        let mut steps = self.steps(&written.before, Place::own(offset, false));
        steps.push(Step::Run(id, input));
        let after = self.steps(&written.after, Place::own(offset, true));
        Some(Erase { commands, size, steps, after })
    }

    /// What the command is given, to erase `size` bytes at the offset.
    fn erase_input(
        &mut self,
        memory: &ChipMemory,
        size: u32,
        id: CommandId,
        name: &Text,
    ) -> Option<Vec<(usize, Given)>> {
        let first = memory.banks[0];
        let command = self.part[id].clone();
        let fields = command.input.as_ref().map_or(&[][..], |input| &input.fields);
        let last = u64::from(first) + u64::from(memory.size) - 1;
        let is_plain = command.repeats.is_empty() && command.input_block.is_none();

        Some(match fields {
            [] if is_plain && size == memory.size => Vec::new(),
            [field]
                if is_plain
                    && memory.banks.len() == 1
                    && field.content == (Content::Number { signed: false })
                    && field.max() >= last =>
            {
                let text =
                    if first == 0 { "offset".to_owned() } else { format!("{first} + offset") };
                let address = Text { text, span: name.span };
                vec![(0, self.given(field, &address, &memory.arguments[..1])?)]
            }
            _ => {
                let title = format!("`{name}` cannot say which {size} bytes to erase");
                let help = format!(
                    "give its `input` one field with no `values`, which holds any address up to \
                     0x{last:X}"
                );
                return self.sink.reject(Diagnostic::new(title, name.span).help(help));
            }
        })
    }
}
