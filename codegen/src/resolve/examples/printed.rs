//! Reads values as a datasheet prints them.

use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, Rational, Term, Units, parse, quantity};
use crate::model::{Content, Domain, Part, Printed, Variant};
use crate::number::{DASHES, parse_bytes, parse_integer};
use crate::source::Text;

pub type Reading = Result<Printed, Diagnostic>;

/// A value of a setting, or of a field that is not given by its code.
pub fn of_content(part: &Part, content: Content, text: &Text) -> Reading {
    match content {
        Content::Flag => flag(text),
        Content::Number { .. } => whole(text),
        Content::Bytes => parse_bytes(text).map(Printed::Bytes),
        Content::Coded(id) => {
            let variants = part.variants(&part[id]);
            let is_name = variants.iter().any(|variant| variant.name == text.text)
                || text.text.starts_with(char::is_alphabetic);
            match part[id].outer_kind() {
                Some(kind) if !is_name => measured(text, kind, &part.units),
                _ => variant(text, variants),
            }
        }
    }
}

pub fn of_domain(part: &Part, domain: &Domain, text: &Text) -> Reading {
    match domain {
        Domain::Quantity { kind, .. } => measured(text, kind, &part.units),
        Domain::Whole { .. } => match parse_integer(&text.text) {
            Ok(number) => Ok(Printed::Whole(number)),
            Err(_) => measured(text, domain.kind(), &part.units),
        },
        Domain::Flag => flag(text),
        Domain::Names(id) => variant(text, &part[*id].variants),
        Domain::Bytes { .. } => parse_bytes(text).map(Printed::Bytes),
    }
}

fn flag(text: &Text) -> Reading {
    either(text, [&["false", "off", "no"], &["true", "on", "yes"]])
}

pub fn level(text: &Text) -> Reading {
    either(text, [&["low"], &["high"]])
}

/// `words` are those for false, and those for true.
fn either(text: &Text, words: [&[&str]; 2]) -> Reading {
    let is_it = |word: &&str| word.eq_ignore_ascii_case(&text.text);
    if let Some(at) = words.iter().position(|words| words.iter().any(is_it)) {
        return Ok(Printed::Flag(at == 1));
    }
    let title = format!("expected `{}` or `{}`, and found `{text}`", words[1][0], words[0][0]);
    Err(Diagnostic::new(title, text.span))
}

pub fn whole(text: &Text) -> Reading {
    parse_integer(&text.text).map(Printed::Whole).map_err(|help| {
        Diagnostic::new(format!("cannot read `{text}` as a whole number"), text.span).help(help)
    })
}

pub fn variant(text: &Text, variants: &[Variant]) -> Reading {
    name(text, variants.iter().map(|variant| (&*variant.name, variant.code)))
}

/// One of some names, each of which comes with its code.
pub fn name<'a>(text: &Text, known: impl Iterator<Item = (&'a str, u64)> + Clone) -> Reading {
    if let Some((name, code)) = known.clone().find(|(name, _)| *name == text.text) {
        return Ok(Printed::Name(name.to_owned(), code));
    }
    let problem = Diagnostic::new(format!("there is no value `{text}` here"), text.span);
    Err(problem.suggest(&text.text, known.map(|(name, _)| name)))
}

/// A quantity, with the margin after its `±`, or else half a unit of its last digit.
pub fn measured(text: &Text, kind: &Kind, units: &Units) -> Reading {
    let piece = |from: usize, to: usize| Text {
        text: text.text[from..to].to_owned(),
        span: text.part((from..to).into()),
    };
    for sign in ["±", "+/-"] {
        if let Some(at) = text.text.find(sign) {
            let value = quantity(&piece(0, at), kind, units)?;
            let margin = quantity(&piece(at + sign.len(), text.text.len()), kind, units)?;
            return Ok(Printed::Quantity { value, margin: margin.abs() });
        }
    }

    let value = quantity(text, kind, units)?;
    let margin = half_of_last_digit(text, kind, units).unwrap_or(Rational::ZERO);
    Ok(Printed::Quantity { value, margin })
}

/// `None` for a formula or a hexadecimal number, which are exact.
fn half_of_last_digit(text: &Text, kind: &Kind, units: &Units) -> Option<Rational> {
    let [formula] = parse(text, units).ok()?;
    let parts = formula.parts();
    let numbers = parts.iter().filter(|part| matches!(part.term, Term::Number(..)));
    let unsigned = text.text.trim_start_matches(DASHES).trim_start_matches(['+', ' ']);
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || "._".contains(c));
    let digits = &unsigned[..unsigned.len() - after.len()];
    if numbers.count() != 1 || digits.is_empty() || unsigned.starts_with("0x") {
        return None;
    }

    let decimals = digits.split_once('.').map_or("", |(_, decimals)| decimals);
    let half = format!("0.{}5{after}", "0".repeat(decimals.replace('_', "").len()));
    quantity(&Text { text: half, span: text.span }, kind, units).ok()
}
