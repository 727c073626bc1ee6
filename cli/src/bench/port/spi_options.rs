//! The mode and the clock of an SPI device, from the command line and the description.

use std::fmt;

use regsmith_codegen::Error;
use regsmith_codegen::formula::Kind;
use regsmith_codegen::model::{Part, SpiClock};
use regsmith_codegen::settings::{Assignment, BareNumber};

/// Loose wires carry this, where the chip's highest clock needs a circuit board.
const BENCH_HERTZ: u32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpiOptions {
    /// From 0 to 3: CPOL is its high bit, and CPHA its low one.
    pub mode: u8,
    pub hertz: u32,
}

impl SpiOptions {
    /// Takes `--spi-mode` and `--spi-clock`. A wrong mode shifts every bit, so none is guessed.
    pub fn new(part: &Part, mode: Option<u8>, clock: Option<&str>) -> Result<Self, Error> {
        let Some(mode) = mode.or(part.spi_clock.mode) else {
            return Err(Error::plain(format!(
                "the description of {} does not say which SPI mode it has\n\
                 look up CPOL and CPHA in the datasheet, and give 2 × CPOL + CPHA with \
                 `--spi-mode`, or as `mode` under the description's `spi`",
                part.name
            )));
        };
        if mode > 3 {
            return Err(Error::plain(format!("there is no SPI mode {mode}; it is 0, 1, 2 or 3")));
        }

        let hertz = match clock {
            Some(clock) => hertz(part, clock)?,
            None => part.spi_clock.max_hertz.map_or(BENCH_HERTZ, |max| max.min(BENCH_HERTZ)),
        };
        Ok(Self { mode, hertz })
    }
}

fn hertz(part: &Part, clock: &str) -> Result<u32, Error> {
    let typed = Assignment::argument("--spi-clock", clock);
    let frequency = typed.quantity(&Kind::FREQUENCY, &part.units, BareNumber::InBaseUnits);
    let frequency = frequency.map_err(|problem| typed.error(problem))?;
    SpiClock::hertz(frequency, typed.value.span).map_err(|problem| typed.error(problem))
}

impl fmt::Display for SpiOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "mode {} at {} Hz", self.mode, self.hertz)
    }
}
