//! Calibrates an INA226 for 2 mΩ and 1 mA a count, and reads voltage, current and power.

use regsmith_devices::ina226::{Address, Board, Ina226};
use regsmith_devices::units::{Current, Power, Resistance, Voltage};

use crate::Bus;

const BOARD: Board = Board::builder()
    .shunt(Resistance::from_milliohms(2))
    .current_step(Current::from_milliamps(1))
    .build();

pub fn ours(bus: Bus<'_>, (): ()) -> Option<(Voltage, Current, Power)> {
    let mut monitor = Ina226::new(bus, Address::GndGnd, BOARD);
    monitor.calibrate().ok()?;
    Some((monitor.bus_voltage().ok()?, monitor.current().ok()?, monitor.power().ok()?))
}

/// In mV, A and W.
pub fn theirs(bus: Bus<'_>, (): ()) -> Option<[f64; 3]> {
    let mut monitor = ina226::INA226::new(bus, 0x40);
    monitor.callibrate(0.002, 32.768).ok()?;
    let millivolts = monitor.bus_voltage_millivolts().ok()?;
    Some([millivolts, monitor.current_amps().ok()??, monitor.power_watts().ok()??])
}
