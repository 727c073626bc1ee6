//! Splits a formula into numbers, words and signs.

use super::rational::Rational;
use crate::diagnostic::Diagnostic;
use crate::number::{DASHES, decimal_comma, parse_integer};
use crate::source::Span;
use crate::source::Text;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Rational),
    Word(String),
    /// One of `+ - * / ^ ( ) = ,`, whichever way it was typed.
    Sign(char),
    Compare(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

const COMPARISONS: [(&str, Comparison); 9] = [
    ("<=", Comparison::AtMost),
    ("≤", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("≥", Comparison::AtLeast),
    ("==", Comparison::Equal),
    ("!=", Comparison::Unequal),
    ("≠", Comparison::Unequal),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
];

const SPACE_AFTER_COMMA: &str =
    "write a decimal point, or put a space after the comma between two arguments";

/// The tokens, with their places in the source.
pub fn tokens(formula: &Text) -> Result<Vec<(Token, Span)>, Diagnostic> {
    let text = formula.text.as_str();
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(c) = text[start..].chars().next() {
        let rest = &text[start..];
        let span = |len: usize| formula.part((start..start + len).into());
        let one = |sign| (Some(Token::Sign(sign)), c.len_utf8());
        let compound = [("m/s^2", "m/s^2"), ("m/s²", "m/s^2"), ("K/W", "K/W")].into_iter().find(
            |(typed, _)| {
                rest.strip_prefix(typed)
                    .is_some_and(|after| !after.starts_with(char::is_alphanumeric))
            },
        );
        let (token, len) = match c {
            _ if c.is_whitespace() || c == '\u{200B}' => (None, c.len_utf8()),
            _ if let Some((typed, comparison)) =
                COMPARISONS.into_iter().find(|(typed, _)| rest.starts_with(typed)) =>
            {
                (Some(Token::Compare(comparison)), typed.len())
            }
            '+' | '*' | '/' | '^' | '(' | ')' | '=' | ',' => one(c),
            '×' | '·' | '⋅' | '∗' => one('*'),
            '÷' | '∕' => one('/'),
            _ if DASHES.contains(&c) => one('-'),
            '%' | '℃' => (Some(Token::Word(c.to_string())), c.len_utf8()),
            _ if rest.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) => {
                let (value, len) = number(rest);
                if rest[len..]
                    .strip_prefix(',')
                    .is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()))
                {
                    let problem = decimal_comma(span(len + 2));
                    let is_in_call = text[..start].contains('(');
                    return Err(if is_in_call { problem.help(SPACE_AFTER_COMMA) } else { problem });
                }
                let value = value.ok_or_else(|| {
                    Diagnostic::new(
                        format!("cannot read `{}` as a number", &rest[..len]),
                        span(len),
                    )
                })?;
                (Some(Token::Number(value)), len)
            }
            _ if let Some((typed, word)) = compound => {
                (Some(Token::Word(word.to_owned())), typed.len())
            }
            _ if is_letter(c) => {
                let len = word_length(rest);
                (Some(Token::Word(rest[..len].to_owned())), len)
            }
            _ => {
                return Err(Diagnostic::new(
                    format!("a formula cannot hold `{c}`"),
                    span(c.len_utf8()),
                )
                .help("it has numbers with units, `+ - * / ^` and parentheses"));
            }
        };
        tokens.extend(token.map(|token| (token, span(len))));
        start += len;
    }
    Ok(tokens)
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '_' | '°')
}

/// A word goes on past a dot, as in `REGISTER.FIELD`.
fn word_length(text: &str) -> usize {
    let is_part = |c: char| is_letter(c) || c.is_ascii_digit();
    let ends = |(at, c): &(usize, char)| {
        !(is_part(*c) || *c == '.' && text[at + 1..].starts_with(is_part))
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// The number at the start of `text`, and its length.
fn number(text: &str) -> (Option<Rational>, usize) {
    let end = |from: usize, part: fn(char) -> bool| {
        text[from..].find(|c| !part(c)).map_or(text.len(), |len| from + len)
    };
    if ["0x", "0b"].iter().any(|prefix| {
        text.strip_prefix(prefix)
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_hexdigit()))
    }) && !text.starts_with("0bar")
    {
        let len = end(2, |c| c.is_ascii_alphanumeric() || c == '_');
        return (parse_integer(&text[..len]).ok().map(Rational::whole), len);
    }
    let digits_end = end(0, |c| c.is_ascii_digit() || matches!(c, '.' | '_'));
    let exponent_start = text[digits_end..]
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .map(|rest| text.len() - rest.len());
    let len = exponent_start.map_or(digits_end, |start| end(start, |c| c.is_ascii_digit()));
    let value = || {
        let exponent: i16 =
            if len > digits_end { text[digits_end + 1..len].parse().ok()? } else { 0 };
        let digits = text[..digits_end].replace('_', "");
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let places = i32::from(exponent) - i32::try_from(fraction.len()).ok()?;
        Rational::whole(format!("{whole}{fraction}").parse().ok()?).shifted(places)
    };
    (value(), len)
}
