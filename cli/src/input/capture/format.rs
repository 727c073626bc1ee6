//! The trait that the reader of each capture format implements.

use super::message::Message;
use super::numbers::SampleRate;
use crate::input::lines::{Line, excerpt};

/// The most bytes in one message.
pub const MESSAGE_BYTES: usize = 1 << 16;
/// The most buses in one capture.
pub const BUSES: usize = 256;
/// The most rows or messages that a reader holds back, until later lines show what they mean.
pub const HELD: usize = 100_000;
/// The most assumptions that are told.
const ASSUMPTIONS: usize = 16;

/// What a capture may not show, and its user or the part can tell.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hints {
    pub sample_rate: Option<SampleRate>,
    /// The bits of an SPI word.
    pub word_bits: Option<u8>,
    /// The fewest bytes of an I²C write that does more than set the register pointer.
    pub shortest_write: usize,
    /// Whether someone may be watching as the lines come.
    pub is_live: bool,
}

/// What a reader makes of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Read,
    /// It is not of this format, and what it says cannot change the meaning of a line that is.
    Aside,
    /// It is not understood, for this reason. That is harmless only where the capture ends.
    Doubt(&'static str),
}

/// A line that is not understood, and why.
pub struct Doubt {
    pub number: usize,
    pub text: String,
    pub reason: &'static str,
}

impl Doubt {
    pub fn new(line: Line<'_>, reason: &'static str) -> Self {
        Self { number: line.number, text: excerpt(line.text), reason }
    }
}

#[derive(Default)]
pub struct Found {
    pub messages: Vec<Message>,
    /// What has been assumed.
    pub assumptions: Vec<String>,
    /// An earlier line that has turned out to leave the capture without a sure meaning.
    pub refused: Option<Doubt>,
}

impl Found {
    pub fn assume(&mut self, what: &str) {
        if self.assumptions.len() < ASSUMPTIONS && !self.assumptions.iter().any(|told| told == what)
        {
            self.assumptions.push(what.to_owned());
        }
    }
}

/// An `Err` is the reason why the capture cannot be used.
pub trait Format {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String>;

    fn take_comment(&mut self, _: Line<'_>, _: &mut Found) {}

    /// Gives up what the last lines have begun.
    fn finish(&mut self, found: &mut Found) -> Result<(), String>;
}

/// Fails if a message has grown beyond the limit.
pub fn check_len(len: usize) -> Result<(), String> {
    if len > MESSAGE_BYTES {
        return Err(format!("a message is longer than the limit of {MESSAGE_BYTES} bytes"));
    }
    Ok(())
}

/// What a reader keeps for each bus.
pub struct PerBus<T>(pub Vec<(String, T)>);

impl<T> Default for PerBus<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> PerBus<T> {
    pub fn has(&self, bus: &str) -> bool {
        self.0.iter().any(|(name, _)| name == bus)
    }

    pub fn get(&mut self, bus: &str, new: impl FnOnce() -> T) -> Result<&mut T, String> {
        let at = self.0.iter().position(|(name, _)| name == bus).unwrap_or(self.0.len());
        if at == BUSES {
            return Err(format!("the capture has more than {BUSES} buses"));
        }
        if at == self.0.len() {
            self.0.push((bus.to_owned(), new()));
        }
        Ok(&mut self.0[at].1)
    }
}
