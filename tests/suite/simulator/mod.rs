//! The simulated chips themselves, driven with raw bytes so that no driver is trusted.

mod bq25798;
mod buses;
mod causes;
mod conversions;
mod faults;
mod names;
mod pins;
mod registers;
mod rules;
mod testbed;
mod waits;
mod watchdog;

use regsmith::embedded_hal::i2c::I2c;
use regsmith::sim::{Chip, Transfer};
use regsmith_tests::sensor;

/// The address of the BQ21088, the BQ25121A and the bq2425x.
const CHARGER: u8 = 0x6A;
const BQ21061: u8 = 0x6B;
const SENSOR: u8 = 0x18;
const BANKED: u8 = 0x40;

fn sensor() -> Chip {
    sensor::simulator(sensor::Address::Gnd)
}

fn receive<const N: usize>(chip: &Chip, address: u8, header: &[u8]) -> [u8; N] {
    let mut bytes = [0; N];
    chip.clone().write_read(address, header, &mut bytes).unwrap();
    bytes
}

fn byte(chip: &Chip, address: u8, register: u8) -> u8 {
    receive::<1>(chip, address, &[register])[0]
}

fn send(chip: &Chip, address: u8, bytes: &[u8]) {
    chip.clone().write(address, bytes).unwrap();
}

pub fn read(address: u32, data: &[u8]) -> Transfer {
    Transfer::Read { address, data: data.to_vec() }
}

pub fn write(address: u32, data: &[u8]) -> Transfer {
    Transfer::Write { address, data: data.to_vec() }
}

/// Takes the log, and gives the address and the byte of each one-byte write.
pub fn writes(chip: &Chip) -> Vec<(u32, u8)> {
    let written = |transfer| match transfer {
        Transfer::Write { address, data } => Some((address, data[0])),
        _ => None,
    };
    chip.take_log().into_iter().filter_map(written).collect()
}
