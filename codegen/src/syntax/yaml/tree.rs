//! Nests the items of a document, and applies YAML's merge key `<<`.

use std::collections::HashSet;

use super::document::{Document, Item};
use crate::diagnostic::Diagnostic;
use crate::source::{Span, Text};
use crate::syntax::node::Node;

type Entries = Vec<(Text, Node)>;

/// `None` for a document with nothing in it.
pub fn build(document: &Document) -> Result<Option<Node>, Diagnostic> {
    Builder { items: document.items.iter(), scalars: &document.scalars, last: Span::default() }
        .node()
}

struct Builder<'a> {
    items: std::slice::Iter<'a, Item>,
    scalars: &'a [Text],
    /// The span of the last text, which stands in for what has none.
    last: Span,
}

impl Builder<'_> {
    /// `None` at the end of a list or a map.
    fn node(&mut self) -> Result<Option<Node>, Diagnostic> {
        Ok(match self.items.next() {
            Some(Item::Scalar(index)) => {
                let Text { text, span } = self.scalars[*index].clone();
                if !text.is_empty() {
                    self.last = span;
                }
                Some(Node::Text(Text { text, span: self.last }))
            }
            Some(Item::ListStart) => Some(self.list()?),
            Some(Item::MapStart) => Some(self.map()?),
            Some(Item::End) | None => None,
        })
    }

    fn list(&mut self) -> Result<Node, Diagnostic> {
        let span = self.last;
        let mut items = Vec::new();
        while let Some(mut item) = self.node()? {
            if let Node::Map(span, entries) = &mut item
                && let Some((key, _)) = entries.first()
            {
                *span = key.span;
            }
            items.push(item);
        }
        Ok(Node::List(span, items))
    }

    fn map(&mut self) -> Result<Node, Diagnostic> {
        let span = self.last;
        let mut entries = Vec::new();
        let mut merges = Vec::new();
        while let Some(key) = self.node()? {
            let Node::Text(key) = key else {
                return Err(Diagnostic::new("a key is a list or a map, and not text", self.last)
                    .help("put a key that starts with a bracket in quotes"));
            };
            let Some(value) = self.node()? else { break };
            if key.text == "<<" {
                merges.push((entries.len(), entries_to_merge(value)?));
            } else {
                entries.push((key, value));
            }
        }

        if !merges.is_empty() {
            merge(&mut entries, merges);
        }
        Ok(Node::Map(span, entries))
    }
}

/// Puts what each `<<` brings where it stood. The map's own keys win, and then those that were
/// merged first.
fn merge(entries: &mut Entries, merges: Vec<(usize, Entries)>) {
    let mut taken: HashSet<String> = entries.iter().map(|(key, _)| key.text.clone()).collect();
    let mut added = 0;
    for (position, mut brought) in merges {
        brought.retain(|(key, _)| taken.insert(key.text.clone()));
        let position = position + added;
        added += brought.len();
        entries.splice(position..position, brought);
    }
}

fn entries_to_merge(value: Node) -> Result<Entries, Diagnostic> {
    match value {
        Node::Map(_, entries) => Ok(entries),
        Node::List(_, maps) => {
            let mut entries = Vec::new();
            for map in maps {
                entries.extend(entries_to_merge(map)?);
            }
            Ok(entries)
        }
        Node::Text(text) => Err(Diagnostic::new("`<<` merges a map, or a list of maps", text.span)
            .help("write `<<: *anchor`")),
    }
}
