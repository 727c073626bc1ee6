//! What one line of a dump says.

use super::number::Number;
use super::registers::ElementId;
use crate::values::reading::Bits;

/// What a line says about one register or address.
#[derive(Debug)]
pub struct Sample {
    /// From 1.
    pub line: usize,
    pub target: Target<u32>,
    pub data: Data,
}

#[derive(Clone, Debug)]
pub enum Target<A> {
    Address(A),
    Name(ElementId),
}

#[derive(Debug)]
pub enum Data {
    /// A number, little-endian and without leading zeros.
    Value(Vec<u8>),
    /// The first bytes that a read of this address gave, in wire order, and the first line of their
    /// grid.
    Cell { bytes: Vec<u8>, grid: usize },
    /// The tool could not read it.
    Failed,
    /// What the transfers of a capture have left in it.
    Captured(Bits),
    /// They have moved only some of its bytes.
    Partial,
    /// They have left it unknown.
    Lost,
}

/// A sample whose numbers may have no radix yet. A value of `None` is a read that failed.
#[derive(Debug)]
pub struct Pair {
    pub target: Target<Number>,
    pub value: Option<Number>,
}
