//! Finds fieldsets, enums and externs by name. A name holds throughout its file, wherever it is
//! defined.

use std::collections::HashMap;

use device_driver_common::interner::Istr;
use device_driver_common::specifiers::NodeType;
use device_driver_parser::{Ast, Ident, Node};
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::model::{Access, ByteOrder};
use regsmith_codegen::source::Span;
use regsmith_codegen::syntax::repeated;

use super::keys::{DEFAULT_ACCESS, DEFAULT_BYTE_ORDER};
use super::node::{children, inline_nodes, kind, place, text};
use crate::commands::import::report::Report;

/// What the nodes around something give it. A fieldset has the scope where it is defined, and not
/// that of a register which uses it.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    access: Option<Access>,
    pub byte_order: Option<ByteOrder>,
    device: Option<Istr>,
}

impl Scope {
    pub fn inside(self, node: &Node) -> Self {
        Self {
            access: DEFAULT_ACCESS.of(node).map(|access| *access).or(self.access),
            byte_order: DEFAULT_BYTE_ORDER.of(node).map(|order| *order).or(self.byte_order),
            device: if kind(node) == Some(NodeType::Device) {
                Some(node.name.val)
            } else {
                self.device
            },
        }
    }

    /// The access of something at `span` that states none.
    pub fn access(self, span: Span, report: &mut Report) -> Access {
        self.access.unwrap_or_else(|| {
            let help = "state it, or give the device a `default-access`, and import again";
            report.warn("no access is stated, so `RW` is taken", span, help);
            Access::ReadWrite
        })
    }
}

struct Definition<'a> {
    node: &'a Node,
    scope: Scope,
    is_used: bool,
}

pub struct Definitions<'a>(HashMap<Istr, Definition<'a>>);

impl<'a> Definitions<'a> {
    pub fn collect(ast: &'a Ast, root: &'a Node, report: &mut Report) -> Self {
        let mut all = Self(HashMap::new());
        all.add(ast, root, Scope::default(), report);
        all
    }

    fn add(&mut self, ast: &'a Ast, node: &'a Node, scope: Scope, report: &mut Report) {
        if let Some(NodeType::FieldSet | NodeType::Enum | NodeType::Extern) = kind(node) {
            let definition = Definition { node, scope, is_used: false };
            if let Some(first) = self.0.insert(node.name.val, definition) {
                report.errors.report(repeated(&text(node.name), place(first.node.name.span)));
            }
        }
        let scope = scope.inside(node);
        for inner in inline_nodes(node).map(|id| ast.node(id)).chain(children(ast, node)) {
            self.add(ast, inner, scope, report);
        }
    }

    /// The node of one of these `kinds` that `name` refers to, and its scope.
    pub fn find(
        &mut self,
        name: Ident,
        kinds: &[NodeType],
        report: &mut Report,
    ) -> Option<(&'a Node, Scope)> {
        let suits = |node: &Node| kind(node).is_some_and(|kind| kinds.contains(&kind));
        if let Some(found) = self.0.get_mut(&name.val).filter(|found| suits(found.node)) {
            found.is_used = true;
            return Some((found.node, found.scope));
        }

        let name = text(name);
        let kinds: Vec<_> = kinds.iter().map(NodeType::to_string).collect();
        let title = format!("there is no {} `{name}`", kinds.join(" or "));
        // In file order, and only for the first errors, since each looks at every name.
        let mut known = Vec::new();
        if report.errors.count() < 100 {
            known.extend(
                self.0.values().map(|definition| definition.node).filter(|node| suits(node)),
            );
            known.sort_by_key(|node| node.span.start);
        }
        let known = known.iter().map(|node| node.name.val.as_str());
        report.errors.reject(Diagnostic::new(title, name.span).suggest(&name.text, known))
    }

    /// Warns of what `device` has not used, except for what belongs to another device.
    pub fn warn_of_unused(&self, device: Istr, report: &mut Report) {
        let why = format!("nothing in `{device}` uses it");
        for (name, Definition { node, scope, is_used }) in &self.0 {
            if !is_used && scope.device.is_none_or(|owner| owner == device) {
                let help = "a description has types only for its registers and commands";
                report.leave_out::<()>(name.as_str(), &why, place(node.name.span), help);
            }
        }
    }
}
