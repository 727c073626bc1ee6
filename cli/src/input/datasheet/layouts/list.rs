//! Fields as entries of a list: `bit 10-9 NAME: text`, `bit 1-0 Name bits`, `NAME (Bit 7): text` or
//! `Bit 7 – NAME text`.

use super::{Figure, Header, Heading, Row};
use crate::input::datasheet::numbers::{Bits, bits};
use crate::input::datasheet::text::Line;
use crate::input::pattern::pattern;

/// The most lines that one entry may have.
const LINES: usize = 80;

/// The entry that `lines` start with, and how many of them it takes.
pub fn entry(lines: &[Line]) -> Option<(Row, usize)> {
    let (first, rest) = lines.split_first()?;
    let (bits, name, text) = opening(first)?;

    let goes_on = |(index, line): &(usize, &Line)| {
        let is_code = pattern!(r"^(- )?[01x]+ ?=").is_match(&line.text);
        (line.indent() > first.indent() || is_code || !line.follows_blank)
            && opening(line).is_none()
            && Heading::of(line).is_none()
            && Header::of(line).is_none()
            && Figure::read(&rest[*index..]).is_none()
    };

    let more = rest.iter().take(LINES).enumerate().take_while(goes_on);
    let mut all = vec![first.place.states(text.to_owned())];
    all.extend(more.map(|(_, line)| line.stated()));
    let count = all.len();
    Some((Row { text: vec![all], ..Row::new(first.place, bits, name) }, count))
}

fn opening(line: &Line) -> Option<(Bits, &str, &str)> {
    let text = line.text.trim_start_matches("- ");
    let name_first = pattern!(r"^([A-Z]\S{0,31}) \([Bb]its? ([0-9]+(?:[-–:][0-9]+)?)\):\s*(.*)$");
    if let Some(found) = name_first.captures(text) {
        let [name, numbers, rest] = found.extract().1;
        return Some((bits(numbers)?, name, rest));
    }

    let name_alone = pattern!(
        r"^bit ([0-9]+(?:[-–:][0-9]+)?) ([A-Z][^\s:]*(?: [^\s:]+){0,3}) bits?(?:\([0-9]\))?$"
    );
    if let Some(found) = name_alone.captures(text) {
        let [numbers, name] = found.extract().1;
        return Some((bits(numbers)?, name, ""));
    }

    let bits_first = pattern!(
        r"^[Bb]its? ([0-9]+(?: ?[-–:] ?[0-9]+)?)(?:",
        r" ([A-Za-z0-9][^\s,]*(?: [^\s,]+){0,3}?):(?: |$)(.*)|",
        r"(?: [–—-]|:) ([A-Z][A-Z0-9_]+(?:[\[<][0-9:]+[\]>])?)(?:[:.]? |$)(.*))$"
    );
    let [numbers, name, rest] = bits_first.captures(text)?.extract().1;

    let is_sentence = pattern!(r"^(?:[a-z]+ |bit)").is_match(name);
    // Otherwise the line is a row of a table, with a colon in one of its later cells.
    let is_in_one_cell = line.cells.iter().any(|cell| cell.text.contains(name));
    if is_sentence || !is_in_one_cell {
        return None;
    }
    Some((bits(numbers)?, name, rest))
}
