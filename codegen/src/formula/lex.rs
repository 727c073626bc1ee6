//! Splits a formula into numbers, words and signs.

use super::rational::Rational;
use crate::diagnostic::Diagnostic;
use crate::number::{DASHES, decimal_comma, parse_integer};
use crate::source::{Span, Text};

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

/// Units that hold signs, as they are typed and as they are named.
const COMPOUND_UNITS: [(&str, &str); 3] = [("m/s^2", "m/s^2"), ("m/s²", "m/s^2"), ("K/W", "K/W")];

const SPACE_AFTER_COMMA: &str =
    "write a decimal point, or put a space after the comma between two arguments";

/// The tokens, with their places in the source.
pub fn tokens(formula: &Text) -> Result<Vec<(Token, Span)>, Diagnostic> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = formula.text[start..].chars().next() {
        if first.is_whitespace() || first == '\u{200B}' {
            start += first.len_utf8();
            continue;
        }

        let (token, len) = token_at(formula, start, first)?;
        tokens.push((token, formula.part((start..start + len).into())));
        start += len;
    }
    Ok(tokens)
}

/// The token that starts with the character `first`, and its length.
fn token_at(formula: &Text, start: usize, first: char) -> Result<(Token, usize), Diagnostic> {
    let rest = &formula.text[start..];
    for (typed, comparison) in COMPARISONS {
        if rest.starts_with(typed) {
            return Ok((Token::Compare(comparison), typed.len()));
        }
    }
    for (typed, name) in COMPOUND_UNITS {
        if rest.strip_prefix(typed).is_some_and(|after| !after.starts_with(char::is_alphanumeric)) {
            return Ok((Token::Word(name.to_owned()), typed.len()));
        }
    }

    let token = match first {
        '+' | '*' | '/' | '^' | '(' | ')' | '=' | ',' => Token::Sign(first),
        '×' | '·' | '⋅' | '∗' => Token::Sign('*'),
        '÷' | '∕' => Token::Sign('/'),
        _ if DASHES.contains(&first) => Token::Sign('-'),
        '%' | '℃' => Token::Word(first.to_string()),
        _ if starts_with_digit(rest.trim_start_matches('.')) => return number_at(formula, start),
        _ if is_letter(first) => {
            let len = word_length(rest);
            return Ok((Token::Word(rest[..len].to_owned()), len));
        }
        _ => {
            let span = formula.part((start..start + first.len_utf8()).into());
            let problem = Diagnostic::new(format!("a formula cannot hold `{first}`"), span);
            return Err(problem.help("it has numbers with units, `+ - * / ^` and parentheses"));
        }
    };
    Ok((token, first.len_utf8()))
}

fn number_at(formula: &Text, start: usize) -> Result<(Token, usize), Diagnostic> {
    let (before, rest) = formula.text.split_at(start);
    let span = |len: usize| formula.part((start..start + len).into());
    let (value, len) = number(rest);

    if rest[len..].strip_prefix(',').is_some_and(starts_with_digit) {
        let problem = decimal_comma(span(len + 2));
        let is_in_call = before.contains('(');
        return Err(if is_in_call { problem.help(SPACE_AFTER_COMMA) } else { problem });
    }

    let Some(value) = value else {
        let title = format!("cannot read `{}` as a number", &rest[..len]);
        return Err(Diagnostic::new(title, span(len)));
    };
    Ok((Token::Number(value), len))
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '_' | '°')
}

/// A word goes on past a dot, as in `REGISTER.FIELD`.
fn word_length(text: &str) -> usize {
    let is_part = |c: char| is_letter(c) || c.is_ascii_digit();
    for (at, c) in text.char_indices() {
        let is_inner_dot = c == '.' && text[at + 1..].starts_with(is_part);
        if !is_part(c) && !is_inner_dot {
            return at;
        }
    }
    text.len()
}

/// The number at the start of `text`, and its length.
fn number(text: &str) -> (Option<Rational>, usize) {
    let end = |from: usize, is_part: fn(char) -> bool| {
        text[from..].find(|c| !is_part(c)).map_or(text.len(), |len| from + len)
    };

    if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0b"))
        && digits.starts_with(|c: char| c.is_ascii_hexdigit())
        && !text.starts_with("0bar")
    {
        let len = end(2, |c| c.is_ascii_alphanumeric() || c == '_');
        return (parse_integer(&text[..len]).ok().map(Rational::whole), len);
    }

    let digits_end = end(0, |c| c.is_ascii_digit() || matches!(c, '.' | '_'));
    let digits = &text[..digits_end];
    if let Some(exponent) = text[digits_end..].strip_prefix(['e', 'E'])
        && let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent)
        && starts_with_digit(unsigned)
    {
        let len = end(text.len() - unsigned.len(), |c| c.is_ascii_digit());
        return (decimal(digits, &text[digits_end + 1..len]), len);
    }
    (decimal(digits, "0"), digits_end)
}

/// `digits` times ten to the `exponent`.
fn decimal(digits: &str, exponent: &str) -> Option<Rational> {
    let exponent: i16 = exponent.parse().ok()?;
    let digits = digits.replace('_', "");
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let places = i32::from(exponent) - i32::try_from(fraction.len()).ok()?;
    Rational::whole(format!("{whole}{fraction}").parse().ok()?).shifted(places)
}
