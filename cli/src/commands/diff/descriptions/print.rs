//! A comparison of two descriptions, for a reviewer and as JSON.

use serde_json::{Value as Json, json};

use super::change::{ApiChange, Change, Comparison, Effect, joined};
use crate::output::paint::{BOLD, Painter};
use crate::output::table::{aligned, listed, section, wrapped};

/// Two sides that are longer than this together get a line each.
const WIDTH: usize = 72;

pub fn text(comparison: &Comparison, color: bool) -> String {
    let of = |effect| comparison.changes.iter().filter(move |change| change.effect == effect);
    let (breaking, added): (Vec<_>, Vec<_>) = comparison.api.iter().partition(|item| item.breaks);
    let sections = [
        ("Changes to what unchanged firmware sends or gets", changes(of(Effect::Behavior))),
        ("Changes to the API that can break firmware", breaks(&breaking)),
        ("Other changes of meaning", changes(of(Effect::Other))),
        ("Added to the API", by_owner("", &added)),
        ("Prose", prose(of(Effect::Prose))),
    ];

    let mut paragraphs = Vec::new();
    if !comparison.differs() {
        let code = if comparison.is_same_code {
            "The drivers have the same code."
        } else {
            "The drivers' code differs, as it can with the order or the spelling of a description."
        };
        paragraphs.push(format!("No change in meaning or in the API. {code}\n"));
    }
    for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        paragraphs.push(section(&Painter { color }.paint(BOLD, title), lines));
    }
    paragraphs.join("\n")
}

fn subject(change: &Change) -> String {
    format!("{} {}", change.kind, change.name).trim_end().to_owned()
}

fn changes<'a>(changes: impl Iterator<Item = &'a Change>) -> Vec<String> {
    let changes: Vec<_> = changes.collect();
    let mut lines = Vec::new();
    for group in
        changes.chunk_by(|one, next| subject(one) == subject(next) && next.property.is_some())
    {
        let first = group[0];
        if first.property.is_none() {
            let verb = if first.new.is_some() { "added" } else { "removed" };
            let summary = first.new.as_deref().or(first.old.as_deref()).unwrap_or_default();
            let colon = if summary.is_empty() { "" } else { ": " };
            lines.push(format!("{verb} {}{colon}{summary}", subject(first)));
            continue;
        }

        if first.fields.is_empty() {
            lines.push(subject(first));
        } else {
            lines.push(format!("{} ({})", subject(first), first.fields.join(", ")));
        }
        let mut rows = Vec::new();
        for Change { property, old, new, .. } in group {
            rows.extend(sides(
                property.clone().unwrap_or_default(),
                old.as_deref(),
                new.as_deref(),
            ));
        }
        lines.extend(aligned(&rows).iter().map(|line| format!("  {line}")));
    }
    lines
}

fn sides(label: String, old: Option<&str>, new: Option<&str>) -> Vec<Vec<String>> {
    match (old, new) {
        (Some(old), Some(new)) if old.chars().count() + new.chars().count() > WIDTH => {
            vec![vec![label, format!("was {old}")], vec![String::new(), format!("now {new}")]]
        }
        (Some(old), Some(new)) => vec![vec![label, format!("{old} → {new}")]],
        (Some(old), None) => vec![vec![label, format!("removed: {old}")]],
        (None, new) => vec![vec![label, format!("added: {}", new.unwrap_or_default())]],
    }
}

fn breaks(items: &[&ApiChange]) -> Vec<String> {
    let (mut removed, mut added, mut changed) = (Vec::new(), Vec::new(), Vec::new());
    for item in items {
        match (&item.old, &item.new) {
            (Some(old), Some(new)) => {
                changed.extend([
                    format!("changed {}", item.path()),
                    format!("  was {old}"),
                    format!("  now {new}"),
                ]);
            }
            (Some(_), None) => removed.push(*item),
            (None, _) => added.push(*item),
        }
    }
    [by_owner("removed ", &removed), changed, by_owner("added to the exhaustive ", &added)].concat()
}

/// The names of items, with those of one type or module together.
fn by_owner(verb: &str, items: &[&ApiChange]) -> Vec<String> {
    let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|(owner, _)| *owner == item.owner) {
            Some((_, names)) => names.push(&item.name),
            None => groups.push((&item.owner, vec![&item.name])),
        }
    }

    let mut lines = Vec::new();
    for (owner, names) in groups {
        let list = match &names[..] {
            [_, _, ..] if !owner.is_empty() => format!("{owner}::{{{}}}", names.join(", ")),
            _ => joined(owner, &names.join(", ")),
        };
        lines.extend(hanging(&format!("{verb}{list}")));
    }
    lines
}

fn hanging(list: &str) -> Vec<String> {
    let mut lines = wrapped(list, ", ");
    for line in lines.iter_mut().skip(1) {
        line.insert_str(0, "  ");
    }
    lines
}

/// For each key, where it differs.
fn prose<'a>(changes: impl Iterator<Item = &'a Change>) -> Vec<String> {
    let mut groups: Vec<(&str, Vec<&Change>)> = Vec::new();
    for change in changes {
        let key =
            change.property.as_deref().unwrap_or_default().rsplit('.').next().unwrap_or_default();
        match groups.iter_mut().find(|(other, _)| *other == key) {
            Some((_, group)) => group.push(change),
            None => groups.push((key, vec![change])),
        }
    }

    let mut lines = Vec::new();
    for (key, group) in groups {
        let count = |has: fn(&Change) -> bool| group.iter().filter(|change| has(change)).count();
        if group.iter().any(|change| change.kind != "part") {
            let mut places = Vec::new();
            for change in &group {
                places.push(if change.name.is_empty() {
                    change.kind.clone()
                } else {
                    change.name.clone()
                });
            }
            places.dedup();
            lines.extend(hanging(&format!("{key} of {}", listed(places))));
        } else if matches!(key, "errata" | "examples") {
            let (added, removed) = (count(|one| one.new.is_some()), count(|one| one.old.is_some()));
            lines.push(format!("{key}: {added} added, {removed} removed"));
        } else {
            lines.push(key.to_owned());
        }
    }
    lines
}

pub fn json(comparison: &Comparison) -> Json {
    let of = |effect| -> Json {
        let mut all = Vec::new();
        for change in comparison.changes.iter().filter(|change| change.effect == effect) {
            let Change { kind, name, fields, property, old, new, .. } = change;
            all.push(json!({
                "kind": kind, "name": name, "fields": fields, "property": property,
                "old": old, "new": new,
            }));
        }
        all.into()
    };
    let api = |breaks| -> Json {
        let items = comparison.api.iter().filter(|item| item.breaks == breaks);
        items.map(|item| json!({ "item": item.path(), "old": item.old, "new": item.new })).collect()
    };
    json!({
        "differs": comparison.differs(),
        "behavior": of(Effect::Behavior),
        "api_breaks": api(true),
        "other": of(Effect::Other),
        "api_additions": api(false),
        "prose": of(Effect::Prose),
        "same_code": comparison.is_same_code,
    })
}
