//! Reads a text file as people save it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::encoding;
use crate::error::Error;
use crate::limits;
use crate::source::{Source, Span};

impl Source {
    /// What a warning says of [`Source::assumed_at`].
    pub const ASSUMED: &str = "this line is not UTF-8, so its encoding is taken to be Windows-1252";
    /// How to mend that.
    pub const ASSUMED_HELP: &str = "check its letters and symbols, and save the file as UTF-8";

    /// Reads a file.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let file = File::open(path).map_err(|error| Error::io("read", path, &error))?;
        Self::read(&path.display().to_string(), file)
    }

    /// Reads a stream, which messages call `name`.
    pub fn read(name: &str, input: impl Read) -> Result<Self, Error> {
        let failure = |error| Error::io("read", Path::new(name), &error);
        let input = encoding::narrowed(input).map_err(failure)?;
        let mut bytes = Vec::new();
        input.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(failure)?;
        if bytes.len() as u64 > limits::FILE_BYTES {
            let limit = limits::FILE_BYTES >> 20;
            return Err(Error::plain(format!("{name} is larger than the limit of {limit} MiB")));
        }

        let mut source = Self::new(name, String::with_capacity(bytes.len()));
        let mut follows_return = false;
        for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            if !(follows_return && line == b"\n") {
                source.push_line(line);
            }
            follows_return = line.ends_with(b"\r");
        }
        Ok(source)
    }

    /// The warning about a text that is not all UTF-8.
    pub fn encoding_warning(&self) -> Option<Diagnostic> {
        Some(Diagnostic::new(Self::ASSUMED, self.assumed_at?).help(Self::ASSUMED_HELP))
    }

    fn push_line(&mut self, bytes: &[u8]) {
        let line = encoding::decode_line(bytes);
        if line.is_assumed && self.assumed_at.is_none() {
            let column = line.text.find(|c: char| !c.is_ascii()).unwrap_or(0);
            let Span { start, end } = Span::of_character(&line.text, column);
            self.assumed_at = Some((self.text.len() + start..self.text.len() + end).into());
        }

        match line.text.strip_suffix('\r') {
            Some(text) => self.text.extend([text, "\n"]),
            None => self.text.push_str(&line.text),
        }
    }
}
