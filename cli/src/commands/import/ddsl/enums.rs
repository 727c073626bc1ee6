//! Reads enums, and the repeats that may have one as their index.

use std::rc::Rc;

use device_driver_common::specifiers::NodeType;
use device_driver_parser::{Expression, Node, Property, RepeatSource};
use regsmith_codegen::syntax::Spanned;

use super::Reader;
use super::node::{doc, kind, place, text};
use crate::commands::import::budget::rows;
use crate::commands::import::manifest::{Enum, Indices, Repeat, Role, Variant};

impl Reader<'_> {
    /// The enum that `node` defines, if it is one.
    pub(super) fn enum_(&mut self, node: &Node) -> Option<Rc<Enum>> {
        if kind(node) == Some(NodeType::Enum) && !self.enums.contains_key(&node.name.val) {
            let doc = doc(&node.doc_comments);
            let defined =
                self.variants(node).map(|variants| Enum { name: text(node.name), doc, variants });
            self.enums.insert(node.name.val, defined.map(Rc::new));
        }
        self.enums.get(&node.name.val)?.clone()
    }

    fn variants(&mut self, node: &Node) -> Option<Vec<Variant>> {
        let mut variants = Vec::<Variant>::new();
        for property in &node.properties {
            let next = variants.last().map_or(0, |last| last.code + 1);
            variants.push(self.variant(property, next)?);
        }
        // Beside a catch-all, the default stands for no code but its own.
        if variants.iter().any(|variant| variant.role == Role::CatchAll) {
            for default in variants.iter_mut().filter(|variant| variant.role == Role::Default) {
                default.role = Role::Plain;
            }
        }
        if let Some(second) = variants.iter().filter(|variant| variant.role == Role::Default).nth(1)
        {
            let title = format!("`{}` has a second `default`", node.name.val);
            return self.report.error(title, second.name.span, "keep one");
        }
        Some(variants)
    }

    fn variant(&mut self, property: &Property, next: i128) -> Option<Variant> {
        let span = place(property.expression.span);
        let (code, role) = match property.expression.value {
            Expression::Auto => (None, Role::Plain),
            Expression::Number(code) => (Some(code), Role::Plain),
            Expression::DefaultNumber(code) => (code, Role::Default),
            Expression::CatchAllNumber(code) => (code, Role::CatchAll),
            _ => {
                let help = "write a number or `_`, perhaps after `default` or `catch-all`";
                return self.report.error("this is not the code of a variant", span, help);
            }
        };

        let code = code.unwrap_or(next);
        if !(i64::MIN.into()..=u64::MAX.into()).contains(&code) {
            return self.report.error("the code is out of range", span, "a code has up to 64 bits");
        }
        Some(Variant { name: text(property.name), doc: doc(&property.doc_comments), code, role })
    }

    /// `None` if the node has no repeat, or after an error.
    pub(super) fn repeat(&mut self, node: &Node) -> Option<Spanned<Repeat>> {
        let written = node.repeat?;
        let span = place(written.span);
        let indices = match written.source.value {
            RepeatSource::Count(count) => Indices::Count(count.get()),
            RepeatSource::Enum(name) => {
                let (defined, _) = self.definitions.find(name, &[NodeType::Enum], self.report)?;
                let indices = self.enum_(defined)?;
                // Each use of the enum copies the names of its variants.
                for index in &indices.variants {
                    self.budget.spend(rows(&index.name, ""), &text(name), self.report)?;
                }
                if indices.variants.iter().any(|index| index.role == Role::CatchAll) {
                    let title = format!("`{}` has a `catch-all`, and cannot be an index", name.val);
                    return self.report.error(title, span, "repeat by a count, or by another enum");
                }
                Indices::Enum(indices)
            }
        };
        Some(Spanned { value: Repeat { indices, stride: written.stride.value.into() }, span })
    }
}
