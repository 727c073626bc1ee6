//! An analyzer's own export: a row for each byte, with the number of its packet.

use regsmith::support::Direction;

use super::boundaries::{Boundaries, Mark, NO_PACKETS};
use super::cells::{NO_NUMBER, truth};
use crate::input::capture::format::{Format, Found, Verdict};
use crate::input::capture::header::Header;
use crate::input::capture::message::{End, Moment};
use crate::input::capture::numbers::{decimal, displayed_byte, displayed_word};
use crate::input::capture::symbols::{Symbol, Symbols};
use crate::input::capture::words::Words;
use crate::input::lines::Line;

const I2C: [&str; 4] = ["address", "data", "read", "ack"];
const SPI: [&str; 2] = ["mosi", "miso"];

pub struct Packets {
    header: Header,
    is_spi: bool,
    boundaries: Boundaries,
    symbols: Symbols,
    words: Words,
}

impl Packets {
    pub fn detect(header: &Header) -> Option<Self> {
        let is_spi = header.has(&SPI);
        if !header.has(&["time", "packet id"]) || !is_spi && !header.has(&I2C) {
            return None;
        }
        Some(Self {
            header: header.clone(),
            is_spi,
            boundaries: Boundaries::default(),
            symbols: Symbols::new("I2C"),
            words: Words::new("SPI"),
        })
    }

    fn spi_row(
        &mut self,
        at: Moment,
        mark: Mark,
        [mosi, miso]: [&str; 2],
        found: &mut Found,
    ) -> Result<Verdict, String> {
        let received = displayed_word(miso);
        let Some(sent) = displayed_word(mosi) else { return Ok(Verdict::Doubt(NO_NUMBER)) };
        if received.is_none() && !miso.is_empty() {
            return Ok(Verdict::Doubt(NO_NUMBER));
        }

        if mark.packet.is_empty() && !self.words.is_selected() {
            return Err(NO_PACKETS.to_owned());
        }
        if self.boundaries.starts(mark)? {
            self.words.select(at, found);
        }
        self.words.take(&sent, received.as_deref())?;
        Ok(Verdict::Read)
    }

    fn i2c_row(
        &mut self,
        at: Moment,
        mark: Mark,
        [address, data, direction, ack]: [&str; 4],
        found: &mut Found,
    ) -> Result<Verdict, String> {
        // Such a byte is cut off by a start or a stop, and may even be an address.
        if ack.to_lowercase().starts_with("missing") {
            self.symbols.close(End::Cut, found);
            self.boundaries.end();
            return Ok(Verdict::Read);
        }

        let Some(is_read) = truth(direction, "read", &["write"]) else {
            return Ok(Verdict::Doubt("it is no read and no write"));
        };
        let Some(is_taken) = truth(ack, "ack", &["nak", "nack"]) else {
            return Ok(Verdict::Doubt("it has no ACK and no NAK"));
        };
        // An address has a row of its own only if it is refused.
        let is_address = data.is_empty() && !is_taken;
        let byte = displayed_byte(data);
        if byte.is_none() && !is_address {
            return Ok(Verdict::Doubt(NO_NUMBER));
        }
        let Some(chip) = displayed_byte(address) else { return Ok(Verdict::Doubt(NO_NUMBER)) };

        let direction = if is_read { Direction::Read } else { Direction::Write };
        let starts = self.boundaries.starts(Mark { address: Some((chip, direction)), ..mark })?;
        if !is_taken && (is_read || is_address) {
            self.boundaries.end();
        }

        if starts || is_address {
            self.symbols.take(at, Symbol::Address(chip, direction), found)?;
        }
        if let Some(byte) = byte {
            self.symbols.take(at, Symbol::Byte(byte, None), found)?;
        }
        if !is_taken {
            self.symbols.take(at, Symbol::Nack, found)?;
        }
        Ok(Verdict::Read)
    }
}

impl Format for Packets {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let cells = match self.header.row(line.text) {
            Ok(cells) => cells,
            Err(verdict) => return Ok(verdict),
        };

        let [time, packet] = self.header.pick(&cells, ["time", "packet id"]);
        let Some(time) = decimal(time) else { return Ok(Verdict::Doubt("it has no time")) };
        let at = Moment { line: line.number, time: Some(time) };
        let mark = Mark { packet: packet.to_owned(), address: None, time };
        if self.is_spi {
            self.spi_row(at, mark, self.header.pick(&cells, SPI), found)
        } else {
            self.i2c_row(at, mark, self.header.pick(&cells, I2C), found)
        }
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        let end = self.boundaries.finish(found)?;
        self.symbols.close(end.clone(), found);
        self.words.close(end, found);
        Ok(())
    }
}
