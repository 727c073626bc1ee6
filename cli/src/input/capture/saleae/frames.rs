//! Logic 2's data table: a row for each start, address, byte and stop, of any analyzer.

use regsmith::support::Direction;

use super::cells::{NO_NUMBER, truth};
use crate::input::capture::format::{Format, Found, PerBus, Verdict};
use crate::input::capture::header::Header;
use crate::input::capture::message::{End, Moment, Start};
use crate::input::capture::numbers::{decimal, displayed_byte, displayed_word};
use crate::input::capture::symbols::{Symbol, Symbols};
use crate::input::capture::words::Words;
use crate::input::lines::Line;

const DAY: f64 = 86_400.0;
const POLARITY: &str = "the analyzer has another clock polarity than the bus";
const SKIPPED: &str = "the analyzer has skipped this frame, whose clock starts at the wrong level";

pub struct Frames {
    header: Header,
    i2c: PerBus<Symbols>,
    spi: PerBus<Words>,
    /// With dates for times: the last time of day, and the seconds from the first row to it.
    clock: Option<(f64, f64)>,
    has_errors: bool,
    has_words: bool,
}

/// The seconds since midnight of `2022-06-29T04:05:27.591+00:00`.
fn time_of_day(cell: &str) -> Option<f64> {
    let clock = cell.split_once('T')?.1.split(['+', '-', 'Z']).next()?;
    clock.split(':').try_fold(0.0, |seconds, part| Some(seconds * 60.0 + decimal(part)?))
}

impl Frames {
    pub fn detect(header: &Header) -> Option<Self> {
        if !header.has(&["type", "start_time"]) {
            return None;
        }
        Some(Self {
            header: header.clone(),
            i2c: PerBus::default(),
            spi: PerBus::default(),
            clock: None,
            has_errors: false,
            has_words: false,
        })
    }

    fn time(&mut self, cell: &str) -> Option<f64> {
        if let Some(seconds) = decimal(cell) {
            return Some(seconds);
        }
        let now = time_of_day(cell)?;
        let (last, since) = self.clock.unwrap_or((now, 0.0));
        // Rows of several analyzers may be a little out of order.
        let since = since + (now - last + 1.0).rem_euclid(DAY) - 1.0;
        self.clock = Some((now, since));
        Some((since * 1e9).round() / 1e9)
    }
}

impl Format for Frames {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let cells = match self.header.row(line.text) {
            Ok(cells) => cells,
            Err(verdict) => return Ok(verdict),
        };
        let names =
            ["name", "type", "start_time", "address", "read", "data", "ack", "mosi", "miso"];
        let [name, kind, time, address, read, data, ack, mosi, miso] =
            self.header.pick(&cells, names);

        let Some(time) = self.time(time) else { return Ok(Verdict::Doubt("it has no time")) };
        let at = Moment { line: line.number, time: Some(time) };
        let is_i2c = self.i2c.has(name);
        let is_spi = self.spi.has(name);
        let kind = kind.to_lowercase();
        let is_error = kind == "error" && !is_i2c && self.header.has(&["mosi"]);
        if ["enable", "result", "disable"].contains(&&*kind) || is_error {
            self.has_errors |= is_error;
            self.has_words |= kind == "result";
            let words = self.spi.get(name, || Words::new(name))?;
            match (&*kind, displayed_word(mosi), displayed_word(miso)) {
                ("enable", ..) => words.select(at, found),
                ("disable", ..) => words.close(End::Whole, found),
                ("error", ..) => words.spoil(at, SKIPPED.to_owned(), found),
                (_, Some(sent), received) if received.is_some() || miso.is_empty() => {
                    words.take(&sent, received.as_deref())?;
                }
                _ => return Ok(Verdict::Doubt(NO_NUMBER)),
            }
            return Ok(Verdict::Read);
        }

        let direction = truth(read, "true", &["false"])
            .map(|is_read| if is_read { Direction::Read } else { Direction::Write });
        let symbol = match &*kind {
            "start" => Some(Symbol::Start(Start::Unknown)),
            "stop" => Some(Symbol::Stop),
            "address" if direction.is_none() => {
                return Ok(Verdict::Doubt("its cell `read` is not `true` or `false`"));
            }
            "address" => displayed_byte(address)
                .zip(direction)
                .map(|(chip, direction)| Symbol::Address(chip, direction)),
            "data" if is_i2c => displayed_byte(data).map(|byte| Symbol::Byte(byte, None)),
            _ if is_i2c || is_spi => return Ok(Verdict::Doubt("its type is not known")),
            _ => return Ok(Verdict::Read),
        };

        let Some(symbol) = symbol else { return Ok(Verdict::Doubt(NO_NUMBER)) };
        let symbols = self.i2c.get(name, || Symbols::new(name))?;
        let is_byte = matches!(symbol, Symbol::Address(..) | Symbol::Byte(..));
        match truth(ack, "true", &["false"]) {
            // A start or a stop has cut it off.
            None if is_byte && ack.is_empty() && self.header.has(&["error"]) => {
                symbols.close(End::Cut, found)
            }
            None if is_byte && self.header.has(&["ack"]) => {
                return Ok(Verdict::Doubt("it has no acknowledge"));
            }
            is_taken => {
                symbols.take(at, symbol, found)?;
                if is_byte && is_taken == Some(false) {
                    symbols.take(at, Symbol::Nack, found)?;
                }
            }
        }
        Ok(Verdict::Read)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        for (_, symbols) in &mut self.i2c.0 {
            symbols.close(End::Cut, found);
        }
        if self.has_errors && !self.has_words && self.i2c.0.is_empty() {
            return Err(POLARITY.to_owned());
        }
        self.spi.0.iter_mut().try_for_each(|(_, words)| words.finish(found))
    }
}
