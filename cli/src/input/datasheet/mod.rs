//! Reads the registers that a datasheet's tables state, for `draft` and `audit`.
//!
//! pdf, text -> page (lines, tables of cells) -> aligned -> layouts -> sections -> registers

mod access;
mod addresses;
mod aligned;
mod assemble;
mod bus;
mod facts;
mod header;
mod heading;
mod layouts;
mod names;
mod numbers;
mod page;
mod pdf;
mod sections;
mod spelling;
mod strip;
mod text;
pub mod values;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::model::ByteOrder;
use regsmith_codegen::source::Source;

use assemble::Assembled;
use page::{Block, Line, Page};

pub use facts::{Concern, Datasheet, Doubt, Field, Place, Register, Stated};
pub use names::{folded, stem};
pub use numbers::{Bits, Digits};

/// The most registers that one datasheet may have.
const REGISTERS: usize = 4096;

/// Reads a text file or a PDF, or standard input if the path is `-`.
pub fn open(path: &Path) -> Result<Datasheet, Error> {
    let (name, mut input): (String, Box<dyn Read>) = if path == Path::new("-") {
        ("standard input".to_owned(), Box::new(io::stdin()))
    } else {
        let file = File::open(path).map_err(|error| Error::io("read", path, &error))?;
        (path.display().to_string(), Box::new(file))
    };

    let mut start = Vec::new();
    let read_start = input.by_ref().take(pdf::START).read_to_end(&mut start);
    read_start.map_err(|error| Error::io("read", path, &error))?;
    let whole = start.chain(input);
    if !pdf::is_start(&start) {
        return read(&Source::read(&name, whole)?);
    }

    let pdf::Document { pages, damaged } = pdf::read(&name, whole)?;
    of_pages(&name, pages, damaged)
}

/// Reads a datasheet's text.
pub fn read(source: &Source) -> Result<Datasheet, Error> {
    let mut datasheet = of_pages(&source.name, text::pages(source)?, Vec::new())?;
    if let Some(span) = source.assumed_at {
        let line = source.text[..span.start].matches('\n').count() + 1;
        datasheet.doubts.push(Place { line, page: None }.doubt(Concern::Assumed, Source::ASSUMED));
    }
    Ok(datasheet)
}

fn of_pages(name: &str, pages: Vec<Page>, damaged: Vec<usize>) -> Result<Datasheet, Error> {
    let blocks = page::in_order(pages);
    let lines: Vec<Line> = blocks.iter().flat_map(Block::lines).collect();
    let blocks = aligned::cut(blocks);
    let Assembled { registers, first_pair, mut doubts } =
        assemble::registers(sections::scan(blocks));

    let lost = damaged.iter().map(|page| Place { line: 1, page: Some(*page) });
    let text = "this page is damaged, and nothing on it is read; fetch the file again";
    doubts.splice(..0, lost.map(|place| place.doubt(Concern::Unread, text)));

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

    Ok(Datasheet {
        name: name.to_owned(),
        i2c_addresses: bus::addresses(&lines),
        has_address_pins: bus::has_address_pins(&lines),
        byte_order: first_pair
            .map(|place| place.states(ByteOrder::Little))
            .or(bus::byte_order(&lines)),
        registers,
        damaged_pages: damaged,
        doubts,
    })
}
