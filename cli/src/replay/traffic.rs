//! The chip's messages in a capture, line by line.

use regsmith_codegen::Error;
use regsmith_codegen::model::{Codec, Part};

use super::choice::Choice;
use crate::input::capture::{Body, Capture, Hints, Message, SampleRate};
use crate::input::lines::Line;
use crate::values::board::Board;

const WORDS: &str = "the trace does not show the size of SPI words, which decides the order of \
                     their bytes";

pub struct Traffic<'a> {
    pub capture: Capture,
    pub choice: Choice<'a>,
    /// Whether the chip's SPI frames are words, which a host may well send as such.
    has_words: bool,
    /// Whether its last frame has only been taken to be bytes.
    assumes_bytes: bool,
}

/// The fewest bytes of an I²C write that does more than set the register pointer.
fn shortest_write(part: &Part) -> usize {
    let mut shortest = match part.i2c.as_ref().and_then(|i2c| i2c.codec.packing()) {
        Some(packing) => packing.bits as usize / 8,
        None => part.address_bytes as usize + 1,
    };
    for register in part.registers.iter().filter(|register| part.is_bare(register.address)) {
        shortest = shortest.min(register.layout.len());
    }
    for command in &part.commands {
        let input = command.sent_input().map_or(0, |layout| layout.len());
        shortest = shortest.min(part.code_len(command.address) as usize + input);
    }
    shortest
}

impl<'a> Traffic<'a> {
    /// `name` is what messages call the capture.
    pub fn new(name: &str, board: &Board<'a>, sample_rate: Option<SampleRate>) -> Self {
        let shortest_write = shortest_write(board.part);
        let hints =
            Hints { sample_rate, word_bits: board.word_bits, shortest_write, is_live: false };
        Self {
            capture: Capture::new(name, hints),
            choice: Choice::new(board),
            has_words: matches!(board.part.spi, Some(Codec::Packed(_))),
            assumes_bytes: false,
        }
    }

    /// Whether the line is of a capture, and the messages that it completes.
    pub fn take(&mut self, line: Line<'_>) -> Result<(bool, Vec<Message>), Error> {
        let is_capture = self.capture.take(line)?;
        Ok((is_capture, self.chosen()?))
    }

    pub fn finish(&mut self) -> Result<Vec<Message>, Error> {
        self.capture.finish()?;
        let messages = self.chosen()?;
        if self.assumes_bytes {
            self.capture
                .assume(&format!("{WORDS}; took them for 8 bits, and `--word-bits` chooses"));
        }
        Ok(messages)
    }

    fn chosen(&mut self) -> Result<Vec<Message>, Error> {
        let mut chosen = Vec::new();
        for message in self.capture.messages() {
            let line = message.at.line;
            let admitted = self.admit(message).map_err(|reason| {
                Error::plain(format!("line {line} of {}: {reason}", self.capture.name))
            })?;
            chosen.extend(admitted);
        }
        Ok(chosen)
    }

    fn admit(&mut self, message: Message) -> Result<Option<Message>, String> {
        let admitted = self.choice.admit(message)?;
        if let Some(Message { body: Body::Spi(frame), .. }) = &admitted {
            self.assumes_bytes = frame.may_be_words;
        }
        if self.assumes_bytes && self.has_words {
            return Err(format!(
                "{WORDS}; give the `bits_per_word` of the chip's driver as `--word-bits`, such as 8 or 16"
            ));
        }
        Ok(admitted)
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
