//! Reads a text file as people save it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::limits;
use crate::source::Source;

impl Source {
    /// Reads a file.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::read(
            &path.display().to_string(),
            File::open(path).map_err(|error| Error::io("read", path, &error))?,
        )
    }

    /// Reads a stream, which messages call `name`.
    pub fn read(name: &str, input: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let mut input = input.take(limits::FILE_BYTES + 1);
        input
            .read_to_end(&mut bytes)
            .map_err(|error| Error::io("read", Path::new(name), &error))?;
        if bytes.len() as u64 > limits::FILE_BYTES {
            return Err(Error::plain(format!(
                "{name} is larger than the limit of {} MiB",
                limits::FILE_BYTES >> 20
            )));
        }
        let (text, complete) = decode(&bytes);
        let text =
            if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
        let source = Self { name: name.to_owned(), text };
        if complete {
            return Ok(source);
        }
        let end = source.text.len();
        let problem = Diagnostic::new(
            "the text's encoding is mixed, or not UTF-8, UTF-16 or Windows-1252",
            (end..end).into(),
        )
        .label("it cannot be read from here on")
        .help("save the file as UTF-8");
        Err(Error::in_source(&source, vec![problem]))
    }
}

/// The text, and whether that is all of it: it stops at the first bytes that make no sense.
fn decode(bytes: &[u8]) -> (String, bool) {
    match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=0x7F, 0, _, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, 0, ..] => utf16(bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        _ if bytes.is_ascii() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
            utf8(bytes)
        }
        _ => {
            // Western text has its accents and symbols in ones and twos. Other code pages have
            // whole words.
            let foreign =
                bytes.windows(3).position(|three| three.iter().all(|byte| !byte.is_ascii()));
            (
                bytes[..foreign.unwrap_or(bytes.len())]
                    .iter()
                    .map(|byte| windows_1252(*byte))
                    .collect(),
                foreign.is_none(),
            )
        }
    }
}

fn utf8(bytes: &[u8]) -> (String, bool) {
    let first = bytes.utf8_chunks().next();
    first.map_or((String::new(), true), |chunk| {
        (chunk.valid().to_owned(), chunk.invalid().is_empty())
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let units = bytes.as_chunks().0.iter().map(|pair| unit(*pair));
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    let complete = text.encode_utf16().count() * 2 == bytes.len();
    (text, complete)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> (String, bool) {
    let text: String =
        bytes.as_chunks().0.iter().map_while(|four| char::from_u32(unit(*four))).collect();
    let complete = text.chars().count() * 4 == bytes.len();
    (text, complete)
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    byte.checked_sub(0x80)
        .and_then(|index| FROM_0X80.chars().nth(index.into()))
        .unwrap_or(byte.into())
}
