//! What every node has, in regsmith's types.

use device_driver_common::interner::Istr;
use device_driver_common::span::{self, Spanned};
use device_driver_common::specifiers::{BaseType, NodeType};
use device_driver_parser::{Ast, Ident, Node, NodeId, TypeConversion};
use regsmith_codegen::source::{Span, Text};

pub fn place(span: span::Span) -> Span {
    (span.start as usize..span.end as usize).into()
}

pub fn text(name: Ident) -> Text {
    Text { text: name.val.to_string(), span: place(name.span) }
}

pub fn kind(node: &Node) -> Option<NodeType> {
    node.node_type.val.as_str().parse().ok()
}

/// The text of `///` lines.
pub fn doc(lines: &[Spanned<Istr>]) -> String {
    let lines = lines.iter().map(|line| line.as_str());
    let lines = lines.map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end());
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}

pub fn children<'a>(ast: &'a Ast, node: &'a Node) -> impl Iterator<Item = &'a Node> {
    node.sub_nodes.iter().map(|id| ast.node(*id))
}

pub fn conversion(node: &Node) -> Option<&TypeConversion> {
    node.type_specifier.as_ref()?.conversion.as_ref()
}

/// The nodes that are defined in its properties and its conversion.
pub fn inline_nodes(node: &Node) -> impl Iterator<Item = NodeId> {
    let in_properties =
        node.properties.iter().filter_map(|property| property.expression.as_sub_node());
    in_properties.chain(conversion(node).and_then(TypeConversion::as_subnode))
}

/// The name of a type, whether it is referred to or defined in place.
pub fn type_name(ast: &Ast, type_: &TypeConversion) -> Ident {
    match type_ {
        TypeConversion::Reference(name) => *name,
        TypeConversion::Subnode(id) => ast.node(*id).name,
    }
}

/// The type after its `->`, unless that is `_`.
pub fn base_type(node: &Node) -> Option<BaseType> {
    Some(*node.type_specifier.as_ref()?.base_type).filter(|type_| *type_ != BaseType::Unspecified)
}
