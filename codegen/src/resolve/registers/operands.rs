//! The fields that a command takes within its code.

use super::blocks::Found;
use super::layout::Written;
use crate::diagnostic::Diagnostic;
use crate::model::{Access, ByteOrder, Command, Layout, addresses};
use crate::names::Words;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Address};

impl<'a> Resolver<'a> {
    /// The operand as the command's input, and the bits of the code that it takes.
    pub(super) fn command_operand(
        &mut self,
        found: &Found<'a, syntax::Command>,
        words: Words,
    ) -> Option<(Layout, u32)> {
        let written = found.written.operand.as_ref()?;
        let problem = |title: &str, help: &str| Diagnostic::new(title, written.span).help(help);
        if found.written.input.is_some() || matches!(*found.written.address, Address::Bare) {
            let title = "an `operand` is for a command that has a code and no `input`";
            let help = "to send both, write `address: none`, and make the code a field of `input`";
            return self.sink.reject(problem(title, help));
        }

        let layout = self.payload_layout(Written {
            name: found.name.clone(),
            words,
            span: found.key.span,
            width: 8 * self.part.command_bytes,
            byte_order: Some(ByteOrder::Big),
            access: Access::ReadWrite,
            reset: None,
            fields: &written.value.fields,
        })?;
        let mask = layout.named_fields().fold(0, |mask, field| mask | field.max() << field.lsb);
        if mask == 0 {
            let help = "name the bits of the code that it takes";
            return self.sink.reject(problem("an `operand` needs `fields`", help));
        }
        Some((layout, mask as u32))
    }

    /// No operand may change its command into another. To be called once all commands are known.
    pub(super) fn check_operands(&mut self, all: &[Found<'a, syntax::Command>]) {
        for found in all {
            let Some(written) = &found.written.operand else { continue };
            let Some(at) = self.command_at(&found.name) else { continue };
            let commands = &self.part.commands;
            let command = &commands[at];

            let title = if codes(command).iter().any(|code| code & command.operand != 0) {
                format!("the `address` of `{}` has bits of its operand set", command.name)
            } else if let Some(other) = commands.iter().find(|other| can_become(command, other)) {
                format!("with some operand, `{}` has the code of `{}`", command.name, other.name)
            } else {
                continue;
            };
            let help = "check the operand's bits, and give the `address` with 0 in them";
            self.sink.report(Diagnostic::new(title, written.span).help(help));
        }
    }
}

fn codes(command: &Command) -> Vec<u32> {
    addresses(command.address, command.pages().1)
}

/// Commands that differ in their page or in a payload may share a code.
fn can_become(command: &Command, other: &Command) -> bool {
    let is_apart = matches!((command.page, other.page), (Some(own), Some(theirs)) if own != theirs);
    let has_payload =
        command.has_output() || other.has_output() || other.has_input() && other.operand == 0;
    if command.name == other.name || command.operand == 0 || is_apart || has_payload {
        return false;
    }

    let fixed = !(command.operand | other.operand);
    let theirs = codes(other);
    codes(command).iter().any(|own| theirs.iter().any(|code| code & fixed == own & fixed))
}
