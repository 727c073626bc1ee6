//! Fields that stand inside the description of a register's row, as in Trinamic's tables.

use super::found::{RegisterRow, Row};
use crate::input::datasheet::facts::{Concern, Stated};
use crate::input::datasheet::numbers::{Bits, bits};
use crate::input::pattern::pattern;

/// Gives each register the fields that `text`, the table's column of descriptions, lists for it.
/// A register's address stands beside the middle of its list, and so below the list's start.
pub fn attach(registers: &mut [RegisterRow], text: &[Stated<String>]) {
    let mut owner = None;
    for cells in text {
        let place = cells.place;
        let line = cells.value.replace('\t', " ");
        let below = registers.partition_point(|register| register.address.place < place);

        // At the next register's address, a list has ended.
        let is_beside =
            registers.get(below).is_some_and(|register| register.address.place == place);
        owner = owner.filter(|owner| below + usize::from(is_beside) <= owner + 1);
        let in_sentence = in_a_sentence(&line);
        let is_head = cells.value.starts_with("Bit\t");
        if is_head || in_sentence.is_some_and(|(bits, ..)| bits.lsb == 0 || owner.is_none()) {
            owner = Some(below);
        }

        let Some(register) = owner.and_then(|owner| registers.get_mut(owner)) else { continue };
        if let Some((bits, name, rest)) = in_sentence.or_else(|| in_a_column(&line)) {
            let mut row = Row::new(place, bits, name);
            row.append(vec![vec![place.states(rest.to_owned())]]);
            if in_sentence.is_some() {
                let text = "it is taken for a field of the register that it stands beside";
                row.doubts.push(place.doubt(Concern::Assumed, text));
            }
            register.rows.push(row);
        } else if pattern!(r"^[0-9]+\.\. ").is_match(&line) {
            register.doubts.push(place.doubt(Concern::Unread, "these bits cannot be read"));
        } else if let Some(row) = register.rows.last_mut() {
            row.append(vec![vec![place.states(line)]]);
        }
    }
}

/// `4..0 NAME`
fn in_a_column(line: &str) -> Option<(Bits, &str, &str)> {
    let entry = pattern!(r"^([0-9]+(?:(?:\.\.|…) ?[0-9]+)?) ([A-Za-z]\w*)(?:$|: (.*)| ?(\(.*))");
    let found = entry.captures(line)?;
    let rest = found.get(3).or(found.get(4)).map_or("", |rest| rest.as_str());
    Some((bits(&found[1])?, found.get(2)?.as_str(), rest))
}

/// `bit 23… 16: NAME: text`
fn in_a_sentence(line: &str) -> Option<(Bits, &str, &str)> {
    let entry =
        pattern!(r"^[Bb]it ([0-9]+(?:(?:\.\.|…) ?[0-9]+)?): ([A-Za-z]\w*)(?:$|:|( \())(.*)");
    let found = entry.captures(line)?;
    let rest = &line[found.get(2)?.end()..];
    Some((bits(&found[1])?, found.get(2)?.as_str(), rest.trim_start_matches([':', ' '])))
}
