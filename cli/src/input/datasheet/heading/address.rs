//! The address of a register, as a heading gives it.

use std::borrow::Cow;

use regex::Captures;

use crate::input::datasheet::addresses::Address;
use crate::input::datasheet::facts::{Concern, Doubt, Place};
use crate::input::datasheet::numbers::{address, bare_address};
use crate::input::pattern::pattern;

pub struct Taken {
    pub address: Address,
    /// Whether it has bare digits, which are read as hexadecimal.
    pub is_radix_assumed: bool,
    /// The text less the address.
    pub rest: String,
}

pub fn take(text: &str, place: Place, doubts: &mut Vec<Doubt>) -> Option<Taken> {
    let (text, is_pair) = of_low_byte(text);
    let text = &*in_hex(&text);
    let found = find(text)?;
    let number = &found[1];
    let (before, after) = text.split_at(found.get_match().end());
    let is_range = pattern!(r"^ ?(…|\.\.|-|–|to|~) ?(0[xX][0-9A-Fa-f]+|[0-9A-F]+[hH])\b");
    let is_one_of_a_row = pattern!(r"^ \w+ 0x[0-9A-F]+ \w");
    if is_range.is_match(after) || is_one_of_a_row.is_match(after) {
        return None;
    }

    let stated = address(&number.replace(['<', '>'], "").replace('$', "0x"));
    let value = stated.or_else(|| bare_address(number))?;
    let another = pattern!(
        r"^ ?(,|and|/|&) ?(?i:register )?(0[xX][0-9A-Fa-f]+|[0-9A-F]+[hH]|[‘'<][01 ]+[’'>]b)\b"
    );
    if another.is_match(after) {
        let text = "the heading gives several addresses, and only the first is taken";
        doubts.push(place.doubt(Concern::Unread, text));
    }

    let opened = found[0].chars().next().filter(|c| "([".contains(*c));
    let before = &before[..found.get_match().start()];
    let rest = format!("{before}{}{after}", String::from_iter(opened));
    Some(Taken { address: Address { value, is_pair }, is_radix_assumed: stated.is_none(), rest })
}

fn find(text: &str) -> Option<Captures<'_>> {
    let after_word = pattern!(
        r"(?i)\b(?:sub-?address|address|addr|offset|(?:memory )?location|pointer|index)\.?",
        r"(?: ?[:=] ?| )([‘'<][01 ]+[’'>]b|0x[0-9a-f]+h?|[0-9a-f]+h|[01]{8}b|[0-9][0-9a-f]?)\b"
    );
    let alone = pattern!(
        r"(?:^|[(\[] ?|(?i:\b(?:reg(?:ister)?|command|code)(?: ?= ?| )))(0[xX][0-9A-Fa-f]+h?|[0-9A-F]{1,4}[hH]|\$[0-9A-F]+)\b"
    );
    let pointed_at =
        pattern!(r"\((?:P|PTR)[\[0-9:\]]* ?= ?(0[xX][0-9A-Fa-f]+|[0-9A-F]{1,2}[hH]|[01]{2,8}b)\b");
    let bare = pattern!(r"^REG ?([0-9A-F]{2})[hH]?:");
    let is_of_chip = pattern!(r"(?i)(slave|target|device|i ?[2²] ?c|bus|base) address");
    let is_of_register = pattern!(r"Register\b[^(]*\((?:I ?[2²] ?C|SMBus) address =");

    let found = [after_word, alone, pointed_at, bare]
        .into_iter()
        .find_map(|pattern| pattern.captures(text))?;
    if is_of_chip.is_match(text) && !is_of_register.is_match(text) {
        return None;
    }
    Some(found)
}

/// Respells `01/00h`, the addresses of a high byte and of a low byte, as the second.
fn of_low_byte(text: &str) -> (String, bool) {
    let pair = pattern!(r"\b(?:0x)?([0-9A-F]{2})[hH]?/((?:0x)?([0-9A-F]{2})[hH]?)\b");
    if let Some(found) = pair.captures(text)
        && address(&found[2]).is_some()
        && bare_address(&found[1]) == bare_address(&found[3]).map(|low| low + 1)
    {
        return (pair.replace(text, "$2").into_owned(), true);
    }
    (text.to_owned(), false)
}

/// Respells an address that is shown to be decimal: `27 (Decimal)`, `27 (1Bh)` or
/// `Index (in decimal): 27`.
fn in_hex(text: &str) -> Cow<'_, str> {
    let announced = pattern!(
        r"(?i)\b(?:address|index|offset) \((?:in )?dec(?:imal)?\) ?[:=] ?([0-9]{1,5})\b.*"
    );
    if let Some(found) = announced.captures(text)
        && let Ok(value) = found[1].parse::<u32>()
    {
        return announced.replace(text, format!("address {value:#X}"));
    }

    let decimal = pattern!(
        r"(?i)\b(?:address|register)(?: ?[:=] ?| )([0-9]{1,5}) ?\((?:",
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
