//! An entry in a simulated chip's log.

use alloc::vec::Vec;
use core::fmt;

/// What a chip saw on its bus. Addresses and bytes are as a [`Transport`](crate::Transport) has
/// them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transfer {
    /// A read of registers or of a FIFO.
    Read {
        /// Where it started.
        address: u32,
        /// What the chip gave.
        data: Vec<u8>,
    },
    /// A write to registers or to a FIFO.
    Write {
        /// Where it started.
        address: u32,
        /// What the chip got.
        data: Vec<u8>,
    },
    /// A command.
    Command {
        /// Its code.
        code: u32,
        /// What the chip got.
        input: Vec<u8>,
        /// What the chip gave.
        output: Vec<u8>,
    },
    /// The driver got an error. If the transfer took effect all the same, it is the entry before.
    Failed,
    /// An SPI frame with the wrong number of clocks or the wrong parity, which the chip ignored.
    Rejected {
        /// What the chip got.
        bytes: Vec<u8>,
    },
}

/// Prints `write 0x04: 27`.
impl fmt::Display for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut show = |before: fmt::Arguments<'_>, bytes: &[u8]| {
            f.write_fmt(before)?;
            bytes.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
        };
        match self {
            Self::Read { address, data } => show(format_args!("read 0x{address:02X}:"), data),
            Self::Write { address, data } => show(format_args!("write 0x{address:02X}:"), data),
            Self::Command { code, input, output } => {
                show(format_args!("command 0x{code:02X}:"), input)?;
                show(format_args!(" ->"), output)
            }
            Self::Rejected { bytes } => show(format_args!("rejected:"), bytes),
            Self::Failed => f.write_str("failed"),
        }
    }
}
