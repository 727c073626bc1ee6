//! The mode and the clock of an SPI device, from the command line and the description.

use std::fmt;

use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::formula::Kind;
use regsmith_codegen::model::Part;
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
        let Some(mode) = mode else {
            return Err(Error::plain(format!(
                "the description of {} does not say which SPI mode it has\n\
                 look up CPOL and CPHA in the datasheet, and give `--spi-mode` 2 × CPOL + CPHA",
                part.name
            )));
        };
        if mode > 3 {
            return Err(Error::plain(format!("there is no SPI mode {mode}; it is 0, 1, 2 or 3")));
        }

        let hertz = match clock {
            Some(clock) => hertz(part, clock)?,
            None => BENCH_HERTZ,
        };
        Ok(Self { mode, hertz })
    }
}

fn hertz(part: &Part, clock: &str) -> Result<u32, Error> {
    let typed = Assignment::argument("--spi-clock", clock);
    let kind = Kind::BUILT_IN.iter().find(|kind| kind.symbol == "Hz");
    let kind = kind.ok_or_else(|| Error::plain("there is no unit for a clock"))?;
    let value = typed.quantity(kind, &part.units, BareNumber::InBaseUnits);
    match u32::try_from(value.map_err(|problem| typed.error(problem))?.rounded()) {
        Ok(hertz @ 1..) => Ok(hertz),
        _ => Err(typed.error(Diagnostic::new("a clock is from 1 Hz to 4 GHz", typed.value.span))),
    }
}

impl fmt::Display for SpiOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "mode {} at {} Hz", self.mode, self.hertz)
    }
}
