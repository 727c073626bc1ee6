//! Entries that a base may gain in a later release. One that does not fit a file which extends that
//! base is dropped with a warning, since the file was sound when it was written.

use super::node::Node;
use super::read::Read;
use super::shape::Shape;
use crate::diagnostic::Sink;
use crate::source::Span;
use crate::sources::Sources;

#[derive(Clone, Debug)]
pub struct Heritable<T> {
    pub value: T,
    pub span: Span,
    /// Whether it is written in a base.
    pub is_inherited: bool,
}

impl<T: Read> Read for Heritable<T> {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        Some(Self { value: T::read(node, sink)?, span: node.span(), is_inherited: false })
    }

    fn shape() -> Shape {
        T::shape()
    }
}

impl<T> Heritable<T> {
    pub(super) fn mark(&mut self, device: Span, sources: &Sources) {
        self.is_inherited = !sources.are_in_one_file(self.span, device);
    }
}
