//! A description's registers in the terms of a datasheet, with the place of each fact.

use std::collections::HashMap;

use regsmith_codegen::compile::Stated;
use regsmith_codegen::model::{
    self, Access, Addressing, ByteOrder, Content, FieldId, RegisterId, addresses,
};
use regsmith_codegen::source::{Span, Text};
use regsmith_codegen::syntax::{self, Description, Spanned};

use super::byte_names::ByteName;
use crate::input::datasheet::{Bits, Digits, folded};

/// A register, or one element of an array.
pub struct Register {
    pub name: String,
    pub span: Span,
    pub address: Spanned<u32>,
    pub is_element: bool,
    pub width: Spanned<u32>,
    pub order: ByteOrder,
    /// Whether it has several bytes, whose order matters.
    pub has_order: bool,
    /// Whether it has a `byte_order` of its own.
    pub has_own_order: bool,
    pub addressing: Option<Addressing>,
    pub reset: Spanned<Digits>,
    pub access: Access,
    /// Without those that are `RESERVED`, or lie beyond bit 63.
    pub fields: Vec<Field>,
}

pub struct Field {
    pub id: FieldId,
    pub name: String,
    pub bits: Spanned<Bits>,
    pub access: Spanned<Access>,
    /// Where its `default` is, or else the register's `reset`.
    pub reset: Span,
}

impl Register {
    /// `REGISTER.FIELD`.
    pub fn subject(&self, field: &Field) -> String {
        format!("{}.{}", self.name, field.name)
    }

    /// The other fields on some of a field's bits.
    pub fn twins(&self, field: &Field) -> impl Iterator<Item = &Field> {
        self.fields
            .iter()
            .filter(|other| other.id != field.id && other.bits.mask() & field.bits.mask() != 0)
    }

    pub fn fills(&self, field: &Field) -> bool {
        field.bits.width() == self.width.value
    }

    /// Whether it has this name, or that of the value of which this names a byte.
    pub fn is_named_like(&self, name: &str) -> bool {
        let own = folded(&self.name);
        own == folded(name) || ByteName::of(name).is_some_and(|byte| byte.value == own)
    }
}

/// Each register as it is written, under its name with those of its blocks before it.
pub fn written(description: &Description) -> HashMap<String, (&Text, &syntax::Register)> {
    let mut written = HashMap::new();
    let mut pending = vec![(String::new(), &description.registers, &description.blocks)];
    while let Some((prefix, registers, blocks)) = pending.pop() {
        for (name, register) in registers.iter() {
            written.insert(format!("{prefix}{name}"), (name, register));
        }
        for (name, block) in blocks.iter() {
            pending.push((format!("{prefix}{name}_"), &block.registers, &block.blocks));
        }
    }
    written
}

/// Whether a register is behind a window or at another I²C address, where the addresses of a
/// datasheet's tables do not reach it.
pub fn is_apart(register: &model::Register, part: &model::Part) -> bool {
    register.window.is_some() || part.split_address(register.address).1 != register.address
}

pub fn registers(stated: &Stated) -> Vec<Register> {
    let written = written(&stated.description);
    let mut elements = Vec::new();
    for (position, register) in stated.part.registers.iter().enumerate() {
        // A datasheet's tables list registers by their addresses.
        if stated.part.is_bare(register.address) || is_apart(register, &stated.part) {
            continue;
        }

        let (name, syntax) = written[&*register.name];
        let with_fields = register.same_as.map_or(syntax, |id| written[&*stated.part[id].name].1);
        let mut all = addresses(register.address, register.pages().1);
        all.dedup();
        for address in all {
            elements.push(element(
                &stated.part,
                RegisterId(position),
                address,
                name.span,
                [syntax, with_fields],
            ));
        }
    }
    elements
}

/// A register that is `like` another has its fields written there.
fn element(
    part: &model::Part,
    id: RegisterId,
    address: u32,
    span: Span,
    [syntax, with_fields]: [&syntax::Register; 2],
) -> Register {
    let register = &part[id];
    let layout = &register.layout;

    let reset = syntax.reset.as_ref().or(with_fields.reset.as_ref()).map(|reset| reset.0.span);
    let written: HashMap<&str, (&Text, &syntax::Field)> =
        with_fields.fields.iter().map(|(name, field)| (&*name.text, (name, field))).collect();

    let field = |(index, field): (usize, &model::Field)| {
        let written = written.get(&*field.name);
        let name = written.map_or(span, |(name, _)| name.span);
        let default =
            written.and_then(|(_, field)| field.default.as_ref()).map(|default| default.span);
        Some(Field {
            id: FieldId { register: id, index },
            name: field.name.clone(),
            bits: Spanned {
                value: Bits::new(field.msb(), field.lsb)?,
                span: written.map_or(span, |(_, field)| field.bits.span),
            },
            access: Spanned { value: field.access, span: name },
            reset: reset.or(default).unwrap_or(name),
        })
    };

    let named = layout.fields.iter().enumerate().filter(|(_, field)| !field.reserved);
    let digits = Digits { value: number(&layout.reset), known: number(&layout.known) };
    Register {
        name: register.name.clone(),
        span,
        address: Spanned { value: address, span: syntax.address.span },
        is_element: !register.repeats.is_empty(),
        width: Spanned { value: layout.width, span: syntax.width.map_or(span, |width| width.span) },
        order: layout.order,
        has_order: layout.len() > 1
            && layout.named_fields().all(|field| field.content != Content::Bytes),
        has_own_order: syntax.byte_order.is_some(),
        addressing: part.addressing,
        reset: Spanned { value: digits, span: reset.unwrap_or(span) },
        access: match (layout.readable, layout.writable) {
            (true, false) if layout.clears() => Access::ReadClears,
            (true, false) => Access::Read,
            (false, true) => Access::Write,
            _ => Access::ReadWrite,
        },
        fields: named.filter_map(field).collect(),
    }
}

/// The low 64 bits of little-endian bytes.
fn number(bytes: &[u8]) -> u64 {
    bytes.iter().take(8).rev().fold(0, |all, byte| all << 8 | u64::from(*byte))
}
