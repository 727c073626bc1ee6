//! Finds the SMBus call that puts the same bytes on the wire as a plain transfer.
//!
//! A checksum is one more byte of data here, so it needs no support of the adapter. SMBus's own
//! block calls are of no use: the chip ends their read, where a driver reads a fixed length.

use super::node::{Call, Functions};

/// The most bytes after the command.
const BLOCK: usize = 32;

/// The call that sends `sent` and then reads `received` bytes, if the adapter has one.
pub fn call(functions: Functions, sent: &[u8], received: usize) -> Option<Call<'_>> {
    let word = |low, high| u16::from_le_bytes([low, high]);
    let fixed = match (sent, received) {
        ([], 0) => Some((Functions::QUICK, Call::QuickWrite)),
        ([], 1) => Some((Functions::READ_BYTE, Call::ReadByte)),
        (&[byte], 0) => Some((Functions::WRITE_BYTE, Call::WriteByte(byte))),
        (&[command], 1) => Some((Functions::READ_BYTE_DATA, Call::ReadByteData(command))),
        (&[command], 2) => Some((Functions::READ_WORD_DATA, Call::ReadWordData(command))),
        (&[command, byte], 0) => {
            Some((Functions::WRITE_BYTE_DATA, Call::WriteByteData(command, byte)))
        }
        (&[command, low, high], 0) => {
            Some((Functions::WRITE_WORD_DATA, Call::WriteWordData(command, word(low, high))))
        }
        (&[command, low, high], 2) => {
            Some((Functions::PROCESS_CALL, Call::Process(command, word(low, high))))
        }
        _ => None,
    };
    if let Some((function, call)) = fixed
        && functions.has(function)
    {
        return Some(call);
    }

    let (&command, data) = sent.split_first()?;
    match (data.len(), received) {
        (0, 1..=BLOCK) if functions.has(Functions::READ_I2C_BLOCK) => {
            Some(Call::ReadI2cBlock(command, received as u8))
        }
        (1..=BLOCK, 0) if functions.has(Functions::WRITE_I2C_BLOCK) => {
            Some(Call::WriteI2cBlock(command, data))
        }
        _ => None,
    }
}

/// The most bytes of a write, with its command.
pub fn longest_write(functions: Functions) -> usize {
    let fits = |len: &usize| call(functions, &[0; 1 + BLOCK][..*len], 0).is_some();
    (1..=1 + BLOCK).rfind(fits).unwrap_or(0)
}

/// The most bytes of a read after a command.
pub fn longest_read(functions: Functions) -> usize {
    (1..=BLOCK).rfind(|len| call(functions, &[0], *len).is_some()).unwrap_or(0)
}
