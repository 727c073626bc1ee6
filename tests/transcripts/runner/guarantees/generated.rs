//! A generated driver as a driver for the search.

use std::time::Duration;

use regsmith_cli::search::calls::{Call, Outcome};
use regsmith_cli::search::specimen::{Link, Specimen};
use regsmith_cli::search::{self, Drivers, Wire};

use super::words;
use crate::driver::{Driver, Part};
use crate::wire::{FarEnd, Fault, Kind, Request};

#[derive(Clone, Copy)]
pub struct Generated<'a> {
    pub part: &'a Part,
    pub is_async: bool,
    /// Whether the search may drop its calls.
    pub drops: bool,
    pub has_guard: bool,
}

impl Drivers for Generated<'_> {
    fn make<'s>(
        &self,
        specimen: &'s Specimen<'s>,
        wire: Wire,
    ) -> Option<Box<dyn search::Driver + 's>> {
        let mut line = match specimen.link {
            Link::I2c(address) => format!("i2c {address:02X}{}", words::strap(specimen, address)),
            Link::Spi => "spi".to_owned(),
            Link::Transport => "transport".to_owned(),
        };
        line += &words::board(specimen);

        let pins = specimen.part.pins.iter();
        let pins = pins.map(|pin| (pin.method.trim_end_matches('_').to_owned(), pin.name.clone()));
        let chip = Chip { wire, pins: pins.collect() };
        Some(Box::new(ByName {
            specimen,
            driver: Driver::new(self.part, &line, self.is_async)?,
            chip,
        }))
    }

    fn can_drop(&self) -> bool {
        self.drops
    }

    fn has_guard(&self) -> bool {
        self.has_guard
    }
}

struct ByName<'s> {
    specimen: &'s Specimen<'s>,
    driver: Driver,
    chip: Chip,
}

impl search::Driver for ByName<'_> {
    fn call(&mut self, call: &Call) -> Outcome {
        let run = self.driver.call(&words::call(self.specimen, call), self.chip.clone());
        words::outcome(self.specimen, call, &run.result)
    }
}

#[derive(Clone)]
struct Chip {
    wire: Wire,
    /// What a driver calls each pin, and its name in the description.
    pins: Vec<(String, String)>,
}

impl Chip {
    fn pin(&self, name: &str, level: Option<bool>) -> bool {
        let (_, name) = self.pins.iter().find(|(own, _)| own == name).unwrap();
        self.wire.pin(name, level)
    }
}

impl FarEnd for Chip {
    fn answer(&mut self, request: &Request, reply: &mut [u8]) -> Result<(), Fault> {
        match request.kind {
            Kind::Drive(pin, level) => drop(self.pin(pin, Some(level))),
            Kind::Sense(pin) => reply.fill(self.pin(pin, None).into()),
            Kind::Wait(nanos) => self.wire.wait(Duration::from_nanos(nanos)),
            _ => return request.transfer(&mut self.wire, reply),
        }
        Ok(())
    }

    fn hangs(&self) -> bool {
        self.wire.hangs()
    }
}
