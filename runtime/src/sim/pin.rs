//! A simulated wire between a chip and the microcontroller.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{RefCell, RefMut};
use core::{fmt, mem};

use embedded_hal::digital::{self, ErrorKind, InputPin, OutputPin, PinState, StatefulOutputPin};

use super::chip::Chip;
use super::lookup::{self, LookupError};
use super::wire::Wire;

/// A pin that a driver reads or drives. Clones are handles to the same one.
///
/// [`Chip::pin`] gives one that belongs to a simulated chip.
#[derive(Clone)]
pub struct Pin(Place);

#[derive(Clone)]
enum Place {
    Loose(Rc<RefCell<Wire>>),
    /// With its position among the part's pins.
    OnChip(Chip, usize),
}

impl Chip {
    /// A pin of the chip, by its name in the description. It starts at its inactive level. The
    /// chip's rules follow an input, and move an output.
    pub fn pin(&self, name: &str) -> Result<Pin, LookupError> {
        let position = lookup::pin(self.device().part, name)?;
        Ok(Pin(Place::OnChip(self.clone(), position)))
    }
}

impl fmt::Debug for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pin").field(&self.get()).finish()
    }
}

impl Pin {
    /// A pin of no chip, which starts at `level`.
    #[must_use]
    pub fn new(level: PinState) -> Self {
        Self(Place::Loose(Rc::new(RefCell::new(Wire::new(level)))))
    }

    fn wire(&self) -> RefMut<'_, Wire> {
        match &self.0 {
            Place::Loose(wire) => wire.borrow_mut(),
            Place::OnChip(chip, at) => RefMut::map(chip.device(), |device| &mut device.wires[*at]),
        }
    }

    /// Its level now.
    #[must_use]
    pub fn get(&self) -> PinState {
        self.wire().level()
    }

    /// Moves it, as the chip or the board would. This is not logged and cannot fail. A chip's output
    /// stays there until the chip next moves it.
    pub fn set(&self, level: PinState) {
        self.wire().set(level);
        if let Place::OnChip(chip, _) = &self.0 {
            chip.device().follow_state();
        }
    }

    /// Makes one of the driver's calls fail without effect: the next one if `nth` is 0, and so on.
    pub fn fail_call(&self, nth: usize) {
        self.wire().faults.add(nth, ());
    }

    /// Takes the levels that the driver has driven since the last call, oldest first.
    pub fn take_log(&self) -> Vec<PinState> {
        mem::take(&mut self.wire().log)
    }

    fn call(&self) -> Result<(), PinError> {
        self.wire().faults.count().map_or(Ok(()), |()| Err(PinError))
    }

    fn is(&self, level: PinState) -> Result<bool, PinError> {
        self.call().map(|()| self.get() == level)
    }

    fn drive(&self, level: PinState) -> Result<(), PinError> {
        self.call()?;
        self.set(level);
        self.wire().log.push(level);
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
