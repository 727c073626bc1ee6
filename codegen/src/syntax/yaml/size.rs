//! The limits on a tree's depth and size.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::node::{Node, Size};

/// Far above the limit on nesting, since brackets in prose count too.
const OPEN_BRACKETS: usize = 1000;

/// The YAML scanner's time grows with the square of the nesting, so the worst is refused
/// beforehand.
pub fn check_brackets(text: &str) -> Result<(), Diagnostic> {
    let mut depth = 0_usize;
    for (start, byte) in text.bytes().enumerate() {
        match byte {
            b'[' | b'{' => depth += 1,
            // Prose closes an interval as `[0, 1)`.
            b']' | b'}' | b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > OPEN_BRACKETS {
            return Err(too_deep(Span::of_character(text, start)));
        }
    }
    Ok(())
}

/// Fails unless so many copies of a tree are within the limits.
pub fn check_copies(tree: &Node, copies: usize, span: Span) -> Result<(), Diagnostic> {
    let Size { nodes, bytes } = tree.size();
    check(Size { nodes: nodes.saturating_mul(copies), bytes: bytes.saturating_mul(copies) }, span)
}

pub fn check(size: Size, span: Span) -> Result<(), Diagnostic> {
    if size.nodes <= limits::NODES && size.bytes <= limits::TEXT_BYTES {
        return Ok(());
    }

    let nodes = limits::NODES;
    let text = limits::TEXT_BYTES >> 20;
    Err(Diagnostic::new("the file expands past the limit", span).help(format!(
        "with aliases expanded, and bases and parts applied, it may hold {nodes} nodes and {text} \
         MiB of text"
    )))
}

pub fn too_deep(span: Span) -> Diagnostic {
    let title = format!("the nesting is deeper than the limit of {} levels", limits::NESTING);
    Diagnostic::new(title, span)
}
