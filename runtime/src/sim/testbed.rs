//! A simulated board: several chips on one I²C bus and one clock.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt;
use core::time::Duration;

use embedded_hal::i2c::{self, Operation};

use super::chip::Chip;
use super::faults::BusError;
use super::timeline::Timeline;

/// A simulated board: several chips on one I²C bus and one clock. Clones are handles to the same
/// one, so each driver takes a clone as its bus.
///
/// It is an I²C bus and a delay, both blocking and async. A chip on SPI is its own `SpiDevice`, and
/// shares only the clock.
#[derive(Clone, Default)]
pub struct Testbed {
    timeline: Rc<Timeline>,
    /// Each I²C address that is taken, and by which chip.
    bus: Rc<RefCell<Vec<(u8, Chip)>>>,
}

/// Why a chip cannot go on a [`Testbed`].
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WiringError {
    /// Another chip answers at this I²C address.
    AddressTaken(u8),
    /// The chip is on a testbed already.
    AlreadyAdded,
}

impl fmt::Display for WiringError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AddressTaken(address) => write!(
                f,
                "two chips would answer at the I²C address 0x{address:02X}; strap one to another \
                 address, or add it with `add_off_bus` and make it its driver's bus"
            ),
            Self::AlreadyAdded => f.write_str("this chip is on a testbed already"),
        }
    }
}

/// The message, since `unwrap` and a test that returns a `Result` print this form.
impl fmt::Debug for WiringError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for WiringError {}

impl fmt::Debug for Testbed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let addresses: Vec<u8> = self.bus.borrow().iter().map(|(address, _)| *address).collect();
        f.debug_struct("Testbed")
            .field("now", &self.now())
            .field("addresses", &format_args!("{addresses:02X?}"))
            .finish()
    }
}

impl Testbed {
    /// One with no chips, at time zero.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts a chip on the clock, and on the I²C bus if its part has one. It gives the chip back.
    ///
    /// If the chip's clock and the testbed's differ, the one that is behind catches up.
    pub fn add(&self, chip: Chip) -> Result<Chip, WiringError> {
        if chip.is_on_testbed() {
            return Err(WiringError::AlreadyAdded);
        }
        let addresses = chip.device().i2c_addresses();
        if let Some(taken) = addresses.iter().find(|address| self.chip_at(**address).is_ok()) {
            return Err(WiringError::AddressTaken(*taken));
        }

        self.bus.borrow_mut().extend(addresses.into_iter().map(|address| (address, chip.clone())));
        self.add_off_bus(chip)
    }

    /// Like [`add`](Self::add), for a chip that is wired to SPI or to an I²C bus of its own. Give
    /// its driver the chip as the bus.
    pub fn add_off_bus(&self, chip: Chip) -> Result<Chip, WiringError> {
        if chip.is_on_testbed() {
            return Err(WiringError::AlreadyAdded);
        }
        chip.put_on_testbed(&self.timeline);
        Ok(chip)
    }

    /// Lets time pass for every chip.
    pub fn advance(&self, time: Duration) {
        self.timeline.advance_to(self.now().saturating_add(time));
    }

    /// The time that has passed. Transfers take none.
    #[must_use]
    pub fn now(&self) -> Duration {
        self.timeline.now()
    }

    fn chip_at(&self, address: u8) -> Result<Chip, BusError> {
        match self.bus.borrow().iter().find(|(taken, _)| *taken == address) {
            Some((_, chip)) => Ok(chip.clone()),
            None => Err(BusError::Nack),
        }
    }
}

impl i2c::ErrorType for Testbed {
    type Error = BusError;
}

impl i2c::I2c for Testbed {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        i2c::I2c::transaction(&mut self.chip_at(address)?, address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for Testbed {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let mut chip = self.chip_at(address)?;
        embedded_hal_async::i2c::I2c::transaction(&mut chip, address, operations).await
    }
}

impl embedded_hal::delay::DelayNs for Testbed {
    fn delay_ns(&mut self, nanos: u32) {
        self.advance(Duration::from_nanos(nanos.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Testbed {
    async fn delay_ns(&mut self, nanos: u32) {
        self.timeline.sleep(Duration::from_nanos(nanos.into())).await;
    }
}
