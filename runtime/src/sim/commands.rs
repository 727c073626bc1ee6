//! A chip's commands: which one some bytes ask for, and what it gives.

use super::device::{Device, Occasion};
use super::faults::BusError;
use super::responder::Responder;
use super::table::{Event, Size};
use super::transfer::Transfer;
use crate::bits::copy;
use crate::bus::codec::{Direction, NO_ADDRESS};

impl Size {
    /// The most bytes, without the count of a block.
    pub(super) fn max(self) -> usize {
        let (Self::Fixed(len) | Self::Block(len)) = self;
        len
    }

    /// How many of `bytes` are a payload of this size, if they start with one.
    pub(super) fn len_in(self, bytes: &[u8]) -> Option<usize> {
        let len = match self {
            Self::Fixed(len) => len,
            Self::Block(max) => {
                let count = usize::from(*bytes.first()?);
                if count > max {
                    return None;
                }
                1 + count
            }
        };
        (len <= bytes.len()).then_some(len)
    }
}

impl Device {
    /// Whether the chip takes a command on the present page.
    pub fn is_on_page(&self, responder: &Responder) -> bool {
        let page = self.part.page_select.and_then(|field| self.memory.code(field));
        responder.page.is_none() || responder.page.map(u64::from) == page
    }

    /// Whether a code, with any operand in it, asks for a command now.
    pub fn has_code(&self, responder: &Responder, code: u32) -> bool {
        code & !responder.command.operand == responder.code && self.is_on_page(responder)
    }

    /// The position of the command with this code that takes `input`. `is_read` if output is
    /// wanted in the same transfer.
    pub fn responder(&self, code: u32, input: &[u8], is_read: bool) -> Option<usize> {
        let suits = |responder: &Responder| {
            self.has_code(responder, code)
                && responder.command.input.len_in(input) == Some(input.len())
                && (!is_read || responder.command.output.max() > 0)
        };
        self.responders.iter().position(suits)
    }

    /// Runs the command at a position, for which `code` has asked. If `output` is empty, a later
    /// read can fetch that.
    pub fn run(
        &mut self,
        at: usize,
        code: u32,
        input: &[u8],
        output: &mut [u8],
    ) -> Result<(), BusError> {
        let command = self.responders[at].command;
        let is_early = !output.is_empty() && !command.wait.is_zero();
        let given = if is_early { &mut [][..] } else { &mut *output };
        given.fill(self.part.unlisted_reads);
        copy(&self.responders[at].output(), given);
        self.log_command(code, input, given);

        if command.resets {
            self.reset(Event::Reset);
        }
        let position = self.part.commands.iter().position(|listed| core::ptr::eq(listed, command));
        if let Some(position) = position
            && self.erase(position, input)
        {
            self.undergo(Occasion::Plain(Event::Run(position)), |_| ());
        }
        self.answering = given.is_empty().then(|| (at, self.now.saturating_add(command.wait)));
        if is_early { Err(BusError::NotReady) } else { Ok(()) }
    }

    /// Gives the bits of a mask new values, in each byte of the output of the command at a position
    /// in the part.
    pub fn change_output(&mut self, command: usize, bytes: &[(u8, u8)]) {
        let command = &self.part.commands[command];
        for responder in &mut self.responders {
            if core::ptr::eq(responder.command, command) {
                for (byte, (mask, bits)) in responder.response.iter_mut().zip(bytes) {
                    *byte = *byte & !mask | bits;
                }
            }
        }
    }

    pub fn log_command(&mut self, code: u32, input: &[u8], output: &[u8]) {
        self.feed(Direction::Write);
        self.log.push(Transfer::Command { code, input: input.to_vec(), output: output.to_vec() });
    }

    /// Whether a command's output has yet to be read.
    pub fn has_output_waiting(&self) -> bool {
        self.answering.is_some_and(|(at, _)| self.responders[at].command.output.max() > 0)
    }

    /// A transport's read of a command's output. One with no code has not been sent before.
    pub fn fetch_output(&mut self, code: u32, output: &mut [u8]) -> Result<(), BusError> {
        match self.responder(code, &[], true) {
            Some(at) if code & NO_ADDRESS != 0 && !self.has_output_waiting() => {
                self.run(at, code, &[], output)
            }
            _ => self.read_on(output),
        }
    }

    /// A read with no address before it: of the last command's output, or else from the pointer.
    pub fn read_on(&mut self, data: &mut [u8]) -> Result<(), BusError> {
        match self.answering {
            None => self.read(data),
            Some((_, ready)) if self.now < ready => return Err(BusError::NotReady),
            Some((at, _)) => {
                self.answering = None;
                data.fill(self.part.unlisted_reads);
                copy(&self.responders[at].output(), data);
                let address = self.responders[at].code;
                self.log.push(Transfer::Read { address, data: data.to_vec() });
            }
        }
        Ok(())
    }
}
