//! Prints YAML as a person lays it out, and remembers where in the input each line comes from.

use regsmith_codegen::diagnostic::{Diagnostic, Sink};
use regsmith_codegen::resolve::resolve;
use regsmith_codegen::source::{Source, Span};
use regsmith_codegen::syntax::{self, is_invisible};

const COLUMNS: usize = 120;

#[derive(Clone)]
pub enum Value {
    Text(String),
    List(Vec<String>),
    /// On one line if it fits.
    Short(Vec<Entry>),
    /// An entry to a line.
    Long(Vec<Entry>),
}

#[derive(Clone)]
pub struct Entry {
    pub key: String,
    pub value: Value,
    /// By default, that of the entry around it.
    pub origin: Option<Span>,
}

#[derive(Default)]
pub struct Page {
    pub text: String,
    /// Where in `text` each entry starts, and where in the input it comes from.
    origins: Vec<(usize, Span)>,
}

impl Page {
    /// What the compiler makes of it.
    pub fn compiled(&self) -> Sink {
        let mut sink = Sink::default();
        let source = Source::new("", &self.text);
        for description in syntax::parse(&source, &mut sink) {
            resolve(&description, &|_| false, &mut 0, &mut sink);
        }
        sink
    }

    /// The compiler's errors, each at the place in the input that its line comes from.
    pub fn problems(&self) -> Vec<Diagnostic> {
        let errors = self.compiled().finish();
        errors.into_iter().map(|problem| problem.moved(|span| self.origin(span))).collect()
    }

    fn origin(&self, span: Span) -> Span {
        let after = self.origins.partition_point(|(start, _)| *start <= span.start);
        self.origins[..after].last().map_or(Span::default(), |(_, origin)| *origin)
    }

    pub fn line(&mut self, indent: usize, text: &str) {
        let indent = if text.is_empty() { 0 } else { indent };
        self.text.extend([&" ".repeat(indent), text, "\n"]);
    }

    /// Whatever `text` holds, none of it gets out of the comment.
    pub fn comment(&mut self, indent: usize, text: &str) {
        let text = text.replace(|c: char| c.is_control() || is_invisible(c), " ");
        for line in fold(&text, COLUMNS - indent - 2) {
            self.line(indent, &format!("# {line}"));
        }
    }

    /// Opens a map, whose entries follow.
    pub fn key(&mut self, indent: usize, key: &str) {
        self.line(indent, &format!("{}:", scalar(key, false)));
    }

    pub fn entry(&mut self, indent: usize, entry: &Entry, around: Span) {
        let key = scalar(&entry.key, false);
        let origin = entry.origin.unwrap_or(around);
        self.origins.push((self.text.len(), origin));
        let line = one_line(&entry.value, false).map(|value| format!("{key}: {value}"));
        let fits = line.as_ref().is_some_and(|line| indent + line.chars().count() <= COLUMNS);

        match &entry.value {
            Value::Short(entries) | Value::Long(entries) if !fits => {
                self.key(indent, &entry.key);
                for (index, inner) in entries.iter().enumerate() {
                    // Registers of many lines are easier to find with a gap between them.
                    let is_tall = |entry: &Entry| {
                        matches!(entry.value, Value::Long(_)) && entry.origin.is_some()
                    };
                    if index > 0 && (is_tall(inner) || is_tall(&entries[index - 1])) {
                        self.line(0, "");
                    }
                    self.entry(indent + 2, inner, origin);
                }
            }
            Value::Text(text) if !fits && !text.contains(is_invisible) => {
                let is_literal = text.contains('\n');
                self.line(indent, &format!("{key}: {}", if is_literal { "|" } else { ">" }));
                let lines = if is_literal {
                    text.lines().collect()
                } else {
                    fold(text, COLUMNS.saturating_sub(indent + 2))
                };
                for line in lines {
                    self.line(indent + 2, line);
                }
            }
            Value::Text(text) => self.line(indent, &format!("{key}: {}", scalar(text, false))),
            Value::List(items) if !fits => {
                self.key(indent, &entry.key);
                for item in items {
                    self.line(indent + 2, &format!("- {}", scalar(item, false)));
                }
            }
            _ => self.line(indent, &line.unwrap_or_default()),
        }
    }
}

fn one_line(value: &Value, in_brackets: bool) -> Option<String> {
    match value {
        Value::Text(text) => (!text.contains('\n')).then(|| scalar(text, in_brackets)),
        Value::List(items) => Some(format!(
            "[{}]",
            items.iter().map(|item| scalar(item, true)).collect::<Vec<_>>().join(", ")
        )),
        Value::Short(entries) | Value::Long(entries) if entries.is_empty() => Some("{}".to_owned()),
        Value::Short(entries) => {
            let mut pairs = Vec::new();
            for Entry { key, value, .. } in entries {
                pairs.push(format!("{}: {}", scalar(key, true), one_line(value, true)?));
            }
            Some(format!("{{ {} }}", pairs.join(", ")))
        }
        Value::Long(_) => None,
    }
}

/// Text as it is, or in quotes if YAML would make something else of it.
fn scalar(text: &str, in_brackets: bool) -> String {
    let is_plain = text.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && !text.ends_with(':')
        && ![": ", " #"].iter().any(|mark| text.contains(mark))
        && !text.contains(|c: char| {
            c.is_control() || is_invisible(c) || in_brackets && ",:?[]{}".contains(c)
        })
        && !matches!(text, "null" | "Null" | "NULL");
    if is_plain {
        return text.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || is_invisible(c) => format!("\\u{:04X}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// Breaks a line only at single spaces, which are what YAML puts back.
fn fold(text: &str, columns: usize) -> Vec<&str> {
    let is_word = |c: char| !c.is_whitespace();
    let breaks = text.match_indices(' ').map(|(at, _)| at);
    let breaks =
        breaks.filter(|at| text[..*at].ends_with(is_word) && text[at + 1..].starts_with(is_word));

    let mut lines = Vec::new();
    let mut start = 0;
    let mut last = None;
    for at in breaks.chain([text.len()]) {
        if let Some(end) = last
            && text[start..at].chars().count() > columns
        {
            lines.push(&text[start..end]);
            start = end + 1;
        }
        last = Some(at);
    }
    lines.push(&text[start..]);
    lines
}
