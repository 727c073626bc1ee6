//! The part's commands, and their payloads.

use super::addresses::{Occupant, Space};
use super::blocks::Found;
use super::layout::Written;
use crate::diagnostic::Diagnostic;
use crate::model::{Access, Command, CommandId, Field, Layout, counts};
use crate::names::Words;
use crate::resolve::bus::frames::beyond;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Payload, Spanned};

impl<'a> Resolver<'a> {
    pub fn command(
        &mut self,
        found: &Found<'a, syntax::Command>,
        space: &mut Space,
    ) -> Option<Command> {
        let written = found.written;
        let words = found.words(self, None)?;
        self.methods.claim([words.snake()], found.key.span, self.sink);
        self.check_command(found.key.span);

        let (mut input, mut input_block) = (None, None);
        if let Some(payload) = &written.input {
            input = self.payload(found, payload, words.before("Input"), true);
            input_block = self.block(payload, written.crc.is_none());
        }
        let mut operand = 0;
        if let Some((layout, mask)) = self.command_operand(found, words.before("Input")) {
            (input, operand) = (Some(layout), mask);
        }
        let (mut output, mut output_block) = (None, None);
        if let Some(payload) = &written.output {
            output = self.payload(found, payload, words.before("Output"), false);
            output_block = self.block(payload, written.crc.is_none());
        }

        let wait = written.wait.as_ref().and_then(|time| self.delay(time));
        let mut repeats = self.repeats(&found.around.repeats, written.count, written.stride)?;

        let is_acknowledged = self.is_acknowledged(written);
        let pages = self.page_span(written.page, written.pages);
        self.check_pages(pages.last.as_slice());

        let mut address = None;
        for page in pages.each() {
            let occupant = Occupant {
                name: found.name.clone(),
                span: written.address.span,
                block: found.around.block,
                page,
                readable: false,
                writable: true,
                // The payload is part of what a command means, so those with one may share a code.
                overlaps: written.input.is_some() || written.output.is_some(),
                has_own_flags: false,
            };
            let at = (found.around.base, *written.address, output.as_ref().map_or(0, Layout::len));
            address = Some(self.occupy_as_written(space, at, &repeats, occupant, true)?);
        }
        repeats.splice(..0, pages.repeat);

        Some(Command {
            name: found.name.clone(),
            method: words.snake(),
            doc: found.doc(&written.doc),
            address: address?,
            repeats,
            page: pages.first,
            operand,
            is_acknowledged,
            input,
            output,
            input_block,
            output_block,
            wait,
            resets: written.resets,
            stands_for: None,
        })
    }

    /// To be called once all commands are known.
    pub fn stands_for(&mut self, found: &Found<'a, syntax::Command>) -> Option<()> {
        let name = found.written.stands_for.as_ref()?;
        let this = self.command_at(&found.name)?;
        let other = self.command_called(name)?;

        let shape = |at: usize| {
            let command = &self.part.commands[at];
            let layout = command.output.as_ref()?;
            let fields =
                layout.fields.iter().map(|field| (field.lsb, field.width, self.outline_of(field)));
            Some((layout.width, layout.order, counts(&command.repeats), fields.collect::<Vec<_>>()))
        };
        if shape(this).is_none() || shape(this) != shape(other.0) {
            let title = format!("`{}` and `{name}` do not have the same output", found.name);
            let help = "give both the same `width`, `fields` and `count`, as with an anchor";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }

        let is_meant =
            self.part.commands.iter().any(|command| command.stands_for == Some(CommandId(this)));
        if this == other.0 || is_meant || self.part[other].stands_for.is_some() {
            let title = "a command that another stands for cannot stand for one itself";
            let help = "name the same command in all, and leave `stands_for` out of that one";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }

        self.part.commands[this].stands_for = Some(other);
        Some(())
    }

    /// A field's type, its unit and its values at both ends.
    fn outline_of(&self, field: &Field) -> impl PartialEq {
        let mapping = self.part.mapping(field.content);
        let ends = [0, field.max()].map(|code| mapping?.exact(code));
        (mapping.is_none().then_some(field.content), mapping.map(|mapping| &mapping.kind), ends)
    }

    fn is_acknowledged(&mut self, written: &syntax::Command) -> bool {
        let Some(key) = written.acknowledged.filter(|key| !**key) else { return true };
        if self.part.i2c.is_none() && self.part.spi.is_some() {
            let problem = Diagnostic::new("only I²C has an acknowledge", key.span);
            self.sink.report(problem.help("leave this out"));
        } else if written.output.is_some() && written.wait.is_none() {
            let title = "a transfer that is not acknowledged ends before its output";
            let help = "add a `wait`, so that the output is read in a transfer of its own";
            self.sink.report(Diagnostic::new(title, key.span).help(help));
        }
        false
    }

    fn block(&mut self, payload: &Payload, has_checksums: bool) -> Option<u32> {
        let bytes = payload.block?;
        if has_checksums {
            self.check_block(bytes.span);
        }
        if let Some(width) = payload.width {
            let title = "a payload has a `width` in bits or a `block` of bytes, and not both";
            self.sink.report(Diagnostic::new(title, width.span));
        }
        if !(1..=u8::MAX.into()).contains(&*bytes) {
            let title = "one byte counts those of a block, so there are from 1 to 255";
            return self.sink.reject(beyond(title, bytes.span));
        }
        Some(*bytes)
    }

    /// `None` also for a block of any length, which has no fields.
    fn payload(
        &mut self,
        found: &Found<'a, syntax::Command>,
        payload: &'a Payload,
        words: Words,
        is_input: bool,
    ) -> Option<Layout> {
        let width = match payload.block {
            Some(_) if payload.fields.is_empty() => return None,
            Some(bytes) => Some(Spanned { value: bytes.saturating_mul(8), ..bytes }),
            None => payload.width.or(self.source.register_bits),
        };
        let width = self.width(width)?;
        if found.written.crc.is_none() {
            self.check_words(&found.name, width as usize / 8, !is_input, found.key.span);
        }

        self.payload_layout(Written {
            name: found.name.clone(),
            words,
            span: found.key.span,
            width,
            byte_order: payload.byte_order,
            access: if is_input { Access::ReadWrite } else { Access::Read },
            reset: None,
            fields: &payload.fields,
        })
    }

    pub fn payload_layout(&mut self, written: Written<'a>) -> Option<Layout> {
        for (name, _) in written.fields.iter().filter(|(_, field)| field.access.is_some()) {
            let problem = Diagnostic::new("a payload's field has no `access`", name.span);
            self.sink.report(
                problem.help("those of `input` are written, and those of `output` are read"),
            );
        }

        let (mut layout, draft) = self.layout(written)?;
        layout.type_name = self.claim_type(&draft.written.words, "Payload", draft.written.span);
        self.payload_codes(&mut layout, &draft);
        Some(layout)
    }
}
