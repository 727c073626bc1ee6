//! A name with a value, whose quantities are written as they are printed on schematics.

use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::formula::{self, Class, Kind, Rational, Units};
use crate::model::{Domain, Parameter, Part};
use crate::source::{Source, Text};

/// A name and its value, as they were typed in a settings file or as an argument.
#[derive(Clone)]
pub struct Assignment {
    pub name: Text,
    pub value: Text,
}

/// What a number without a unit means.
#[derive(Clone, Copy, PartialEq)]
pub enum BareNumber {
    InBaseUnits,
    /// `charge_current=1` is too easily meant as milliamps.
    Refused,
}

/// Where a name stands among `names`. Case, `_`, `-` and spaces count only if they have to.
pub fn position(name: &str, names: &[&str]) -> Option<usize> {
    let letters = |name: &str| name.to_lowercase().replace(['_', '-', ' '], "");
    let exact = names.iter().position(|known| *known == name);
    exact
        .or_else(|| names.iter().position(|known| known.eq_ignore_ascii_case(name)))
        .or_else(|| names.iter().position(|known| letters(known) == letters(name)))
}

impl Assignment {
    /// Its spans lie in the line that [`Self::error`] shows.
    pub fn argument(name: &str, value: &str) -> Self {
        let text = |text: &str, start: usize| Text {
            text: text.to_owned(),
            span: (start..start + text.len()).into(),
        };
        Self { name: text(name, 0), value: text(value, name.len() + 1) }
    }

    /// A problem of an argument.
    pub fn error(&self, problem: Diagnostic) -> Error {
        let text = format!("{}={}", self.name, self.value);
        Error::in_source(&Source::new("argument", text), vec![problem])
    }

    /// The value as on or off.
    pub fn switch(&self) -> Option<bool> {
        let is_any =
            |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(&self.value.text));
        let on = is_any(["true", "on", "yes", "1"]);
        (on || is_any(["false", "off", "no", "0"])).then_some(on)
    }

    /// The value in the symbol of `kind`.
    pub fn quantity(
        &self,
        kind: &Kind,
        units: &Units,
        bare: BareNumber,
    ) -> Result<Rational, Diagnostic> {
        let typed = self.value.clone();
        let formula = spelled_out(&typed.text, kind, bare).map_err(|advice| {
            Diagnostic::new(
                format!("`{}={}` is ambiguous; {advice}", self.name, self.value),
                typed.span,
            )
        })?;
        formula::quantity(&Text { text: formula.unwrap_or(typed.text), ..typed }, kind, units)
    }

    /// The raw value that it gives to a value of the board, or to an argument of an action.
    pub fn parameter(
        &self,
        part: &Part,
        Parameter { name, domain, .. }: &Parameter,
    ) -> Result<i128, Diagnostic> {
        let value = &self.value;
        let refusal = || {
            let problem = Diagnostic::new(format!("`{name}` cannot be `{value}`"), value.span);
            problem.help(format!("it takes {}", part.show_domain(domain)))
        };

        let raw = match domain {
            Domain::Bytes { .. } => None,
            Domain::Flag => self.switch().map(i128::from),
            Domain::Names(id) => {
                let variants = &part[*id].variants;
                let names: Vec<&str> = variants.iter().map(|variant| &*variant.name).collect();
                position(&value.text, &names).map(|at| variants[at].code.into())
            }
            Domain::Whole { .. } => {
                self.quantity(domain.kind(), &part.units, BareNumber::Refused)?.to_whole()
            }
            Domain::Quantity { kind, .. } => {
                kind.to_raw(self.quantity(kind, &part.units, BareNumber::Refused)?).map(i128::from)
            }
        };
        raw.filter(|raw| domain.contains(*raw)).ok_or_else(refusal)
    }
}

/// Turns `4k7`, `4.7k`, `R47`, `25C` or a bare number into a formula. `None` leaves the text as it
/// is.
fn spelled_out(typed: &str, kind: &Kind, bare: BareNumber) -> Result<Option<String>, String> {
    fn split(text: &str, is_part: impl Fn(char) -> bool) -> (&str, &str) {
        text.split_at(text.find(|c| !is_part(c)).unwrap_or(text.len()))
    }
    let symbol = &*kind.symbol;

    let is_plain = typed.chars().all(|c| c.is_ascii_digit() || "+-.eE".contains(c));
    if is_plain && let Ok(number) = typed.parse::<f64>() {
        if bare == BareNumber::Refused {
            return Ok(None);
        }
        if symbol == "%" && number > 0.0 && number <= 1.0 {
            return Err(format!(
                "write `{typed}%`, or the percentage of that fraction, as in `30%` for 0.3"
            ));
        }
        return Ok(Some(format!("{typed} {symbol}")));
    }

    let (number, rest) = split(typed, |c| c.is_ascii_digit() || "+-−.".contains(c));
    let (letters, rest) = split(rest.trim_start(), |c| !c.is_ascii_digit());
    let (fraction, unit) = split(rest, |c| c.is_ascii_digit());
    let is_resistance = symbol == "Ω";
    let number = match fraction {
        "" if !number.is_empty() => number.to_owned(),
        _ if !fraction.is_empty() && !number.contains('.') && !letters.contains(' ') => {
            format!("{number}.{fraction}")
        }
        _ => return Ok(None),
    };

    let letters = match letters.strip_prefix('K') {
        Some(rest) if is_resistance => format!("k{rest}"),
        _ => letters.to_owned(),
    };
    let unit = match (&*letters, unit.trim()) {
        // `3V3` is 3.3 V, but `1h30` is not 1.3 h. A symbol is no prefix: `5m` of a length is 5 m.
        (_, "") if letters == symbol && kind.class != Class::Time => letters,
        ("m", "") if kind.class == Class::Time => {
            return Err(format!("write `{number}min` or `{number}ms`"));
        }
        ("C" | "C/W", "") if symbol.starts_with('°') => format!("°{letters}"),
        ("R" | "r", "") if is_resistance => symbol.to_owned(),
        ("mR" | "kR", "") if is_resistance => letters.replace('R', symbol),
        ("p" | "n" | "u" | "µ" | "μ" | "m" | "k" | "M" | "G", unit) if !symbol.is_empty() => {
            format!("{letters}{}", if unit.is_empty() { symbol } else { unit })
        }
        ("kΩ" | "kohm" | "kOhm", "") => letters,
        _ => return Ok(None),
    };
    Ok(Some(format!("{number} {unit}")))
}
