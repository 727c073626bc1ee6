//! Turns register accesses into bus transfers.
//!
//! `codec` says which bytes make a frame. The framings move those bytes over a bus.

pub mod checked;
pub mod codec;
pub mod command;
pub mod duplex;
pub mod framed;
pub mod framing;
pub mod i2c;
pub mod limit;
pub mod packed;
pub mod select;
pub mod spi;
pub mod transport;
