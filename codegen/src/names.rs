//! Rust names from datasheet names, and scopes in which they must not collide.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::diagnostic::{Diagnostic, Sink};
use crate::source::{Span, Text};

const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub",
    "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// A name less its bit suffix: `CHG_STAT_1:0` and `VSET[3:0]` give `CHG_STAT` and `VSET`.
pub fn without_bit_suffix(name: &str) -> &str {
    let Some((before, low)) = name.trim_end_matches([']', '>', ')']).rsplit_once(':') else {
        return name;
    };
    let without_high = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let has_high = without_high.len() < before.len();
    let has_low = !low.is_empty() && low.bytes().all(|byte| byte.is_ascii_digit());

    let stem = without_high.trim_end_matches(['[', '<', '(', '_', ' ']);
    if has_high && has_low && !stem.is_empty() { stem } else { name }
}

/// A name's words, ready to be put in either case.
#[derive(Clone, Debug)]
pub struct Words(String);

impl Words {
    pub fn new(name: &str) -> Option<Self> {
        let words =
            without_bit_suffix(name).replace(['µ', 'μ'], "u").replace(['Ω', '\u{2126}'], "ohm");
        let usable = words.contains(|c: char| c.is_ascii_alphanumeric())
            && !words.contains(|c: char| c.is_alphanumeric() && !c.is_ascii());
        if usable { Some(Self(words)) } else { None }
    }

    pub fn of(name: &Text, sink: &mut Sink) -> Option<Self> {
        let words = Self::new(&name.text);
        if words.is_none() {
            let title = format!("`{name}` cannot become a Rust name");
            let help = "use ASCII letters and digits; a register or a field can take a `rename`";
            sink.report(Diagnostic::new(title, name.span).help(help));
        }
        words
    }

    pub fn after(&self, first: &Self) -> Self {
        Self(format!("{}_{}", first.0, self.0))
    }

    pub fn before(&self, last: &str) -> Self {
        Self(format!("{}_{last}", self.0))
    }

    pub fn snake(&self) -> String {
        legal(self.0.to_snake_case())
    }

    pub fn pascal(&self) -> String {
        legal(self.0.to_upper_camel_case())
    }
}

pub fn legal(name: String) -> String {
    if name.starts_with(|c: char| c.is_ascii_digit()) {
        format!("_{name}")
    } else if KEYWORDS.contains(&name.as_str()) {
        format!("{name}_")
    } else {
        name
    }
}

/// A method named after another: `affix("set_", "type_", "_code")` is `set_type_code`.
pub fn affix(prefix: &str, method: &str, suffix: &str) -> String {
    let method = if prefix.is_empty() { method } else { method.trim_start_matches('_') };
    format!("{prefix}{}{suffix}", method.trim_end_matches('_'))
}

/// The Rust names that are taken, and by what.
#[derive(Debug, Default)]
pub struct Scope {
    taken: HashMap<String, Span>,
}

impl Scope {
    pub fn has(&self, ident: &str) -> bool {
        self.taken.contains_key(ident)
    }

    pub fn idents(&self) -> impl Iterator<Item = String> {
        self.taken.keys().cloned()
    }

    /// The name for a method that gives way to a description's own. Only a keyword's method ends in
    /// `_` otherwise.
    pub fn yielding(&self, name: &str) -> String {
        if self.has(name) { format!("{name}_") } else { name.to_owned() }
    }

    /// Takes names for what stands at `span`, and reports the first that is not free.
    pub fn claim(&mut self, idents: impl IntoIterator<Item = String>, span: Span, sink: &mut Sink) {
        for ident in idents {
            match self.taken.entry(ident) {
                Entry::Vacant(entry) => drop(entry.insert(span)),
                Entry::Occupied(entry) => {
                    let first = span.min(*entry.get());
                    let second = span.max(*entry.get());
                    let problem = Diagnostic::new(
                        format!("two names both give `{}` in Rust", entry.key()),
                        second,
                    );
                    return sink.report(problem.also(first, "the other one").help(RENAME));
                }
            }
        }
    }

    /// Reports whatever has taken a name that `owner` needs for itself.
    pub fn reserve(&self, idents: &[&str], owner: &str, sink: &mut Sink) {
        for (ident, span) in idents.iter().filter_map(|ident| self.taken.get_key_value(*ident)) {
            sink.report(
                Diagnostic::new(
                    format!("this gives `{ident}` in Rust, which {owner} already has"),
                    *span,
                )
                .help(RENAME),
            );
        }
    }
}

const RENAME: &str =
    "change the name; a register or a field can keep its own and take `rename: other_name`";
