//! The made-up chips of `tests/chips/`: what the chargers do not use.

mod addressing;
mod boards;
mod calibration;
mod depending;
mod names;
mod order;
mod packing;
mod protecting;
mod restrictions;
mod scales;
mod side_effects;
mod sometimes;
mod steps;
mod together;
mod units;
mod wide;
mod wire;
mod write_all;

use std::collections::BTreeMap;
use std::convert::Infallible;

/// A transport over plain memory, which records its writes.
#[derive(Default)]
struct Memory {
    registers: BTreeMap<u32, Vec<u8>>,
    writes: Vec<(u32, Vec<u8>)>,
}

impl Memory {
    fn with(registers: &[(u32, &[u8])]) -> Self {
        Self {
            registers: registers
                .iter()
                .map(|(address, bytes)| (*address, bytes.to_vec()))
                .collect(),
            writes: vec![],
        }
    }
}

impl regsmith::Transport for Memory {
    type Error = Infallible;

    fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), Infallible> {
        data.copy_from_slice(self.registers.entry(address).or_insert(vec![0; data.len()]));
        Ok(())
    }

    fn write(&mut self, address: u32, data: &[u8]) -> Result<(), Infallible> {
        self.registers.insert(address, data.to_vec());
        self.writes.push((address, data.to_vec()));
        Ok(())
    }
}

/// Runs `calls` on a driver over an I²C mock that expects exactly these transfers.
macro_rules! on_i2c {
    ($bus:ident => $driver:expr, [$($expected:expr),* $(,)?], |$chip:ident| $calls:expr) => {{
        let $bus = embedded_hal_mock::eh1::i2c::Mock::new(&[$($expected),*]);
        let mut $chip = $driver;
        $calls;
        $chip.release().done();
    }};
}
use on_i2c;
