//! `list`: the built-in parts.

use regsmith_codegen::Error;
use regsmith_codegen::model::{I2cAddress, Part};

use crate::output::table;
use crate::part;

/// A line for each built-in part: its name, its interface and its summary.
pub fn run() -> Result<String, Error> {
    let parts = part::all_built_in()?;
    let rows: Vec<_> = parts
        .iter()
        .map(|part| vec![part.name.clone(), interface(part), part.summary.clone()])
        .collect();
    Ok(table::aligned(&rows).iter().map(|line| format!("{line}\n")).collect())
}

fn interface(part: &Part) -> String {
    let mut buses = Vec::new();
    if let Some(i2c) = &part.i2c {
        buses.push(match i2c.address {
            I2cAddress::Fixed(address) => format!("I²C 0x{address:02X}"),
            I2cAddress::Strapped(_) | I2cAddress::Among(_) => "I²C".to_owned(),
        });
    }
    if part.spi.is_some() {
        buses.push("SPI".to_owned());
    }

    if !buses.is_empty() {
        buses.join(", ")
    } else if part.has_bus() {
        "any bus".to_owned()
    } else {
        "pins".to_owned()
    }
}
