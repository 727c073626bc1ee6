//! Finds the command that some bytes ask for.

use std::collections::HashMap;

use regsmith_codegen::model::{Command, CommandId, Layout, Part, addresses, counts};

use crate::input::dump::element_names;
use crate::values::reading::Bits;

/// A command, or one element of an array.
#[derive(Clone, Debug)]
pub struct CommandElement<'a> {
    pub id: CommandId,
    pub command: &'a Command,
    pub code: u32,
    pub position: usize,
    pub name: String,
}

pub struct Commands<'a> {
    by_code: HashMap<u32, Vec<CommandElement<'a>>>,
}

/// How many of `bytes` a payload takes, with the count of a block.
fn len_in(layout: Option<&Layout>, block: Option<u32>, bytes: &[u8]) -> usize {
    match block {
        Some(_) => 1 + bytes.first().map_or(0, |count| usize::from(*count)),
        None => layout.map_or(0, Layout::len),
    }
}

impl CommandElement<'_> {
    /// `bytes` are those after its code.
    pub fn input_len(&self, bytes: &[u8]) -> usize {
        len_in(self.command.input.as_ref(), self.command.input_block, bytes)
    }

    pub fn output_len(&self, bytes: &[u8]) -> usize {
        len_in(self.command.output.as_ref(), self.command.output_block, bytes)
    }

    /// Whether no field of its input differs from a default, so that formulas may take its output.
    pub fn has_defaults(&self, input: &[u8]) -> bool {
        let Some(layout) = &self.command.input else { return true };
        let count_len = usize::from(self.command.input_block.is_some());
        let bits = Bits::from_wire(layout, 0, input.get(count_len..).unwrap_or_default());
        let is_default =
            |field| layout.reset_code(field).is_none_or(|reset| bits.code(field) == Some(reset));
        layout.named_fields().all(is_default)
    }

    /// The command under whose name formulas know its output.
    pub fn origin(&self) -> CommandId {
        self.command.stands_for.unwrap_or(self.id)
    }
}

impl<'a> Commands<'a> {
    pub fn new(part: &'a Part) -> Self {
        let mut by_code = HashMap::<_, Vec<_>>::new();
        for (id, command) in (0..).map(CommandId).zip(&part.commands) {
            let names = element_names(&command.name, &counts(&command.repeats));
            let codes = addresses(command.address, &command.repeats);
            for (position, (code, name)) in codes.into_iter().zip(names).enumerate() {
                let element = CommandElement { id, command, code, position, name };
                by_code.entry(code).or_default().push(element);
            }
        }
        Self { by_code }
    }

    pub fn with_code(&self, code: u32) -> &[CommandElement<'a>] {
        self.by_code.get(&code).map_or(&[], Vec::as_slice)
    }

    /// Of those with a code that suit, one whose defaults `input` has, or else the first.
    pub fn find(
        &self,
        code: u32,
        input: &[u8],
        suits: impl Fn(&CommandElement<'a>) -> bool,
    ) -> Option<CommandElement<'a>> {
        let suited = self.with_code(code).iter().filter(|element| suits(element));
        suited.min_by_key(|element| !element.has_defaults(input)).cloned()
    }

    /// The command that a reply of this length must be the output of, if only one can be.
    pub fn with_output_len(&self, len: usize) -> Option<CommandElement<'a>> {
        let may_give = |element: &&CommandElement<'a>| {
            element.command.output_block.is_some() || element.output_len(&[]) == len
        };
        let candidates = || self.by_code.values().flatten().filter(may_give);
        let first = candidates().find(|element| {
            element.id == element.origin() && element.command.output_block.is_none()
        })?;
        let is_same = |element: &CommandElement<'a>| {
            element.origin() == first.id && element.position == first.position
        };
        (candidates().all(is_same) && !first.command.has_input()).then(|| first.clone())
    }
}
