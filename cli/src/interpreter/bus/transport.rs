//! Transfers over a `Transport`, such as a simulated chip.

use std::fmt::Debug;

use regsmith::Transport;

use super::interface::{Bus, Command, failed};
use crate::interpreter::answer::Error;

pub struct OverTransport<T>(pub T);

impl<T: Transport<Error: Debug + 'static>> Bus for OverTransport<T> {
    fn read(&mut self, address: u32, advances: bool, data: &mut [u8]) -> Result<(), Error> {
        let result =
            if advances { self.0.read(address, data) } else { self.0.read_fifo(address, data) };
        result.map_err(failed)
    }

    fn write(&mut self, address: u32, advances: bool, data: &[u8]) -> Result<(), Error> {
        let result =
            if advances { self.0.write(address, data) } else { self.0.write_fifo(address, data) };
        result.map_err(failed)
    }

    fn command(&mut self, command: Command<'_>, output: &mut [u8]) -> Result<(), Error> {
        let result = match command.input {
            Some([]) if command.is_bare && !output.is_empty() => {
                self.0.command_output(command.code, output)
            }
            Some(input) => self.0.command(command.code, input, output),
            None => self.0.command_output(command.code, output),
        };
        result.map_err(failed)
    }
}
