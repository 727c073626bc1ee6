//! `list`: the built-in parts.

use regsmith_codegen::Error;
use regsmith_codegen::model::{I2cAddress, Part};

use crate::output::table;
use crate::part;

/// A line for each built-in part: its name, its interface and its summary.
pub fn run() -> Result<String, Error> {
    let interface = |part: &Part| {
        let i2c = part.i2c.iter().map(|i2c| match i2c.address {
            I2cAddress::Fixed(address) => format!("I²C 0x{address:02X}"),
            I2cAddress::Strapped(_) => "I²C".to_owned(),
        });
        let buses: Vec<String> = i2c.chain(part.spi.iter().map(|_| "SPI".to_owned())).collect();
        match (buses.is_empty(), part.has_bus()) {
            (false, _) => buses.join(", "),
            (true, true) => "any bus".to_owned(),
            (true, false) => "pins".to_owned(),
        }
    };
    let parts = part::all_built_in()?;
    let rows: Vec<_> = parts
        .iter()
        .map(|part| vec![part.name.clone(), interface(part), part.summary.clone()])
        .collect();
    Ok(table::aligned(&rows).iter().map(|line| format!("{line}\n")).collect())
}
