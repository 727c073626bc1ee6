//! The levels that an example gives to pins.

use std::collections::BTreeSet;

use regsmith_codegen::model::{Claim, PinId, Printed, Topic};

use crate::interpreter::{Error, Pins};

/// Every pin is wired, and is low unless it is among these.
pub struct Levels {
    high: BTreeSet<PinId>,
}

impl Levels {
    pub fn of(given: &[Claim]) -> Self {
        let mut high = BTreeSet::new();
        for claim in given {
            if let (Topic::Pin(pin), Printed::Flag(true)) = (claim.topic, &claim.value) {
                high.insert(pin);
            }
        }
        Self { high }
    }
}

impl Pins for Levels {
    fn sense(&mut self, pin: PinId) -> Result<Option<bool>, Error> {
        self.driven(pin).map(Some)
    }

    fn driven(&mut self, pin: PinId) -> Result<bool, Error> {
        Ok(self.high.contains(&pin))
    }

    fn drive(&mut self, pin: PinId, is_high: bool) -> Result<(), Error> {
        if is_high {
            self.high.insert(pin);
        } else {
            self.high.remove(&pin);
        }
        Ok(())
    }
}
