//! A text that is being read, and places in it.

use std::fmt;
use std::ops::Range;

/// Decoded text with `\n` line ends, and the name that messages call it by.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The first character whose encoding had to be assumed.
    pub assumed_at: Option<Span>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), assumed_at: None }
    }
}

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The character at a byte of `text`. It is empty at the end of a line.
    pub fn of_character(text: &str, at: usize) -> Self {
        let start = text.floor_char_boundary(at);
        let len = match text[start..].chars().next() {
            None | Some('\n') => 0,
            Some(c) => c.len_utf8(),
        };
        Self { start, end: start + len }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// A scalar as it was typed.
#[derive(Clone, Debug)]
pub struct Text {
    pub text: String,
    pub span: Span,
}

impl Text {
    /// Whether its span holds just the text.
    pub fn is_verbatim(&self) -> bool {
        self.span.end - self.span.start == self.text.len()
    }

    /// The place of some bytes of the text, or of all of it if escapes or line folding moved them.
    pub fn part(&self, within: Span) -> Span {
        if !self.is_verbatim() {
            return self.span;
        }
        (self.span.start + within.start..self.span.start + within.end).into()
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
