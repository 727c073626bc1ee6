//! Compares the chip's I²C addresses.

use regsmith_codegen::compile::Stated;
use regsmith_codegen::source::Span;
use regsmith_codegen::syntax::I2cAddress;

use super::findings::{Aspect, Findings};
use crate::input::datasheet::Datasheet;
use crate::output::yaml::hex;

/// The most addresses that a difference lists.
const SHOWN: usize = 4;

pub fn compare(stated: &Stated, datasheet: &Datasheet, findings: &mut Findings) {
    let printed = &datasheet.i2c_addresses;
    let described = addresses(stated);
    let is_printed = |address: u32| printed.iter().any(|other| other.value == address);
    let Some(first) = printed.first() else { return };

    // A datasheet may state one address outright, and those of other straps in a picture.
    let has_any = described.iter().any(|(address, _)| is_printed(*address));
    let has_unread = datasheet.has_address_pins && printed.len() == 1;
    let is_whole = !has_unread && (!has_any || printed.len() >= described.len());
    for (address, span) in described {
        if is_printed(address) {
            findings.coverage.i2c_address += 1;
        } else if is_whole {
            findings.coverage.i2c_address += 1;
            let all: Vec<String> = printed.iter().map(|address| hex(address.value)).collect();
            let more = if all.len() > SHOWN { ", ..." } else { "" };
            let text = all[..all.len().min(SHOWN)].join(", ") + more;
            let name = hex(address);
            findings.differ(
                &name,
                Aspect::I2cAddress,
                (name.clone(), span),
                first.place.states(text),
            );
        }
    }
}

fn addresses(stated: &Stated) -> Vec<(u32, Span)> {
    let Some(i2c) = stated.description.bus.as_ref().and_then(|bus| bus.0.i2c.as_ref()) else {
        return Vec::new();
    };
    match &i2c.address {
        I2cAddress::Fixed(address) => vec![(address.value, address.span)],
        I2cAddress::Strapped(straps) => {
            straps.iter().map(|(_, address)| (address.value, address.span)).collect()
        }
        I2cAddress::Among(ranges) => {
            let all = ranges.iter().flat_map(|(first, last)| *first..=*last);
            all.map(|address| (address as u32, ranges.span)).collect()
        }
    }
}
