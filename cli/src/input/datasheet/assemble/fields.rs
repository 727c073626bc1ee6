//! Makes fields of rows, joining those that each hold one bit of the same value.

use std::collections::HashSet;

use crate::input::datasheet::facts::{Concern, Field};
use crate::input::datasheet::layouts::Row;
use crate::input::datasheet::names::{Name, Suffix, footnotes};
use crate::input::datasheet::numbers::Bits;
use crate::input::pattern::pattern;
use crate::output::yaml;

/// A field or some reserved bits, and the rows that give it.
pub struct Group<'a> {
    pub name: Name,
    pub bits: Bits,
    /// The most significant first.
    pub rows: &'a [Row],
    /// Whether it is numbered as its neighbours are, and nothing says that it is a switch.
    may_be_bit: bool,
    /// Whether a neighbour has the same name, and is not joined to it.
    has_namesake: bool,
}

/// `rows` are in order, the most significant first, and do not overlap.
pub fn groups(rows: &[Row]) -> Vec<Group<'_>> {
    let names: Vec<Name> = rows.iter().map(|row| Name::parse(&row.name)).collect();
    let mut groups = Vec::new();
    let mut at = 0;

    while at < rows.len() {
        let mut end = at + 1;
        while end < rows.len()
            && rows[end - 1].bits.lsb == rows[end].bits.msb + 1
            && names[end].unnumbered() == names[at].unnumbered()
        {
            end += 1;
        }

        match joined(&rows[at..end], &names[at..end]) {
            Some(name) => {
                let bits = Bits { msb: rows[at].bits.msb, lsb: rows[end - 1].bits.lsb };
                groups.push(Group {
                    name,
                    bits,
                    rows: &rows[at..end],
                    may_be_bit: false,
                    has_namesake: false,
                });
            }
            None => groups.extend((at..end).map(|index| Group {
                name: names[index].clone(),
                bits: rows[index].bits,
                rows: &rows[index..=index],
                has_namesake: end - at > 1,
                may_be_bit: end - at > 1
                    && rows[at..end].iter().any(|row| row.text.is_empty())
                    && matches!(names[index].suffix, Suffix::Number(_)),
            })),
        }
        at = end;
    }
    groups
}

/// The name of the one field that neighbouring rows of one stem are, if they are one.
fn joined(rows: &[Row], names: &[Name]) -> Option<Name> {
    let index = |(row, name): (&Row, &Name)| match name.suffix {
        Suffix::Bits(bits) => Some(bits),
        Suffix::Number(bit) if row.bits.width() == 1 => Bits::new(bit, bit),
        _ => None,
    };

    if names.len() < 2 || names[0].is_reserved() {
        return None;
    }
    let stem = names[0].unnumbered();
    let is_described_apart = |pair: &[Row]| {
        pair.iter().all(|row| !row.lead.is_empty())
            && pair[0].lead != pair[1].lead
            && !pair[1].shares_name
    };
    // A name is repeated for each of its bits, or its cell spans their rows.
    if names.iter().all(|name| *name == names[0]) && !rows.windows(2).any(is_described_apart) {
        return Some(names[0].clone());
    }
    // Some name each field by its register and its bits, and a flag as the next bit of a count.
    let is_by_place =
        rows.iter().zip(names).all(|(row, name)| name.suffix == Suffix::Bits(row.bits));
    let has_weight = |row: &Row| {
        row.text
            .iter()
            .flatten()
            .any(|line| pattern!(r"[0-9] ?(?:[mµμukM]?[AVWΩs]|°C|%|k?Hz)\b").is_match(&line.value))
    };
    let are_flags = rows.iter().all(|row| has_code(row, 1) && !has_weight(row)) && is_by_place;
    let is_mixed = rows.iter().any(|row| row.bits.width() > 1)
        && rows.iter().any(|row| row.bits.width() == 1 && !row.lead.is_empty());
    if (is_mixed || are_flags)
        && rows.windows(2).any(|pair| pair[0].lead != pair[1].lead && !pair[1].shares_name)
    {
        return None;
    }

    let has_codes_of_all = rows.iter().any(|row| has_code(row, rows.len()));
    let Some(indices) = rows.iter().zip(names).map(index).collect::<Option<Vec<_>>>() else {
        if !has_codes_of_all {
            return None;
        }
        return Some(Name { stem: stem.to_owned(), suffix: Suffix::None });
    };

    let descends = indices.windows(2).all(|pair| pair[0].lsb == pair[1].msb + 1);
    let all = Bits::new(indices[0].msb, indices[indices.len() - 1].lsb)?;
    let is_certain = matches!(names[0].suffix, Suffix::Bits(_));
    // `LED1` and `LED0` may be two switches. Each then explains its own 0 and 1.
    let is_switch = |row: &&Row| {
        let words = pattern!(r"(?i)\b(?:enables?d?|disables?d?|flag|mask|status|interrupt)\b");
        has_code(row, 1) || words.is_match(&row.lead) && !has_codes_of_all
    };
    let are_switches = rows.iter().filter(is_switch).count() > 1;
    // Higher bits of a value, whose lower ones are in another register. Eight flags count from 1.
    let is_counted = all.lsb % 2 == 1 && rows.len() == 8;
    let is_piece = rows.len() > 2 && !is_counted && rows[1..].iter().all(|row| row.text.is_empty());
    let suffix = if descends && (is_certain || (all.lsb == 0 || is_piece) && !are_switches) {
        // Some count from 1.
        if !is_certain && all.lsb == 1 { Suffix::None } else { Suffix::Bits(all) }
    } else if has_codes_of_all {
        Suffix::None
    } else {
        return None;
    };
    Some(Name { stem: stem.to_owned(), suffix })
}

