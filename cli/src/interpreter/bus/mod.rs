//! A part's frames over an I²C bus, an SPI device or a transport, with the figures of a description
//! that is read at run time. The runtime's codec makes the bytes.

mod i2c;
mod interface;
mod spi;
mod transport;
pub(super) mod window;

pub use i2c::OverI2c;
pub use interface::{Bus, Command};
pub use spi::OverSpi;
pub use transport::OverTransport;
