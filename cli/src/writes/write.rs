//! One write of a register, or one command.

use std::time::Duration;

use regsmith_codegen::model::Command;

use crate::input::dump::{Element, Registers};
use crate::interpreter::Written;
use crate::values::value::reordered;

#[derive(Clone, Copy)]
pub enum Target<'a> {
    Register(&'a Element<'a>),
    Command(&'a Command),
}

pub struct Write<'a> {
    pub target: Target<'a>,
    /// What the register gets, or the command's input. Little-endian.
    pub bytes: Vec<u8>,
    /// Whether it goes in the same transfer as the one before it.
    pub continues: bool,
    /// What passes before the next.
    pub wait: Duration,
}

/// Two are the same if they send the same bytes to the same place.
impl PartialEq for Write<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name() && self.bytes == other.bytes
    }
}

impl<'a> Write<'a> {
    pub fn of_register(registers: &'a Registers<'a>, written: &Written<'_>) -> Self {
        let element = &registers[registers.element(written.register, written.position)];
        let (bytes, continues) = (written.bytes.to_vec(), written.continues);
        Self { target: Target::Register(element), bytes, continues, wait: Duration::ZERO }
    }

    pub fn of_command(command: &'a Command, input: &[u8]) -> Self {
        let target = Target::Command(command);
        Self { target, bytes: input.to_vec(), continues: false, wait: Duration::ZERO }
    }

    pub fn element(&self) -> Option<&'a Element<'a>> {
        if let Target::Register(element) = self.target { Some(element) } else { None }
    }

    pub fn name(&self) -> &'a str {
        match self.target {
            Target::Register(element) => &element.name,
            Target::Command(command) => &command.name,
        }
    }

    pub fn address(&self) -> u32 {
        match self.target {
            Target::Register(element) => element.address,
            Target::Command(command) => command.address | command.operand_of(&self.bytes),
        }
    }

    /// Its bytes in wire order, after their count if they are a block.
    pub fn wire(&self) -> Vec<u8> {
        let (layout, block) = match self.target {
            Target::Register(element) => (Some(&element.register.layout), None),
            Target::Command(command) => (command.sent_input(), command.input_block),
        };

        let mut wire = Vec::from_iter(block.map(|count| count as u8));
        if let Some(layout) = layout {
            wire.extend(reordered(&self.bytes, layout.order));
        }
        wire
    }
}
