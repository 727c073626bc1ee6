//! Reads `name=value` arguments, with quantities as they are printed on schematics.

use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::formula::{self, Class, Kind, Rational, Units};
use regsmith_codegen::source::{Source, Text};

/// A name and its value, as they were typed.
pub struct Assignment {
    pub name: String,
    pub value: String,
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

/// It does not matter where the shell has split `l = 10 µH`, or if one argument holds several.
pub fn read(arguments: &[String], names: &[&str]) -> Result<Vec<Assignment>, Error> {
    let mut joined: Vec<String> = Vec::new();
    for (at, argument) in arguments.iter().enumerate() {
        let is_name = arguments.get(at + 1).is_some_and(|next| next.starts_with('='));
        let starts_one = is_name || argument.contains('=') && !argument.starts_with('=');
        match joined.last_mut() {
            Some(last) if !starts_one => *last += &format!(" {argument}"),
            _ => joined.push(argument.clone()),
        }
    }

    let assignments = joined.iter().flat_map(|text| separate(text, names)).map(|text| {
        let (name, value) = text
            .split_once('=')
            .ok_or_else(|| Error::plain(format!("`{text}` has no value; expected `name=value`")))?;
        let value = value.trim().trim_end_matches([',', ';']).to_owned();
        Ok(Assignment { name: name.trim().to_owned(), value })
    });
    Error::gather(assignments)
}

/// Cuts `a=1 b=2` before each further name that is known.
fn separate<'a>(text: &'a str, names: &[&str]) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (equals, _) in text.match_indices('=').skip(1) {
        let before = text[start..equals].trim_end().rsplit_once(char::is_whitespace);
        if let Some((earlier, _)) = before.filter(|(_, name)| position(name, names).is_some()) {
            pieces.push(earlier);
            start += earlier.len();
        }
    }
    pieces.push(&text[start..]);
    pieces
}

impl Assignment {
    /// The value, and its place in the line that [`Self::error`] shows.
    pub fn text(&self) -> Text {
        let start = self.name.len() + 1;
        Text { text: self.value.clone(), span: (start..start + self.value.len()).into() }
    }

    pub fn error(&self, problem: Diagnostic) -> Error {
        let text = format!("{}={}", self.name, self.value);
        Error::in_source(&Source::new("argument", text), vec![problem])
    }

    /// The value as on or off.
    pub fn switch(&self) -> Option<bool> {
        let is_any =
            |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(&self.value));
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
        let typed = self.text();
        let formula = spelled_out(&self.value, kind, bare).map_err(|advice| {
            Diagnostic::new(
                format!("`{}={}` is ambiguous; {advice}", self.name, self.value),
                typed.span,
            )
        })?;
        formula::quantity(&Text { text: formula.unwrap_or(typed.text), ..typed }, kind, units)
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
        ("m", "") if kind.class == Class::Time => {
            return Err(format!("write `{number}min` or `{number}ms`"));
        }
        ("C" | "C/W", "") if symbol.starts_with('°') => format!("°{letters}"),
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
