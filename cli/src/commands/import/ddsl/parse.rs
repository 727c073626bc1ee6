//! Runs `device-driver`'s lexer and parser, within limits.

use device_driver_common::span::Spanned;
use device_driver_diagnostics::Diagnostics;
use device_driver_lexer::{Token, lex};
use device_driver_parser::{Ast, parse};

use super::limits::{check_depth, check_size};
use super::node::{inline_nodes, place};
use crate::commands::import::report::Report;

/// The nodes of a file, which has a root.
pub fn nodes(text: &str, report: &mut Report) -> Option<Ast> {
    report.errors.ok(check_size(text))?;
    let tokens = lex(text);
    report.errors.ok(check_depth(&tokens))?;
    let mut problems = Diagnostics::new();
    let mut ast = parse(&tokens, &mut problems);
    for problem in problems.iter() {
        let title = problem.title().replace("parsing error", "cannot read this as DDSL");
        let span = problem.primary_span();
        let found = tokens.iter().find(|token| token.span == span).map(|token| token.value);
        report.error::<()>(title, place(span), help(found));
    }

    warn_of_comments(text, &tokens, report);
    name_inline_nodes(&mut ast);
    report.is_clean().then_some(ast)
}

/// The parser reports a number that is out of range as if no number could stand there.
fn help(found: Option<Token>) -> &'static str {
    match found {
        Some(Token::Num(_)) => {
            "if a number belongs here, check its range: a byte is 0 to 255, a stride fits in \
             `i32`, and any other in `i128`"
        }
        Some(Token::Stride) => "a repeat follows the name, as `[4 stride 2]`, and counts from 1 up",
        Some(Token::Error) => "this may be a special kind of space; type a plain one",
        _ => {
            "a node is `kind name { property: value, ..., inner node, ... }`, with its properties \
             first and commas between"
        }
    }
}

/// Between two tokens there are only spaces and `//` comments.
fn warn_of_comments(text: &str, tokens: &[Spanned<Token>], report: &mut Report) {
    let spans = tokens.iter().map(|token| place(token.span));
    let starts = [0].into_iter().chain(spans.clone().map(|span| span.end));
    let ends = spans.map(|span| span.start).chain([text.len()]);
    for (mut start, end) in starts.zip(ends) {
        for line in text[start..end].split_inclusive('\n') {
            if let Some(at) = line.find("//") {
                report.comment((start + at..start + line.trim_end().len()).into());
            }
            start += line.len();
        }
    }
}

/// An inline node that is called `_` has the name of the node that it stands in.
fn name_inline_nodes(ast: &mut Ast) {
    let owned = ast.nodes().iter().flat_map(|node| inline_nodes(node).map(|id| (id, node.name)));
    for (id, owner) in owned.collect::<Vec<_>>() {
        let name = &mut ast.node_mut(id).name;
        if name.is_auto() {
            name.val = owner.val;
        }
    }
}
