//! Reaches a chip on the bench.

pub mod port;
pub mod record;
mod spi_frame;
