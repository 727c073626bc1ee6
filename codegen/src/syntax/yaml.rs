//! Reads YAML into a tree. This is the only user of `serde_yaml`.
//!
//! `serde_yaml` gives a scalar's text as typed only when asked for a string, and tells a node's
//! kind only when asked for anything. So one pass notes the kinds and a second takes the text. That
//! text is borrowed from the source, and its address is the span that `serde_yaml` does not offer.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::node::Node;
use super::precheck;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Source, Span, Text};

pub fn load(source: &Source) -> Result<Node, Diagnostic> {
    let text = source.text.as_str();
    precheck::characters(text)?;
    precheck::brackets(text)?;
    let explain = |error: serde_yaml::Error| {
        precheck::explain(text, &error.to_string(), error.location().map(|at| at.index()))
    };

    let mut kinds = Kinds::default();
    (&mut kinds).deserialize(serde_yaml::Deserializer::from_str(text)).map_err(explain)?;
    if kinds.found.first().is_none_or(|kind| *kind == NodeType::Text) {
        return Ok(Node::Text(Text { text: String::new(), span: Span::default() }));
    }
    let mut tree = Tree { source: text, kinds: kinds.found.into_iter(), last: Span::default() };
    let root =
        (&mut tree).deserialize(serde_yaml::Deserializer::from_str(text)).map_err(explain)?;
    precheck::decimal_commas(text, &root)?;
    Ok(root)
}

#[derive(Clone, Copy, PartialEq)]
enum NodeType {
    Text,
    List,
    Map,
    End,
}

/// The first pass: the kind of each node, in order. It also enforces the limits.
#[derive(Default)]
struct Kinds {
    found: Vec<NodeType>,
    depth: usize,
    bytes: usize,
}

impl Kinds {
    fn note<E: de::Error>(&mut self, kind: NodeType) -> Result<(), E> {
        self.found.push(kind);
        match kind {
            NodeType::List | NodeType::Map => self.depth += 1,
            NodeType::End => self.depth -= 1,
            NodeType::Text => {}
        }
        if self.depth > limits::NESTING {
            Err(E::custom(precheck::TOO_DEEP))
        } else if self.found.len() > limits::NODES || self.bytes > limits::TEXT_BYTES {
            Err(E::custom(precheck::TOO_MANY))
        } else {
            Ok(())
        }
    }
}

impl<'de> DeserializeSeed<'de> for &mut Kinds {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident($($type:ty)?)),*) => {$(
        fn $visit<E: de::Error>(self $(, _: $type)?) -> Result<(), E> {
            self.note(NodeType::Text)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Kinds {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(precheck::TAGGED)
    }

    scalars!(visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128));
    scalars!(visit_f64(f64), visit_unit(), visit_none());

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.bytes += text.len();
        self.note(NodeType::Text)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.note(NodeType::List)?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        self.note(NodeType::End)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.note(NodeType::Map)?;
        while entries.next_key_seed(&mut *self)?.is_some() {
            entries.next_value_seed(&mut *self)?;
        }
        self.note(NodeType::End)
    }
}

/// The second pass.
struct Tree<'a> {
    source: &'a str,
    kinds: std::vec::IntoIter<NodeType>,
    /// The last span found, which stands in for text that has none.
    last: Span,
}

impl<'de> DeserializeSeed<'de> for &mut Tree<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.kinds.next() {
            Some(NodeType::List) => deserializer.deserialize_seq(self),
            Some(NodeType::Map) => deserializer.deserialize_map(self),
            _ => deserializer.deserialize_str(self),
        }
    }
}

impl<'de> Visitor<'de> for &mut Tree<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text, a list or a map")
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<Node, E> {
        let text = text.trim();
        let start = text.as_ptr().addr().wrapping_sub(self.source.as_ptr().addr());
        if !text.is_empty() && start < self.source.len() {
            self.last = (start..start + text.len()).into();
        }
        self.visit_str(text)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        Ok(Node::Text(Text { text: text.trim().to_owned(), span: self.last }))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let span = self.last;
        let mut items = Vec::new();
        while let Some(mut item) = access.next_element_seed(&mut *self)? {
            if let Node::Map(span, entries) = &mut item {
                *span = entries.first().map_or(*span, |(key, _)| key.span);
            }
            items.push(item);
        }
        self.kinds.next();
        Ok(Node::List(span, items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let span = self.last;
        let mut entries = Vec::new();
        while let Some(key) = access.next_key_seed(&mut *self)? {
            let Node::Text(key) = key else {
                return Err(de::Error::custom("a key is a list or a map, and not text"));
            };
            entries.push((key, access.next_value_seed(&mut *self)?));
        }
        self.kinds.next();
        Ok(Node::Map(span, entries))
    }
}
