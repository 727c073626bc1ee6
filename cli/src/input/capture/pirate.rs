//! What a Bus Pirate prints as it drives a bus, and as it listens to one.

use regsmith::support::Direction;

use super::format::{Format, Found, Verdict};
use super::message::{End, Message, Moment, Start};
use super::numbers::displayed_word;
use super::symbols::{Symbol, Symbols};
use super::words::Words;
use crate::input::lines::{Line, excerpt};

const NOT_KNOWN: Verdict = Verdict::Doubt("a Bus Pirate's transfer has no such line");

pub struct Log {
    i2c: Symbols,
    spi: Words,
    /// That of the last label, which a line of numbers alone continues.
    direction: Option<Direction>,
    /// What it has said is wrong with the bus, since its last prompt.
    trouble: Option<String>,
}

/// A wider word is none, even if its value would fit.
fn displayed_byte(word: &str) -> Option<u8> {
    match displayed_word(word)?[..] {
        [byte] => Some(byte),
        _ => None,
    }
}

/// Whether a line, in capitals, says that the bus does not work.
fn is_trouble(upper: &str, is_open: bool) -> bool {
    let is_stuck = upper.contains("SHORT") && upper.contains("NO PULL-UP");
    let is_error = ["ERROR", "WARNING", "TIMEOUT"].iter().any(|word| upper.contains(word));
    is_stuck || is_open && is_error
}

impl Default for Log {
    fn default() -> Self {
        Self { i2c: Symbols::new("I2C"), spi: Words::new("SPI"), direction: None, trouble: None }
    }
}

impl Log {
    fn i2c_byte(
        &mut self,
        at: Moment,
        byte: u8,
        direction: Option<Direction>,
        found: &mut Found,
    ) -> Result<(), String> {
        let symbol = match (self.i2c.awaits_address(), byte & 1) {
            (true, 0) => Symbol::Address(byte >> 1, Direction::Write),
            (true, _) => Symbol::Address(byte >> 1, Direction::Read),
            (false, _) => Symbol::Byte(byte, direction),
        };
        self.i2c.take(at, symbol, found)
    }

    /// `WRITE: 0xD4 ACK`, `RX: 0x27 NACK`, or on SPI `WRITE: 0x9F READ: 0xFF`.
    fn bytes(&mut self, at: Moment, text: &str, found: &mut Found) -> Result<Verdict, String> {
        // Later firmware puts the reply in parentheses, and a character before its code.
        let text = text.replace("(0", " RX: 0").replace(')', "");
        let mut words = text.split_whitespace().filter(|word| !word.starts_with('\'')).peekable();
        while let Some(word) = words.next() {
            match (word, displayed_byte(word), self.direction) {
                ("WRITE:" | "TX:", ..) => self.direction = Some(Direction::Write),
                ("READ:" | "RX:", ..) => self.direction = Some(Direction::Read),
                ("ACK", ..) => {}
                ("NACK", ..) => self.i2c.take(at, Symbol::Nack, found)?,
                (_, Some(byte), Some(_)) if !self.spi.is_selected() => {
                    self.i2c_byte(at, byte, self.direction, found)?;
                }
                (_, Some(byte), Some(Direction::Read)) => self.spi.take(&[0xFF], Some(&[byte]))?,
                (_, Some(byte), Some(Direction::Write)) => {
                    if words.next_if(|next| ["READ:", "RX:"].contains(next)).is_none() {
                        self.spi.take(&[byte], None)?;
                    } else if let Some(reply) = words.next().and_then(displayed_byte) {
                        self.spi.take(&[byte], Some(&[reply]))?;
                    } else {
                        return Ok(NOT_KNOWN);
                    }
                }
                _ => return Ok(NOT_KNOWN),
            }
        }
        Ok(Verdict::Read)
    }

