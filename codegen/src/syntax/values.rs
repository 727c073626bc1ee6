//! The shapes that `values` and conditions take.

use super::node::Node;
use super::read::{Named, Read, Spanned, mismatch};
use super::shape::Shape;
use crate::diagnostic::{Diagnostic, Sink};
use crate::source::{Span, Text};

/// A map with any of these keys is an [`Entry`].
const ENTRY_KEYS: &[&str] = &["name", "value", "doc"];

/// What codes mean.
#[derive(Clone, Debug)]
pub enum Values {
    /// A name, a formula, `reserved`, or a shared enum.
    Text(Text),
    Entry(Spanned<Box<Entry>>),
    /// A table from code 0.
    List(Span, Vec<Values>),
    /// Keyed by codes.
    Map(Span, Vec<(Text, Values)>),
}

record! {
    /// The meaning of a code or a range of codes, in full.
    pub struct Entry {
        /// A name, which becomes an enum's variant.
        pub name: Option<Text>,
        /// A quantity, or a formula over `code`.
        pub value: Option<Text>,
        /// For a name: a quantity that this mode is as safe as.
        pub acts_as: Option<Text>,
        /// What it means, in plain text.
        pub doc: String,
    }
}

impl Values {
    pub fn span(&self) -> Span {
        match self {
            Self::Text(Text { span, .. }) | Self::Entry(Spanned { span, .. }) => *span,
            Self::List(span, _) | Self::Map(span, _) => *span,
        }
    }
}

impl Read for Values {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::Text(_) => Text::read(node, sink).map(Self::Text),
            Node::List(span, _) => Some(Self::List(*span, Vec::read(node, sink)?)),
            Node::Map(..) if ENTRY_KEYS.iter().any(|key| node.get(key).is_some()) => {
                Some(Self::Entry(Spanned {
                    value: Box::new(Entry::read(node, sink)?),
                    span: node.span(),
                }))
            }
            Node::Map(span, entries) => {
                // All are read, so that every problem is reported.
                let mut read = Vec::new();
                for (key, node) in entries {
                    if let Some(values) = Self::read(node, sink) {
                        read.push((key.clone(), values));
                    }
                }
                if read.len() < entries.len() {
                    return None;
                }
                Some(Self::Map(*span, read))
            }
        }
    }

    fn shape() -> Shape {
        let doc =
            "A name, a quantity or a formula; a table from code 0; or a map from codes to those.";
        Shape::Defined("Values", doc, || {
            let by_code = Shape::Codes(ENTRY_KEYS, Self::shape().into());
            Shape::AnyOf(vec![Shape::Text, Entry::shape(), Vec::<Self>::shape(), by_code])
        })
    }
}

/// Fields, board values or pins, and what each must be.
pub type Condition = Named<AnyOf>;

/// A condition, or a list of which any will do.
#[derive(Clone, Debug)]
pub struct Conditions(pub Vec<Spanned<Condition>>);

impl Read for Conditions {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        let Node::List(_, items) = node else {
            return Some(Self(vec![Spanned::read(node, sink)?]));
        };

        let any: Vec<Spanned<Condition>> = Vec::read(node, sink)?;
        if items.is_empty() || any.iter().any(|condition| condition.is_empty()) {
            let problem = Diagnostic::new("a list needs conditions, and none empty", node.span());
            return sink.reject(problem.help("write `[{ REG.FIELD: 1 }, { REG.OTHER: 0 }]`"));
        }
        Some(Self(any))
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![Condition::shape(), Vec::<Condition>::shape()])
    }
}

impl Conditions {
    /// Whether it tests nothing.
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|condition| condition.is_empty())
    }

    /// The alternatives of a row's `when`. A row with none has one that always holds.
    pub fn of_row(when: Option<&Self>) -> Vec<&Condition> {
        static ALWAYS: Condition = Named(Vec::new());
        match when {
            Some(Self(any)) => any.iter().map(|condition| &condition.value).collect(),
            None => vec![&ALWAYS],
        }
    }
}

/// A code, a name or a level, or a list of which any will do.
#[derive(Clone, Debug)]
pub struct AnyOf(pub Vec<Text>);

impl Read for AnyOf {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::Text(_) => Some(Self(vec![Text::read(node, sink)?])),
            Node::List(_, items) if !items.is_empty() => Vec::read(node, sink).map(Self),
            _ => sink.reject(mismatch(node, "a code, a name, or a list of one or more")),
        }
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![Text::shape(), Vec::<Text>::shape()])
    }
}
