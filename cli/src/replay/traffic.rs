//! The chip's messages in a capture, line by line.

use regsmith_codegen::Error;

use super::choice::Choice;
use crate::input::capture::{Capture, Message, SampleRate};
use crate::input::lines::Line;
use crate::values::board::Board;

pub struct Traffic<'a> {
    pub capture: Capture,
    pub choice: Choice<'a>,
}

impl<'a> Traffic<'a> {
    /// `name` is what messages call the capture.
    pub fn new(name: &str, board: &Board<'a>, sample_rate: Option<SampleRate>) -> Self {
        Self { capture: Capture::new(name, sample_rate), choice: Choice::new(board) }
    }

    /// Whether the line is of a capture, and the messages that it completes.
    pub fn take(&mut self, line: Line<'_>) -> Result<(bool, Vec<Message>), Error> {
        let is_capture = self.capture.take(line)?;
        Ok((is_capture, self.chosen()?))
    }

    pub fn finish(&mut self) -> Result<Vec<Message>, Error> {
        self.capture.finish()?;
        self.chosen()
    }

    fn chosen(&mut self) -> Result<Vec<Message>, Error> {
        let mut chosen = Vec::new();
        for message in self.capture.messages() {
            let line = message.at.line;
            let admitted = self.choice.admit(message).map_err(|reason| {
                Error::plain(format!("line {line} of {}: {reason}", self.capture.name))
            })?;
            chosen.extend(admitted);
        }
        Ok(chosen)
    }

    /// Where the capture has messages and none is the chip's: why.
    pub fn why_none(&self, part: &str) -> Option<String> {
        if self.choice.taken > 0 || self.choice.left == 0 {
            return None;
        }
        Some(format!(
            "{} has no transfer of the {part}: {}",
            self.capture.name,
            self.choice.why_none()
        ))
    }
}
