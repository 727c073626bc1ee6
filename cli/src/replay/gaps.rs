//! What follows where a capture does not show what the chip has been sent.

use super::transfer::Kind;
use super::{Replay, watchdog};
use crate::input::capture::{Body, End, Moment};

/// The end of each note on such a place.
pub const FORGETS: &str = "so all earlier values are unknown";

impl Replay<'_> {
    /// Where the recorder has missed some messages.
    pub(super) fn lose(&mut self, at: Moment) {
        self.settle();
        self.forget_chip(at);
        self.follows_loss = true;
    }

    /// A message that may be any.
    pub(super) fn unsure(&mut self, at: Moment, body: Body, reason: &str) {
        self.settle();
        let (kind, bytes) = match body {
            Body::I2c(message) => (message.direction.into(), message.bytes),
            Body::Spi(frame) => (Kind::Write, frame.sent),
            Body::Lost => (Kind::Write, Vec::new()),
        };

        let mut transfer = self.begin(at, kind, None);
        transfer.add_bytes(None, None, &bytes);
        transfer.data = bytes;
        transfer.note(format!("{reason}, {FORGETS}"));
        self.end(transfer, &End::Whole);
        self.forget_chip(at);
    }

    fn forget_chip(&mut self, at: Moment) {
        self.halves.clear();
        self.memory.forget_all();
        self.values.forget_rounds();
        self.pointers.clear();
        self.passages.clear();
        self.answering = None;
        self.has_gaps = true;
        let slow = self.part.memories.iter().find(|memory| !memory.write_time().is_zero());
        self.writing = slow.map(|memory| (at, memory));
        self.watchdog = watchdog::Timer::default();
    }
}
