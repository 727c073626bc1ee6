//! Puts a driver's error in words that say what to do.

use std::any::Any;

use regsmith::Error as Failure;
use regsmith::sim::BusError;
use regsmith_codegen::Error;

use super::interrupt;
use super::levels::TELLING_BYTES;
use super::link::Wiring;
use super::port::PortError;
use super::session::Bench;
use crate::interpreter;

/// Whether an error is the bus's, so that the chip has refused nothing.
pub fn is_of_the_bus(error: &interpreter::Error) -> bool {
    matches!(error, Failure::Bus(_) | Failure::Checksum)
}

impl Bench<'_> {
    /// `what` could not be done, such as "read STAT0".
    pub fn cannot(&self, what: &str, error: &interpreter::Error) -> Error {
        Error::plain(format!("cannot {what}: {}", self.explain(error)))
    }

    /// For the error of the last call.
    pub fn explain(&self, error: &interpreter::Error) -> String {
        let mut text = match (error, &self.log.unmet) {
            (Failure::Bus(error), _) => self.explain_bus(&**error),
            (Failure::Timeout, _) if self.driver.stop.is_some() && interrupt::has_come() => {
                "it was stopped".to_owned()
            }
            (Failure::Checksum, _) if self.stuck_line(1).is_none() => {
                "a reply was damaged, or its checksum is not the description's\n\
                 check the wiring, try a slower clock, and check which variant of the part this is"
                    .to_owned()
            }
            (Failure::Timeout, Some(unmet)) => format!("the chip did not show {unmet} in time"),
            (_, Some(unmet)) => format!("that works only when {unmet}"),
            (error, None) => error.to_string(),
        };

        // One register of zeros is common, and one of ones is not.
        let least = if self.link.levels.get().has_one { 1 } else { TELLING_BYTES };
        let is_of_a_reply = matches!(error, Failure::Checksum) || self.log.unmet.is_some();
        if is_of_a_reply && let Some(stuck) = self.stuck_line(least) {
            text += &format!("\n{stuck}");
        }
        match self.log.has_closed {
            Some(true) => text += "\nits closing steps have run",
            Some(false) => text += "\nits closing steps have failed, so the chip is left half way",
            None => {}
        }
        text
    }

    pub fn has_heard_a_chip(&self) -> bool {
        self.link.levels.get().bytes > 0 && self.stuck_line(1).is_none()
    }

    fn explain_bus(&self, error: &dyn interpreter::BusError) -> String {
        let any: &dyn Any = error;
        if any.downcast_ref() == Some(&BusError::Nack) {
            return "the simulated chip does not acknowledge this in its present state".to_owned();
        }

        let mut text = format!("{error:?}");
        if let Some(PortError::NoAcknowledge { .. }) = any.downcast_ref() {
            for pin in &self.registers.part.pins {
                if let Some((level, _)) = pin.wakes_bus {
                    text +=
                        &format!("\nit may answer only while {} is {}", pin.name, level.keyword());
                }
            }
        }
        text
    }

    /// What to do about a bus that has given at least so many bytes, with every bit at one level. An I²C
    /// chip has at least acknowledged, so zeros count only on SPI.
    pub fn stuck_line(&self, bytes: usize) -> Option<String> {
        let (levels, place) = (self.link.levels.get(), &self.options.on);
        if levels.bytes < bytes {
            return None;
        }

        let advice = match self.link.wiring {
            Wiring::Spi => {
                "check the chip's supply, the ground, MISO, chip select and the SPI mode"
            }
            _ => {
                "check the chip's supply, that SDA and SCL are not swapped, and that the chip at \
                 this address is the one that you mean"
            }
        };
        match (levels.has_zero, levels.has_one) {
            (false, true) => {
                Some(format!("{place} reads all ones, as a bus with no chip does\n{advice}"))
            }
            (true, false) if self.link.wiring == Wiring::Spi => {
                Some(format!("{place} reads all zeros, as a bus with no chip can\n{advice}"))
            }
            _ => None,
        }
    }
}
