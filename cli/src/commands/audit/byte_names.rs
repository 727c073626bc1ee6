//! Tells from a register's name which byte of a wider value it holds.

use crate::input::datasheet::{Register, folded};
use crate::input::pattern::pattern;

/// As in `TEMP_MSB`, `TEMP_LO`, `TEMPH` or `TEMP0`.
pub struct ByteName {
    /// The folded name of the value.
    pub value: String,
    /// Greater for a more significant byte. A digit does not tell, since some count from the top.
    pub rank: Option<u32>,
}

impl ByteName {
    pub fn of(name: &str) -> Option<Self> {
        let name = folded(name);
        let ending = pattern!("^(.+?)(XLSB|LSB|LOW|LO|L|CSB|MID|MSB|HIGH|HI|H|[0-3])(?:BYTE)?$");
        let [value, ending] = ending.captures(&name)?.extract().1;
        let rank = match ending {
            "XLSB" => Some(0),
            "LSB" | "LOW" | "LO" | "L" => Some(1),
            "CSB" | "MID" => Some(2),
            "MSB" | "HIGH" | "HI" | "H" => Some(3),
            _ => None,
        };
        Some(Self { value: value.to_owned(), rank })
    }
}

/// Whether the names are those of two bytes of one value.
pub fn are_bytes(one: &str, other: &str) -> bool {
    let names = ByteName::of(one).zip(ByteName::of(other));
    names.is_some_and(|(one, other)| one.value == other.value)
}

/// Whether `one` holds a higher byte of a value than `other`, if their names, the names of their
/// fields or their words tell.
pub fn is_higher(one: &Register, other: &Register) -> Option<bool> {
    if are_bytes(&one.name, &other.name)
        && let Some(rank) = ByteName::of(&one.name)?.rank
        && let Some(other) = ByteName::of(&other.name)?.rank
        && rank != other
    {
        return Some(rank > other);
    }

    if let Some((value, lowest)) = numbered_piece(one)
        && let Some((other_value, other_lowest)) = numbered_piece(other)
        && value == other_value
        && lowest != other_lowest
    {
        return Some(lowest > other_lowest);
    }

    let (is_high, is_other_high) = (is_called_high(one, other)?, is_called_high(other, one)?);
    (is_high != is_other_high).then_some(is_high)
}

/// The value and the lowest bit of a field such as `TEMP[15:8]`, or `TEMP[7:0]`.
fn numbered_piece(register: &Register) -> Option<(String, u32)> {
    let [field] = &register.fields[..] else { return None };
    if !field.is_piece {
        return Some((folded(&field.name), 0));
    }
    let [value, lowest] = pattern!(r"^(.+)_[0-9]+_([0-9]+)$").captures(&field.name)?.extract().1;
    Some((folded(value), lowest.parse().ok()?))
}

/// From its title, or from a sentence such as `DATAx1 is the most significant byte`.
fn is_called_high(register: &Register, neighbour: &Register) -> Option<bool> {
    let title =
        pattern!(r"(?i)\b(?:(high|upper|most significant)|low|lower|least significant) byte");
    if let Some(found) = title.captures(&register.title) {
        return Some(found.get(1).is_some());
    }

    let sentence = pattern!(r"(\w+) (?:as|is|holds|contains) the (most|least) significant byte");
    for paragraph in register.prose.iter().chain(&neighbour.prose) {
        for found in sentence.captures_iter(&paragraph.value) {
            let mut letters = found[1].chars().zip(register.name.chars());
            if found[1].len() == register.name.len()
                && letters.all(|(printed, letter)| printed == letter || printed == 'x')
            {
                return Some(&found[2] == "most");
            }
        }
    }
    None
}
