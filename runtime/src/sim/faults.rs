//! Faults that a test injects, and the errors of a simulated bus.

use alloc::vec::Vec;
use core::fmt;

use embedded_hal::{i2c, spi};

/// A point in a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// The chip has seen nothing of it.
    Before,
    /// The chip has acted on it, but the driver has not got the result.
    After,
}

/// Why a transfer to a simulated chip failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusError {
    /// The test asked for it.
    Injected,
    /// The chip is not at this I²C address, or its bus has gone away.
    Nack,
    /// The part's description has no SPI bus.
    NoSpi,
    /// An I²C transaction had two writes in a row. Linux and some HALs put a restart between them,
    /// and the chip then takes the first byte of the second for an address. Send one buffer.
    SplitWrite,
    /// The chip did not acknowledge an I²C frame: a checksum is wrong or missing, or the frame is
    /// not of the chip's shape. It has done nothing.
    BadFrame,
    /// The output of a command was read before its wait was over, or the chip is still writing to
    /// a memory. Give the driver the chip as its delay, so that time passes.
    NotReady,
    /// The chip has carried out a command with `acknowledged: false`, and not acknowledged it.
    Unacknowledged,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected bus fault",
            Self::Nack => "no chip answers at this address",
            Self::NoSpi => "this part has no SPI bus",
            Self::SplitWrite => "two I²C writes in a row, which some buses part with a restart",
            Self::BadFrame => "the chip rejected the frame",
            Self::NotReady => "the chip's wait is not over; use the chip as the driver's delay",
            Self::Unacknowledged => "the chip does not acknowledge this command",
        })
    }
}

impl core::error::Error for BusError {}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Nack | Self::NotReady => {
                i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address)
            }
            Self::BadFrame | Self::Unacknowledged => {
                i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Data)
            }
            Self::Injected | Self::NoSpi | Self::SplitWrite => i2c::ErrorKind::Bus,
        }
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

/// Faults to come, each with the number of operations that pass before it.
#[derive(Clone, Debug)]
pub struct Faults<T>(Vec<(usize, T)>);

impl<T> Default for Faults<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Faults<T> {
    pub fn add(&mut self, nth: usize, fault: T) {
        self.0.push((nth, fault));
    }

    /// Counts an operation, and gives its fault.
    pub fn count(&mut self) -> Option<T> {
        let due = self.0.iter().find(|(nth, _)| *nth == 0).map(|(_, fault)| *fault);
        self.0.retain_mut(|(nth, _)| nth.checked_sub(1).map(|less| *nth = less).is_some());
        due
    }
}

/// Bits to flip in transfers to come, on the way to the chip and on the way back.
#[derive(Clone, Debug, Default)]
pub struct Damage {
    pub request: Flips,
    pub reply: Flips,
}

#[derive(Clone, Debug, Default)]
pub struct Flips {
    pub coming: Faults<usize>,
    /// The bit of the transfer in hand.
    due: Option<usize>,
}

impl Damage {
    /// Starts a transfer.
    pub fn count(&mut self) {
        for flips in [&mut self.request, &mut self.reply] {
            flips.due = flips.coming.count();
        }
    }
}

impl Flips {
    /// For the next bytes of the transfer in hand.
    pub fn apply(&mut self, bytes: &mut [u8]) {
        let Some(bit) = self.due else { return };
        if let Some(byte) = bytes.get_mut(bit / 8) {
            *byte ^= 0x80 >> (bit % 8);
        }
        self.due = bit.checked_sub(8 * bytes.len());
    }
}
