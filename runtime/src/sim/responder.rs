//! A command of a simulated chip, and the output that it gives.

use alloc::vec;
use alloc::vec::Vec;

use super::table::{Command, Size};

/// One element of a command.
#[derive(Clone, Debug)]
pub struct Responder {
    pub command: &'static Command,
    /// With an operand of 0.
    pub code: u32,
    pub page: Option<u32>,
    /// Its position in its array.
    element: usize,
    /// Without the count of a block.
    pub response: Vec<u8>,
}

impl Responder {
    pub fn all(command: &'static Command) -> impl Iterator<Item = Self> {
        let codes = command.site.addresses();
        let per_page = match command.site.repeats {
            [(pages, 0), ..] => codes.len() / *pages as usize,
            _ => codes.len(),
        };
        codes.into_iter().enumerate().map(move |(element, code)| Self {
            command,
            code,
            page: command.page.map(|first| first + (element / per_page) as u32),
            element,
            response: vec![0; command.output.max()],
        })
    }

    /// What it measures: the command that it stands for, and which element of that.
    pub fn result(&self) -> (usize, usize) {
        (self.command.stands_for, self.element)
    }

    /// Its output, in wire order.
    pub fn output(&self) -> Vec<u8> {
        let is_block = matches!(self.command.output, Size::Block(_));
        let count = is_block.then_some(self.response.len() as u8);
        count.into_iter().chain(self.response.iter().copied()).collect()
    }
}
