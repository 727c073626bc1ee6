//! Reads `name=value` arguments, with values as they are printed on schematics.

use super::evaluate::{Values, is_possible};
use super::show::impossible;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::formula::{Class, Kind, Units, quantity};
use crate::model::{Equation, Part, Variable};
use crate::source::Source;
use crate::suggest::hint;
use crate::syntax::Text;

/// Where a name stands among `names`. Case counts only if it has to.
pub fn position<'a>(name: &str, mut names: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
    names.clone().position(|known| known == name).or_else(|| names.position(|known| known.eq_ignore_ascii_case(name)))
}

pub fn read(part: &Part, equation: &Equation, arguments: &[String]) -> Result<Values, Error> {
    let names = equation.variables.iter().map(|variable| variable.name.as_str());
    let line = arguments.join(" ");
    let given = Error::gather(pairs(&line)?.into_iter().map(|(name, typed)| {
        let index = position(name, names.clone()).ok_or_else(|| {
            Error::plain(format!("`{}` has no variable `{name}`{}", equation.name, hint(name, names.clone())))
        })?;
        Ok((index, value(&equation.variables[index], typed, &part.units)?))
    }))?;
    let mut values = vec![None; equation.variables.len()];
    for (index, value) in given {
        if values[index].replace(value).is_some() {
            return Err(Error::plain(format!("`{}` is given twice", equation.variables[index].name)));
        }
    }
    Ok(values)
}

/// A name is the word before an `=`, so it does not matter where the shell has split `l=10 µH`.
fn pairs(line: &str) -> Result<Vec<(&str, &str)>, Error> {
    let (mut pairs, mut rest) = (Vec::new(), line);
    while let Some((before, value)) = rest.rsplit_once('=') {
        let before = before.trim_end();
        let (earlier, name) = before.rsplit_once(char::is_whitespace).unwrap_or(("", before));
        pairs.push((name, value.trim().trim_end_matches([',', ';'])));
        rest = earlier;
    }
    pairs.reverse();
    match rest.trim() {
        "" if !pairs.is_empty() => Ok(pairs),
        stray => Err(Error::plain(format!("expected `name=value`, and found `{stray}`"))),
    }
}

/// In base units.
fn value(variable: &Variable, typed: &str, units: &Units) -> Result<f64, Error> {
    let (name, kind) = (&variable.name, &variable.kind);
    if typed.is_empty() {
        return Err(Error::plain(format!("`{name}` has no value; leave it out to solve for it")));
    }
    let text =
        spelled_out(typed, kind).map_err(|advice| Error::plain(format!("`{name}={typed}` is ambiguous; {advice}")))?;
    let text = text.unwrap_or_else(|| typed.to_owned());
    let source = Source { name: "argument".to_owned(), text: format!("{name}={text}") };
    let text = Text { text, span: (name.len() + 1..source.text.len()).into() };
    let refuse = |problem: Diagnostic| Error::in_source(&source, vec![problem]);
    let value = quantity(&text, kind, units).map_err(refuse)?;
    let value =
        value.times(kind.factor()).ok_or_else(|| refuse(Diagnostic::new("this is too large", text.span)))?.to_f64();
    match is_possible(variable, value) {
        true => Ok(value),
        false => Err(Error::plain(format!("`{name}` cannot be {}", impossible(variable, value)))),
    }
}

/// Turns `4k7`, `4.7k`, `R47`, `25C` or a bare number into a formula. `None` leaves the text as it is.
fn spelled_out(typed: &str, kind: &Kind) -> Result<Option<String>, String> {
    fn split(text: &str, is_part: impl Fn(char) -> bool) -> (&str, &str) {
        text.split_at(text.find(|c| !is_part(c)).unwrap_or(text.len()))
    }
    let symbol = &*kind.symbol;
    let is_plain = typed.chars().all(|c| c.is_ascii_digit() || "+-.eE".contains(c));
    if let (true, Ok(number)) = (is_plain, typed.parse::<f64>()) {
        if symbol == "%" && number > 0.0 && number <= 1.0 {
            return Err(format!("write `{typed}%`, or the percentage of that fraction, as in `30%` for 0.3"));
        }
        return Ok(Some(format!("{typed} {symbol}")));
    }
    let (number, rest) = split(typed, |c| c.is_ascii_digit() || "+-−.".contains(c));
    let (letters, rest) = split(rest.trim_start(), |c| !c.is_ascii_digit());
    let (fraction, unit) = split(rest, |c| c.is_ascii_digit());
    let is_resistance = symbol == "Ω";
    let number = match fraction {
        "" if !number.is_empty() => number.to_owned(),
        _ if !fraction.is_empty() && !number.contains('.') && !letters.contains(' ') => format!("{number}.{fraction}"),
        _ => return Ok(None),
    };
    let letters = match letters.strip_prefix('K') {
        Some(rest) if is_resistance => format!("k{rest}"),
        _ => letters.to_owned(),
    };
    let unit = match (&*letters, unit.trim()) {
        ("m", "") if kind.class == Class::Time => return Err(format!("write `{number}min` or `{number}ms`")),
        ("C" | "C/W", "") => format!("°{letters}"),
        ("R" | "r", "") if is_resistance => symbol.to_owned(),
        ("mR" | "kR", "") if is_resistance => letters.replace('R', symbol),
        ("p" | "n" | "u" | "µ" | "μ" | "m" | "k" | "M" | "G", unit) if !symbol.is_empty() => {
            format!("{letters}{}", if unit.is_empty() { symbol } else { unit })
        }
        // `3V3` is 3.3 V, but `1h30` is not 1.3 h.
        (_, "") if letters == symbol && kind.class != Class::Time => letters,
        ("kΩ" | "kohm" | "kOhm", "") => letters,
        _ => return Ok(None),
    };
    Ok(Some(format!("{number} {unit}")))
}
