//! What a `write` step fills with no read: a whole register, a FIFO or a command's block.

use super::place::Place;
use crate::diagnostic::Diagnostic;
use crate::model::{CommandId, Recipient, Step, counts};
use crate::number::parse_integer;
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

impl Resolver<'_> {
    /// Whether this names one of those, and cannot be `REGISTER.FIELD`.
    pub(super) fn is_written_unread(&self, target: &Text) -> bool {
        let name = &target.text;
        let mut dots = name.match_indices('.');
        !dots.any(|(dot, _)| self.registers.contains_key(&name[..dot]))
            && (self.registers.contains_key(name) || self.recipient(name).is_some())
    }

    fn recipient(&self, name: &str) -> Option<Recipient> {
        match self.part.fifos.iter().position(|fifo| fifo.name == name) {
            Some(at) => Some(Recipient::Fifo(at)),
            None => Some(Recipient::Block(CommandId(self.command_at(name)?))),
        }
    }

    pub(super) fn unread(&mut self, target: &Text, value: &Text, place: Place<'_>) -> Option<Step> {
        let Some(recipient) = self.recipient(&target.text) else {
            return self.whole_register(target, value);
        };

        let problem = Diagnostic::new(format!("`{target}` cannot be written"), target.span);
        let (most, counts) = match recipient {
            Recipient::Fifo(at) if !self.part.fifos[at].writable => {
                return self.sink.reject(problem);
            }
            Recipient::Fifo(at) => (u32::MAX, counts(&self.part.fifos[at].repeats)),
            Recipient::Block(id) => {
                let command = &self.part[id];
                let (None, Some(most), false) =
                    (&command.input, command.input_block, command.has_output())
                else {
                    let help = "only a command with a `block` of input, and no `fields` or `output`, \
                                takes bytes; `run` any other";
                    return self.sink.reject(problem.help(help));
                };
                (most, counts(&command.repeats))
            }
        };

        self.take_indices(&target.text, &counts, target.span)?;
        Some(Step::Send(recipient, self.bytes(&target.text, (0, most), value, place.arguments)?))
    }

    fn whole_register(&mut self, name: &Text, value: &Text) -> Option<Step> {
        let id = self.register_at(name)?;
        let layout = &self.part[id].layout;
        if !layout.writable {
            let title = format!("`{name}` cannot be written");
            return self.sink.reject(Diagnostic::new(title, name.span));
        }

        let width = layout.width;
        let number = match parse_integer(&value.text) {
            Ok(number) if number >= 0 && number.unbounded_shr(width) == 0 => number,
            _ => {
                let title = format!("the whole of `{name}` takes a number of up to {width} bits");
                let help = format!("for a name, a quantity or a formula, write `{name}.FIELD`");
                return self.sink.reject(Diagnostic::new(title, value.span).help(help));
            }
        };
        let mut bits = number.to_le_bytes().to_vec();
        bits.resize(layout.len(), 0);
        Some(Step::WriteWhole(id, bits))
    }
}
