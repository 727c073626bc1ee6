//! The keys that take the word `none`: what a register or a command does without.

use super::node::Node;
use super::read::Read;
use super::shape::Shape;
use crate::diagnostic::{Diagnostic, Sink};

fn is_none(node: &Node) -> bool {
    matches!(node, Node::Text(text) if text.text == "none")
}

/// The address of a register, or the code of a command.
#[derive(Clone, Copy, Debug)]
pub enum Address {
    At(u32),
    /// Its transfer has only its data.
    Bare,
}

impl Read for Address {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        if is_none(node) {
            return Some(Self::Bare);
        }

        let earlier = sink.count();
        let address = u32::read(node, sink);
        let is_numeric = match node {
            Node::Text(text) => text.text.contains(|c: char| c.is_ascii_digit()),
            _ => matches!(node, Node::List(..)),
        };
        if !is_numeric {
            sink.advise(earlier, |_| true, "if its transfer has no address, write `none`");
        }
        address.map(Self::At)
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![u32::shape(), Shape::Keywords(vec!["none"])])
    }
}

/// `crc: none`.
#[derive(Clone, Copy, Debug)]
pub struct NoCrc;

impl Read for NoCrc {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        if is_none(node) {
            return Some(Self);
        }
        let help = "the checksum itself goes under `bus`, as `i2c.crc`";
        sink.reject(Diagnostic::new("here, `crc` can only be `none`", node.span()).help(help))
    }

    fn shape() -> Shape {
        Shape::Keywords(vec!["none"])
    }
}
