//! Groups the codes of a list by their text, and works out what each group stands for.

use std::collections::HashMap;

use super::codes::Entry;
use super::prose::one_line;
use super::quantity::{Quantity, Unit};
use super::remarks::Remarks;
use super::scale::Line;
use super::series;
use crate::input::pattern::pattern;

pub enum Meaning {
    Reserved,
    Value(Quantity),
    /// A plain number, or `code` for each code's own. It is the row's text.
    Number,
    Series(Line),
    Words,
}

pub struct Row {
    pub codes: Vec<(u64, u64)>,
    pub text: String,
    pub meaning: Meaning,
}

impl Row {
    pub fn value(&self) -> Option<&Quantity> {
        match &self.meaning {
            Meaning::Value(quantity) => Some(quantity),
            _ => None,
        }
    }
}

/// In the order of their codes. Those with one text share a row.
pub fn rows(entries: &[Entry]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut by_text = HashMap::new();
    for entry in entries {
        let text = without_asides(entry.meaning);
        let index = *by_text.entry(text.clone()).or_insert(rows.len());
        if index == rows.len() {
            let meaning = match series::spanned(&entry.codes, &text) {
                Some(line) => Meaning::Series(line),
                None if is_reserved(&text) => Meaning::Reserved,
                None => Meaning::Words,
            };
            rows.push(Row { codes: Vec::new(), text, meaning });
        }
        rows[index].codes.extend(&entry.codes);
    }

    for row in &mut rows {
        join_neighbours(&mut row.codes);
        if matches!(row.codes[..], [(0, 2..)])
            && pattern!(r"(?i)^[a-z ]*\b(?:number|index)$").is_match(&row.text)
        {
            row.meaning = Meaning::Number;
            "code".clone_into(&mut row.text);
        }
    }
    rows.sort_by_key(|row| row.codes.first().copied());
    rows
}

/// The text of a code on one line, without such remarks as `(default)`.
pub fn without_asides(meaning: &str) -> String {
    let aside = pattern!(
        r"(?i) ?[(\[<](?:(?:[\w-]+ )?default[^)]{0,12}|typ(?:ical)?\.?)[)\]>]|^default:? "
    );
    aside.replace_all(&one_line(meaning), "").trim_end_matches(['.', ' ']).to_owned()
}

pub fn is_reserved(text: &str) -> bool {
    let reserved = pattern!(
        r"(?i)^(?:reserved|rsvd|n/?a|not used|unused|do not use|not allowed|invalid)",
        r"(?:$|[.,;(] ?| \()"
    );
    reserved.is_match(text)
}

fn join_neighbours(ranges: &mut Vec<(u64, u64)>) {
    ranges.sort_unstable();
    ranges.dedup_by(|next, before| {
        let touches = before.1 + 1 == next.0;
        if touches {
            before.1 = next.1;
        }
        touches
    });
}

/// A row's quantity, and the words around it. An aside in parentheses is left open.
fn worded(row: &Row) -> Option<(Quantity, String)> {
    if !matches!(row.meaning, Meaning::Words) {
        return None;
    }

    let start = pattern!(r"^\w+ ?= ?").find(&row.text).map_or(0, |name| name.end());
    let text = &row.text[start..];
    let (place, quantity) = Quantity::all(text).into_iter().next()?;
    let (before, after) = (&text[..place.start], &text[place.end..]);

    // The other columns of a table are left open too.
    let is_cell = (before.is_empty() || before.ends_with(", "))
        && (after.is_empty() || after.starts_with(", "))
        && place.len() < text.len();
    if is_cell && Quantity::all(after).is_empty() {
        return Some((quantity, "other columns".to_owned()));
    }

    let is_bound = pattern!(r"(?i)[^a-z, ]|\b(?:not?|above|below|than|up to|over|under|per)\b");
    if is_bound.is_match(before) {
        return None;
    }
    let after = pattern!(r" ?\([^()]*\)$").replace(after, " (...)");
    Some((quantity, format!("{before}{}", after.trim()).trim().to_lowercase()))
}

/// Makes values of the rows that start with a quantity, if all of them have the same unit and the
/// same words beside it. It gives those words.
pub fn take_values(rows: &mut [Row]) -> Option<String> {
    let found: Vec<Option<(Quantity, String)>> = rows.iter().map(worded).collect();
    let Some((first, affix)) = found.iter().flatten().next().cloned() else {
        let number = |row: &Row| {
            let found = pattern!(r"^(0|-?[1-9][0-9]{0,8})(?: \([^()]*\))?$").captures(&row.text)?;
            Some(found[1].to_owned())
        };
        if rows.iter().filter_map(number).count() > 1 {
            for row in rows {
                if let Some(number) = number(row) {
                    row.meaning = Meaning::Number;
                    row.text = number;
                }
            }
        }
        return None;
    };

    let without_aside = |words: &str| words.trim_end_matches("(...)").trim_end().to_owned();
    let mut values = found.iter().flatten();
    let agree = first.unit != Unit::Dbm
        && values.all(|(quantity, words)| {
            quantity.unit == first.unit && without_aside(words) == without_aside(&affix)
        });
    let words = found.iter().flatten().map(|(_, words)| words);
    let affix = words.max_by_key(|words| words.len()).cloned().unwrap_or_default();
    let is_alone = found.iter().flatten().count() == 1 && !affix.is_empty();
    if !agree || is_alone || pattern!(r"^(?:[-+–−~/]|to\b|or\b|above|below)").is_match(&affix) {
        return None;
    }

    for (row, found) in rows.iter_mut().zip(found) {
        if let Some((quantity, _)) = found {
            row.meaning = Meaning::Value(quantity);
        }
    }
    Some(affix).filter(|affix| !affix.is_empty())
}

/// Makes one row of the first values of the list, if they follow a formula.
pub fn take_series(rows: &mut Vec<Row>, around: &str, remarks: &mut Remarks) {
    fn single(row: &Row) -> Option<(u64, &Quantity)> {
        let [(first, last)] = row.codes[..] else { return None };
        if first != last {
            return None;
        }
        Some((first, row.value()?))
    }
    let start = rows.iter().take_while(|row| single(row).is_none()).count();
    let listed: Vec<_> = rows[start..].iter().map_while(single).collect();
    let Some((&(first, _), &(last, _))) = listed.first().zip(listed.last()) else { return };
    let is_inside = |codes: &(u64, u64)| codes.0 < last && first < codes.1;
    if rows[..start].iter().flat_map(|row| &row.codes).any(is_inside) {
        return;
    }

    let end = start + listed.len();
    if let Some(line) = series::of(&listed, around, remarks) {
        rows.drain(start + 1..end);
        rows[start].codes = vec![(first, last)];
        rows[start].meaning = Meaning::Series(line);
    }
}
