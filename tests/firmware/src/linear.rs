//! Values that are linear in a code, and that a board scales.

use core::hint::black_box;

use regsmith::units::{Current, Resistance};
use regsmith_devices::ina226::{self, Address, Ina226};

use crate::Opaque;

include!(concat!(env!("OUT_DIR"), "/buck.rs"));

pub type Boards = (ina226::Board, buck::Board);

pub const fn boards(microohms: i64) -> Option<Boards> {
    let shunt = Resistance::from_microohms(microohms);
    let monitor = ina226::Board::builder().shunt(shunt).current_step(Current::from_microamps(700));
    match (monitor.try_build(), buck::Board::builder().shunt(shunt).try_build()) {
        (Ok(monitor), Ok(charger)) => Some((monitor, charger)),
        _ => None,
    }
}

/// The drivers hold their boards as they do in firmware that keeps them in a `static`.
pub fn work((monitor, charger): Boards) -> ! {
    let mut monitor = black_box(Ina226::new(Opaque, Address::GndGnd, monitor));
    let mut charger = black_box(buck::Buck::new(Opaque, charger));
    loop {
        black_box(&(monitor.calibrate(), monitor.sample()));
        black_box(&(charger.charge_current(), charger.battery_current()));
        black_box(&charger.set_charge_current(black_box(Current::from_amps(1))));
    }
}
