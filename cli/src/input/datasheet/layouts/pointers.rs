//! Registers whose addresses stand only in a list: that of a pointer's codes, or in a heading.

use super::found::{RegisterRow, Row};
use crate::input::datasheet::addresses::{Address, Where, marked};
use crate::input::datasheet::names::is_identifier;
use crate::input::datasheet::numbers::Digits;
use crate::input::datasheet::page::Line;
use crate::input::pattern::pattern;

/// Those that the description of a pointer's bits lists, as in `0001 = Limit register (TOP)`.
pub fn pointers(row: &Row) -> Vec<RegisterRow> {
    let lines = || row.text.iter().flatten();
    let is_pointer = |text: &str| pattern!("(?i)pointer").is_match(text);
    if !is_pointer(&row.name) && !lines().take(2).any(|line| is_pointer(&line.value)) {
        return Vec::new();
    }

    let entry = pattern!(r"^(\w+) ?[=:] (.+?) (?i:register)\b(?: \((\w+)\))?");
    let mut registers = Vec::new();
    for line in lines() {
        let Some(found) = entry.captures(&line.value) else { continue };
        let code = Digits::parse(&found[1], row.bits.width())
            .and_then(|digits| digits.placed(row.bits).code(row.bits));
        let Some(value) = code.and_then(|code| u32::try_from(code).ok()) else { continue };

        let address = Address { value, is_pair: false };
        let mut register = RegisterRow::new(line.place, address, found[2].to_owned());
        if let Some(name) = found.get(3).filter(|name| is_identifier(name.as_str())) {
            register.title = std::mem::replace(&mut register.name, name.as_str().to_owned());
        }
        registers.push(register);
    }

    if registers.len() < 2 {
        registers.clear();
    }
    registers
}

/// Those of a heading for several, as in `LOW (28h) and HIGH (29h)`.
pub fn in_heading(line: &Line) -> Vec<RegisterRow> {
    let mut registers = Vec::new();
    for found in pattern!(r"(\w+) \((?:\S+ = )?(\w+)\)").captures_iter(&line.text) {
        if is_identifier(&found[1])
            && let Some(Where::At(address, _)) = marked(&found[2])
        {
            registers.push(RegisterRow::new(line.place, address, found[1].to_owned()));
        }
    }

    if registers.len() < 2 {
        registers.clear();
    }
    registers
}
