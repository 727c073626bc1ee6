//! The description to be written. Each name's span is its place in the manifest.

use super::manifest::FieldSet;
use regsmith_codegen::model::{Access, Addressing, ByteOrder, Repeat};
use regsmith_codegen::syntax::{Spanned, Text};

pub struct Outline {
    pub summary: String,
    pub address_bits: u32,
    pub command_bits: u32,
    pub byte_order: Option<ByteOrder>,
    pub addressing: Option<Spanned<Addressing>>,
    pub items: Vec<Item>,
    pub enums: Vec<Enum>,
}

pub struct Item {
    pub name: Text,
    pub doc: String,
    /// From the start of its block.
    pub address: u32,
    pub repeat: Option<Repeat>,
    pub body: Body,
}

pub enum Body {
    Block(Vec<Item>),
    Register(Register),
    Command { input: Option<Layout>, output: Option<Layout> },
    Fifo(Access),
}

pub struct Register {
    /// With the names of its blocks before it.
    pub full_name: String,
    pub rename: Option<String>,
    pub overlaps: bool,
    pub layout: Layout,
    /// Least significant byte first.
    pub reset: Option<Vec<u8>>,
    /// Its fields in the manifest.
    pub source: *const FieldSet,
    /// Whether a `ref` put it here.
    pub is_copy: bool,
    pub like: Option<Like>,
}

/// The register whose fields another shares, and what else would come with them.
pub struct Like {
    pub name: String,
    pub access: Access,
    pub reset: Option<Vec<u8>>,
}

#[derive(Clone)]
pub struct Layout {
    pub width: u32,
    /// Where it matters, and differs from the file's.
    pub byte_order: Option<ByteOrder>,
    pub access: Access,
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Field {
    pub name: Text,
    pub rename: Option<String>,
    pub doc: String,
    pub bits: Bits,
    pub access: Access,
    pub signed: bool,
    pub overlaps: bool,
    /// Of a write-only field beside readable ones.
    pub idle: u32,
    /// An index into the outline's `enums`.
    pub values: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Bits {
    pub lsb: u32,
    pub width: u32,
}

pub struct Enum {
    pub name: Text,
    /// Of the first field that has it.
    pub width: u32,
    pub rows: Vec<Row>,
    /// Whether it stands in its one field, and not under `enums`.
    pub is_inline: bool,
}

#[derive(Clone, PartialEq)]
pub struct Row {
    /// Inclusive ranges, the lowest first.
    pub codes: Vec<(u64, u64)>,
    pub name: String,
    pub doc: String,
}

impl Bits {
    pub fn end(self) -> u32 {
        self.lsb + self.width
    }

    /// Whether a field of these bits is too wide to be a number.
    pub fn need_bytes(self) -> bool {
        self.width > u64::BITS
    }
}

/// Visits every register, in order.
pub fn each_register(items: &mut [Item], visit: &mut impl FnMut(&Text, &mut Register)) {
    for item in items {
        match &mut item.body {
            Body::Block(inner) => each_register(inner, visit),
            Body::Register(register) => visit(&item.name, register),
            Body::Command { .. } | Body::Fifo(_) => {}
        }
    }
}
