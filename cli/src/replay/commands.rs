//! Finds the command that some bytes ask for.

use std::collections::{BTreeMap, BTreeSet};

use regsmith_codegen::model::{Command, CommandId, Layout, Part, addresses, counts};

use crate::input::dump::element_names;
use crate::values::reading::Bits;

/// A command, or one element of an array.
#[derive(Clone, Debug)]
pub struct CommandElement<'a> {
    pub id: CommandId,
    pub command: &'a Command,
    pub code: u32,
    pub page: Option<u32>,
    pub position: usize,
    pub name: String,
}

pub struct Commands<'a> {
    /// By their codes with an operand of 0.
    by_code: BTreeMap<u32, Vec<CommandElement<'a>>>,
    /// The masks of the operands that there are, with 0 for none.
    operands: BTreeSet<u32>,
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
        len_in(self.command.sent_input(), self.command.input_block, bytes)
    }

    pub fn output_len(&self, bytes: &[u8]) -> usize {
        len_in(self.command.output.as_ref(), self.command.output_block, bytes)
    }

    /// The bytes of its input: those that were sent after its code, or else those of the code.
    pub fn input(&self, sent: &[u8]) -> Vec<u8> {
        match &self.command.input {
            Some(layout) if self.command.operand != 0 => {
                (self.code & self.command.operand).to_be_bytes()[4 - layout.len()..].to_vec()
            }
            _ => sent.to_vec(),
        }
    }

    /// Whether the chip takes it on a page, which may not be known.
    fn is_on(&self, page: Option<u64>) -> bool {
        page.is_none() || self.page.is_none() || self.page.map(u64::from) == page
    }

    /// Whether no field of its input differs from a default, so that formulas may take its output.
    pub fn has_defaults(&self, input: &[u8]) -> bool {
        let Some(layout) = &self.command.input else { return true };
        let input = self.input(input);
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
        let mut by_code = BTreeMap::<_, Vec<_>>::new();
        let mut operands = BTreeSet::new();
        for (id, command) in (0..).map(CommandId).zip(&part.commands) {
            let names = element_names(&command.name, &counts(&command.repeats));
            let codes = addresses(command.address, &command.repeats);
            let per_page = codes.len() / command.pages().0 as usize;
            operands.insert(command.operand);
            for (position, (code, name)) in codes.into_iter().zip(names).enumerate() {
                let page = command.page.map(|first| first + (position / per_page) as u32);
                let element = CommandElement { id, command, code, page, position, name };
                by_code.entry(code).or_default().push(element);
            }
        }
        Self { by_code, operands }
    }

    /// Those that a code can ask for on a page. Each has that code, with any operand in it.
    pub fn with_code(&self, code: u32, page: Option<u64>) -> Vec<CommandElement<'a>> {
        let mut found = Vec::new();
        for operand in &self.operands {
            for element in self.by_code.get(&(code & !operand)).into_iter().flatten() {
                if element.command.operand == *operand && element.is_on(page) {
                    found.push(CommandElement { code, ..element.clone() });
                }
            }
        }
        found
    }

    /// Those that have no code, on a page.
    pub fn bare(&self, part: &Part, page: Option<u64>) -> Vec<&CommandElement<'a>> {
        let all = self.by_code.values().flatten();
        all.filter(|element| part.is_bare(element.code) && element.is_on(page)).collect()
    }

    /// Of those with a code that suit, one whose defaults `input` has, or else the first.
    pub fn find(
        &self,
        code: u32,
        page: Option<u64>,
        input: &[u8],
        suits: impl Fn(&CommandElement<'a>) -> bool,
    ) -> Option<CommandElement<'a>> {
        let suited = self.with_code(code, page).into_iter().filter(suits);
        suited.min_by_key(|element| !element.has_defaults(input))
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
