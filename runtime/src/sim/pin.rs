//! A simulated wire between a chip and the microcontroller.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::{fmt, mem};

use embedded_hal::digital::{self, ErrorKind, InputPin, OutputPin, PinState, StatefulOutputPin};

use super::faults::Faults;

/// A pin that a driver reads or drives. Clones are handles to the same one.
#[derive(Clone, Debug)]
pub struct Pin(Rc<RefCell<Wire>>);

#[derive(Debug)]
struct Wire {
    level: PinState,
    faults: Faults<()>,
    log: Vec<PinState>,
}

impl Pin {
    /// A pin that starts at `level`.
    #[must_use]
    pub fn new(level: PinState) -> Self {
        Self(Rc::new(RefCell::new(Wire { level, faults: Faults::default(), log: Vec::new() })))
    }

    /// Its level now.
    #[must_use]
    pub fn get(&self) -> PinState {
        self.0.borrow().level
    }

    /// Moves it, as the chip would. This is not logged and cannot fail.
    pub fn set(&self, level: PinState) {
        self.0.borrow_mut().level = level;
    }

    /// Makes one of the driver's calls fail without effect: the next one if `nth` is 0, and so on.
    pub fn fail_call(&self, nth: usize) {
        self.0.borrow_mut().faults.add(nth, ());
    }

    /// Takes the levels that the driver has driven since the last call, oldest first.
    pub fn take_log(&self) -> Vec<PinState> {
        mem::take(&mut self.0.borrow_mut().log)
    }

    fn call(&self) -> Result<(), PinError> {
        self.0.borrow_mut().faults.count().map_or(Ok(()), |()| Err(PinError))
    }

    fn is(&self, level: PinState) -> Result<bool, PinError> {
        self.call().map(|()| self.get() == level)
    }

    fn drive(&self, level: PinState) -> Result<(), PinError> {
        self.call()?;
        self.set(level);
        self.0.borrow_mut().log.push(level);
        Ok(())
    }
}

/// The fault that [`Pin::fail_call`] injects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinError;

impl fmt::Display for PinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an injected pin fault")
    }
}

impl core::error::Error for PinError {}

impl digital::Error for PinError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl digital::ErrorType for Pin {
    type Error = PinError;
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, PinError> {
        self.is(PinState::High)
    }

    fn is_low(&mut self) -> Result<bool, PinError> {
        self.is(PinState::Low)
    }
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.drive(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.drive(PinState::High)
    }
}

impl StatefulOutputPin for Pin {
    fn is_set_high(&mut self) -> Result<bool, PinError> {
        self.is_high()
    }

    fn is_set_low(&mut self) -> Result<bool, PinError> {
        self.is_low()
    }
}
