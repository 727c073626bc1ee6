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

pub use format::Hints;
pub use message::{Body, End, Failure, I2c, Message, Moment, Spi, Start};
pub use numbers::{SampleRate, c_number};

use regsmith_codegen::Error;

use crate::input::lines::{Line, clean, is_kernels, refusal};
use format::{Doubt, Format, Found, Verdict};
use header::Header;

/// How many lines may follow a capture's end: one that is cut off, a `^C` and a prompt.
const TRAILING: usize = 3;

pub struct Capture {
    /// What messages call it.
    pub name: String,
    pub hints: Hints,
    /// The format of a file that a tool has written, once that is known.
    export: Option<Box<dyn Format>>,
    terminals: [Box<dyn Format>; 2],
    found: Found,
    /// The first line that was not understood.
    doubt: Option<Doubt>,
    doubts: usize,
}

fn detect(text: &str, hints: Hints) -> Option<Box<dyn Format>> {
    let rate = hints.sample_rate;
    if let Some(format) = sigrok::Json::detect(text) {
        return Some(Box::new(format));
    }
    if let Some(format) = sigrok::Text::detect(text, rate) {
        return Some(Box::new(format));
    }
    if let Some(format) = linux::Events::detect(text, hints) {
        return Some(Box::new(format));
    }

    let header = Header::of(text)?;
    if let Some(format) = sigrok::Table::detect(&header, rate) {
        return Some(Box::new(format));
    }
    saleae::detect(&header, text, hints)
}

/// A spreadsheet's `#DIV/0!` is none.
fn is_comment(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_uppercase()))
}

impl Capture {
    pub fn new(name: &str, hints: Hints) -> Self {
        Self {
            name: name.to_owned(),
            hints,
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
            self.export = detect(cleaned.text, self.hints);
        }
        let verdict = match &mut self.export {
            Some(format) if is_comment(cleaned.text) => {
                format.take_comment(cleaned, &mut self.found);
                Ok(Verdict::Aside)
            }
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

        self.check_earlier_lines()?;
        match (verdict, &self.doubt) {
            (Ok(Verdict::Aside), _) => Ok(false),
            (Ok(Verdict::Doubt(reason)), _) if self.doubts < TRAILING => {
                self.doubts += 1;
                self.doubt.get_or_insert(Doubt::new(line, reason));
                Ok(true)
            }
            (_, Some(doubt)) => Err(self.refusal(doubt)),
            (Ok(_), None) => Ok(true),
            (Err(reason), None) => Err(refusal(&self.name, line, &reason)),
        }
    }

    fn refusal(&self, Doubt { number, text, reason }: &Doubt) -> Error {
        refusal(&self.name, Line { number: *number, text }, reason)
    }

    fn check_earlier_lines(&self) -> Result<(), Error> {
        self.found.refused.as_ref().map_or(Ok(()), |doubt| Err(self.refusal(doubt)))
    }

    pub fn finish(&mut self) -> Result<(), Error> {
        let mut forms = self.terminals.iter_mut().chain(&mut self.export);
        let finished = forms.try_for_each(|format| format.finish(&mut self.found));
        self.check_earlier_lines()?;
        finished.map_err(|reason| Error::plain(format!("cannot use {}: {reason}", self.name)))
    }

    /// Those that the lines since the last call have completed.
    pub fn messages(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.found.messages)
    }

    pub fn assume(&mut self, what: &str) {
        self.found.assume(what);
    }

    pub fn warnings(&self) -> Vec<String> {
        let end = self.doubt.iter().map(|Doubt { number, text, reason }| {
            format!("took {} to end before line {number}, `{text}`: {reason}", self.name)
        });
        self.found.assumptions.iter().cloned().chain(end).collect()
    }
}
