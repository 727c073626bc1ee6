//! Reads keys, words and numbers as a manifest writes them, and reports what does not fit.

use std::collections::HashMap;

use crate::commands::import::report::Report;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::model::{Access, ByteOrder};
use regsmith_codegen::source::Span;
use regsmith_codegen::syntax::{Node, Spanned, Text, keys, mismatch, repeated};

pub const ACCESS: [(&str, Access); 6] = [
    ("RW", Access::ReadWrite),
    ("RO", Access::Read),
    ("WO", Access::Write),
    ("ReadWrite", Access::ReadWrite),
    ("ReadOnly", Access::Read),
    ("WriteOnly", Access::Write),
];
pub const BYTE_ORDERS: [(&str, ByteOrder); 2] = [("LE", ByteOrder::Little), ("BE", ByteOrder::Big)];
pub const IS_MSB0: [(&str, bool); 2] = [("LSB0", false), ("MSB0", true)];

/// A key's value, if the key is there.
pub type Given<'a> = Option<&'a Node>;

pub fn is_null(text: &Text) -> bool {
    matches!(&*text.text, "" | "~" | "null")
}

pub struct Reader<'a> {
    pub report: &'a mut Report,
}

impl Reader<'_> {
    pub fn keys<'n, const N: usize>(
        &mut self,
        node: &'n Node,
        names: [&str; N],
    ) -> Option<[Given<'n>; N]> {
        let before = self.report.errors.count();
        let values = keys(node, names, &mut self.report.errors);
        // A misspelt key has had its error, and must not be missed as well.
        if self.report.errors.count() == before { values } else { None }
    }

    pub fn require(&mut self, node: &Node, names: &[&str]) -> Option<()> {
        if !matches!(node, Node::Map(..)) {
            return self.report.errors.reject(mismatch(node, "a map of keys and values"));
        }
        let Some(name) = names.iter().find(|name| node.get(name).is_none()) else {
            return Some(());
        };
        let help = format!("add `{name}: ...` here");
        self.report.error(format!("the key `{name}` is missing"), node.span(), help)
    }

    /// The entries of a map whose keys are the author's names.
    pub fn named<'n>(&mut self, node: Given<'n>) -> Vec<&'n (Text, Node)> {
        match node {
            Some(Node::Map(_, entries)) => {
                let mut seen = HashMap::<&str, Span>::new();
                for (name, _) in entries {
                    if let Some(first) = seen.insert(&name.text, name.span) {
                        self.report.errors.report(repeated(name, first));
                    }
                }
                entries.iter().collect()
            }
            Some(Node::Text(text)) if is_null(text) => Vec::new(),
            Some(node) => {
                self.report.errors.report(mismatch(node, "a map from names to definitions"));
                Vec::new()
            }
            None => Vec::new(),
        }
    }

    pub fn text<'n>(&mut self, node: Given<'n>) -> Option<&'n Text> {
        match node? {
            Node::Text(text) => Some(text),
            node => self.report.errors.reject(mismatch(node, "a single value")),
        }
    }

    pub fn word<T: Copy>(&mut self, node: Given<'_>, words: &[(&str, T)]) -> Option<Spanned<T>> {
        let text = self.text(node)?;
        if let Some(&(_, value)) = words.iter().find(|(word, _)| *word == text.text) {
            return Some(Spanned { value, span: text.span });
        }
        let problem = Diagnostic::new(format!("`{text}` is not a value of this key"), text.span);
        self.report.errors.reject(problem.suggest("", words.iter().map(|(word, _)| *word)))
    }

    pub fn flag(&mut self, node: Given<'_>) -> bool {
        self.word(node, &[("true", true), ("false", false)]).is_some_and(|flag| *flag)
    }

    /// A number as YAML 1.2 has it, or in binary. Unlike in a description, `010` is ten.
    pub fn number<T: TryFrom<i128>>(&mut self, node: Given<'_>) -> Option<Spanned<T>> {
        let text = self.text(node)?;
        let prefixed = [("0x", 16), ("0o", 8), ("0b", 2)]
            .into_iter()
            .find_map(|(prefix, radix)| Some((text.text.strip_prefix(prefix)?, radix)));
        let (digits, radix) = prefixed.unwrap_or((&text.text, 10));
        let Ok(number) = i128::from_str_radix(digits, radix) else {
            let title = format!("cannot read `{text}` as a whole number");
            return self.report.error(title, text.span, "write it as `42`, `0x2A` or `0b101010`");
        };
        match number.try_into() {
            Ok(value) => Some(Spanned { value, span: text.span }),
            Err(_) => {
                let help = format!("this key takes what fits in `{}`", std::any::type_name::<T>());
                self.report.error(format!("`{text}` is out of range"), text.span, help)
            }
        }
    }

    /// Warns of a `cfg`, and tells whether there is one.
    pub fn cfg(&mut self, owner: &Node) -> bool {
        let Some(cfg) = self.text(owner.get("cfg")) else { return false };
        let help = "what it guards is always there; to describe variants of a chip, use `parts`";
        self.report.warn(format!("`cfg({cfg})` is not carried over"), cfg.span, help);
        true
    }

    pub fn doc(&mut self, owner: &Node) -> String {
        let Some(doc) = self.text(owner.get("description")) else { return String::new() };
        doc.text.lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
    }
}
