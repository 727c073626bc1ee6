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

    for line in lines.iter().filter(|line| line.text.contains("ddress")) {
        if Heading::of(line).is_some_and(|heading| heading.address.is_some()) {
            continue;
        }
        if let Some(captures) = statement.captures(&line.text)
            && let Some(value) = address(&captures[1]).or_else(|| bare_address(&captures[1]))
            && (0x08..=0x77).contains(&value)
            && found.iter().all(|earlier| earlier.value != value)
        {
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
            let is_little = found.get(1).is_some();
            line.place.states(if is_little { ByteOrder::Little } else { ByteOrder::Big })
        })
    });
    let first = stated.next()?;
    stated.all(|other| other.value == first.value).then_some(first)
}
