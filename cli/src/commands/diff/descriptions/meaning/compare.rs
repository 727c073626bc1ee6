//! Holds two outlines against each other, and says what each difference does to firmware.

use super::codes;
use super::lists::unmatched;
use super::outline::{Entry, Fact, Outline};
use super::words::{Said, is_among};
use crate::commands::diff::descriptions::change::{Change, Effect};

/// What stands for the new side of a change that its words do not show.
pub const SAME_WORDS: &str = "the same words, but what they name has changed";

const PROSE: &str = "datasheet doc errata examples extends section summary";

/// Kinds, each with a key that reaches only a name in Rust, the simulator or the other commands.
const BESIDE_THE_DRIVER: &str = "action.private field.example field.fault part.module part.name \
    register.reserved variable.component variable.target";

/// The kinds of thing that do nothing until firmware calls them, unless they have a key of `ACTS`.
const PASSIVE: &str = "action argument board burst command constant equation field fifo i2c_strap \
    measurement member memory pin register sample setting spi states term unit variable window";
const ACTS: &str = "always gate gates wakes_bus.level";

/// The facts that introduce a thing.
const SUMMARY: &str = "address bits access fields formula typ lasts";

pub fn outlines(old: &Outline<'_>, new: &Outline<'_>) -> Vec<Change> {
    let mut changes = Vec::new();
    for entry in &new.entries {
        match old.get(&entry.path) {
            Some(before) => facts(before, entry, &mut changes),
            None if stands_alone(entry, old) => {
                changes.push(Change { new: Some(summary(entry)), ..of_whole(entry) });
            }
            None => {}
        }
    }
    for entry in &old.entries {
        if new.get(&entry.path).is_none() && stands_alone(entry, new) {
            changes.push(Change { old: Some(summary(entry)), ..of_whole(entry) });
        }
    }
    changes
}

/// Whether a thing that `other` lacks needs a line. The codes and the API tell of an enum.
fn stands_alone(entry: &Entry<'_>, other: &Outline<'_>) -> bool {
    other.get(&entry.owner).is_some() && !is_among(&entry.kind, "enum variant")
}

fn summary(entry: &Entry<'_>) -> String {
    let mut shown = Vec::new();
    for key in SUMMARY.split(' ').chain(ACTS.split(' ')) {
        match entry.said(key) {
            Some(said) if said.meaning == false => {}
            Some(said) => shown.push(format!("{key} {}", said.words)),
            None => {}
        }
    }
    shown.join(", ")
}

fn is_simulated(entry: &Entry<'_>) -> bool {
    entry.path.starts_with("/simulation")
}

/// A change of the whole of an entry, as yet with neither side.
fn of_whole(entry: &Entry<'_>) -> Change {
    let acts = |key| match entry.fact(key) {
        Some(Fact::One(said)) => said.meaning != false,
        other => other.is_some(),
    };
    let is_passive = is_among(&entry.kind, PASSIVE) && !ACTS.split(' ').any(acts);

    let mut fields = Vec::new();
    if let Some(said) = entry.said("fields")
        && entry.kind == "setting"
    {
        fields.extend(said.words.split(", ").map(str::to_owned));
    }
    Change {
        effect: if is_passive || is_simulated(entry) { Effect::Other } else { Effect::Behavior },
        kind: entry.kind.clone(),
        name: entry.name.clone(),
        fields,
        property: None,
        old: None,
        new: None,
    }
}

fn facts(old: &Entry<'_>, new: &Entry<'_>, changes: &mut Vec<Change>) {
    let lost = old.facts.iter().filter(|(key, _)| new.fact(key).is_none());
    for (key, _) in new.facts.iter().chain(lost) {
        let last_key = key.rsplit('.').next().unwrap_or(key);
        let effect = if is_among(last_key, PROSE) {
            Effect::Prose
        } else if is_simulated(new) || is_among(&format!("{}.{key}", new.kind), BESIDE_THE_DRIVER) {
            Effect::Other
        } else {
            Effect::Behavior
        };

        for difference in differences(key, old.fact(key), new.fact(key)) {
            let Difference { property, old, new: mut now, is_renamed } = difference;
            if effect != Effect::Prose && old == now {
                now = Some(SAME_WORDS.to_owned());
            }
            let effect = if is_renamed { Effect::Other } else { effect };
            changes.push(Change {
                effect,
                property: Some(property),
                old,
                new: now,
                ..of_whole(new)
            });
        }
    }
}

