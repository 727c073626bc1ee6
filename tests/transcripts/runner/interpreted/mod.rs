//! The interpreter as a driver, which is made and called with the words of a transcript.

mod methods;
pub mod words;

use std::path::PathBuf;
use std::sync::LazyLock;

use regsmith::embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use regsmith_cli::commands::generate;
use regsmith_cli::interpreter::bus::{OverI2c, OverSpi, OverTransport};
use regsmith_cli::interpreter::{Driver, Error, Pins};
use regsmith_cli::part;
use regsmith_codegen::lowered::{Call, Instruction, Lowered, Procedure};
use regsmith_codegen::model::PinId;

use crate::driver::{Arguments, INVALID, Pair};
use crate::seeded;
use crate::transcript::Run;
use crate::wire::{FarEnd, Fault, Pin, Wire};

pub static PARTS: LazyLock<Vec<Lowered>> = LazyLock::new(|| {
    let made_up = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("chips");
    let mut parts = part::all_built_in().unwrap();
    for folder in [made_up, seeded::FOLDER.into()] {
        parts.extend(generate::load(&[folder]).unwrap().parts);
    }
    parts
});

pub struct Interpreted {
    driver: Driver<'static>,
    wire: Wire,
    board: Vec<Pair>,
}

impl Interpreted {
    /// `line` has the words after `driver`.
    pub fn new(module: &str, line: &str) -> Option<Self> {
        Self::with_limit(module, line, None)
    }

    /// Behind an I²C adapter that moves at most `limit` bytes at once.
    pub fn with_limit(module: &str, line: &str, limit: Option<usize>) -> Option<Self> {
        let part = PARTS.iter().find(|part| part.module == module)?;
        let (bus, Arguments { wire, board: pairs, .. }) = Arguments::of_driver(line)?;
        let board = words::board(part, &pairs)?;

        let driver = match bus {
            "i2c" => {
                let chip = u8::from_str_radix(line.split(' ').nth(1)?, 16).ok()?;
                let bus = OverI2c::new(part, wire.clone(), chip);
                let bus = bus.with_transfer_limit(limit.unwrap_or(usize::MAX));
                Driver::new(board, bus, wire.clone())
            }
            "spi" => Driver::new(board, OverSpi::new(part, wire.clone()), wire.clone()),
            _ => Driver::new(board, OverTransport(wire.clone()), wire.clone()),
        };
        let wired =
            bus.strip_prefix("pins:").map(|names| names.split(',').map(str::to_owned).collect());
        let driver = driver.with_pins(Wiring { part, wire: wire.clone(), wired });
        Some(Self { driver, wire, board: pairs })
    }

    /// `words` are a method and its arguments.
    pub fn call(&mut self, words: &str, far_end: impl FarEnd + 'static) -> Run {
        self.wire.connect(Box::new(far_end));
        let mut words = words.split(' ').map(str::to_owned);
        let method = words.next().unwrap();
        let mut call =
            methods::Call { driver: &mut self.driver, board: &self.board, words: &mut words };
        let result = call.by_name(&method).unwrap_or(INVALID.to_owned());
        Run { steps: self.wire.take_log(), result }
    }
}

struct Wiring {
    part: &'static Lowered,
    wire: Wire,
    /// `None` for a part with a bus, whose methods take the pins that they use.
    wired: Option<Vec<String>>,
}

impl Wiring {
    fn pin(&self, id: PinId) -> Pin {
        let pin = &self.part[id];
        self.wire.pin(match (&self.wired, pin.wakes_bus) {
            (Some(_), _) => &pin.method,
            (None, Some(_)) => "wake",
            (None, None) => pin.method.trim_end_matches('_'),
        })
    }
}

fn pin_error(fault: Fault) -> Error {
    Error::Pin(regsmith::embedded_hal::digital::Error::kind(&fault))
}

impl Pins for Wiring {
    fn sense(&mut self, id: PinId) -> Result<Option<bool>, Error> {
        if self.wired.as_ref().is_some_and(|wired| !wired.contains(&self.part[id].method)) {
            return Ok(None);
        }
        self.pin(id).is_high().map(Some).map_err(pin_error)
    }

    fn driven(&mut self, id: PinId) -> Result<bool, Error> {
        self.pin(id).is_set_high().map_err(pin_error)
    }

    fn drive(&mut self, id: PinId, is_high: bool) -> Result<(), Error> {
        self.pin(id).set_state(is_high.into()).map_err(pin_error)
    }
}

#[test]
fn every_call_names_a_procedure_of_its_part() {
    for part in &*PARTS {
        let mut calls = Vec::new();
        for instruction in part.procedures.iter().flat_map(Procedure::instructions) {
            match instruction {
                Instruction::Call(call) => calls.push(call),
                Instruction::Attempt(attempts) => calls.extend(attempts),
                _ => {}
            }
        }
        for subject in calls.into_iter().filter_map(Call::subject) {
            assert!(part.procedure(subject).is_some(), "{} lacks {subject:?}", part.module);
        }
    }
}
