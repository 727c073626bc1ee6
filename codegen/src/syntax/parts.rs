//! Lays each part of a family over the rest of its file.

use std::collections::HashMap;

use super::node::Node;
use super::precheck;
use super::read::{mismatch, repeated};
use crate::diagnostic::{Diagnostic, Sink};
use crate::limits;
use crate::source::Text;

/// Keys whose values make sense only as a whole.
pub const REPLACED: [&str; 3] = ["values", "bus", "requires"];

/// Keys that only the file as a whole has.
pub const FAMILY_KEYS: [&str; 3] = ["format", "device", "parts"];

/// One whole description for each part.
pub fn expand(root: Node, sink: &mut Sink) -> Vec<Node> {
    let Node::Map(span, entries) = root else { return vec![root] };
    let (lists, shared): (Vec<_>, Vec<_>) =
        entries.into_iter().partition(|(key, _)| key.text == "parts");
    let family = Node::Map(span, shared);
    let Some((key, list)) = lists.first() else { return vec![family] };
    if let Some((second, _)) = lists.get(1) {
        sink.report(repeated(second, key.span));
    }
    let parts = match list {
        Node::Map(_, parts) if !parts.is_empty() => parts,
        _ => {
            sink.report(mismatch(list, "a map with a key for each part"));
            return vec![family];
        }
    };
    let (nodes, bytes) = family.size();
    if nodes.saturating_mul(parts.len()) > limits::NODES
        || bytes.saturating_mul(parts.len()) > limits::TEXT_BYTES
    {
        sink.report(precheck::too_many(key.span));
        return Vec::new();
    }
    parts.iter().map(|(name, changes)| part(family.clone(), name, changes, sink)).collect()
}

fn part(mut node: Node, name: &Text, changes: &Node, sink: &mut Sink) -> Node {
    if let Node::Map(_, entries) = &mut node {
        match changes {
            Node::Map(_, changes) => {
                for (key, _) in changes.iter().filter(|(key, _)| FAMILY_KEYS.contains(&&*key.text))
                {
                    sink.report(Diagnostic::new(
                        format!("a part cannot have a `{key}` of its own"),
                        key.span,
                    ));
                }
                merge(entries, changes, sink);
            }
            Node::Text(text) if text.text.is_empty() => {}
            _ => sink.report(mismatch(changes, "a map of what differs, or `{}`")),
        }
        if let Some((_, device)) = entries.iter_mut().find(|(key, _)| key.text == "device") {
            *device = Node::Text(name.clone());
        }
    }
    node
}

fn merge(entries: &mut Vec<(Text, Node)>, changes: &[(Text, Node)], sink: &mut Sink) {
    let index: HashMap<String, usize> =
        entries.iter().enumerate().map(|(i, (key, _))| (key.text.clone(), i)).collect();
    let mut seen = HashMap::new();
    let mut removed = vec![false; entries.len()];
    for (key, change) in changes {
        if let Some(first) = seen.insert(&key.text, key.span) {
            sink.report(repeated(key, first));
        }
        let removes = matches!(change, Node::Text(text) if text.text == "none");
        match (index.get(&key.text), change) {
            (Some(&i), _) if removes => removed[i] = true,
            (None, _) if removes => sink.report(
                Diagnostic::new(format!("there is no `{key}` to remove"), key.span)
                    .suggest(&key.text, entries.iter().map(|(key, _)| key.text.as_str())),
            ),
            (None, _) => entries.push((key.clone(), change.clone())),
            (Some(&i), _) => match (&mut entries[i].1, change) {
                (Node::Map(_, inner), Node::Map(_, changes)) if !REPLACED.contains(&&*key.text) => {
                    merge(inner, changes, sink)
                }
                _ => entries[i] = (key.clone(), change.clone()),
            },
        }
    }
    let mut removed = removed.into_iter();
    entries.retain(|_| removed.next() != Some(true));
}
