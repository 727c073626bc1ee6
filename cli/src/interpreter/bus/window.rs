//! A register's transfers on a bus, through its window if it is behind one.

use regsmith_codegen::model::Part;

use super::interface::Bus;
use crate::interpreter::answer::Error;
use crate::part::window;

pub fn read(bus: &mut dyn Bus, part: &Part, address: u32, wire: &mut [u8]) -> Result<(), Error> {
    let Some(window) = window::of(part, address) else { return bus.read(address, true, wire) };
    let selection = window.selection(address);
    bus.write(window.select, true, &selection)?;

    let mut polls = 0..window.polls;
    let mut pair = [0; 2];
    let mut is_ready = polls.is_empty();
    while !is_ready {
        polls.next().ok_or(Error::Timeout)?;
        bus.read(window.select, true, &mut pair)?;
        is_ready = pair == selection;
    }

    let mut buffer = vec![0; window.size];
    bus.read(window.data, true, &mut buffer)?;
    bus.read(window.seal, true, &mut pair)?;
    let sealed = window.sealed(selection, &buffer, pair).ok_or(Error::Checksum)?;
    wire.copy_from_slice(sealed.get(..wire.len()).ok_or(Error::Unexpected)?);
    Ok(())
}

pub fn write(bus: &mut dyn Bus, part: &Part, address: u32, wire: &[u8]) -> Result<(), Error> {
    for (address, data) in window::writes(part, address, wire) {
        bus.write(address, true, &data)?;
    }
    Ok(())
}
