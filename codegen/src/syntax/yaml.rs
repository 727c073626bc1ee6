//! Reads YAML into a tree, with aliases expanded and the limits enforced.

use std::collections::{HashMap, HashSet};

use super::libyaml::{Event, Parser, Token};
use super::node::Node;
use super::precheck::{self, at};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Source, Span, Text};

pub fn load(source: &Source) -> Result<Node, Diagnostic> {
    let text = source.text.as_str();
    precheck::characters(text)?;
    precheck::brackets(text)?;
    let Document { items, scalars, .. } = Document::read(text)?;
    let mut tree = Tree { items: items.iter(), scalars: &scalars, last: Span::default() };
    match tree.node()? {
        None | Some(Node::Text(_)) => {
            Ok(Node::Text(Text { text: String::new(), span: Span::default() }))
        }
        Some(root) => precheck::decimal_commas(text, &root).map(|()| root),
    }
}

/// It is small, since a few aliases can make millions.
#[derive(Clone, Copy)]
enum Item {
    /// Its index among the scalars.
    Scalar(usize),
    ListStart,
    MapStart,
    End,
}

/// The nodes of a document in order.
#[derive(Default)]
struct Document {
    items: Vec<Item>,
    scalars: Vec<Text>,
    depth: usize,
    bytes: usize,
}

impl Document {
    fn read(text: &str) -> Result<Self, Diagnostic> {
        let mut document = Self::default();
        let mut parser = Parser::new(text);
        // The first item of each anchor's node.
        let mut anchors: HashMap<String, usize> = HashMap::new();
        loop {
            let Event { token, span, anchor, tag } =
                parser.next_event().map_err(|fault| precheck::explain(text, &fault))?;
            let place = at(text, span.start);
            if tag.is_some_and(|tag| tag.starts_with('!')) {
                let problem = Diagnostic::new("text that starts with `!` is a YAML tag", place);
                return Err(problem.help("put it in quotes"));
            }
            let start = document.items.len();
            anchors.extend(anchor.map(|anchor| (anchor, start)));
            match token {
                Token::DocumentStart if start > 0 => {
                    return Err(Diagnostic::new("a second YAML document starts here", place)
                        .help("put each datasheet in a file of its own"));
                }
                Token::StreamStart | Token::DocumentStart | Token::DocumentEnd => {}
                Token::StreamEnd => return Ok(document),
                Token::Scalar(value) => {
                    document.scalars.push(scalar(text, &value, span));
                    document.push(Item::Scalar(document.scalars.len() - 1), place)?;
                }
                Token::ListStart => document.push(Item::ListStart, place)?,
                Token::MapStart => document.push(Item::MapStart, place)?,
                Token::End => document.push(Item::End, place)?,
                Token::Alias(name) => {
                    let Some(first) = anchors.get(&name) else {
                        let title = format!("there is no anchor `&{name}` before this");
                        return Err(Diagnostic::new(title, span)
                            .help("text that starts with `*` needs quotes"));
                    };
                    document.repeat(*first, place)?;
                }
            }
        }
    }

    /// Adds the node that starts at the item `first` again. One that holds itself runs into a
    /// limit.
    fn repeat(&mut self, first: usize, place: Span) -> Result<(), Diagnostic> {
        let depth = self.depth;
        for at in first.. {
            self.push(self.items[at], place)?;
            if self.depth == depth {
                break;
            }
        }
        Ok(())
    }

    fn push(&mut self, item: Item, place: Span) -> Result<(), Diagnostic> {
        self.items.push(item);
        match item {
            Item::Scalar(index) => self.bytes += self.scalars[index].text.len(),
            Item::ListStart | Item::MapStart => self.depth += 1,
            Item::End => self.depth -= 1,
        }
        if self.depth > limits::NESTING {
            Err(precheck::too_deep(place))
        } else if self.items.len() > limits::NODES || self.bytes > limits::TEXT_BYTES {
            Err(precheck::too_many(place))
        } else {
            Ok(())
        }
    }
}

/// Its span is that of the bare text, unless escapes or line breaks have changed that. A quoted
/// `~` or `null` keeps its quotes there, which tells it from no value.
fn scalar(source: &str, value: &str, whole: Span) -> Text {
    let text = value.trim();
    let written = source.get(whole.start..whole.end).unwrap_or_default();
    let within = match written.rfind(text) {
        Some(start) if !matches!(text, "~" | "null") => start..start + text.len(),
        _ => 0..written.trim_end().len(),
    };
    Text {
        text: text.to_owned(),
        span: (whole.start + within.start..whole.start + within.end).into(),
    }
}

struct Tree<'a> {
    items: std::slice::Iter<'a, Item>,
    scalars: &'a [Text],
    /// The span of the last text, which stands in for what has none.
    last: Span,
}

impl Tree<'_> {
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
            if let Node::Map(span, entries) = &mut item {
                *span = entries.first().map_or(*span, |(key, _)| key.span);
            }
            items.push(item);
        }
        Ok(Node::List(span, items))
    }

    fn map(&mut self) -> Result<Node, Diagnostic> {
        let span = self.last;
        let mut entries: Vec<(Text, Node)> = Vec::new();
        let mut merged = Vec::new();
        while let Some(key) = self.node()? {
            let Node::Text(key) = key else {
                return Err(Diagnostic::new("a key is a list or a map, and not text", self.last)
                    .help("put a key that starts with a bracket in quotes"));
            };
            match self.node()? {
                Some(value) if key.text == "<<" => merged.push((entries.len(), to_merge(value)?)),
                value => entries.extend(value.map(|value| (key, value))),
            }
        }
        // The map's own keys win, and then those that were merged first.
        let mut taken: HashSet<String> = HashSet::new();
        if !merged.is_empty() {
            taken.extend(entries.iter().map(|(key, _)| key.text.clone()));
        }
        let mut added = 0;
        for (at, mut more) in merged {
            more.retain(|(key, _)| taken.insert(key.text.clone()));
            let at = at + added;
            added += more.len();
            entries.splice(at..at, more);
        }
        Ok(Node::Map(span, entries))
    }
}

/// The entries that the key `<<` brings.
fn to_merge(value: Node) -> Result<Vec<(Text, Node)>, Diagnostic> {
    match value {
        Node::Map(_, entries) => Ok(entries),
        Node::List(_, maps) => {
            Ok(maps.into_iter().map(to_merge).collect::<Result<Vec<_>, _>>()?.concat())
        }
        Node::Text(text) => Err(Diagnostic::new("`<<` merges a map, or a list of maps", text.span)
            .help("write `<<: *anchor`")),
    }
}
