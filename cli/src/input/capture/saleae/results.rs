//! Logic 1's list of decoded protocols: `Setup Write to [0xD0] + ACK`, and then `0x3B + ACK`.

use regsmith::support::Direction;

use super::cells::{NO_NUMBER, truth};
use crate::input::capture::format::{Format, Found, PerBus, Verdict};
use crate::input::capture::header::Header;
use crate::input::capture::message::{End, Moment};
use crate::input::capture::numbers::{decimal, displayed_byte};
use crate::input::capture::symbols::{Symbol, Symbols};
use crate::input::capture::words::NO_SELECT;
use crate::input::lines::Line;

const COLUMNS: [&str; 3] = ["time", "analyzer name", "decoded protocol result"];

pub struct Results {
    header: Header,
    buses: PerBus<Symbols>,
    has_spi: bool,
}

fn symbol(text: &str) -> Option<Symbol> {
    let setups = [("Setup Write to [", Direction::Write), ("Setup Read to [", Direction::Read)];
    for (start, direction) in setups {
        if let Some(rest) = text.strip_prefix(start)
            && let Some(address) = rest.strip_suffix(']').and_then(displayed_byte)
        {
            return Some(Symbol::Address(address, direction));
        }
    }
    Some(Symbol::Byte(displayed_byte(text)?, None))
}

impl Results {
    pub fn detect(header: &Header, text: &str) -> Option<Self> {
        let header = if header.has(&COLUMNS) {
            header.clone()
        } else {
            let header = header.with_names(&COLUMNS);
            let cells = header.row(text).ok()?;
            let [time, _, result] = header.pick(&cells, COLUMNS);
            let is_setup = ["Setup Write to [", "Setup Read to ["]
                .iter()
                .any(|start| result.starts_with(start));
            if decimal(time).is_none() || !is_setup {
                return None;
            }
            header
        };
        Some(Self { header, buses: PerBus::default(), has_spi: false })
    }
}

impl Format for Results {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let cells = match self.header.row(line.text) {
            Ok(cells) => cells,
            Err(verdict) => return Ok(verdict),
        };
        let [time, name, result] = self.header.pick(&cells, COLUMNS);
        let Some(time) = decimal(time) else { return Ok(Verdict::Doubt("it has no time")) };

        let is_i2c = result.starts_with("Setup ") || self.buses.has(name);
        if !is_i2c {
            self.has_spi |= result.starts_with("MOSI");
            return Ok(Verdict::Read);
        }

        let symbols = self.buses.get(name, || Symbols::new(name))?;
        let (byte, ack) = result.rsplit_once(" + ").unwrap_or((result, ""));
        match (symbol(byte), truth(ack, "ack", &["nak"])) {
            _ if ack.starts_with("Missing") => symbols.close(End::Cut, found),
            (Some(symbol), Some(is_taken)) => {
                let at = Moment { line: line.number, time: Some(time) };
                symbols.take(at, symbol, found)?;
                if !is_taken {
                    symbols.take(at, Symbol::Nack, found)?;
                }
            }
            _ => return Ok(Verdict::Doubt(NO_NUMBER)),
        }
        Ok(Verdict::Read)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        for (_, symbols) in &mut self.buses.0 {
            symbols.close(End::Cut, found);
        }
        if self.has_spi && self.buses.0.is_empty() {
            return Err(format!("{NO_SELECT}; use the SPI analyzer's own export"));
        }
        Ok(())
    }
}
