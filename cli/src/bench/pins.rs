//! The pins of a simulated chip, for the actions that drive or test one.

use regsmith::embedded_hal::digital::{ErrorKind, PinState};
use regsmith::sim::{Chip, Pin};
use regsmith_codegen::model::{Part, PinId};

use crate::interpreter::{Error, Pins};

pub struct SimulatedPins<'a> {
    pub part: &'a Part,
    pub chip: Chip,
}

impl SimulatedPins<'_> {
    fn pin(&self, id: PinId) -> Result<Pin, Error> {
        self.chip.pin(&self.part[id].name).or(Err(Error::Pin(ErrorKind::Other)))
    }
}

impl Pins for SimulatedPins<'_> {
    fn sense(&mut self, pin: PinId) -> Result<Option<bool>, Error> {
        self.driven(pin).map(Some)
    }

    fn driven(&mut self, pin: PinId) -> Result<bool, Error> {
        Ok(self.pin(pin)?.get() == PinState::High)
    }

    fn drive(&mut self, pin: PinId, is_high: bool) -> Result<(), Error> {
        self.pin(pin)?.set(is_high.into());
        Ok(())
    }
}