/// Whether a row explains a binary code of so many digits.
fn has_code(row: &Row, digits: usize) -> bool {
    let code = pattern!(r"(?:^|\s)(?:%|0b)?([01]+)b? ?(?:[=:–—]|- )");
    let mut codes = row.text.iter().flatten().flat_map(|line| code.captures_iter(&line.value));
    codes.any(|found| found[1].len() == digits)
}

impl Group<'_> {
    /// With no access yet.
    pub fn field(&self) -> Field {
        let mut all = self.rows[0].clone();
        for row in &self.rows[1..] {
            // Converters repeat a cell that spans rows.
            let above: HashSet<&str> = all.text.iter().flatten().map(|line| &*line.value).collect();
            let mut text = row.text.clone();
            for lines in &mut text {
                lines.retain(|line| !above.contains(&*line.value));
            }
            all.append(text);
            all.doubts.extend(row.doubts.iter().cloned());
        }

        let place = all.place;
        let mut name = self.name.stem.clone();
        if self.may_be_bit {
            let text = "it is taken for a field of its own, but may be one bit of a value";
            all.doubts.push(place.doubt(Concern::Assumed, text));
        }

        let has_guessed_bits = self.rows.iter().any(|row| row.has_guessed_bits);
        if has_guessed_bits {
            let text = "no lines show its bits, so they are taken from where its name stands";
            all.doubts.push(place.doubt(Concern::Assumed, text));
        }

        let mut is_piece = false;
        if let Suffix::Bits(named) = self.name.suffix {
            is_piece = named.lsb > 0 && !(self.has_namesake && named == self.bits);
            if named.width() != self.bits.width() {
                let text = format!("its name has {named}, but it takes {}", self.bits);
                all.doubts.push(place.doubt(Concern::Contradiction, text));
            } else if named.lsb > 0 {
                name = format!("{name}_{}", yaml::bits(named.msb, named.lsb).replace('-', "_"));
            }
        }

        let mut leads = Vec::new();
        if self.rows.len() == self.bits.width() as usize {
            leads.extend(self.rows.iter().rev().map(|row| row.lead.clone()));
        }
        let mut columns = Vec::new();
        for column in &all.text {
            let lines: Vec<&str> =
                column.iter().map(|line| &*line.value).filter(|line| !line.is_empty()).collect();
            if !lines.is_empty() {
                columns.push(lines.join("\n"));
            }
        }

        Field {
            name,
            bits: self.bits,
            has_guessed_bits,
            place,
            access: None,
            text: columns.join("\n\n"),
            rows: leads,
            footnotes: footnotes(&all.name),
            is_piece,
            is_centred: self.rows.iter().any(|row| row.is_centred),
            doubts: all.doubts,
        }
    }
}
