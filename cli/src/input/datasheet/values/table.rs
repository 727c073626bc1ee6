//! Works out what each code in a field's list stands for.

use std::collections::BTreeSet;

use regsmith_codegen::model::max_code;

use super::codes::{Entry, List};
use super::phrases;
use super::quantity::Quantity;
use super::remarks::Remarks;
use super::rows::{Meaning, Row, rows, take_series, take_values};
use crate::input::datasheet::facts::{Concern, Field};
use crate::input::pattern::pattern;

/// `None` for a list that is better left as a doc, or that cannot be read.
pub fn values(list: &List, field: &Field, remarks: &mut Remarks) -> Option<Vec<Row>> {
    let entries = &list.entries;
    let width = field.bits.width();
    let mut rows = rows(entries);
    let about = format!("{} {}", field.name, list.remarks);
    let affix = if counts_cells(&rows, &about) { None } else { take_values(&mut rows) };
    let is_switch = width == 1 && rows.iter().filter_map(Row::value).count() != 2;
    if is_switch || entries.len() < 2 || !is_sound(entries, width, remarks) {
        return None;
    }

    unlisted_value(&rows, &list.remarks, remarks);
    stray_value(&rows, remarks);
    take_series(&mut rows, &list.remarks, remarks);
    unlisted_codes(&rows, width, remarks);
    if let Some(affix) = affix {
        remarks.add(
            Concern::Assumed,
            format!("the values are taken without the `{affix}` beside them"),
        );
    }

    let is_mode = |row: &&Row| matches!(row.meaning, Meaning::Words);
    let holds_quantity = |row: &Row| {
        !Quantity::all(&row.text).is_empty()
            || pattern!(r"^\D{0,9}[0-9.]+ ?C\b").is_match(&row.text)
    };
    if rows.iter().filter(is_mode).any(holds_quantity) {
        let text =
            "some codes have a number in their text, and are names here; a quantity may be meant";
        remarks.add(Concern::Assumed, text);
    }

    Some(rows)
}

/// Whether `2s` is two cells in series, and not two seconds.
fn counts_cells(rows: &[Row], about: &str) -> bool {
    pattern!("(?i)cell|series").is_match(about)
        && rows.iter().any(|row| pattern!(r"^[0-9]{1,2}s$").is_match(&row.text))
}

/// Whether each code fits, stands once and has a meaning of its own.
fn is_sound(entries: &[Entry], width: u32, remarks: &mut Remarks) -> bool {
    if let Some(entry) = entries.iter().find(|entry| entry.codes.is_empty()) {
        remarks.add(
            Concern::Unread,
            format!(
                "the code `{}` does not fit {width} bits, so there are no values",
                entry.printed
            ),
        );
        return false;
    }

    let is_series = |entry: &&Entry| {
        let series = pattern!(r"^[^\n]*(?:[0-9] ?(?:, ?-?[0-9]+,|…|\.\.\.)|[=*] ?[0-9(a-z].*[*/])");
        entry.codes.iter().any(|(first, last)| first < last) && series.is_match(entry.meaning)
    };
    if let Some(entry) = entries.iter().find(is_series) {
        let text = format!("`{}` stands for a series, so there are no values", entry.printed);
        remarks.add(Concern::Unread, text);
        return false;
    }

    let mut ranges: Vec<(u64, u64)> =
        entries.iter().flat_map(|entry| entry.codes.clone()).collect();
    ranges.sort_unstable();
    if let Some(pair) = ranges.windows(2).find(|pair| pair[0].1 >= pair[1].0) {
        remarks.add(
            Concern::Unread,
            format!("code {} is explained twice, so there are no values", pair[1].0),
        );
        return false;
    }
    true
}

fn unlisted_codes(rows: &[Row], width: u32, remarks: &mut Remarks) {
    let ranges = rows.iter().flat_map(|row| &row.codes);
    let listed: u128 = ranges.map(|(first, last)| u128::from(last - first) + 1).sum();
    let all = u128::from(max_code(width)) + 1;
    if listed < all {
        remarks.add(
            Concern::Unread,
            format!("only {listed} of its {all} codes are found, and the others are never written"),
        );
    }
}

/// Says so if the text around the list has a value that no code stands for.
fn unlisted_value(rows: &[Row], around: &str, remarks: &mut Remarks) {
    let listed: Vec<&Quantity> = rows.iter().filter_map(Row::value).collect();
    let Some(unit) = listed.first().map(|first| first.unit) else { return };
    let steps = phrases::steps(around);
    let known: BTreeSet<_> = listed.into_iter().chain(&steps).map(Quantity::value).collect();
    let is_unlisted =
        |quantity: &Quantity| quantity.unit == unit && !known.contains(&quantity.value());
    if let Some((_, other)) =
        Quantity::all(around).iter().find(|(_, quantity)| is_unlisted(quantity))
    {
        let text = format!("its text has {other} too, so its list may not always hold");
        remarks.add(Concern::Assumed, text);
    }
}

/// Says so if one value is out of all proportion to both its neighbours, as when it lacks a prefix.
fn stray_value(rows: &[Row], remarks: &mut Remarks) {
    let values: Vec<&Quantity> = rows.iter().filter_map(Row::value).collect();
    for three in values.windows(3) {
        let [before, value, after] = [0, 1, 2].map(|index| three[index].value().to_f64().abs());
        if value > 100.0 * before.max(after) || value > 0.0 && 100.0 * value < before.min(after) {
            let text = format!("its list has {} between {} and {}", three[1], three[0], three[2]);
            remarks.add(Concern::Contradiction, text);
        }
    }
}
