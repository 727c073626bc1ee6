//! What has gone over a bus, whatever has recorded it.

use regsmith::support::Direction;

/// Where something stands in a capture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub line: usize,
    /// In seconds, by the capture's own clock.
    pub time: Option<f64>,
}

impl Moment {
    pub fn untimed(line: usize) -> Self {
        Self { line, time: None }
    }
}

#[derive(Debug)]
pub struct Message {
    pub at: Moment,
    /// As the capture calls it. On SPI, each chip select is a bus.
    pub bus: String,
    pub body: Body,
    pub end: End,
}

#[derive(Debug)]
pub enum Body {
    I2c(I2c),
    Spi(Spi),
    /// The recorder has missed some messages.
    Lost,
}

/// All from a start or a repeated start to the next, or to the stop.
#[derive(Debug)]
pub struct I2c {
    /// As the capture shows it. `None` where a script has a variable.
    pub chip: Option<u8>,
    pub direction: Direction,
    pub bytes: Vec<u8>,
    pub start: Start,
}

/// All while chip select is low.
#[derive(Debug)]
pub struct Spi {
    pub sent: Vec<u8>,
    /// `None` if MISO was not recorded.
    pub received: Option<Vec<u8>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Fresh,
    Repeated,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    Whole,
    /// The capture lacks its last bytes, or may lack them.
    Cut,
    AddressRefused,
    /// This byte has followed the others, and got no acknowledge.
    ByteRefused(u8),
    /// A log has this error for it, and does not say how far it came.
    Failed(String),
}

/// A call that writes some bytes, and may then read, as a log shows it.
#[derive(Clone, Debug)]
pub struct Request {
    pub at: Moment,
    pub bus: String,
    pub chip: Option<u8>,
    pub sent: Vec<u8>,
}

impl Request {
    fn message(&self, direction: Direction, bytes: Vec<u8>, start: Start, end: End) -> Message {
        let body = Body::I2c(I2c { chip: self.chip, direction, bytes, start });
        Message { at: self.at, bus: self.bus.clone(), body, end }
    }

    /// As a write alone.
    pub fn ended(self, end: End) -> Vec<Message> {
        vec![self.message(Direction::Write, self.sent.clone(), Start::Unknown, end)]
    }

    pub fn failed(self, end: End) -> Vec<Message> {
        let direction = if self.sent.is_empty() { Direction::Read } else { Direction::Write };
        vec![self.message(direction, self.sent.clone(), Start::Unknown, end)]
    }

    pub fn answered(self, reply: Vec<u8>) -> Vec<Message> {
        let read = self.message(Direction::Read, reply, Start::Unknown, End::Whole);
        let mut messages = if self.sent.is_empty() { Vec::new() } else { self.ended(End::Whole) };
        messages.push(read);
        messages
    }
}
