//! `trace`: what happened on a bus, transfer by transfer.

mod json;
mod printer;
mod text;

pub use crate::replay::Stated;

use std::io::{ErrorKind, Write};

use regsmith_codegen::Error;

use crate::contents::{Input, gather};
use crate::input::capture::SampleRate;
use crate::input::dump::Registers;
use crate::input::lines::{Line, Lines, excerpt};
use crate::output::answer::Format;
use crate::replay::{Replay, Traffic};
use crate::values::board::Board;
use printer::Printer;

/// How many skipped lines are named.
const LISTED: usize = 8;

pub struct Request<'a> {
    pub capture: Input<'a>,
    /// What the registers held before it.
    pub assumed: Vec<Input<'a>>,
    pub sample_rate: Option<SampleRate>,
    pub format: Format,
}

/// Text that goes out whenever the input has to be waited for.
struct Output<'w> {
    text: String,
    to: &'w mut dyn Write,
    /// Whether its reader has stopped listening, as `head` does. That is no failure.
    is_closed: bool,
}

impl Output<'_> {
    fn flush(&mut self) -> Result<(), Error> {
        let text = std::mem::take(&mut self.text);
        self.to.write_all(text.as_bytes()).and_then(|()| self.to.flush()).map_err(|error| {
            self.is_closed = error.kind() == ErrorKind::BrokenPipe;
            Error::plain(format!("cannot write the result: {error}"))
        })
    }
}

/// Writes the trace as the capture comes. A file is checked first, so that a fault in it gives no
/// trace at all.
pub fn run(
    board: &Board<'_>,
    request: Request<'_>,
    to: &mut dyn Write,
    warn: &mut dyn FnMut(&str),
) -> Result<(), Error> {
    let part = board.part;
    crate::part::require_bus(part)?;

    let registers = Registers::new(part);
    let mut replay = Replay::new(board, &registers);
    if !request.assumed.is_empty() {
        let mut assumed = Registers::new(part);
        // An earlier capture has its own start.
        let mut earlier = board.clone();
        earlier.pointer = None;
        let (contents, remarks) = gather(&earlier, &mut assumed, request.assumed, None)?;
        for warning in &remarks.warnings(&assumed, &contents) {
            warn(warning);
        }
        for (id, bits) in contents.values {
            replay.memory.assume(id, bits);
        }
    }

    let (mut lines, file) = match request.capture {
        Input::Stream(stream) => (Lines::new("standard input", stream)?, None),
        Input::File(path) => (Lines::open(path)?, Some(path).filter(|path| path.is_file())),
        Input::Argument(pair) => return Err(Error::plain(format!("there is no file `{pair}`"))),
    };
    let mut traffic = Traffic::new(&lines.name, board, request.sample_rate);
    traffic.capture.hints.is_live = file.is_none();
    if let Some(path) = file {
        let mut first = Traffic::new(&lines.name, board, request.sample_rate);
        let mut lines = Lines::open(path)?;
        while let Some((number, text)) = lines.next(|| Ok(()))? {
            first.take(Line { number, text: &text })?;
        }
        first.finish()?;
        traffic.choice = first.choice.again();
    }

    let mut printer: Box<dyn Printer> = match request.format {
        Format::Text { color } => Box::new(text::Text::new(part, color)),
        Format::Json => Box::new(json::Json::new(part)),
    };
    let mut output = Output { text: String::new(), to, is_closed: false };
    let mut tracer =
        Tracer { traffic, replay, printer: &mut *printer, skipped: Vec::new(), unlisted: 0 };
    let outcome =
        tracer.follow(&mut lines, &mut output).and_then(|()| tracer.conclude(&part.name, warn));
    match &outcome {
        Ok(left_aside) => printer.finish(*left_aside, &mut output.text),
        Err(error) => printer.abandon(&error.to_string(), &mut output.text),
    }
    let flushed = output.flush();
    if output.is_closed { Ok(()) } else { outcome.and(flushed) }
}

struct Tracer<'a, 'p> {
    traffic: Traffic<'a>,
    replay: Replay<'a>,
    printer: &'p mut dyn Printer,
    /// The first lines that have a number and are of no capture, and how many more there are.
    skipped: Vec<(usize, String)>,
    unlisted: usize,
}

impl Tracer<'_, '_> {
    fn follow(&mut self, lines: &mut Lines<'_>, output: &mut Output<'_>) -> Result<(), Error> {
        while let Some((number, text)) = lines.next(|| output.flush())? {
            let (is_capture, messages) = self.traffic.take(Line { number, text: &text })?;
            if !is_capture && text.contains(|c: char| c.is_ascii_digit()) && !text.starts_with('#')
            {
                if self.skipped.len() < LISTED {
                    self.skipped.push((number, excerpt(&text)));
                } else {
                    self.unlisted += 1;
                }
            }
            for transfer in messages.into_iter().flat_map(|message| self.replay.take(message)) {
                self.printer.transfer(&transfer, &mut output.text);
            }
        }

        let messages = self.traffic.finish()?.into_iter();
        let mut last: Vec<_> = messages.flat_map(|message| self.replay.take(message)).collect();
        last.extend(self.replay.finish());
        for transfer in &last {
            self.printer.transfer(transfer, &mut output.text);
        }
        Ok(())
    }

    /// Gives how many messages were for other chips.
    fn conclude(&self, part: &str, warn: &mut dyn FnMut(&str)) -> Result<u64, Error> {
        let Traffic { capture, choice, .. } = &self.traffic;
        let name = &capture.name;

        let mut warnings = Vec::new();
        for (line, text) in &self.skipped {
            warnings.push(format!(
                "skipped line {line} of {name}, `{text}`: it is no transfer in a known form"
            ));
        }
        if self.unlisted > 0 {
            warnings.push(format!("skipped {} more lines", self.unlisted));
        }
        warnings.extend(capture.warnings());

        if choice.taken == 0 {
            let none = self.traffic.why_none(part).unwrap_or_else(|| {
                format!(
                    "found no transfer in {name}. It should be what an analyser's I²C or SPI \
                     decoder gives, a trace of Linux, or a log of commands; for a dump of \
                     registers, use `decode`"
                )
            });
            warnings.push(none);
            return Err(Error::several(warnings));
        }
        for warning in &warnings {
            warn(warning);
        }
        Ok(choice.left)
    }
}