struct Difference {
    property: String,
    old: Option<String>,
    new: Option<String>,
    is_renamed: bool,
}

fn difference(property: String, old: Option<String>, new: Option<String>) -> Difference {
    Difference { property, old, new, is_renamed: false }
}

fn differences(key: &str, old: Option<&Fact<'_>>, new: Option<&Fact<'_>>) -> Vec<Difference> {
    // What leads to an inner object, such as `input.`.
    let prefix = &key[..key.rfind('.').map_or(0, |dot| dot + 1)];
    match (old, new) {
        (Some(Fact::One(old)), Some(Fact::One(new))) if old == new => Vec::new(),
        (Some(Fact::List(old, noun)), Some(Fact::List(new, _))) => lists(key, *noun, old, new),
        (Some(Fact::List(old, noun)), None) => lists(key, *noun, old, &[]),
        (None, Some(Fact::List(new, noun))) => lists(key, *noun, &[], new),
        (Some(Fact::Order(old)), Some(Fact::Order(new))) => {
            let shared = |names: &[String], others: &[String]| {
                let shared = names.iter().filter(|name| others.contains(name));
                Some(Vec::from_iter(shared.cloned()).join("; "))
            };
            let (old, new) = (shared(old, new), shared(new, old));
            if old == new { Vec::new() } else { vec![difference(key.to_owned(), old, new)] }
        }
        (Some(Fact::Codes(old)), Some(Fact::Codes(new))) => {
            let mut all = Vec::new();
            for codes::Difference { codes, old, new, is_renamed } in codes::differences(*old, *new)
            {
                let property = format!("{prefix}{codes}");
                all.push(Difference { property, old: Some(old), new: Some(new), is_renamed });
            }
            all
        }
        (Some(Fact::Fills(old)), Some(Fact::Fills(new))) => fills(prefix, old, new),
        // Other changes tell why one side has these.
        (Some(Fact::Fills(_) | Fact::Order(_)), _) | (_, Some(Fact::Fills(_) | Fact::Order(_))) => {
            Vec::new()
        }
        _ => vec![difference(key.to_owned(), old.map(whole), new.map(whole))],
    }
}

fn whole(fact: &Fact<'_>) -> String {
    match fact {
        Fact::One(said) => said.words.clone(),
        Fact::List(items, _) => Vec::from_iter(items.iter().map(|item| &*item.words)).join("; "),
        Fact::Codes(codes::Codes { part, mapping }) => {
            let names = part.variants(mapping).iter().map(|variant| variant.name.clone());
            Vec::from_iter(mapping.show_range().into_iter().chain(names)).join(", ")
        }
        Fact::Order(_) | Fact::Fills(_) => String::new(),
    }
}

fn lists(key: &str, noun: Option<&str>, old: &[Said], new: &[Said]) -> Vec<Difference> {
    let mut all = Vec::new();
    let Some(noun) = noun else {
        for item in old.iter().filter(|item| !new.contains(item)) {
            all.push(difference(key.to_owned(), Some(item.words.clone()), None));
        }
        for item in new.iter().filter(|item| !old.contains(item)) {
            all.push(difference(key.to_owned(), None, Some(item.words.clone())));
        }
        return all;
    };

    let list = if singular_is(key, noun) { String::new() } else { format!("{key}, ") };
    for (was, is) in unmatched(old, new) {
        let number = is.or(was).unwrap_or_default() + 1;
        let (was, is) = (was.map(|at| old[at].words.clone()), is.map(|at| new[at].words.clone()));
        all.push(difference(format!("{list}{noun} {number}"), was, is));
    }
    all
}

fn singular_is(key: &str, noun: &str) -> bool {
    key.strip_suffix('s') == Some(noun)
}

fn fills(prefix: &str, old: &[&str], new: &[&str]) -> Vec<Difference> {
    let pairs: Vec<_> = old.iter().zip(new).collect();
    let mut all = Vec::new();
    let mut lsb = 0;
    for run in pairs.chunk_by(|one, next| one == next) {
        let (msb, (was, is)) = (lsb + run.len() - 1, run[0]);
        if was != is {
            let bits = if msb == lsb { format!("bit {lsb}") } else { format!("bits {msb}-{lsb}") };
            let property = format!("{prefix}{bits} in a write of others");
            all.push(difference(property, Some((*was).to_owned()), Some((*is).to_owned())));
        }
        lsb = msb + 1;
    }
    all
}
