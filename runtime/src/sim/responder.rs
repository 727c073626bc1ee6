//! A command of a simulated chip, and the output that it gives.

use alloc::vec;
use alloc::vec::Vec;

use super::table::{Command, Size};

/// One element of a command.
#[derive(Clone, Debug)]
pub struct Responder {
    pub command: &'static Command,
    pub code: u32,
    /// Without the count of a block.
    pub response: Vec<u8>,
}

impl Responder {
    pub fn all(command: &'static Command) -> impl Iterator<Item = Self> {
        let codes = command.site.addresses().into_iter();
        codes.map(move |code| Self { command, code, response: vec![0; command.output.max()] })
    }

    /// What it measures: the command that it stands for, and which element of that.
    pub fn result(&self) -> (usize, u32) {
        (self.command.stands_for, self.code - self.command.site.address)
    }

    /// Its output, in wire order.
    pub fn output(&self) -> Vec<u8> {
        let is_block = matches!(self.command.output, Size::Block(_));
        let count = is_block.then_some(self.response.len() as u8);
        count.into_iter().chain(self.response.iter().copied()).collect()
    }
}
