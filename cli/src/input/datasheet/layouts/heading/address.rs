//! The address of a register, as a heading gives it.

use std::borrow::Cow;

use regex::Captures;

use crate::input::datasheet::facts::{Concern, Doubt, Place};
use crate::input::datasheet::numbers::{address, bare_address};
use crate::input::pattern::pattern;

/// The address in `text`, and the text less it.
pub fn take(text: &str, place: Place, doubts: &mut Vec<Doubt>) -> Option<(u32, String)> {
    let text = &*in_hex(text);
    let found = find(text)?;
    let number = &found[1];
    let (before, after) = text.split_at(found.get_match().end());
    let is_range = pattern!(r"^ ?(…|\.\.|-|–|to|~) ?(0[xX][0-9A-Fa-f]+|[0-9A-F]+[hH])\b");
    if is_range.is_match(after) {
        return None;
    }

    let stated = address(&number.replace(['<', '>'], ""));
    let value = stated.or_else(|| bare_address(number))?;
    if stated.is_none() {
        let text = format!("the address `{number}` is taken to be hexadecimal");
        doubts.push(place.doubt(Concern::Assumed, text));
    }

    let another = pattern!(
        r"^ ?(,|and|/|&) ?(?i:register )?(0[xX][0-9A-Fa-f]+|[0-9A-F]+[hH]|[‘'<][01 ]+[’'>]b)\b"
    );
    if another.is_match(after) {
        let text = "the heading gives several addresses, and only the first is taken";
        doubts.push(place.doubt(Concern::Unread, text));
    }

    let opened = found[0].chars().next().filter(|c| "([".contains(*c));
    let before = &before[..found.get_match().start()];
    Some((value, format!("{before}{}{after}", String::from_iter(opened))))
}

fn find(text: &str) -> Option<Captures<'_>> {
    let after_word = pattern!(
        r"(?i)\b(?:sub-?address|address|addr|offset|(?:memory )?location|pointer|index)\.?",
        r"(?: ?[:=] ?| )([‘'<][01 ]+[’'>]b|0x[0-9a-f]+h?|[0-9a-f]+h|[01]{8}b|[0-9][0-9a-f]?)\b"
    );
    let alone = pattern!(
        r"(?:^|[(\[] ?|= ?|(?i:\breg(?:ister)?) )(0[xX][0-9A-Fa-f]+h?|[0-9A-F]{1,4}[hH])\b"
    );
    let bare = pattern!(r"^REG ([0-9A-F]{2}):");
    let is_of_chip = pattern!(r"(?i)(slave|target|device|i ?[2²] ?c|bus|base) address");
    let is_of_register = pattern!(r"Register\b[^(]*\((?:I ?[2²] ?C|SMBus) address =");

    let found = [after_word, alone, bare].into_iter().find_map(|pattern| pattern.captures(text))?;
    if is_of_chip.is_match(text) && !is_of_register.is_match(text) {
        return None;
    }
    Some(found)
}

/// Respells an address that is shown to be decimal: `27 (Decimal)` or `27 (1Bh)`.
fn in_hex(text: &str) -> Cow<'_, str> {
    let decimal = pattern!(
        r"(?i)\baddress(?: ?[:=] ?| )([0-9]{1,5}) ?\((?:",
        r"dec(?:imal)?\)(?:[;,] [0-9a-f]+ ?\(hex\))?|(0x[0-9a-f]+|[0-9a-f]+h)\))"
    );
    decimal.replace(text, |found: &Captures| {
        let agrees =
            |value: &u32| found.get(2).is_none_or(|hex| address(hex.as_str()) == Some(*value));
        match found[1].parse().ok().filter(agrees) {
            Some(value) => format!("address {value:#X}"),
            None => found[0].to_owned(),
        }
    })
}
