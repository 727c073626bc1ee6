//! Turns bytes into text, for every file that regsmith reads.
//!
//! [`narrowed`] leaves a stream in which a line ends in one byte, and [`decode_line`] reads a line
//! of that.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::limits;

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Whether it is not UTF-8, and was taken for Windows-1252.
    pub is_assumed: bool,
}

pub fn decode_line(bytes: &[u8]) -> Decoded<'_> {
    match str::from_utf8(bytes) {
        Ok(text) => Decoded { text: text.into(), is_assumed: false },
        Err(_) => {
            Decoded { text: WINDOWS_1252.decode_without_bom_handling(bytes).0, is_assumed: true }
        }
    }
}

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes pass as they are.
pub fn narrowed<'a>(mut input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut start = Vec::new();
    input.by_ref().take(4).read_to_end(&mut start)?;

    // YAML allows these four forms, which `encoding_rs` does not find by itself.
    let unmarked = match start[..] {
        [0xFF, 0xFE, 0, 0] => return from_utf32(input, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF] => return from_utf32(input, u32::from_be_bytes),
        [1..=0x7F, 0, _, 0] => Some(UTF_16LE),
        [0, 1..=0x7F, 0, _] => Some(UTF_16BE),
        _ => None,
    };

    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
    Ok(Box::new(builder.build(Cursor::new(start).chain(input))))
}

fn from_utf32(input: impl Read, unit: fn([u8; 4]) -> u32) -> io::Result<Box<dyn Read>> {
    let most = 4 * limits::FILE_BYTES;
    let mut bytes = Vec::new();
    if input.take(most).read_to_end(&mut bytes)? as u64 == most {
        return Err(io::Error::other("it is larger than the limit for UTF-32; save it as UTF-8"));
    }

    let mut text = String::new();
    for bytes in bytes.as_chunks().0 {
        text.push(char::from_u32(unit(*bytes)).unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Ok(Box::new(Cursor::new(text)))
}
