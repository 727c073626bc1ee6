//! Finds the chip's I²C address and its byte order in the prose.

use regsmith_codegen::model::ByteOrder;

use super::facts::Stated;
use super::layouts::Heading;
use super::numbers::{address, bare_address};
use super::text::Line;
use crate::input::pattern::pattern;

/// The first statement of each address.
pub fn addresses(lines: &[Line]) -> Vec<Stated<u32>> {
    let statement = pattern!(
        r"(?i:(?:7-bit|slave|target|i ?[2²] ?c|device)(?: [\w²-]+)? address)",
        r"(?: (?:I²C|is|of|defined|as|=|:|[01' ]{7,11}b?))*[ :(=]+",
        r"(0x[0-9A-Fa-f]{2}|[0-9][0-9A-F][hH]?)h?\b"
    );
    let mut found: Vec<Stated<u32>> = Vec::new();
    let is_of_chip = |line: &&Line| {
        line.text.contains("ddress") && Heading::of(line).is_none_or(|it| it.address.is_none())
    };
    for line in lines.iter().filter(is_of_chip) {
        let stated = statement
            .captures(&line.text)
            .and_then(|captures| address(&captures[1]).or_else(|| bare_address(&captures[1])));
        let is_new = |value: &u32| found.iter().all(|it| it.value != *value);
        if let Some(value) = stated.filter(|value| (0x08..=0x77).contains(value)).filter(is_new) {
            found.push(line.place.states(value));
        }
    }
    found
}

/// The first statement of a byte order, unless the text names both.
pub fn byte_order(lines: &[Line]) -> Option<Stated<ByteOrder>> {
    // A narrow column breaks the word after its hyphen.
    let statement = pattern!(r"(?i)\b(?:(little)|big)(?:[- ]?endian|-(?:\s|$))");
    let mut stated = lines.iter().flat_map(|line| {
        statement.captures_iter(&line.text).map(|found| {
            line.place.states(found.get(1).map_or(ByteOrder::Big, |_| ByteOrder::Little))
        })
    });
    let first = stated.next()?;
    stated.all(|it| it.value == first.value).then_some(first)
}
