//! Reads YAML into a tree, with aliases expanded and the limits enforced.

pub(super) mod characters;
mod commas;
mod document;
mod events;
pub(super) mod size;
mod tree;

use super::node::Node;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span, Text};
use document::Document;

/// A document that is neither a map nor a list gives empty text.
pub fn load(source: &Source) -> Result<Node, Diagnostic> {
    let text = source.text.as_str();
    characters::check(text)?;
    size::check_brackets(text)?;

    match tree::build(&Document::read(text)?)? {
        None | Some(Node::Text(_)) => {
            Ok(Node::Text(Text { text: String::new(), span: Span::default() }))
        }
        Some(root) => {
            commas::check(text, &root)?;
            Ok(root)
        }
    }
}
