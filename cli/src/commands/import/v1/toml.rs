//! Reads TOML into the tree that YAML gives.

use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::limits;
use regsmith_codegen::source::{Span, Text};
use regsmith_codegen::syntax::Node;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub fn load(source: &str) -> Result<Node, Diagnostic> {
    let root = DeTable::parse(source).map_err(|error| {
        let title = format!("cannot read this as TOML: {}", error.message());
        Diagnostic::new(title, error.span().unwrap_or_default().into())
    })?;
    map(source, root.get_ref(), Span::default(), 1)
}

fn map(source: &str, table: &DeTable, key: Span, depth: usize) -> Result<Node, Diagnostic> {
    let mut entries = Vec::new();
    for (name, value) in table {
        let name = Text { text: name.get_ref().trim().to_owned(), span: name.span().into() };
        let value = node(source, value, name.span, depth + 1)?;
        entries.push((name, value));
    }
    Ok(Node::Map(key, entries))
}

/// `key` is the place of the key that the value stands under.
fn node(
    source: &str,
    value: &Spanned<DeValue>,
    key: Span,
    depth: usize,
) -> Result<Node, Diagnostic> {
    let text = match value.get_ref() {
        DeValue::Table(_) | DeValue::Array(_) if depth > limits::NESTING => {
            let title = format!("tables and arrays nest more than {} deep", limits::NESTING);
            return Err(Diagnostic::new(title, key));
        }
        DeValue::Table(table) => return map(source, table, key, depth),
        DeValue::Array(items) => {
            let items = items.iter().map(|item| node(source, item, key, depth + 1));
            return Ok(Node::List(key, items.collect::<Result<_, _>>()?));
        }
        DeValue::String(text) => text.trim().to_owned(),
        DeValue::Integer(_) => source[value.span()].replace('_', ""),
        DeValue::Boolean(_) | DeValue::Float(_) | DeValue::Datetime(_) => {
            source[value.span()].to_owned()
        }
    };
    Ok(Node::Text(Text { text, span: value.span().into() }))
}
