//! Joins the starts, bytes and acknowledges that an analyser lists into I²C messages.

use regsmith::support::Direction;

use super::format::{Found, check_len};
use super::message::{Body, End, I2c, Message, Moment, Start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Start(Start),
    Address(u8, Direction),
    /// With its direction, if the capture repeats that.
    Byte(u8, Option<Direction>),
    Ack,
    Nack,
    Stop,
}

struct Open {
    at: Moment,
    message: I2c,
    /// Set once an acknowledge is missing, which ends what the chip takes or gives.
    end: Option<End>,
}

pub struct Symbols {
    bus: String,
    /// A start that waits for its address.
    start: Option<(Moment, Start)>,
    open: Option<Open>,
    /// Until a start, a stop or an address, bytes are the rest of a message before the capture.
    has_begun: bool,
}

impl Symbols {
    pub fn new(bus: &str) -> Self {
        Self { bus: bus.to_owned(), start: None, open: None, has_begun: false }
    }

    /// Whether a stop was the last symbol.
    pub fn is_idle(&self) -> bool {
        self.start.is_none() && self.open.is_none()
    }

    pub fn awaits_address(&self) -> bool {
        self.start.is_some()
    }

    pub fn take(&mut self, at: Moment, symbol: Symbol, found: &mut Found) -> Result<(), String> {
        match (symbol, &mut self.open) {
            (Symbol::Start(start), _) => {
                self.close(End::Whole, found);
                self.start = Some((at, start));
            }
            (Symbol::Stop, _) => self.close(End::Whole, found),
            (Symbol::Address(chip, direction), _) => {
                let (at, start) = self.start.unwrap_or((at, Start::Unknown));
                self.close(End::Whole, found);
                let message = I2c {
                    chip: Some(chip),
                    direction,
                    bytes: Vec::new(),
                    start,
                    has_hidden_pec: false,
                };
                self.open = Some(Open { at, message, end: None });
            }
            (Symbol::Byte(..), None) if self.has_begun => {
                return Err("no address has come before this byte".to_owned());
            }
            (Symbol::Byte(_, Some(direction)), Some(open))
                if direction != open.message.direction =>
            {
                return Err("the address before this byte is for the other direction".to_owned());
            }
            (Symbol::Byte(byte, _), Some(Open { message, end: None, .. })) => {
                message.bytes.push(byte);
                check_len(message.bytes.len())?;
            }
            (Symbol::Nack, Some(Open { message, end: end @ None, .. })) => {
                *end = Some(match message.direction {
                    _ if message.bytes.is_empty() => End::AddressRefused,
                    Direction::Read => End::Whole,
                    Direction::Write => End::ByteRefused(message.bytes.pop().unwrap_or_default()),
                });
            }
            (Symbol::Byte(..) | Symbol::Ack | Symbol::Nack, _) => {}
        }
        Ok(())
    }

    /// Ends any message, as `end` says unless a missing acknowledge has.
    pub fn close(&mut self, end: End, found: &mut Found) {
        self.has_begun = true;
        self.start = None;
        if let Some(open) = self.open.take() {
            let (body, end) = (Body::I2c(open.message), open.end.unwrap_or(end));
            found.messages.push(Message { at: open.at, bus: self.bus.clone(), body, end });
        }
    }
}
