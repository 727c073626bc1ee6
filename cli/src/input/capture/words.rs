//! Joins the words that go over SPI while chip select is low into a frame.

use super::format::{Found, check_len};
use super::message::{Body, End, Message, Moment, Spi};

pub const NO_SELECT: &str = "it does not show the chip select, so no SPI frame has a start";

pub struct Words {
    bus: String,
    open: Option<(Moment, Spi)>,
    has_been_selected: bool,
    has_words: bool,
    /// What each frame says of itself.
    pub may_be_words: bool,
}

impl Words {
    pub fn new(bus: &str) -> Self {
        Self {
            bus: bus.to_owned(),
            open: None,
            has_been_selected: false,
            has_words: false,
            may_be_words: false,
        }
    }

    pub fn is_selected(&self) -> bool {
        self.open.is_some()
    }

    pub fn select(&mut self, at: Moment, found: &mut Found) {
        self.close(End::Whole, found);
        self.has_been_selected = true;
        self.open = Some((at, Spi::new(Vec::new(), None)));
    }

    /// Words before the first selection are the rest of a frame before the capture. Where the last
    /// words have nothing `received`, the frame has nothing.
    pub fn take(&mut self, sent: &[u8], received: Option<&[u8]>) -> Result<(), String> {
        self.has_words = true;
        let Some((_, frame)) = &mut self.open else {
            if self.has_been_selected {
                return Err("the chip is not selected for this word".to_owned());
            }
            return Ok(());
        };
        frame.received = received.map(|new| {
            let mut all = frame.received.take().unwrap_or_default();
            all.resize(frame.sent.len(), 0);
            all.extend(new);
            all
        });
        frame.sent.extend(sent);
        check_len(frame.sent.len())
    }

    pub fn close(&mut self, end: End, found: &mut Found) {
        if let Some((at, frame)) = self.open.take()
            && !frame.sent.is_empty()
        {
            let body = Body::Spi(Spi { may_be_words: self.may_be_words, ..frame });
            found.messages.push(Message { at, bus: self.bus.clone(), body, end });
        }
    }

    /// Gives a frame whose words are not known, in place of any that is open.
    pub fn spoil(&mut self, at: Moment, reason: String, found: &mut Found) {
        let at = self.open.take().map_or(at, |(at, _)| at);
        let body = Body::Spi(Spi::new(Vec::new(), None));
        found.messages.push(Message { at, bus: self.bus.clone(), body, end: End::Unsure(reason) });
    }

    pub fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.close(End::Cut, found);
        if self.has_words && !self.has_been_selected { Err(NO_SELECT.to_owned()) } else { Ok(()) }
    }
}
