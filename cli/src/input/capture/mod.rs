//! Reads what analysers, tracers and terminals record of a bus, and gives its messages.
//!
//! The first line that only one `format` has decides how the rest is read. Until then, a line may
//! be of a terminal log.

mod format;
mod header;
mod linux;
mod message;
mod numbers;
mod pirate;
mod saleae;
mod shell;
mod sigrok;
mod symbols;
mod words;

pub use message::{Body, End, Failure, I2c, Message, Moment, Spi, Start};
pub use numbers::{SampleRate, c_number};

use regsmith_codegen::Error;

use crate::input::lines::{Line, clean, excerpt, is_kernels, refusal};
use format::{Format, Found, Verdict};
use header::Header;

/// How many lines may follow a capture's end: one that is cut off, a `^C` and a prompt.
const TRAILING: usize = 3;

pub struct Capture {
    /// What messages call it.
    pub name: String,
    sample_rate: Option<SampleRate>,
    /// The format of a file that a tool has written, once that is known.
    export: Option<Box<dyn Format>>,
    terminals: [Box<dyn Format>; 2],
    found: Found,
    /// The first line that was not understood, and why.
    doubt: Option<(usize, String, &'static str)>,
    doubts: usize,
}

fn detect(text: &str, rate: Option<SampleRate>) -> Option<Box<dyn Format>> {
    if let Some(format) = sigrok::Json::detect(text) {
        return Some(Box::new(format));
    }
    if let Some(format) = sigrok::Text::detect(text, rate) {
        return Some(Box::new(format));
    }
    if let Some(format) = linux::Events::detect(text) {
        return Some(Box::new(format));
    }

    let header = Header::of(text)?;
    if let Some(format) = sigrok::Table::detect(&header, rate) {
        return Some(Box::new(format));
    }
    saleae::detect(&header)
}

/// A spreadsheet's `#DIV/0!` is none.
fn is_comment(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_uppercase()))
}

impl Capture {
    pub fn new(name: &str, sample_rate: Option<SampleRate>) -> Self {
        Self {
            name: name.to_owned(),
            sample_rate,
            export: None,
            terminals: [Box::new(shell::Log::default()), Box::new(pirate::Log::default())],
            found: Found::default(),
            doubt: None,
            doubts: 0,
        }
    }

    /// Whether a tool has written it, so that no other line in it has a register's value.
    pub fn is_exported(&self) -> bool {
        self.export.is_some()
    }

    /// Tells whether the line is of the capture.
    pub(crate) fn take(&mut self, line: Line<'_>) -> Result<bool, Error> {
        let text = clean(line.text);
        let cleaned = Line { text: text.trim(), ..line };
        if cleaned.text.is_empty() {
            return Ok(true);
        }

        if self.export.is_none() {
            self.export = detect(cleaned.text, self.sample_rate);
        }
        let verdict = match &mut self.export {
            Some(_) if is_comment(cleaned.text) => Ok(Verdict::Aside),
            Some(format) => format.take(cleaned, &mut self.found),
            None if is_kernels(line.text) && !cleaned.text.contains("i2c") => Ok(Verdict::Aside),
            None => {
                let mut verdicts =
                    self.terminals.iter_mut().map(|format| format.take(cleaned, &mut self.found));
                verdicts
                    .find(|verdict| *verdict != Ok(Verdict::Aside))
                    .unwrap_or(Ok(Verdict::Aside))
            }
        };

        match (verdict, &self.doubt) {
            (Ok(Verdict::Aside), _) => Ok(false),
            (Ok(Verdict::Doubt(reason)), _) if self.doubts < TRAILING => {
                self.doubts += 1;
                self.doubt.get_or_insert((line.number, excerpt(line.text), reason));
                Ok(true)
            }
            (_, Some((number, text, reason))) => {
                Err(refusal(&self.name, Line { number: *number, text }, reason))
            }
            (Ok(_), None) => Ok(true),
            (Err(reason), None) => Err(refusal(&self.name, line, &reason)),
        }
    }

    pub fn finish(&mut self) -> Result<(), Error> {
        let mut forms = self.terminals.iter_mut().chain(&mut self.export);
        let finished = forms.try_for_each(|format| format.finish(&mut self.found));
        finished.map_err(|reason| Error::plain(format!("cannot use {}: {reason}", self.name)))
    }

    /// Those that the lines since the last call have completed.
    pub fn messages(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.found.messages)
    }

    pub fn warnings(&self) -> Vec<String> {
        let end = self.doubt.iter().map(|(number, text, reason)| {
            format!("took {} to end before line {number}, `{text}`: {reason}", self.name)
        });
        self.found.assumptions.iter().map(|text| (*text).to_owned()).chain(end).collect()
    }
}
