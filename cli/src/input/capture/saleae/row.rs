//! A row of the I²C analyzer's own export.

use regsmith::support::Direction;

use crate::input::capture::message::Moment;

pub struct Row {
    pub line: usize,
    /// Of its first bit, in seconds.
    pub time: f64,
    pub chip: u8,
    pub direction: Direction,
    /// `None` for an address, which has a row of its own only if it is refused.
    pub byte: Option<u8>,
    pub is_taken: bool,
    /// Whether the table shows that it starts a message.
    pub starts: bool,
    /// Whether the next byte was cut off by a start or a stop.
    pub is_cut: bool,
}

impl Row {
    pub fn at(&self) -> Moment {
        Moment { line: self.line, time: Some(self.time) }
    }

    /// Whether the next row cannot be of the same message, whatever its packet's number.
    pub fn ends_before(&self, next: &Self) -> bool {
        let is_last = !self.is_taken && (self.direction == Direction::Read || self.byte.is_none());
        let is_other = (self.chip, self.direction) != (next.chip, next.direction);
        is_last || is_other || self.is_cut || next.byte.is_none()
    }
}
