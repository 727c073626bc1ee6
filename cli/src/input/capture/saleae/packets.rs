//! An analyzer's own export: a row for each byte, with the number of its packet.

use regsmith::support::Direction;

use super::boundaries::{Boundaries, Piece, SLOWEST_BYTE};
use super::cells::{NO_NUMBER, truth};
use super::row::Row;
use crate::input::capture::format::{Format, Found, HELD, Hints, Verdict};
use crate::input::capture::header::Header;
use crate::input::capture::message::{End, Moment};
use crate::input::capture::numbers::{decimal, displayed_byte, displayed_word};
use crate::input::capture::symbols::{Symbol, Symbols};
use crate::input::capture::words::Words;
use crate::input::lines::Line;

const I2C: [&str; 6] = ["time", "packet id", "address", "data", "read", "ack"];
const SPI: [&str; 4] = ["time", "packet id", "mosi", "miso"];

const NO_FRAMES: &str = "it does not show the chip select, since its packet numbers do not change; \
                         give the analyzer the chip select, and export the data table instead";
const BY_TIMES: &str = "all rows have one packet number, so their times tell the transfers apart, \
                        and a long pause within a write is taken for its end; the data table shows \
                        each start and stop";
const HEADLESS: &str = "the table has no head, and may lack the first bytes of this transfer";
const UNSURE: &str = "the times do not tell which of these bytes are one transfer (export the data \
                      table instead)";

pub struct Packets {
    header: Header,
    is_spi: bool,
    /// Whether the table has lost its head, and so may have lost the start of its first message.
    is_headless: bool,
    /// The number in the last row that has a byte.
    packet: Option<String>,
    /// Whether two packets have had different numbers.
    has_numbers: bool,
    /// The rows of I²C that are not yet in a message.
    rows: Vec<Row>,
    boundaries: Boundaries,
    symbols: Symbols,
    words: Words,
    word_count: usize,
}

impl Packets {
    pub fn detect(header: &Header, text: &str, hints: Hints) -> Option<Self> {
        let is_spi = header.has(&SPI);
        let mut header = header.clone();
        let is_headless = !is_spi && !header.has(&I2C);
        if is_headless {
            header = header.with_names(&I2C);
            let cells = header.row(text).ok()?;
            let [time, _, address, data, direction, ack] = header.pick(&cells, I2C);
            i2c_row(0, decimal(time)?, [address, data, direction, ack]).ok()?;
        }

        Some(Self {
            header,
            is_spi,
            is_headless,
            packet: None,
            has_numbers: false,
            rows: Vec::new(),
            boundaries: Boundaries::new(hints.shortest_write),
            symbols: Symbols::new("I2C"),
            words: Words::new("SPI"),
            word_count: 0,
        })
    }

    /// Whether a row's number is not that of the one before it.
    fn is_new(&mut self, packet: &str) -> bool {
        let Some(last) = self.packet.replace(packet.to_owned()) else { return true };
        self.has_numbers |= last != packet && !last.is_empty() && !packet.is_empty();
        last != packet
    }

    fn take_spi(
        &mut self,
        at: Moment,
        [_, packet, mosi, miso]: [&str; 4],
        found: &mut Found,
    ) -> Result<Verdict, String> {
        let received = displayed_word(miso);
        let Some(sent) = displayed_word(mosi) else { return Ok(Verdict::Doubt(NO_NUMBER)) };
        if received.is_none() && !miso.is_empty() {
            return Ok(Verdict::Doubt(NO_NUMBER));
        }

        // A pause within a frame may well be longer than that between two, so times cannot help.
        let is_first = self.packet.is_none();
        let is_new = self.is_new(packet);
        if is_first && packet.is_empty() {
            return Err(NO_FRAMES.to_owned());
        }
        if is_new {
            self.words.select(at, found);
        }
        self.word_count += 1;
        self.has_numbers |= is_new && !is_first;
        let taken = self.words.take(&sent, received.as_deref());
        taken.map_err(|reason| if self.has_numbers { reason } else { NO_FRAMES.to_owned() })?;
        Ok(Verdict::Read)
    }

