//! Lays each part of a family over the rest of its file.

use super::merge::merge_description;
use crate::diagnostic::{Diagnostic, Sink};
use crate::source::{Span, Text};
use crate::sources::Sources;
use crate::syntax::node::Node;
use crate::syntax::read::{mismatch, repeated};
use crate::syntax::yaml::size;

/// Keys that only the file as a whole has. No part changes them, and no file inherits them.
pub const FAMILY_KEYS: [&str; 4] = ["format", "device", "extends", "parts"];

/// A file, split into what its parts share and what each changes.
pub struct Family {
    shared: Node,
    /// The place of the key `parts`, and its entries. `None` if the file is one part.
    parts: Option<(Span, Vec<(Text, Node)>)>,
}

impl Family {
    pub fn new(mut shared: Node, sink: &mut Sink) -> Self {
        let parts = match take(&mut shared, "parts", sink) {
            Some((key, Node::Map(_, parts))) if !parts.is_empty() => Some((key.span, parts)),
            Some((_, other)) => sink.reject(mismatch(&other, "a map with a key for each part")),
            None => None,
        };
        Self { shared, parts }
    }

    pub fn names(&self) -> Vec<&str> {
        match (&self.parts, self.shared.get("device")) {
            (Some((_, parts)), _) => parts.iter().map(|(name, _)| name.text.as_str()).collect(),
            (None, Some(Node::Text(device))) => vec![&device.text],
            (None, _) => Vec::new(),
        }
    }

    /// One whole description for each part.
    pub fn expand(self, sources: &Sources, sink: &mut Sink) -> Vec<Node> {
        let Some((span, parts)) = self.parts else { return vec![self.shared] };
        if sink.ok(size::check_copies(&self.shared, parts.len(), span)).is_none() {
            return Vec::new();
        }
        parts.iter().map(|entry| part(self.shared.clone(), entry, sources, sink)).collect()
    }

    /// The whole description of the part that has this index among the names.
    pub fn into_part(self, index: usize, sources: &Sources, sink: &mut Sink) -> Node {
        match &self.parts {
            Some((_, parts)) => part(self.shared, &parts[index], sources, sink),
            None => self.shared,
        }
    }
}

/// Takes a key that may be given once out of a map.
pub fn take(map: &mut Node, name: &str, sink: &mut Sink) -> Option<(Text, Node)> {
    let Node::Map(_, entries) = map else { return None };
    let mut taken = entries.extract_if(.., |(key, _)| key.text == name);
    let first = taken.next()?;
    for (again, _) in taken {
        sink.report(repeated(&again, first.0.span));
    }
    Some(first)
}

fn part(
    mut node: Node,
    (name, changes): &(Text, Node),
    sources: &Sources,
    sink: &mut Sink,
) -> Node {
    let Node::Map(_, entries) = &mut node else { return node };
    match changes {
        Node::Map(_, changes) => {
            refuse_family_keys(changes, sink);
            merge_description(entries, changes, sources, sink);
        }
        Node::Text(text) if text.text.is_empty() => {}
        _ => sink.report(mismatch(changes, "a map of what differs, or `{}`")),
    }

    if let Some((_, device)) = entries.iter_mut().find(|(key, _)| key.text == "device") {
        *device = Node::Text(name.clone());
    }
    node
}

fn refuse_family_keys(changes: &[(Text, Node)], sink: &mut Sink) {
    for (key, _) in changes {
        if FAMILY_KEYS.contains(&&*key.text) {
            let article = if key.text == "extends" { "an" } else { "a" };
            let title = format!("a part cannot have {article} `{key}` of its own");
            sink.report(Diagnostic::new(title, key.span));
        }
    }
}
