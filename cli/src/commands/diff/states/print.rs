//! A comparison of two states of a chip, for people and as JSON.

use serde_json::{Value as Json, json};

use super::compare::{Comparison, Pair};
use super::side::{Item, Kind};
use crate::output::paint::{BOLD, Painter};
use crate::output::table::{aligned, listed, section, wrapped};
use crate::values::value::{Value, merged};

/// With its title, and its name in JSON.
const KINDS: [(Kind, &str, &str); 5] = [
    (Kind::Board, "Board", "board"),
    (Kind::Setting, "Settings", "setting"),
    (Kind::Status, "Status", "status"),
    (Kind::Measurement, "Measurements", "measurement"),
    (Kind::Field, "Fields", "field"),
];

/// `names` are those of the sides.
pub fn text(comparison: &Comparison<'_, '_>, names: &[String; 2], color: bool) -> String {
    let mut sections = Vec::new();
    for (kind, title, _) in KINDS {
        let pairs = comparison.differences.iter().filter(|pair| pair.kind == kind);
        sections.push((title.to_owned(), rows(pairs)));
    }
    sections.push(("Not confirmed".to_owned(), rows(comparison.unconfirmed.iter())));
    for (side, name) in names.iter().enumerate() {
        let mut unknown = Vec::new();
        for pair in comparison.unknown.iter().filter(|pair| !pair.is_known(side)) {
            unknown.push(pair.name.to_owned());
        }
        sections.push((format!("Unknown in {name}"), wrapped(&listed(unknown), ", ")));
    }

    let mut paragraphs = Vec::new();
    for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        paragraphs.push(section(&Painter { color }.paint(BOLD, title), lines));
    }
    let (equal, different) = (comparison.equal, comparison.differences.len());
    paragraphs.push(match equal + different {
        0 => "No value is known on both sides.\n".to_owned(),
        _ => format!("Known on both sides: {equal} the same, {different} different.\n"),
    });
    paragraphs.join("\n")
}

fn rows<'p>(pairs: impl Iterator<Item = &'p Pair<'p, 'p>>) -> Vec<String> {
    let mut rows = Vec::new();
    for pair in pairs {
        let [a, b] = pair.items.map(|item| item.map_or("unknown".to_owned(), show));
        rows.push(vec![pair.name.to_owned(), format!("{a} → {b}")]);
    }
    aligned(&rows)
}

fn show(item: &Item<'_>) -> String {
    match (&item.value, item.code) {
        (Value::Quantity(..) | Value::Name(_), Some(code)) => {
            format!("{} (code {code})", item.value)
        }
        (Value::Flag(_) | Value::Unknown(_), Some(code)) => code.to_string(),
        (Value::Unknown(_), None) if let Some(asked) = &item.asked => {
            format!("{asked} (its step is {})", item.value)
        }
        (Value::Bytes(_), _) => format!("0x{}", item.value.to_string().replace(' ', "")),
        (value, _) => value.to_string(),
    }
}

pub fn json(comparison: &Comparison<'_, '_>) -> Json {
    let pair = |pair: &Pair<'_, '_>| {
        let [a, b] = pair.items.map(|item| {
            item.filter(|item| item.is_known())
                .map(|item| merged(json!({ "code": item.code }), item.value.json()))
        });
        json!({ "kind": KINDS[pair.kind as usize].2, "name": pair.name, "a": a, "b": b })
    };
    json!({
        "differs": comparison.differs(),
        "differences": comparison.differences.iter().map(pair).collect::<Json>(),
        "unconfirmed": comparison.unconfirmed.iter().map(pair).collect::<Json>(),
        "unknown": comparison.unknown.iter().map(pair).collect::<Json>(),
        "equal": comparison.equal,
    })
}