    fn take_i2c(&mut self, mut row: Row, packet: &str, found: &mut Found) -> Result<(), String> {
        let is_new = row.byte.is_some() && self.is_new(packet);
        let last = self.rows.last();
        row.starts = is_new || last.is_none_or(|last| last.ends_before(&row));

        let is_apart = last.is_some_and(|last| row.time - last.time > 100.0 * SLOWEST_BYTE);
        let is_full = self.rows.len() >= HELD;
        if row.starts && (self.has_numbers || is_full) || is_full && is_apart && !self.has_numbers {
            self.give(End::Whole, found)?;
        } else if self.rows.len() == 2 * HELD {
            return Err(UNSURE.to_owned());
        }
        self.rows.push(row);
        Ok(())
    }

    /// Makes messages of the rows so far. `end` is that of the last.
    fn give(&mut self, end: End, found: &mut Found) -> Result<(), String> {
        let rows = std::mem::take(&mut self.rows);
        let runs = rows.chunk_by(|_, next| !next.starts);
        let pieces = if self.has_numbers {
            runs.map(|rows| Piece { rows, is_sure: true }).collect()
        } else {
            if runs.count() < rows.len() {
                found.assume(BY_TIMES);
            }
            self.boundaries.split(&rows)
        };

        for (at, Piece { rows, is_sure }) in pieces.iter().enumerate() {
            let first = &rows[0];
            let is_first = std::mem::take(&mut self.is_headless);
            let doubt = match (is_first, is_sure) {
                (true, _) => Some(HEADLESS),
                (false, false) => Some(UNSURE),
                (false, true) => None,
            };
            self.symbols.take(first.at(), Symbol::Address(first.chip, first.direction), found)?;
            for row in *rows {
                if let Some(byte) = row.byte {
                    self.symbols.take(row.at(), Symbol::Byte(byte, None), found)?;
                }
                if !row.is_taken && (doubt.is_none() || row.byte.is_none()) {
                    self.symbols.take(row.at(), Symbol::Nack, found)?;
                }
            }

            let end = if let Some(reason) = doubt {
                End::Unsure(reason.to_owned())
            } else if rows.iter().any(|row| row.is_cut) {
                End::Cut
            } else if at + 1 == pieces.len() {
                end.clone()
            } else {
                End::Whole
            };
            self.symbols.close(end, found);
        }
        Ok(())
    }
}

/// An `Err` is why it is not understood.
fn i2c_row(
    line: usize,
    time: f64,
    [address, data, direction, ack]: [&str; 4],
) -> Result<Row, &'static str> {
    let is_read = truth(direction, "read", &["write"]).ok_or("it is no read and no write")?;
    let is_taken = truth(ack, "ack", &["nak", "nack"]).ok_or("it has no ACK and no NAK")?;
    let is_address = data.is_empty() && !is_taken;
    let byte = if is_address { None } else { Some(displayed_byte(data).ok_or(NO_NUMBER)?) };
    let chip = displayed_byte(address).ok_or(NO_NUMBER)?;
    let direction = if is_read { Direction::Read } else { Direction::Write };
    Ok(Row { line, time, chip, direction, byte, is_taken, starts: false, is_cut: false })
}

impl Format for Packets {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let cells = match self.header.row(line.text) {
            Ok(cells) => cells,
            Err(verdict) => return Ok(verdict),
        };

        let [time, packet, address, data, direction, ack] = self.header.pick(&cells, I2C);
        let Some(time) = decimal(time) else { return Ok(Verdict::Doubt("it has no time")) };
        if self.is_spi {
            let at = Moment { line: line.number, time: Some(time) };
            return self.take_spi(at, self.header.pick(&cells, SPI), found);
        }

        // Such a byte is cut off by a start or a stop, and may even be an address.
        if ack.to_lowercase().starts_with("missing") {
            if let Some(last) = self.rows.last_mut() {
                last.is_cut = true;
            }
            return Ok(Verdict::Read);
        }
        match i2c_row(line.number, time, [address, data, direction, ack]) {
            Ok(row) => self.take_i2c(row, packet, found)?,
            Err(reason) => return Ok(Verdict::Doubt(reason)),
        }
        Ok(Verdict::Read)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        if !self.has_numbers && self.word_count > 1 {
            return Err(NO_FRAMES.to_owned());
        }

        // Only a packet that has ended gets a number.
        let is_whole =
            self.has_numbers && self.packet.as_ref().is_some_and(|last| !last.is_empty());
        let end = if is_whole { End::Whole } else { End::Cut };
        self.words.close(end.clone(), found);
        self.give(end, found)
    }
}
