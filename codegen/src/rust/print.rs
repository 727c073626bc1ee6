//! Formats code item by item, so that memory does not grow with the size of a part.

use proc_macro2::TokenStream;

use super::docs::Docs;
use super::format::Formatter;

#[derive(Default)]
pub struct Printer {
    text: String,
    depth: usize,
    formatter: Formatter,
}

impl Printer {
    /// Lines that are formatted already.
    pub fn lines(&mut self, lines: &[&str]) {
        for line in lines {
            if !line.is_empty() {
                self.text.extend(std::iter::repeat_n("    ", self.depth));
                self.text.push_str(line);
            }
            self.text.push('\n');
        }
    }

    /// An empty line, unless a block has just opened.
    pub fn gap(&mut self) {
        if !self.text.ends_with("{\n") && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn docs(&mut self, docs: &Docs) {
        for line in docs.lines() {
            self.lines(&[&[if line.is_empty() { "///" } else { "/// " }, line].concat()]);
        }
    }

    /// An item or a method, with an empty line and its docs before it.
    pub fn item(&mut self, docs: &Docs, tokens: TokenStream) {
        self.gap();
        self.docs(docs);
        let text = self.formatter.format(tokens);
        text.lines().for_each(|line| self.lines(&[line]));
    }

    /// `header { ... }`.
    pub fn block(&mut self, header: &str, body: impl FnOnce(&mut Self)) {
        self.nest(&format!("{header} {{"), "}", body);
    }

    /// An indented body between two lines.
    pub fn nest(&mut self, open: &str, close: &str, body: impl FnOnce(&mut Self)) {
        self.lines(&[open]);
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.lines(&[close]);
    }

    /// A list in brackets, one entry a line unless it is short.
    pub fn list(&mut self, before: &str, entries: &[String], after: &str) {
        if entries.iter().map(|entry| entry.len() + 2).sum::<usize>() + before.len() + self.depth * 4 < 116 {
            return self.lines(&[&format!("{before}[{}]{after}", entries.join(", "))]);
        }
        self.lines(&[&format!("{before}[")]);
        entries.iter().for_each(|entry| self.lines(&[&format!("    {entry},")]));
        self.lines(&[&format!("]{after}")]);
    }

    pub fn finish(self) -> String {
        self.text
    }
}
