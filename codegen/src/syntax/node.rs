//! YAML as a tree of text that knows its place.

use crate::source::{Span, Text};

/// A list's or a map's span is that of the key that it stands under.
#[derive(Clone, Debug)]
pub enum Node {
    Text(Text),
    List(Span, Vec<Node>),
    /// Repeated keys are kept.
    Map(Span, Vec<(Text, Node)>),
}

impl Node {
    pub fn span(&self) -> Span {
        match self {
            Self::Text(Text { span, .. }) | Self::List(span, _) | Self::Map(span, _) => *span,
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Map(_, entries) = self else { return None };
        entries.iter().find(|(name, _)| name.text == key).map(|(_, node)| node)
    }

    /// Puts each span in it somewhere else.
    pub(super) fn relocate(&mut self, place: &impl Fn(Span) -> Span) {
        match self {
            Self::Text(text) => text.span = place(text.span),
            Self::List(span, items) => {
                *span = place(*span);
                for item in items {
                    item.relocate(place);
                }
            }
            Self::Map(span, entries) => {
                *span = place(*span);
                for (key, node) in entries {
                    key.span = place(key.span);
                    node.relocate(place);
                }
            }
        }
    }

    /// Whether it is the word that removes a key.
    pub(super) fn is_none(&self) -> bool {
        matches!(self, Self::Text(text) if text.text == "none")
    }

    pub fn size(&self) -> Size {
        let mut size = Size::default();
        self.add_size(&mut size);
        size
    }

    fn add_size(&self, size: &mut Size) {
        size.nodes += 1;
        match self {
            Self::Text(text) => size.bytes += text.text.len(),
            Self::List(_, items) => {
                for item in items {
                    item.add_size(size);
                }
            }
            Self::Map(_, entries) => {
                for (key, value) in entries {
                    size.nodes += 1;
                    size.bytes += key.text.len();
                    value.add_size(size);
                }
            }
        }
    }
}

/// How many nodes and bytes of text a tree holds.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub nodes: usize,
    pub bytes: usize,
}
