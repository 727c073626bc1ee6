//! Doc comments: the author's words, then the facts.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::escape;
use crate::model::{Content, Part, Round};

/// Paragraphs of Markdown.
#[derive(Clone, Default)]
pub struct Docs {
    lines: Vec<String>,
}

impl Docs {
    pub const NONE: Self = Self { lines: Vec::new() };

    pub fn new(markdown: impl AsRef<str>) -> Self {
        Self::default().add(markdown)
    }

    /// Starts with a description's plain text, which may be empty.
    pub fn plain(text: &str) -> Self {
        Self::default().text(text)
    }

    /// A description's plain text and then some facts, in one paragraph if the text is one line.
    pub fn with_facts(text: &str, facts: &str) -> Self {
        match &escape::lines(text)[..] {
            [line] if line.ends_with('.') => Self::new(format!("{line} {facts}").trim_end()),
            _ => Self::plain(text).add(facts),
        }
    }

    pub fn text(mut self, text: &str) -> Self {
        if !text.is_empty() {
            self.part();
            for line in escape::lines(text) {
                self.wrap(&line);
            }
        }
        self
    }

    /// Adds a paragraph, unless it is empty.
    pub fn add(mut self, markdown: impl AsRef<str>) -> Self {
        if !markdown.as_ref().is_empty() {
            self.part();
            self.wrap(markdown.as_ref());
        }
        self
    }

    /// Adds a table of cells that are Markdown. The first row is its head.
    pub fn table<const N: usize>(mut self, rows: &[[String; N]]) -> Self {
        self.part();
        for (at, row) in rows.iter().enumerate() {
            self.lines.push(format!("| {} |", row.join(" | ")));
            if at == 0 {
                self.lines.push(format!("|{}", "---|".repeat(N)));
            }
        }
        self
    }

    pub fn lines(&self) -> &[String] {
        &self.lines
    }

    fn part(&mut self) {
        if !self.lines.is_empty() {
            self.lines.push(String::new());
        }
    }

    /// Breaks only before a letter, which cannot start a list or a heading, and keeps a unit with
    /// its number.
    fn wrap(&mut self, mut text: &str) {
        const WIDTH: usize = 88;
        while text.len() > WIDTH {
            let breaks = text.match_indices(' ').map(|(at, _)| at).filter(|at| {
                text[at + 1..].starts_with(char::is_alphabetic)
                    && !text[..*at].ends_with(|c| matches!(c, ' ' | '\\' | '0'..='9'))
            });
            let Some(at) =
                breaks.clone().take_while(|at| *at <= WIDTH).last().or(breaks.clone().next())
            else {
                break;
            };
            self.lines.push(text[..at].to_owned());
            text = &text[at + 1..];
        }
        self.lines.push(text.to_owned());
    }
}

/// For what is printed inside an item, such as a variant.
impl ToTokens for Docs {
    fn to_tokens(&self, out: &mut TokenStream) {
        let lines = self.lines.iter().map(|line| format!(" {line}").trim_end().to_owned());
        out.extend(quote!(#(#[doc = #lines])*));
    }
}

pub fn title(part: &Part) -> Docs {
    let name = escape::line(&part.name);
    Docs::new(if part.summary.is_empty() {
        name
    } else {
        format!("{name}: {}", escape::line(&part.summary))
    })
}

/// A sentence on the range and steps, with a space before it, if the content has quantities.
pub fn range(part: &Part, content: Content) -> String {
    let range = part.mapping(content).and_then(|mapping| mapping.show_range());
    range.map_or(String::new(), |range| format!(" Takes {}.", escape::line(&range)))
}

/// A sentence on the default, with a space before it.
pub fn default(value: Option<String>) -> String {
    value.map_or(String::new(), |value| format!(" Default: {}.", escape::line(&value)))
}

/// A sentence on where the datasheet has something, or nothing.
pub fn section(section: &str) -> String {
    match section {
        "" => String::new(),
        _ => format!("Datasheet section {}.", escape::line(&escape::one_line(section))),
    }
}

pub fn rounding(round: Round) -> &'static str {
    match round {
        Round::Down => "the highest step not above `value`",
        Round::Up => "the lowest step not below `value`",
        Round::Nearest => "the step nearest to `value`",
    }
}

/// A link to a generated type. Rustdoc must be told where a derive of the prelude has its name too.
pub fn type_link(name: &str) -> String {
    const DERIVES: [&str; 9] =
        ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];
    if DERIVES.contains(&name) { format!("[`type@{name}`]") } else { format!("[`{name}`]") }
}
