//! The events of a YAML text, from `libyaml-safer`, and its errors in plain words.
//!
//! Version 0.3 panics on two kinds of input, and is given neither: a last line with no line end,
//! and a tag that touches a comma, as in `[!RESET, 1]`. A line end or a space is added there.

use std::io::Cursor;

use libyaml_safer::{Encoding, Error, EventData, Mark, Parser, Scanner, TokenData};

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Finding each tag that touches a comma takes a pass over the text.
const TAGS_AT_COMMAS: usize = 64;

pub struct Events<'a> {
    text: &'a str,
    parser: Parser<Cursor<String>>,
    /// Where the parser's input has a space that the text lacks, in rising order.
    added_spaces: Vec<usize>,
}

impl<'a> Events<'a> {
    pub fn new(text: &'a str) -> Result<Self, Diagnostic> {
        let mut input = text.to_owned();
        if !input.ends_with('\n') {
            input.push('\n');
        }

        let mut added_spaces = Vec::new();
        while let Some(tag) = first_tag_at_comma(&input) {
            if added_spaces.len() == TAGS_AT_COMMAS {
                return Err(unquoted_tag(Span::of_character(text, tag.start - TAGS_AT_COMMAS)));
            }
            input.insert(tag.end, ' ');
            added_spaces.push(tag.end);
        }

        let mut parser = Parser::new();
        parser.set_encoding(Encoding::Utf8);
        parser.set_input(Cursor::new(input));
        Ok(Self { text, parser, added_spaces })
    }

    /// The next event. Its span includes the anchor, the tag and any quotes.
    pub fn read(&mut self) -> Result<(EventData, Span), Diagnostic> {
        let event = self.parser.parse().map_err(|error| self.explain(&error))?;
        let span = Span::from(self.offset(event.start_mark)..self.offset(event.end_mark));

        if let EventData::Scalar { tag: Some(tag), .. }
        | EventData::SequenceStart { tag: Some(tag), .. }
        | EventData::MappingStart { tag: Some(tag), .. } = &event.data
            && tag.starts_with('!')
        {
            return Err(unquoted_tag(Span::of_character(self.text, span.start)));
        }
        Ok((event.data, span))
    }

    /// The byte of the text at a mark in the parser's input.
    fn offset(&self, mark: Mark) -> usize {
        let index = mark.index as usize;
        let added = self.added_spaces.partition_point(|space| *space < index);
        (index - added).min(self.text.len())
    }

    fn explain(&self, error: &Error) -> Diagnostic {
        let text = self.text;
        let at = self.offset(error.problem_mark().unwrap_or_default());
        let span = Span::of_character(text, at.min(text.trim_end().len()));

        let line_start = text[..span.start].rfind('\n').map_or(0, |end| end + 1);
        let line = text[line_start..].lines().next().unwrap_or_default();
        if line.starts_with("```") {
            return Diagnostic::new("this is a Markdown fence, and not YAML", span)
                .help("remove the lines with the backticks");
        }
        if line.trim_start_matches(' ').starts_with('\t') {
            return Diagnostic::new("this line is indented with a tab", span)
                .help("YAML indents with spaces only");
        }

        let mut title = format!("this is not YAML: {}", error.problem());
        if let (Some(context), Some(mark)) = (error.context(), error.context_mark()) {
            title += &format!(", {context}");
            let start = self.offset(mark);
            if start != 0 && start != at {
                title += &format!(" at {}", line_and_column(text, start));
            }
        }

        let help = if error.problem().contains("expected ','") {
            "close the bracket; inside brackets, text that holds `,`, `: ` or a bracket needs quotes"
        } else {
            "check the indentation, and quote text that holds `: ` or starts with a symbol"
        };
        Diagnostic::new(title, span).help(help)
    }
}

fn line_and_column(text: &str, offset: usize) -> String {
    let before = &text[..text.floor_char_boundary(offset)];
    let line = before.matches('\n').count() + 1;
    let column = before.chars().rev().take_while(|c| *c != '\n').count() + 1;
    format!("line {line} column {column}")
}

fn unquoted_tag(span: Span) -> Diagnostic {
    Diagnostic::new("text that starts with `!` is a YAML tag", span).help("put it in quotes")
}

/// Only the scanner can tell a tag from a `!` in a scalar or a comment. So it gets a copy with `@`
/// for each `!` in doubt: that is the same within those, and an error where a tag would start.
fn first_tag_at_comma(input: &str) -> Option<Span> {
    if !input.contains('!') {
        return None;
    }

    let mut probe = String::with_capacity(input.len());
    for word in input.split_inclusive([' ', '\t', '\n']) {
        let last_comma = word.rfind(',');
        let last_bracket_and_comma = word.rfind(">,");
        for (at, c) in word.char_indices() {
            // A tag in angle brackets may hold commas.
            let end =
                if word[at..].starts_with("!<") { last_bracket_and_comma } else { last_comma };
            let is_in_doubt = c == '!' && end.is_some_and(|end| at < end);
            probe.push(if is_in_doubt { '@' } else { c });
        }
    }
    if probe == input {
        return None;
    }

    let start = first_scanner_error(&probe)?;
    let rest = input.get(start..)?;
    if !rest.starts_with('!') || !probe[start..].starts_with('@') {
        return None;
    }
    let len = if rest.starts_with("!<") { rest.find(">,")? + 1 } else { rest.find(',')? };
    Some((start..start + len).into())
}

fn first_scanner_error(input: &str) -> Option<usize> {
    let mut scanner = Scanner::new();
    scanner.set_encoding(Encoding::Utf8);
    scanner.set_input(input.as_bytes());
    loop {
        match Scanner::scan(&mut scanner) {
            Ok(token) if token.data == TokenData::StreamEnd => return None,
            Ok(_) => {}
            Err(error) => return Some(error.problem_mark()?.index as usize),
        }
    }
}
