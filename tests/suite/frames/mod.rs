//! Checksums, packed words, blocks and write-only registers.
//!
//! Bytes that no datasheet or report gives were worked out with a CRC routine in Python.

use embedded_hal_mock::eh1::spi::Transaction as Spi;

/// Runs `body` with the blocking and with the async driver, each on a mock that expects exactly
/// `expected`. In it, `run` gives the result of a call.
macro_rules! on_both {
    (
        $bus:ident: $expected:expr, $blocking:ident / $asynch:ident ($($argument:expr),*),
        |$driver:ident, $run:ident| $body:block
    ) => {
        on_both!(@one $bus, $expected, $blocking($($argument),*), $driver, {
            use std::convert::identity as $run;
            $body
        });
        on_both!(@one $bus, $expected, $asynch($($argument),*), $driver, {
            use crate::executor::block_on as $run;
            $body
        });
    };
    (
        @one $bus:ident, $expected:expr, $type:ident($($argument:expr),*), $driver:ident,
        $body:block
    ) => {{
        let mut mock = embedded_hal_mock::eh1::$bus::Mock::new(&$expected);
        let mut $driver = $type::new(mock.clone() $(, $argument)*);
        $body
        mock.done();
    }};
}

pub(crate) use on_both;

mod copies;
mod damage;
mod dropped;
mod limit;
mod simulator;
mod wire;

/// Frames of `len` bytes, each what goes out and what comes in while chip select is low once.
pub fn words(len: usize, frames: &[(u64, u64)]) -> Vec<Spi<u8>> {
    let bytes = |word: u64| word.to_be_bytes()[8 - len..].to_vec();
    let frame = |(sent, received): &(u64, u64)| {
        let transfer = Spi::transfer_in_place(bytes(*sent), bytes(*received));
        [Spi::transaction_start(), transfer, Spi::transaction_end()]
    };
    frames.iter().flat_map(frame).collect()
}

/// The log of a simulated chip, as text.
pub fn log(chip: &regsmith::sim::Chip) -> Vec<String> {
    chip.take_log().iter().map(ToString::to_string).collect()
}
