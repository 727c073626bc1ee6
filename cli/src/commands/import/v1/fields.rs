//! Reads the fields of a register or a payload, and their conversions.

use regsmith_codegen::syntax::{Node, Spanned, Text};

use super::reader::{ACCESS, BYTE_ORDERS, IS_MSB0, Reader, is_null};
use crate::commands::import::manifest::{Conversion, Enum, Field, FieldSet, Role, Variant};

#[derive(Clone, Copy, PartialEq)]
enum Base {
    Bool,
    Uint,
    Int,
}

impl Reader<'_> {
    pub(super) fn field_set(&mut self, node: &Node, size: &str, fields: &str) -> FieldSet {
        FieldSet {
            size: self.number(node.get(size)).unwrap_or(Spanned { value: 0, span: node.span() }),
            byte_order: self.word(node.get("byte_order"), &BYTE_ORDERS).map(|order| *order),
            msb0: self.word(node.get("bit_order"), &IS_MSB0).is_some_and(|msb0| *msb0),
            may_overlap: self.flag(node.get("allow_bit_overlap")),
            fields: self
                .named(node.get(fields))
                .into_iter()
                .filter_map(|entry| self.field(entry))
                .collect(),
        }
    }

    fn field(&mut self, (name, node): &(Text, Node)) -> Option<Field> {
        let [_, _, access, base, start, end, conversion, tried] = self.keys(
            node,
            [
                "cfg",
                "description",
                "access",
                "base",
                "start",
                "end",
                "conversion",
                "try_conversion",
            ],
        )?;
        self.require(node, &["base", "start"])?;
        let base =
            self.word(base, &[("bool", Base::Bool), ("uint", Base::Uint), ("int", Base::Int)]);
        let start = self.number::<u32>(start);
        let end = self.number::<u32>(end);

        let base = *base?;
        let start = *start?;
        let width = match end.map(|end| (end.checked_sub(start), end.span)) {
            None => 1,
            Some((Some(0 | 1), _)) if base == Base::Bool => 1,
            Some((Some(2..), span)) if base == Base::Bool => {
                let help = "use `base: uint`, or leave `end` out";
                return self.report.error("a `bool` is one bit", span, help);
            }
            Some((Some(width @ 1..), _)) => width,
            Some((_, span)) => {
                let help = "`end` is one past the last bit";
                return self.report.error(format!("`{name}` has no bits"), span, help);
            }
        };
        if let (Some(_), Some(tried)) = (conversion, tried) {
            let title = "a field has one conversion at most";
            return self.report.error(title, tried.span(), "remove one of the two");
        }

        Some(Field {
            name: name.clone(),
            doc: self.doc(node),
            has_cfg: self.cfg(node),
            access: self.word(access, &ACCESS).map(|access| *access),
            signed: base == Base::Int,
            start,
            width,
            conversion: conversion.or(tried).and_then(|conversion| self.conversion(conversion)),
        })
    }

    fn conversion(&mut self, node: &Node) -> Option<Conversion> {
        if !matches!(node, Node::Map(..)) {
            return self.text(Some(node)).cloned().map(Conversion::Named);
        }
        self.require(node, &["name"])?;
        let mut variants = Vec::<Variant>::new();
        for (name, given) in self.named(Some(node)) {
            if !matches!(&*name.text, "name" | "description") {
                let next = variants.last().map_or(0, |last| last.code + 1);
                variants.extend(self.variant(name, given, next));
            }
        }
        Some(Conversion::Enum(Enum {
            name: self.text(node.get("name"))?.clone(),
            doc: self.doc(node),
            variants,
        }))
    }

    fn variant(&mut self, name: &Text, node: &Node, next: i128) -> Option<Variant> {
        let value = match node {
            Node::Map(..) => self.keys(node, ["value", "cfg", "description"])?[0],
            _ => Some(node),
        };
        let (code, role) = match value {
            None => (next, Role::Plain),
            Some(Node::Text(text)) if is_null(text) => (next, Role::Plain),
            Some(Node::Text(text)) if text.text == "default" => (next, Role::Default),
            Some(Node::Text(text)) if text.text == "catch_all" => (next, Role::CatchAll),
            value => (self.number::<i64>(value)?.value.into(), Role::Plain),
        };
        self.cfg(node);
        Some(Variant { name: name.clone(), doc: self.doc(node), code, role })
    }
}
