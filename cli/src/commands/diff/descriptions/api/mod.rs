//! The changes between the public items of two generated drivers.

mod items;

use std::collections::{HashMap, HashSet};

use proc_macro2::{TokenStream, TokenTree};
use regsmith_codegen::Error;

use super::change::{ApiChange, Change, Comparison, Effect, joined};
use items::Item;

/// The items of one driver, and the position of each path among them.
struct Api {
    items: Vec<Item>,
    positions: HashMap<String, usize>,
}

impl Api {
    fn read(code: &str) -> Result<Self, Error> {
        let fault = |error| {
            Error::plain(format!("a fault in regsmith made code that is not Rust: {error}"))
        };
        let mut api = Self { items: Vec::new(), positions: HashMap::new() };
        for item in items::read(code).map_err(fault)? {
            let path = joined(&item.owner, &item.name);
            match api.positions.get(&path) {
                // A method can be there once for each bus.
                Some(at) => {
                    api.items[*at].signature += &format!("; {}", item.signature);
                    api.items[*at].shape += &item.shape;
                }
                None => {
                    api.positions.insert(path, api.items.len());
                    api.items.push(item);
                }
            }
        }
        Ok(api)
    }

    fn get(&self, item: &Item) -> Option<&Item> {
        self.positions.get(&joined(&item.owner, &item.name)).map(|at| &self.items[*at])
    }

    /// Whether it has the type or the module of an item. If not, one line for that is enough.
    fn has_owner_of(&self, item: &Item) -> bool {
        item.owner.is_empty() || self.positions.contains_key(&item.owner)
    }
}

/// Both `codes` call their driver by the second of `names`.
pub fn compare(
    names: [&str; 2],
    codes: [&str; 2],
    comparison: &mut Comparison,
) -> Result<(), Error> {
    let changes = &mut comparison.api;
    if names[0] != names[1] {
        let [old, new] = names.map(|name| Some(format!("struct {name}")));
        let (owner, name) = (String::new(), names[0].to_owned());
        changes.push(ApiChange { owner, name, old, new, breaks: true });
    }
    if codes[0] == codes[1] {
        return Ok(());
    }

    let (old, new) = (Api::read(codes[0])?, Api::read(codes[1])?);
    let mut moved = Vec::new();
    for item in &old.items {
        match new.get(item) {
            None if new.has_owner_of(item) => changes.push(change(item, Some(item), None)),
            Some(now) if now.shape != item.shape => {
                changes.push(change(item, Some(item), Some(now)))
            }
            Some(now) if has_moved_parameters(item, now) => moved.push(Change {
                effect: Effect::Behavior,
                kind: "function".to_owned(),
                name: joined(&item.owner, &item.name),
                fields: Vec::new(),
                property: Some("parameters".to_owned()),
                old: Some(item.parameters.join(", ")),
                new: Some(now.parameters.join(", ")),
            }),
            _ => {}
        }
    }
    for item in new.items.iter().filter(|item| old.get(item).is_none() && old.has_owner_of(item)) {
        changes.push(ApiChange { breaks: item.is_exhaustive, ..change(item, None, Some(item)) });
    }

    let fate = |change: &ApiChange, path| (path, change.old.is_some(), change.new.is_some());
    let fates: HashSet<_> = changes.iter().map(|change| fate(change, change.path())).collect();
    changes.retain(|change| {
        !originals(&change.path()).any(|path| fates.contains(&fate(change, path)))
    });

    for change in &moved {
        if !originals(&change.name).any(|path| moved.iter().any(|other| other.name == path)) {
            comparison.changes.push(change.clone());
        }
    }
    Ok(())
}

fn change(item: &Item, old: Option<&Item>, new: Option<&Item>) -> ApiChange {
    let [old, new] = [old, new].map(|side| side.map(|item| item.signature.clone()));
    ApiChange { owner: item.owner.clone(), name: item.name.clone(), old, new, breaks: true }
}

/// Whether a call still compiles, and gives its values to other parameters.
fn has_moved_parameters(old: &Item, new: &Item) -> bool {
    let mut pairs = old.parameters.iter().zip(&new.parameters);
    pairs.any(|(was, is)| was != is && new.parameters.contains(was))
}

/// The paths of the items that an item of the async driver, or one that a `CellGuard` lends, is a
/// twin of.
fn originals(path: &str) -> impl Iterator<Item = String> {
    let originals = [path.replace("Async", ""), path.replace("guarded::", "")];
    originals.into_iter().filter(move |original| original != path)
}

/// Whether two drivers differ at most in their docs.
pub fn is_same_code(old: &str, new: &str) -> bool {
    old == new || old.parse().map(without_docs).ok() == new.parse().map(without_docs).ok()
}

fn without_docs(code: TokenStream) -> String {
    let mut text = String::new();
    for token in code {
        match token {
            TokenTree::Group(group) => {
                let inner = without_docs(group.stream());
                match text.strip_suffix("# ") {
                    Some(before) if inner.starts_with("doc = ") => text.truncate(before.len()),
                    _ => text += &format!("{:?}({inner}) ", group.delimiter()),
                }
            }
            _ => text += &format!("{token} "),
        }
    }
    text
}
