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
    /// The recorder has missed some messages, of any bus.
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
    /// Whether a PEC has followed that the log does not show.
    pub has_hidden_pec: bool,
}

/// All while chip select is low.
#[derive(Debug)]
pub struct Spi {
    pub sent: Vec<u8>,
    /// `None` if MISO was not recorded.
    pub received: Option<Vec<u8>>,
    /// Whether these may be wider words in a CPU's order, and so not in the order of the wire.
    pub may_be_words: bool,
}

impl Spi {
    pub fn new(sent: Vec<u8>, received: Option<Vec<u8>>) -> Self {
        Self { sent, received, may_be_words: false }
    }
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
    /// It starts with the capture, and so may lack its first bytes.
    Early,
    Failed(Failure),
    /// The capture cannot tell what the chip has been sent, for this reason.
    Unsure(String),
}

/// A log's error for a transfer, which does not say how far that came. It is the end of the
/// transfer's first message, and the others are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Failure {
    pub text: String,
    pub is_nack: bool,
    /// Whether the transfer was to read.
    pub is_read: bool,
    /// Whether some of what it writes may have taken effect.
    pub is_partial: bool,
}

impl Failure {
    pub fn new(text: &str, is_nack: bool) -> Self {
        Self { text: text.to_owned(), is_nack, ..Self::default() }
    }

    /// For a transfer whose messages go in these directions.
    pub fn of(self, directions: &[Direction]) -> End {
        let writes = directions.iter().filter(|direction| **direction == Direction::Write).count();
        End::Failed(Self { is_read: writes < directions.len(), is_partial: writes > 1, ..self })
    }
}
