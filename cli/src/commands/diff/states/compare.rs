//! Holds what two sides say against each other.

use std::collections::HashMap;

use super::side::{Item, Kind, Side};

/// One thing, as each side has it.
pub struct Pair<'s, 'a> {
    pub kind: Kind,
    pub name: &'s str,
    pub items: [Option<&'s Item<'a>>; 2],
}

impl Pair<'_, '_> {
    pub fn is_known(&self, side: usize) -> bool {
        self.items[side].is_some_and(Item::is_known)
    }
}

#[derive(Default)]
pub struct Comparison<'s, 'a> {
    pub differences: Vec<Pair<'s, 'a>>,
    /// What a settings file names, and is not known on both sides.
    pub unconfirmed: Vec<Pair<'s, 'a>>,
    /// All else that only one side knows.
    pub unknown: Vec<Pair<'s, 'a>>,
    /// How many things both know, and have the same.
    pub equal: usize,
}

impl Comparison<'_, '_> {
    /// Sides that have nothing in common are not the same.
    pub fn differs(&self) -> bool {
        !self.differences.is_empty() || !self.unconfirmed.is_empty() || self.equal == 0
    }
}

pub fn sides<'s, 'a>(sides: &'s [Side<'a>; 2]) -> Comparison<'s, 'a> {
    let dumps = sides.iter().filter(|side| side.is_dump).count();
    let mut pairs: Vec<Pair<'s, 'a>> = Vec::new();
    let mut positions = HashMap::new();
    for (side, Side { items, .. }) in sides.iter().enumerate() {
        // A dump and a settings file can share only settings.
        for item in items.iter().filter(|item| dumps != 1 || item.kind == Kind::Setting) {
            let (kind, name) = (item.kind, item.name.as_str());
            let at = *positions.entry((kind, name)).or_insert(pairs.len());
            if at == pairs.len() {
                pairs.push(Pair { kind, name, items: [None, None] });
            }
            pairs[at].items[side] = Some(item);
        }
    }
    pairs.sort_by_key(|pair| pair.kind);

    let mut comparison = Comparison::default();
    for pair in pairs {
        let is_asked = (0..2).any(|side| !sides[side].is_dump && pair.items[side].is_some());
        let list = match pair.items {
            [Some(a), Some(b)] if is_same(a, b) => {
                comparison.equal += 1;
                continue;
            }
            _ if pair.is_known(0) && pair.is_known(1) => &mut comparison.differences,
            _ if is_asked => &mut comparison.unconfirmed,
            _ if pair.is_known(0) || pair.is_known(1) => &mut comparison.unknown,
            _ => continue,
        };

        // The line of a setting tells of its fields too.
        let is_told = |name: &String| {
            let mut settings = list.iter().take_while(|other| other.kind <= Kind::Setting);
            settings.any(|other| other.name == name)
        };
        if !pair.items.iter().flatten().flat_map(|item| &item.settings).any(is_told) {
            list.push(pair);
        }
    }
    comparison
}

fn is_same(a: &Item<'_>, b: &Item<'_>) -> bool {
    if !a.is_known() && !b.is_known() {
        // Whatever the step is, one chip gives it to both.
        return a.asked.is_some() && a.asked == b.asked;
    }
    a.is_known() && b.is_known() && a.code == b.code && (a.code.is_some() || a.value == b.value)
}
