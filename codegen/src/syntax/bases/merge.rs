//! Lays changes over a map. A part is laid over its family, and a file over its base.

use std::collections::HashMap;
use std::mem;

use super::inherited;
use crate::diagnostic::{Diagnostic, Sink};
use crate::source::Text;
use crate::sources::Sources;
use crate::syntax::node::Node;
use crate::syntax::read::repeated;

/// Keys whose values make sense only as a whole.
pub const REPLACED: [&str; 3] = ["values", "bus", "requires"];

/// Lays changes over a whole description, where a list of examples adds to those that are there.
pub fn merge_description(
    entries: &mut Vec<(Text, Node)>,
    changes: &[(Text, Node)],
    sources: &Sources,
    sink: &mut Sink,
) {
    let earlier = examples(entries).map(mem::take).unwrap_or_default();
    merge(entries, changes, sources, sink);
    if let Some(own) = examples(entries) {
        own.splice(..0, earlier);
    }
}

fn examples(entries: &mut [(Text, Node)]) -> Option<&mut Vec<Node>> {
    match entries.iter_mut().find(|(key, _)| key.text == "examples") {
        Some((_, Node::List(_, examples))) => Some(examples),
        _ => None,
    }
}

fn merge(
    entries: &mut Vec<(Text, Node)>,
    changes: &[(Text, Node)],
    sources: &Sources,
    sink: &mut Sink,
) {
    let positions: HashMap<String, usize> =
        entries.iter().enumerate().map(|(at, (key, _))| (key.text.clone(), at)).collect();
    let mut seen = HashMap::new();
    let mut is_removed = vec![false; entries.len()];

    for (key, change) in changes {
        if let Some(first) = seen.insert(&key.text, key.span) {
            sink.report(repeated(key, first));
        }
        match positions.get(&key.text) {
            Some(&at) if change.is_none() => is_removed[at] = true,
            Some(&at) => change_entry(&mut entries[at], key, change, sources, sink),
            None if change.is_none() => sink.report(
                Diagnostic::new(format!("there is no `{key}` to remove"), key.span)
                    .suggest(&key.text, entries.iter().map(|(key, _)| key.text.as_str())),
            ),
            None => entries.push((key.clone(), change.clone())),
        }
    }

    let mut is_removed = is_removed.into_iter();
    entries.retain(|_| is_removed.next() != Some(true));
}

/// A map is merged with a map, and anything else is replaced.
fn change_entry(
    entry: &mut (Text, Node),
    key: &Text,
    change: &Node,
    sources: &Sources,
    sink: &mut Sink,
) {
    if let (Node::Map(_, inner), Node::Map(_, changes)) = (&mut entry.1, change)
        && !REPLACED.contains(&&*key.text)
    {
        inherited::check_polarity(inner, changes, sources, sink);
        merge(inner, changes, sources, sink);
        return;
    }

    let mut replacement = (key.clone(), change.clone());
    if !sources.are_in_one_file(entry.0.span, key.span) {
        inherited::check_replacement(entry, &mut replacement, sink);
    }
    *entry = replacement;
}
