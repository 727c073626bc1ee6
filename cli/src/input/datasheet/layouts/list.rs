//! Fields as entries of a list: `bit 10-9 NAME: text`, `bit 1-0 Name bits`, `NAME (Bit 7): text` or
//! `Bit 7 – NAME text`.

use super::found::Row;
use super::naming::name_after_text;
use crate::input::datasheet::heading::Heading;
use crate::input::datasheet::numbers::{Bits, bits};
use crate::input::datasheet::page::{CHARACTER, Line};
use crate::input::pattern::pattern;

/// The most lines that one entry may have.
const LINES: usize = 80;

/// The entry that `lines` start with, and how many of them it takes.
pub fn entry<'a>(mut lines: impl Iterator<Item = &'a Line>) -> Option<(Row, usize)> {
    let first = lines.next()?;
    let (bits, name, text) = opening(first)?;

    let goes_on = |line: &&Line| {
        let is_code = pattern!(r"^(- )?[01x]+ ?=").is_match(&line.text);
        let is_indented = line.extent().left > first.extent().left + CHARACTER / 2.0;
        (is_indented || is_code || !line.follows_blank)
            && opening(line).is_none()
            && Heading::of(line).is_none()
    };

    let mut all = vec![first.place.states(text.to_owned())];
    all.extend(lines.take(LINES).take_while(goes_on).map(Line::stated));
    let count = all.len();
    // In `Bit 3: LED Pulse Width`, the first word may be no name.
    let is_nameless =
        !first.text.contains(&format!("{name}:")) && text.starts_with(char::is_uppercase);
    let mut row = Row { text: vec![all], is_nameless, ..Row::new(first.place, bits, name) };
    if name.is_empty() {
        name_after_text(&mut row);
    }
    Some((row, count))
}

/// Its bits, its name if it has one, and how its description starts.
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

    with_bits_first(line, text).or_else(|| {
        let titled =
            pattern!(r"^[Bb]its? \[?([0-9]+(?: ?(?:[-–:]|to) ?[0-9]+)?)\]?(?::| [–—-]) ([A-Z].*)$");
        let [numbers, title] = titled.captures(text)?.extract().1;
        Some((bits(numbers)?, "", title))
    })
}

fn with_bits_first<'a>(line: &Line, text: &'a str) -> Option<(Bits, &'a str, &'a str)> {
    let bits_first = pattern!(
        r"^[Bb]its? ?\[?([0-9]+(?: ?[-–:] ?[0-9]+)?)\]?(?:",
        r" ([A-Za-z0-9][^\s,]*(?: [^\s,]+){0,3}?):(?: |$)(.*)|",
        r"(?: [–—-]|:) ([A-Z][A-Z0-9_]+(?:[\[<][0-9:]+[\]>])?)(?:[:.]? |$)(.*))$"
    );
    let [numbers, name, rest] = bits_first.captures(text)?.extract().1;

    let is_sentence = pattern!(r"^(?:[a-z]+ |bit)").is_match(name);
    // `LED Pulse Width (LED_PW)` has its name at the end.
    let is_title = pattern!(r"^[^.(]*\([A-Z]\w*(?:\[[0-9:]+\])?\)").is_match(rest)
        && text.contains(": ")
        && !text.contains(&format!("{name}:"));
    // Otherwise the line is a row of a table, with a colon in one of its later cells.
    let is_in_one_run = line.runs.iter().any(|run| run.text.contains(name));
    if is_sentence || is_title || !is_in_one_run {
        return None;
    }
    Some((bits(numbers)?, name, rest))
}
