//! Whole numbers and ranges of bits, in the spellings that datasheets use.

use super::node::Node;
use super::read::{Read, mismatch};
use super::shape::Shape;
use crate::diagnostic::{Diagnostic, Sink};
use crate::number::{DASHES, parse_integer};
use crate::source::Text;

impl Read for u32 {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        let text = match node {
            Node::Text(text) if !text.text.is_empty() => text,
            _ => return sink.reject(mismatch(node, "a whole number")),
        };

        let help = match parse_integer(&text.text).map(Self::try_from) {
            Ok(Ok(value)) => return Some(value),
            Ok(Err(_)) => format!("it must be from 0 to {:#X}", Self::MAX),
            Err(help) => help,
        };
        let title = format!("cannot read `{text}` as a whole number");
        sink.reject(Diagnostic::new(title, text.span).help(help))
    }

    fn shape() -> Shape {
        Shape::Integer
    }
}

/// An inclusive range of bits.
#[derive(Clone, Copy, Debug)]
pub struct BitRange {
    pub msb: u32,
    pub lsb: u32,
}

impl BitRange {
    pub fn width(self) -> u32 {
        self.msb - self.lsb + 1
    }
}

impl Read for BitRange {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        // To YAML, `[7:4]` is a list of one.
        let text = match node {
            Node::List(_, items) if items.len() == 1 => Text::read(&items[0], sink)?,
            Node::Text(_) => Text::read(node, sink)?,
            _ => {
                return sink.reject(
                    mismatch(node, "a bit or a range of bits").help("write `7`, `7-4` or `[7:4]`"),
                );
            }
        };

        let inner = text.text.trim_start_matches('[').trim_end_matches(']');
        let (a, b) =
            inner.split_once(|c| c == ':' || DASHES.contains(&c)).unwrap_or((inner, inner));
        match [a, b].map(|bit| bit.trim().parse::<u16>().map(u32::from)) {
            [Ok(a), Ok(b)] => Some(Self { msb: a.max(b), lsb: a.min(b) }),
            _ => sink.reject(
                Diagnostic::new(format!("cannot read `{text}` as bits"), text.span)
                    .help("write `7`, `7-4` or `[7:4]`"),
            ),
        }
    }

    fn shape() -> Shape {
        Shape::Bits
    }
}
