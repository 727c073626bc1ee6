//! Writes the copies of a register as `like` it, where that gives them the same fields.

use std::collections::{HashMap, HashSet};

use super::outline::{Field, Item, Layout, Like, each_register};

/// `registers` has the full name of every register.
pub fn share_fields(items: &mut [Item], registers: &HashSet<String>) {
    let mut originals = HashMap::new();
    each_register(items, &mut |_, register| {
        if !register.is_copy {
            let original =
                || (register.full_name.clone(), register.layout.clone(), register.reset.clone());
            originals.entry(register.source).or_insert_with(original);
        }
    });

    each_register(items, &mut |short_name, register| {
        let Some((original, layout, reset)) = originals.get(&register.source) else { return };
        // The compiler looks in the register's own block first.
        let prefix = register.full_name.strip_suffix(&short_name.text).unwrap_or_default();
        let name = match original.strip_prefix(prefix) {
            Some(short) => short,
            None if registers.contains(&format!("{prefix}{original}")) => return,
            None => original,
        };
        if *original != register.full_name && gives(layout, &register.layout) {
            // Without a reset value of its own it would take the original's, and it starts from 0.
            if let Some(reset) = reset {
                register.reset.get_or_insert_with(|| vec![0; reset.len()]);
            }
            register.like =
                Some(Like { name: name.to_owned(), access: layout.access, reset: reset.clone() });
        }
    });
}

/// Whether the fields of `original`, under the access of `copy`, are those of `copy`.
fn gives(original: &Layout, copy: &Layout) -> bool {
    let same = |(theirs, ours): (&Field, &Field)| {
        let access = if theirs.access == original.access { copy.access } else { theirs.access };
        (access, theirs.idle, &theirs.rename, theirs.values)
            == (ours.access, ours.idle, &ours.rename, ours.values)
    };
    original.fields.len() == copy.fields.len() && original.fields.iter().zip(&copy.fields).all(same)
}
