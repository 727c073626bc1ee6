//! Turns register accesses into bus transfers.

pub mod format;
pub mod framed;
pub mod framing;
pub mod i2c;
pub mod spi;
pub mod transport;
