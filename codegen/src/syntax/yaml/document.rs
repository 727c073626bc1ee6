//! A document as a flat list of its nodes, with aliases expanded within the limits.

use std::collections::HashMap;

use libyaml_safer::EventData;

use super::events::Events;
use super::size;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Span, Text};
use crate::syntax::node::Size;

/// It is small, since a few aliases can make millions.
#[derive(Clone, Copy)]
pub enum Item {
    /// Its index among the scalars.
    Scalar(usize),
    ListStart,
    MapStart,
    /// Of a list or a map.
    End,
}

#[derive(Default)]
pub struct Document {
    pub items: Vec<Item>,
    pub scalars: Vec<Text>,
    /// The first item of each anchor's node.
    anchors: HashMap<String, usize>,
    depth: usize,
    bytes: usize,
}

impl Document {
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        let mut document = Self::default();
        let mut events = Events::new(text)?;
        loop {
            let (event, span) = events.read()?;
            let place = Span::of_character(text, span.start);
            match event {
                EventData::Scalar { anchor, value, .. } => {
                    let item = Item::Scalar(document.scalars.len());
                    document.scalars.push(scalar(text, &value, span));
                    document.start_node(item, anchor, place)?;
                }
                EventData::SequenceStart { anchor, .. } => {
                    document.start_node(Item::ListStart, anchor, place)?;
                }
                EventData::MappingStart { anchor, .. } => {
                    document.start_node(Item::MapStart, anchor, place)?;
                }
                EventData::SequenceEnd | EventData::MappingEnd => {
                    document.push(Item::End, place)?
                }
                EventData::Alias { anchor } => {
                    let Some(first) = document.anchors.get(&anchor) else {
                        let title = format!("there is no anchor `&{anchor}` before this");
                        let help = "text that starts with `*` needs quotes";
                        return Err(Diagnostic::new(title, span).help(help));
                    };
                    document.repeat_node(*first, place)?;
                }
                EventData::DocumentStart { .. } if !document.items.is_empty() => {
                    return Err(Diagnostic::new("a second YAML document starts here", place)
                        .help("put each datasheet in a file of its own"));
                }
                EventData::StreamStart { .. }
                | EventData::DocumentStart { .. }
                | EventData::DocumentEnd { .. } => {}
                EventData::StreamEnd => return Ok(document),
            }
        }
    }

    fn start_node(
        &mut self,
        item: Item,
        anchor: Option<String>,
        place: Span,
    ) -> Result<(), Diagnostic> {
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, self.items.len());
        }
        self.push(item, place)
    }

    /// Adds the node that starts at the item `first` again. One that holds itself runs into a
    /// limit.
    fn repeat_node(&mut self, first: usize, place: Span) -> Result<(), Diagnostic> {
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
            return Err(size::too_deep(place));
        }
        size::check(Size { nodes: self.items.len(), bytes: self.bytes }, place)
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