    /// `[0xD4+0x04+[0xD5+0x27-]`, or on SPI `[0x9F(0xFF)0x00(0xEF)]`.
    fn sniffed(&mut self, at: Moment, text: &str, found: &mut Found) -> Result<Verdict, String> {
        let is_spi = text.contains('(');
        let mut sent = None;
        for piece in text.split_inclusive(['[', ']', '+', '-', '(', ')']) {
            let (number, sign) = piece.split_at(piece.floor_char_boundary(piece.len() - 1));
            let byte = displayed_byte(number.trim());
            match (sign, byte, sent.take()) {
                ("[", None, None) if is_spi => self.spi.select(at, found),
                ("]", None, None) if is_spi => self.spi.close(End::Whole, found),
                ("(", Some(byte), None) => sent = Some(byte),
                (")", Some(byte), Some(sent)) => self.spi.take(&[sent], Some(&[byte]))?,
                ("[", None, None) => self.i2c.take(at, Symbol::Start(Start::Unknown), found)?,
                ("]", None, None) => self.i2c.take(at, Symbol::Stop, found)?,
                ("+" | "-", Some(byte), None) if !is_spi => {
                    self.i2c_byte(at, byte, None, found)?;
                    let acknowledge = if sign == "+" { Symbol::Ack } else { Symbol::Nack };
                    self.i2c.take(at, acknowledge, found)?;
                }
                _ => return Ok(NOT_KNOWN),
            }
            if byte.is_none() && !number.trim().is_empty() {
                return Ok(NOT_KNOWN);
            }
        }
        Ok(Verdict::Read)
    }
}

/// Whether it starts as a sniffer's line does, or `is_open` and it goes on as one.
fn is_sniffed(text: &str, is_open: bool) -> bool {
    let rest = text.trim_start_matches(['[', ']']);
    let has_byte = rest.starts_with("0x")
        && rest.get(4..).is_some_and(|after| after.starts_with(['+', '-', '(']));
    (text.starts_with('[') || is_open) && (has_byte || is_open && rest.is_empty())
}

impl Format for Log {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let first = found.messages.len();
        let verdict = self.take_line(line, found);
        self.mark(&mut found.messages[first..]);
        verdict
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        let first = found.messages.len();
        self.i2c.close(End::Cut, found);
        let finished = self.spi.finish(found);
        self.mark(&mut found.messages[first..]);
        finished
    }
}

impl Log {
    /// On a bus that is held low, each byte seems to be acknowledged and each reply is 0.
    fn mark(&self, messages: &mut [Message]) {
        if let Some(trouble) = &self.trouble {
            for message in messages {
                message.end = End::Unsure(trouble.clone());
            }
        }
    }

    fn take_line(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let at = Moment::untimed(line.number);
        let is_open = !self.i2c.is_idle() || self.spi.is_selected();
        let upper = line.text.to_ascii_uppercase();
        let name = upper.trim_start_matches('/').trim_end_matches(" BIT");

        let is_prompt = name.starts_with("I2C>") || name.starts_with("SPI>");
        if is_prompt && !is_open {
            self.trouble = None;
        } else if is_trouble(&upper, is_open) {
            self.trouble = Some(format!("the Bus Pirate reports `{}`", excerpt(line.text)));
            return Ok(if is_open { Verdict::Read } else { Verdict::Aside });
        }

        match name {
            "I2C START" | "I2C REPEATED START" => {
                self.i2c.take(at, Symbol::Start(Start::Unknown), found)?
            }
            "I2C STOP" => self.i2c.take(at, Symbol::Stop, found)?,
            "CS ENABLED" | "CS SELECT (0)" => self.spi.select(at, found),
            "CS DISABLED" | "CS DESELECT (1)" => self.spi.close(End::Whole, found),
            _ if is_prompt => {}
            _ if is_sniffed(line.text, is_open) => return self.sniffed(at, line.text, found),
            _ if !is_open => return Ok(Verdict::Aside),
            _ if name.starts_with("DELAY") => {}
            _ => return self.bytes(at, line.text, found),
        }
        self.direction = None;
        Ok(Verdict::Read)
    }
}
