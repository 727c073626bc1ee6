//! The addresses in a column of a table, in whatever radix it has them.

use super::facts::{Concern, Doubt, Place};
use super::numbers::address;
use crate::input::pattern::pattern;

/// What a cell says of where a register is.
#[derive(Clone, Debug, PartialEq)]
pub enum Where {
    /// With the cell's other words, which may be the register's name.
    At(Address, String),
    /// Several addresses, which are no one register's.
    Range,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Address {
    pub value: u32,
    /// Whether this is the low byte's, and the high byte has the next: `01/00h`.
    pub is_pair: bool,
}

/// How a column's bare digits are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Radix {
    Binary,
    Decimal,
    Hexadecimal,
    /// Decimal, since 10 follows 9.
    Counted,
    /// Hexadecimal, for want of a sign.
    Assumed,
}

impl Radix {
    /// By the column's name, or else by how its cells count.
    pub fn of(name: &str, cells: &[String]) -> Self {
        let digits: Vec<&str> = cells.iter().filter_map(|cell| bare(cell)).collect();
        let is_binary = |text: &&str| pattern!("^[01 ]{3,}$").is_match(text);
        let has_letters = digits.iter().any(|text| text.contains(char::is_alphabetic));
        let carries = |pair: &[&str]| {
            let numbers = (pair[0].parse::<u32>(), pair[1].parse::<u32>());
            matches!(numbers, (Ok(nine), Ok(ten)) if nine % 10 == 9 && ten == nine + 1)
        };

        if pattern!("(?i)hex").is_match(name) || has_letters {
            Self::Hexadecimal
        } else if pattern!(r"(?i)\bdec").is_match(name) {
            Self::Decimal
        } else if digits.windows(2).any(carries) {
            Self::Counted
        } else if digits.len() > 1 && digits.iter().all(is_binary) {
            Self::Binary
        } else {
            Self::Assumed
        }
    }

    pub fn read(self, text: &str) -> Option<Where> {
        if let Some(found) = marked(text) {
            return Some(found);
        }
        let radix = match self {
            Self::Binary => 2,
            Self::Decimal | Self::Counted => 10,
            Self::Hexadecimal | Self::Assumed => 16,
        };
        let value = u32::from_str_radix(&bare(text)?.replace(' ', ""), radix).ok()?;
        Some(Where::At(Address { value, is_pair: false }, String::new()))
    }

    /// For an address that would differ in another radix.
    pub fn doubt(self, text: &str, place: Place) -> Option<Doubt> {
        let radix = match self {
            Self::Counted => "decimal, since 10 follows 9",
            Self::Assumed => "hexadecimal",
            _ => return None,
        };
        let differs = bare(text)?.trim_start_matches('0').len() > 1;
        differs.then(|| {
            place.doubt(Concern::Assumed, format!("\"{text}\": the address is taken to be {radix}"))
        })
    }
}

pub fn is_address(text: &str) -> bool {
    bare(text).is_some() || marked(text).is_some()
}

/// The digits of a cell that has nothing else but a footnote's mark.
fn bare(text: &str) -> Option<&str> {
    let digits =
        pattern!(r"^([0-9A-F]{1,2}|[0-9][0-9A-F]{2,3}|[01]{2,8}(?: [01]{4})?) ?(?:\([0-9]\)|\*)?$");
    Some(digits.captures(text)?.extract::<1>().1[0])
}

/// An address that says its radix, wherever it stands among a few words.
pub fn marked(text: &str) -> Option<Where> {
    let text = text.replace('\n', " ");
    let range = pattern!(
        r"(?:^|[ (])(?:0[xX])?[0-9A-Fa-f]{1,4}[hH]? ?(?:[-–—…~]|\.\.\.?|to) ?(?:0[xX][0-9A-Fa-f]+|[0-9A-F]{2}[hH]?\b)"
    );
    if text.len() > 80 {
        return None;
    }
    if range.is_match(&text) {
        return Some(Where::Range);
    }

    if let Some(letter) = pattern!("^([A-F])h$").captures(&text) {
        let value = u32::from_str_radix(&letter[1], 16).ok()?;
        return Some(Where::At(Address { value, is_pair: false }, String::new()));
    }

    let number = pattern!(
        r"(?:^|[ (\[=]|\bREG)(?:([0-9A-F]{2})[hH]?/)?",
        r"(0[xX][0-9A-Fa-f]{1,8}[hH]?|[0-9][0-9A-Fa-f]{0,3} ?[hH]|[A-F][0-9A-F] ?[hH]|\$[0-9A-F]{1,4})\b"
    );
    let (whole, address) = if let Some(found) = number.captures(&text) {
        let value = address(&found[2].replace('$', "0x"))?;
        let high = found.get(1).and_then(|high| u32::from_str_radix(high.as_str(), 16).ok());
        if high.is_some_and(|high| Some(high) != value.checked_add(1)) {
            return Some(Where::Range);
        }
        (found.get_match().range(), Address { value, is_pair: high.is_some() })
    } else {
        // `R44` counts in decimal, and `0101b` says that it is binary.
        let found = pattern!(r"^(?:R([0-9]{1,3})|([01]{4,8})b)(?: |$)").captures(&text)?;
        let value = match found.get(1) {
            Some(decimal) => decimal.as_str().parse().ok()?,
            None => u32::from_str_radix(&found[2], 2).ok()?,
        };
        (found.get_match().range(), Address { value, is_pair: false })
    };

    let rest = format!("{} {}", &text[..whole.start], &text[whole.end..]);
    if pattern!(r"\b0[xX][0-9A-Fa-f]+\b|\b[0-9][0-9A-F][hH]\b").is_match(&rest) {
        return Some(Where::Range);
    }
    let rest = pattern!(r"\([0-9]+d?\)|^R?[0-9]+d? |[()\[\]:]|\b(?i:address|addr)\b")
        .replace_all(&rest, " ");
    Some(Where::At(address, rest.split_whitespace().collect::<Vec<_>>().join(" ")))
}
