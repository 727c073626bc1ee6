//! The trait that the reader of each capture format implements.

use super::message::Message;
use crate::input::lines::Line;

/// The most bytes in one message.
pub const MESSAGE_BYTES: usize = 1 << 16;
/// The most buses in one capture.
pub const BUSES: usize = 256;

/// What a reader makes of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Read,
    /// It is not of this format, and what it says cannot change the meaning of a line that is.
    Aside,
    /// It is not understood, for this reason. That is harmless only where the capture ends.
    Doubt(&'static str),
}

#[derive(Default)]
pub struct Found {
    pub messages: Vec<Message>,
    /// What has been assumed.
    pub assumptions: Vec<&'static str>,
}

impl Found {
    pub fn assume(&mut self, what: &'static str) {
        if !self.assumptions.contains(&what) {
            self.assumptions.push(what);
        }
    }
}

/// An `Err` is the reason why the capture cannot be used.
pub trait Format {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String>;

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
