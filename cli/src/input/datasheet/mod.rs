//! Reads the registers that a datasheet's tables state, for `draft` and `audit`.
//!
//! text (lines of cells) -> layouts (headings, tables, figures, lists) -> sections -> registers

mod access;
mod assemble;
mod bus;
mod defaults;
mod facts;
mod fields;
mod layouts;
mod names;
mod numbers;
mod pairing;
mod sections;
mod statements;
mod text;
pub mod values;

use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::source::Source;

pub use facts::{Concern, Datasheet, Doubt, Field, Place, Register, Stated};
pub use names::{folded, stem};
pub use numbers::{Bits, Digits};

/// The most registers that one datasheet may have.
const REGISTERS: usize = 4096;

/// Reads a text file or a PDF.
pub fn open(path: &Path) -> Result<Datasheet, Error> {
    read(&text::open(path)?)
}

/// Reads a datasheet's text.
pub fn read(source: &Source) -> Result<Datasheet, Error> {
    let name = &source.name;
    let lines = text::lines(source)?;
    let document = sections::scan(&lines);
    let (registers, mut doubts) = assemble::registers(document);

    if registers.len() > REGISTERS {
        return Err(Error::plain(format!("{name} has more than {REGISTERS} registers")));
    }
    if registers.iter().all(|register| !register.is_tabled) {
        let found = match doubts.first() {
            Some(doubt) => format!(" At {}, {}.", doubt.place, doubt.text),
            None => String::new(),
        };
        return Err(Error::plain(format!(
            "{name} has no register table that regsmith can read\n\
             It looks for a heading with an address, and under it a table with columns such as \
             `Bit` and `Field`, or a list of `bit 7-6 NAME:`.{found}\n\
             Tables that are pictures cannot be read. `regsmith new NAME` gives a start by hand."
        )));
    }
    if let Some(span) = source.assumed_at {
        let line = source.text[..span.start].matches('\n').count() + 1;
        let place = Place { line, page: None };
        doubts.push(Doubt { concern: Concern::Assumed, place, text: Source::ASSUMED.to_owned() });
    }

    Ok(Datasheet {
        name: name.clone(),
        i2c_addresses: bus::addresses(&lines),
        byte_order: bus::byte_order(&lines),
        registers,
        doubts,
    })
}
