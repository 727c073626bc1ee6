//! Checks that each node stands where it may, and has only the parts that its kind takes. The
//! parser accepts any of them on any node.

use std::collections::HashMap;

use device_driver_common::specifiers::NodeType;
use device_driver_parser::{Ast, Node};
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::syntax::repeated;

use super::keys::*;
use super::node::{children, conversion, inline_nodes, kind, place, text};
use crate::commands::import::report::Report;

pub fn check(ast: &Ast, root: &Node, report: &mut Report) {
    node(ast, root, &[NodeType::Manifest, NodeType::Device], report);
}

fn node(ast: &Ast, given: &Node, allowed: &[NodeType], report: &mut Report) {
    let Some(kind) = kind(given).filter(|kind| allowed.contains(kind)) else {
        let written = text(given.node_type);
        let kinds: Vec<_> = allowed.iter().map(NodeType::to_string).collect();
        let problem = Diagnostic::new(format!("no `{written}` can stand here"), written.span);
        let problem = problem.help("check where the braces before it close");
        return report
            .errors
            .report(problem.suggest(&written.text, kinds.iter().map(String::as_str)));
    };
    if given.name.is_auto() {
        let help = "`_` is for a fieldset, an enum or an extern that is defined where it is used";
        report.error::<()>(format!("this `{kind}` needs a name"), place(given.name.span), help);
    }

    head(given, kind, report);
    properties(given, kind, report);

    let inline_kinds: &[_] = match kind {
        NodeType::Field => &[NodeType::Enum, NodeType::Extern],
        _ => &[NodeType::FieldSet],
    };
    for id in inline_nodes(given) {
        node(ast, ast.node(id), inline_kinds, report);
    }
    for child in children(ast, given) {
        node(ast, child, child_kinds(kind), report);
    }
}

/// What stands between its name and its braces.
fn head(node: &Node, kind: NodeType, report: &mut Report) {
    use NodeType::*;
    let type_span = node.type_specifier.as_ref().map(|type_| type_.span);
    let parts: [(_, _, &[_]); 4] = [
        ("repeat", node.repeat.map(|repeat| repeat.span), &[Block, Register, Command, Field]),
        (
            "value before its braces",
            node.short_properties.first().map(|value| value.span),
            &[Field],
        ),
        ("type", type_span, &[Field, Enum, Extern]),
        ("conversion", conversion(node).and(type_span), &[Field]),
    ];
    for (part, span, kinds) in parts {
        if let Some(span) = span
            && !kinds.contains(&kind)
        {
            report.error::<()>(format!("`{kind}` takes no {part}"), place(span), "remove it");
        }
    }
}

fn properties(node: &Node, kind: NodeType, report: &mut Report) {
    let keys = keys(kind);
    let mut seen = HashMap::new();
    for property in &node.properties {
        let name = text(property.name);
        if let Some(first) = seen.insert(property.name.val, name.span) {
            report.errors.report(repeated(&name, first));
        }
        // Those of an enum are its variants.
        if kind == NodeType::Enum {
            continue;
        }
        for line in &property.doc_comments {
            report.comment(place(line.span));
        }

        let Some(key) = keys.iter().find(|key| key.name() == name.text) else {
            let problem = Diagnostic::new(format!("`{kind}` has no property `{name}`"), name.span);
            report.errors.report(problem.suggest(&name.text, keys.iter().map(|key| key.name())));
            continue;
        };
        if let Err(wanted) = key.accept(&property.expression) {
            let title = format!("`{name}` takes {wanted}");
            report.errors.report(Diagnostic::new(title, place(property.expression.span)));
        }
    }
}

fn keys(kind: NodeType) -> Vec<&'static dyn AnyKey> {
    match kind {
        NodeType::Manifest => vec![
            &DEFAULT_ACCESS,
            &DEFAULT_BYTE_ORDER,
            &REGISTER_ADDRESS_TYPE,
            &COMMAND_ADDRESS_TYPE,
            &BUFFER_ADDRESS_TYPE,
            &ADDRESS_MODE,
            &WORD_BOUNDARIES,
        ],
        NodeType::Device => [keys(NodeType::Manifest), vec![&ADDRESS_OFFSET]].concat(),
        NodeType::Block => vec![&ADDRESS_OFFSET, &DEFAULT_ACCESS],
        NodeType::Register => vec![&ADDRESS, &ADDRESS_OVERLAP, &ACCESS, &RESET, &FIELDS],
        NodeType::Command => vec![&ADDRESS, &ADDRESS_OVERLAP, &FIELDS_IN, &FIELDS_OUT],
        NodeType::Buffer => vec![&ADDRESS, &ACCESS],
        NodeType::FieldSet => vec![&SIZE_BYTES, &BYTE_ORDER, &BIT_OVERLAP, &DEFAULT_ACCESS],
        NodeType::Extern => vec![&INFALLIBLE, &SIZE_BITS],
        NodeType::Enum | NodeType::Field => Vec::new(),
    }
}

fn child_kinds(kind: NodeType) -> &'static [NodeType] {
    use NodeType::*;
    match kind {
        Manifest => &[Device, FieldSet, Enum, Extern],
        Device | Block => &[Block, Register, Command, Buffer, FieldSet, Enum, Extern],
        FieldSet => &[Field],
        Register | Command | Buffer | Enum | Extern | Field => &[],
    }
}
