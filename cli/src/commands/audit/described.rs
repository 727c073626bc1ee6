//! A description's registers in the terms of a datasheet, with the place of each fact.

use std::collections::HashMap;

use regsmith_codegen::compile::Stated;
use regsmith_codegen::model::{self, Access, addresses};
use regsmith_codegen::source::{Span, Text};
use regsmith_codegen::syntax::{self, Spanned};

use crate::input::datasheet::{Bits, Digits};

/// A register, or one element of an array.
pub struct Register {
    pub name: String,
    pub span: Span,
    pub address: Spanned<u32>,
    pub is_element: bool,
    pub width: Spanned<u32>,
    pub reset: Spanned<Digits>,
    pub access: Access,
    /// Without those that are `RESERVED`, or lie beyond bit 63.
    pub fields: Vec<Field>,
}

pub struct Field {
    pub name: String,
    pub bits: Spanned<Bits>,
    pub access: Spanned<Access>,
    /// Where its `default` is, or else the register's `reset`.
    pub reset: Span,
}

pub fn registers(stated: &Stated) -> Vec<Register> {
    let written: HashMap<&str, (&Text, &syntax::Register)> =
        stated.description.registers.iter().map(|entry| (&*entry.0.text, entry)).collect();

    let mut elements = Vec::new();
    for register in &stated.part.registers {
        // A datasheet's tables list registers by their addresses.
        if stated.part.is_bare(register.address) {
            continue;
        }

        let (name, syntax) = written[&*register.name];
        let with_fields = register.same_as.map_or(syntax, |id| written[&*stated.part[id].name].1);
        let mut all = addresses(register.address, register.pages().1);
        all.dedup();
        for address in all {
            elements.push(element(register, address, name.span, [syntax, with_fields]));
        }
    }
    elements
}

/// A register that is `like` another has its fields written there.
fn element(
    register: &model::Register,
    address: u32,
    span: Span,
    [syntax, with_fields]: [&syntax::Register; 2],
) -> Register {
    let layout = &register.layout;

    let reset = syntax.reset.as_ref().or(with_fields.reset.as_ref()).map(|reset| reset.0.span);
    let written: HashMap<&str, (&Text, &syntax::Field)> =
        with_fields.fields.iter().map(|(name, field)| (&*name.text, (name, field))).collect();

    let field = |field: &model::Field| {
        let written = written.get(&*field.name);
        let name = written.map_or(span, |(name, _)| name.span);
        let default =
            written.and_then(|(_, field)| field.default.as_ref()).map(|default| default.span);
        Some(Field {
            name: field.name.clone(),
            bits: Spanned {
                value: Bits::new(field.msb(), field.lsb)?,
                span: written.map_or(span, |(_, field)| field.bits.span),
            },
            access: Spanned { value: field.access, span: name },
            reset: reset.or(default).unwrap_or(name),
        })
    };

    let digits = Digits { value: number(&layout.reset), known: number(&layout.known) };
    Register {
        name: register.name.clone(),
        span,
        address: Spanned { value: address, span: syntax.address.span },
        is_element: !register.repeats.is_empty(),
        width: Spanned { value: layout.width, span: syntax.width.map_or(span, |width| width.span) },
        reset: Spanned { value: digits, span: reset.unwrap_or(span) },
        access: match (layout.readable, layout.writable) {
            (true, false) if layout.clears() => Access::ReadClears,
            (true, false) => Access::Read,
            (false, true) => Access::Write,
            _ => Access::ReadWrite,
        },
        fields: layout.named_fields().filter_map(field).collect(),
    }
}

/// The low 64 bits of little-endian bytes.
fn number(bytes: &[u8]) -> u64 {
    bytes.iter().take(8).rev().fold(0, |all, byte| all << 8 | u64::from(*byte))
}
