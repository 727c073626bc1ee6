//! Reads a dump or a capture line by line, as it comes and in any encoding.

mod content;
mod terminal;

pub use content::{cells, clean, is_kernels, is_letter};

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::{encoding, limits};

const CHUNK: usize = 64 << 10;
const ZIP: &[u8] = b"PK\x03\x04";

pub struct Lines<'a> {
    /// What messages call it.
    pub name: String,
    input: Box<dyn Read + 'a>,
    /// What has been read, and how much of it has been given out and been searched for a line end.
    buffer: Vec<u8>,
    start: usize,
    searched: usize,
    has_ended: bool,
    follows_return: bool,
    number: usize,
}

#[derive(Clone, Copy)]
pub struct Line<'t> {
    /// From 1.
    pub number: usize,
    pub text: &'t str,
}

impl<'a> Lines<'a> {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let file = File::open(path).map_err(|error| Error::io("read", path, &error))?;
        Self::new(&path.display().to_string(), Box::new(file))
    }

    pub fn new(name: &str, input: Box<dyn Read + 'a>) -> Result<Self, Error> {
        let input = encoding::narrowed(input)
            .map_err(|error| Error::io("read", Path::new(name), &error))?;
        let mut lines = Self {
            name: name.to_owned(),
            input,
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            has_ended: false,
            follows_return: false,
            number: 0,
        };

        while lines.buffer.len() < ZIP.len() && !lines.has_ended {
            lines.fill()?;
        }
        if lines.buffer.starts_with(ZIP) {
            return Err(Error::plain(archive(name)));
        }
        Ok(lines)
    }

    fn fill(&mut self) -> Result<(), Error> {
        self.buffer.drain(..self.start);
        self.searched -= self.start;
        self.start = 0;

        let len = self.buffer.len();
        if len as u64 > limits::FILE_BYTES {
            let place = format!("line {} of {}", self.number + 1, self.name);
            let limit = limits::FILE_BYTES >> 20;
            let problem = format!("{place} is longer than the limit of {limit} MiB");
            return Err(Error::plain(problem));
        }

        self.buffer.resize(len + CHUNK, 0);
        let read = self.input.read(&mut self.buffer[len..]);
        self.buffer.truncate(len + read.as_ref().map_or(0, |count| *count));
        match read {
            Ok(count) => self.has_ended = count == 0,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(Error::io("read", Path::new(&self.name), &error)),
        }
        Ok(())
    }

    /// The next line and its number. `before_waiting` runs whenever more has to be read for it.
    pub fn next(
        &mut self,
        mut before_waiting: impl FnMut() -> Result<(), Error>,
    ) -> Result<Option<(usize, String)>, Error> {
        loop {
            let unsearched = &self.buffer[self.searched..];
            let Some(count) = unsearched.iter().position(|byte| matches!(byte, b'\n' | b'\r'))
            else {
                self.searched = self.buffer.len();
                if self.has_ended {
                    let end = self.buffer.len();
                    return Ok((self.start < end).then(|| self.give(end, end)));
                }
                before_waiting()?;
                self.fill()?;
                continue;
            };

            let end = self.searched + count;
            let ends_a_pair = self.follows_return && self.buffer[end] == b'\n' && end == self.start;
            self.follows_return = self.buffer[end] == b'\r';
            if !ends_a_pair {
                return Ok(Some(self.give(end, end + 1)));
            }
            self.start = end + 1;
            self.searched = self.start;
        }
    }

    fn give(&mut self, end: usize, next: usize) -> (usize, String) {
        let line = encoding::decode_line(&self.buffer[self.start..end]);
        let text =
            if line.is_assumed { content::keep_words_whole(&line.text) } else { line.text.into() };

        self.start = next;
        self.searched = next;
        self.number += 1;
        (self.number, text)
    }
}

/// What to do with a ZIP file, as the analysers' own files are.
fn archive(name: &str) -> String {
    let lower = name.to_lowercase();
    if lower.ends_with(".sal") {
        return format!("{name} is a session of Saleae Logic; export its analyzer's table as CSV");
    }
    if lower.ends_with(".xlsx") || lower.ends_with(".ods") {
        return format!("{name} is a spreadsheet; save it as CSV");
    }
    let file = if name.contains(' ') { "FILE.sr" } else { name };
    format!(
        "{name} holds raw samples, if it is a session of sigrok. Decode them first, with the names \
         of your channels:\n  \
         sigrok-cli -i {file} -P i2c:scl=D0:sda=D1 --protocol-decoder-jsontrace\n  \
         sigrok-cli -i {file} -P spi:clk=D0:mosi=D1:miso=D2:cs=D3 --protocol-decoder-jsontrace"
    )
}

/// The start of a line, for a message.
pub fn excerpt(text: &str) -> String {
    text.trim().chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// The error for a line that leaves the whole input without a sure meaning.
pub fn refusal(name: &str, Line { number, text }: Line<'_>, reason: &str) -> Error {
    Error::plain(format!("cannot use line {number} of {name}, `{}`: {reason}", excerpt(text)))
}
