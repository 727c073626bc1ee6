//! Checksums, packed words, blocks and write-only registers.
//!
//! Bytes that no datasheet or report gives were worked out with a CRC routine in Python.

use embedded_hal_mock::eh1::spi::Transaction as Spi;
use regsmith_cli::commands::generate;
use regsmith_cli::values::board::Board;

use crate::traces::recorder::Recorder;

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

mod bare;
mod commands;
mod copies;
mod damage;
mod dropped;
mod headers;
mod limit;
mod sender;
mod simulator;
mod windows;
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

/// One transaction of these operations.
pub fn frame(operations: impl IntoIterator<Item = Spi<u8>>) -> Vec<Spi<u8>> {
    let mut all = vec![Spi::transaction_start()];
    all.extend(operations);
    all.push(Spi::transaction_end());
    all
}

/// One transaction that is one full-duplex transfer.
pub fn duplex(sent: &[u8], received: &[u8]) -> Vec<Spi<u8>> {
    frame([Spi::transfer_in_place(sent.to_vec(), received.to_vec())])
}

/// What each transfer of a trace is, and the name of its command or its first register.
pub fn traced<B>(description: &str, name: &str, bus: &Recorder<B>) -> Vec<String> {
    let parts = generate::load(&[description.into()]).unwrap().parts;
    let part = parts.iter().find(|part| part.name == name).unwrap();

    let mut lines = Vec::new();
    for transfer in bus.trace(&Board::bare(part)) {
        let names = [
            &transfer["command"],
            &transfer["registers"][0]["name"],
            &transfer["other"][0]["name"],
        ];
        let name = names.into_iter().find_map(|name| name.as_str()).unwrap_or("?");
        lines.push(format!("{} {name}", transfer["kind"].as_str().unwrap()));
    }
    lines
}

/// The log of a simulated chip, as text.
pub fn log(chip: &regsmith::sim::Chip) -> Vec<String> {
    chip.take_log().iter().map(ToString::to_string).collect()
}
