//! An analyzer's own export: a row for each byte, with the number of its packet.

use regsmith::support::Direction;

use super::{NO_NUMBER, truth};
use crate::capture::End;
use crate::capture::form::{Form, Found, Verdict};
use crate::capture::header::{Header, RAGGED, Row};
use crate::capture::message::Moment;
use crate::capture::numbers::{decimal, displayed_byte, displayed_word};
use crate::capture::symbols::{Symbol, Symbols};
use crate::capture::words::Words;
use crate::lines::Line;

/// A new message takes an address, and so twice the time of a byte.
const PAUSE: f64 = 1.9;
const NO_PACKETS: &str = "its packet numbers do not tell where one transfer ends and the next \
                          starts; export the data table instead, and on SPI give the analyzer the \
                          chip select";

pub struct Packets {
    header: Header,
    time: usize,
    packet: usize,
    bus: Bus,
    last: Option<Last>,
    /// Logic 2 may give all rows one number. Until that changes, only the times can vouch for it.
    has_numbers: bool,
    shortest_gap: f64,
    longest_gap: f64,
}

enum Bus {
    I2c { address: usize, data: usize, direction: usize, ack: usize, symbols: Symbols },
    Spi { mosi: usize, miso: usize, words: Words },
}

/// The last row of the message that is open.
struct Last {
    packet: String,
    /// `None` on SPI.
    address: Option<(u8, Direction)>,
    time: f64,
    is_refused: bool,
}

impl Packets {
    pub fn detect(header: &Header) -> Option<Self> {
        let i2c = || {
            Some(Bus::I2c {
                address: header.column("address")?,
                data: header.column("data")?,
                direction: header.column("read")?,
                ack: header.column("ack")?,
                symbols: Symbols::new("I2C"),
            })
        };
        let spi = || {
            let [mosi, miso] = ["mosi", "miso"].map(|name| header.column(name));
            Some(Bus::Spi { mosi: mosi?, miso: miso?, words: Words::new("SPI") })
        };
        Some(Self {
            header: header.clone(),
            time: header.column("time")?,
            packet: header.column("packet id")?,
            bus: i2c().or_else(spi)?,
            last: None,
            has_numbers: false,
            shortest_gap: f64::INFINITY,
            longest_gap: 0.0,
        })
    }

    /// Whether a row starts a message. Fails if the one before it may be several.
    fn starts(&mut self, row: Last) -> Result<bool, String> {
        let Some(last) = self.last.replace(row) else { return Ok(true) };
        let Some(row) = &self.last else { return Ok(true) };
        let is_next = row.packet != last.packet;
        self.has_numbers |= is_next && !row.packet.is_empty() && !last.packet.is_empty();
        if is_next || row.address != last.address || last.is_refused {
            return self.check_pauses().map(|()| true);
        }
        let gap = row.time - last.time;
        self.shortest_gap = self.shortest_gap.min(gap);
        // A read ends with its missing acknowledge.
        if row.address.is_none_or(|(_, direction)| direction == Direction::Write) {
            self.longest_gap = self.longest_gap.max(gap);
        }
        Ok(false)
    }

    fn check_pauses(&mut self) -> Result<(), String> {
        let has_pause = std::mem::take(&mut self.longest_gap) > PAUSE * self.shortest_gap;
        if has_pause && !self.has_numbers { Err(NO_PACKETS.to_owned()) } else { Ok(()) }
    }
}

impl Form for Packets {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let cells = match self.header.row(line.text) {
            Row::Cells(cells) => cells,
            Row::Blank => return Ok(Verdict::Read),
            Row::Ragged => return Ok(Verdict::Doubt(RAGGED)),
        };
        let Some(time) = decimal(&cells[self.time]) else {
            return Ok(Verdict::Doubt("it has no time"));
        };
        let at = Moment { line: line.number, time: Some(time) };
        let row =
            Last { packet: cells[self.packet].clone(), address: None, time, is_refused: false };
        match self.bus {
            Bus::Spi { mosi, miso, .. } => {
                let received = Some(&cells[miso]).filter(|cell| !cell.is_empty());
                let words = (displayed_word(&cells[mosi]), received.map(|it| displayed_word(it)));
                let (Some(sent), None | Some(Some(_))) = words.clone() else {
                    return Ok(Verdict::Doubt(NO_NUMBER));
                };
                if row.packet.is_empty() && self.last.is_none() {
                    return Err(NO_PACKETS.to_owned());
                }
                let starts = self.starts(row)?;
                let Bus::Spi { words: own, .. } = &mut self.bus else { return Ok(Verdict::Read) };
                if starts {
                    own.select(at, found);
                }
                own.take(&sent, words.1.flatten().as_deref())?;
            }
            Bus::I2c { address, data, direction, ack, ref mut symbols } => {
                // Such a byte is cut off by a start or a stop, and may even be an address.
                if cells[ack].to_lowercase().starts_with("missing") {
                    symbols.close(End::Cut, found);
                    self.last = None;
                    return Ok(Verdict::Read);
                }
                let is_read = truth(&cells[direction], "read", &["write"]);
                let Some((is_read, is_taken)) =
                    is_read.zip(truth(&cells[ack], "ack", &["nak", "nack"]))
                else {
                    return Ok(Verdict::Doubt("it has no direction, or no ACK or NAK"));
                };
                let byte = Some(&cells[data])
                    .filter(|it| is_taken || !it.is_empty())
                    .map(|it| displayed_byte(it));
                let (Some(chip), None | Some(Some(_))) = (displayed_byte(&cells[address]), byte)
                else {
                    return Ok(Verdict::Doubt(NO_NUMBER));
                };
                let direction = if is_read { Direction::Read } else { Direction::Write };
                let row = Last {
                    address: Some((chip, direction)),
                    is_refused: !is_taken && (is_read || byte.is_none()),
                    ..row
                };
                let starts = self.starts(row)? || byte.is_none();
                let Bus::I2c { symbols, .. } = &mut self.bus else { return Ok(Verdict::Read) };
                let all = [
                    starts.then_some(Symbol::Address(chip, direction)),
                    byte.flatten().map(|byte| Symbol::Byte(byte, None)),
                    (!is_taken).then_some(Symbol::Nack),
                ];
                all.into_iter().flatten().try_for_each(|it| symbols.take(at, it, found))?;
            }
        }
        Ok(Verdict::Read)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.check_pauses()?;
        // Only a packet that has ended gets a number.
        let is_whole = self.last.as_ref().is_some_and(|last| !last.packet.is_empty());
        let end = if is_whole { End::Whole } else { End::Cut };
        match &mut self.bus {
            Bus::I2c { symbols, .. } => symbols.close(end, found),
            Bus::Spi { words, .. } => words.close(end, found),
        }
        Ok(())
    }
}
