//! Reads a text file as people save it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::encoding::{Encoding, windows_1252};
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
    let (encoding, mark_len) = Encoding::of(bytes);
    let is_unicode = bytes.is_ascii() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if encoding != Encoding::Bytes || is_unicode {
        return encoding.decode(&bytes[mark_len..]);
    }
    // Western text has its accents and symbols in ones and twos. Other code pages have whole words.
    let foreign = bytes.windows(3).position(|three| three.iter().all(|byte| !byte.is_ascii()));
    let western = bytes[..foreign.unwrap_or(bytes.len())].iter();
    (western.map(|byte| windows_1252(*byte)).collect(), foreign.is_none())
}
