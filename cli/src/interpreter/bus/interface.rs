//! The transfers that the interpreter asks of a bus.

use std::fmt::Debug;

use regsmith::support::TransferLimit;

use crate::interpreter::answer::Error;

/// One transfer of a command.
#[derive(Clone, Copy)]
pub struct Command<'a> {
    pub code: u32,
    /// Whether the code stays off the wire.
    pub is_bare: bool,
    /// `None` if nothing is sent, and the output of an earlier command is read.
    pub input: Option<&'a [u8]>,
    /// Whether the first byte of the output says how many of the others count.
    pub is_block: bool,
    /// Whether a missing acknowledge is no error. Such a transfer has no output.
    pub may_go_unacknowledged: bool,
}

impl<'a> Command<'a> {
    /// A code and some bytes, with nothing special about either.
    pub fn plain(code: u32, input: &'a [u8]) -> Self {
        Self {
            code,
            is_bare: false,
            input: Some(input),
            is_block: false,
            may_go_unacknowledged: false,
        }
    }
}

/// Bytes are in wire order, with no checksums among them. `advances` is false only for a FIFO whose
/// address stays.
pub trait Bus {
    fn read(&mut self, address: u32, advances: bool, data: &mut [u8]) -> Result<(), Error>;

    fn write(&mut self, address: u32, advances: bool, data: &[u8]) -> Result<(), Error>;

    fn read_fifo(&mut self, address: u32, advances: bool, data: &mut [u8]) -> Result<(), Error> {
        self.read(address, advances, data)
    }

    fn write_fifo(&mut self, address: u32, advances: bool, data: &[u8]) -> Result<(), Error> {
        self.write(address, advances, data)
    }

    fn command(&mut self, command: Command<'_>, output: &mut [u8]) -> Result<(), Error>;

    /// What data of any length is split by. Only I²C has one.
    fn limit(&self) -> TransferLimit {
        TransferLimit::NONE
    }

    /// The most bytes of data that one write of a memory carries after its header.
    fn write_len(&self, header_len: usize) -> usize {
        self.limit().write_len(header_len)
    }

    /// The status that came with the last frame, on a bus whose frames have one.
    fn frame_status(&self) -> Option<u8> {
        None
    }
}

pub(super) fn failed(error: impl Debug + 'static) -> Error {
    Error::Bus(Box::new(error))
}
