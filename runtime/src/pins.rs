//! A chip's pins, as the microcontroller sees them.

use embedded_hal::digital::{self, InputPin, OutputPin, StatefulOutputPin};

use crate::error::Error;

/// A pin that the board does not connect to the microcontroller.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unwired;

/// A chip's output: any [`InputPin`], or [`Unwired`].
pub trait Sense {
    /// `Some(true)` when high, and `None` when not wired.
    fn level(&mut self) -> Result<Option<bool>, Error>;
}

impl Sense for Unwired {
    #[inline]
    fn level(&mut self) -> Result<Option<bool>, Error> {
        Ok(None)
    }
}

impl<P: InputPin> Sense for P {
    #[inline]
    fn level(&mut self) -> Result<Option<bool>, Error> {
        self.is_high().map(Some).map_err(pin_error)
    }
}

fn pin_error<E>(error: impl digital::Error) -> Error<E> {
    Error::Pin(error.kind())
}

/// Drives a chip's input high or low.
#[inline]
pub fn drive(pin: &mut impl OutputPin, high: bool) -> Result<(), Error> {
    set_level(pin, high)
}

/// Whether a chip's output is high.
#[inline]
pub fn is_high<E>(pin: &mut impl InputPin) -> Result<bool, Error<E>> {
    pin.is_high().map_err(pin_error)
}

/// Like `drive`, for a driver whose bus has the error `E`.
pub fn set_level<E>(pin: &mut impl OutputPin, high: bool) -> Result<(), Error<E>> {
    if high { pin.set_high() } else { pin.set_low() }.map_err(pin_error)
}

/// Whether a chip's input is being driven high.
#[inline]
pub fn driven(pin: &mut impl StatefulOutputPin) -> Result<bool, Error> {
    pin.is_set_high().map_err(pin_error)
}

/// Holds a pin at a level, and puts it back even if the future that holds it is dropped.
pub struct Awake<'a, P: StatefulOutputPin> {
    pin: &'a mut P,
    /// The level to go back to, until that is done.
    before: Option<bool>,
}

impl<'a, P: StatefulOutputPin> Awake<'a, P> {
    /// Drives the pin, unless it is at that level already.
    #[inline]
    pub fn hold<E>(pin: &'a mut P, high: bool) -> Result<Self, Error<E>> {
        let before = (pin.is_set_high().map_err(pin_error)? != high).then_some(!high);
        let awake = Self { pin, before };
        if before.is_some() {
            set_level(awake.pin, high)?;
        }
        Ok(awake)
    }

    /// Puts the pin back. A pin that stays put is reported before any other error, since it may
    /// stop the charge.
    #[inline]
    pub fn finish<T, E>(mut self, result: Result<T, Error<E>>) -> Result<T, Error<E>> {
        self.restore().and(result)
    }

    fn restore<E>(&mut self) -> Result<(), Error<E>> {
        self.before.take().map_or(Ok(()), |level| set_level(self.pin, level))
    }
}

impl<P: StatefulOutputPin> Drop for Awake<'_, P> {
    fn drop(&mut self) {
        // A dropped future has nobody to report to.
        let _: Result<(), Error> = self.restore();
    }
}
