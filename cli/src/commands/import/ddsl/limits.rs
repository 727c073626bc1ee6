//! Refuses what the parser would take too much time, memory or stack for. It has no limits of its
//! own.

use device_driver_common::span::Spanned;
use device_driver_lexer::Token;
use logos::Logos;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::limits::NESTING;

use super::node::place;

const TOKENS: usize = 2_000_000;
const NAME_BYTES: usize = 256;

/// How many properties and conversions something may lie in. A variant is the third: it is a
/// property of the conversion of a field in `fields`. The parser's time doubles with each.
const INLINE_DEPTH: usize = 4;

/// Keeps no token, so it can run before they are collected.
pub fn check_size(text: &str) -> Result<(), Diagnostic> {
    for (index, (token, span)) in Token::lexer(text).spanned().enumerate() {
        if index == TOKENS {
            let title = format!("the manifest is longer than the limit of {TOKENS} tokens");
            return Err(Diagnostic::new(title, span.into()));
        }
        if matches!(token, Ok(Token::Ident(name)) if name.len() > NAME_BYTES) {
            let title = format!("this name is longer than the limit of {NAME_BYTES} bytes");
            return Err(Diagnostic::new(title, span.into()));
        }
    }
    Ok(())
}

pub fn check_depth(tokens: &[Spanned<Token>]) -> Result<(), Diagnostic> {
    // The inline depth at each open brace.
    let mut braces = Vec::new();
    let mut inline = 0;
    let mut follows_name = false;
    let mut in_bytes = false;

    for token in tokens {
        match token.value {
            Token::CurlyOpen => braces.push(inline),
            Token::CurlyClose => inline = braces.pop().unwrap_or(0),
            // A comma in a list of bytes ends no property.
            Token::Comma if !in_bytes => inline = braces.last().copied().unwrap_or(0),
            Token::BracketOpen => in_bytes = true,
            Token::BracketClose => in_bytes = false,
            Token::Colon if follows_name => inline += 1,
            Token::As => inline += 1,
            _ => {}
        }
        follows_name = matches!(token.value, Token::Ident(_));
        if braces.len() > NESTING || inline > INLINE_DEPTH {
            let problem = Diagnostic::new("this lies too deep in other nodes", place(token.span));
            return Err(problem.help("look for a `}` or a `,` that is missing before it"));
        }
    }
    Ok(())
}
