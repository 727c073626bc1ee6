//! Unit symbols, and what they stand for.

use std::collections::HashMap;

use super::dimension::{Dimension, Unit};
use super::kind::Kind;
use super::rational::Rational;
use crate::suggest::closest;

const PREFIXES: [(&str, i32); 9] = [
    ("", 0),
    ("f", -15),
    ("p", -12),
    ("n", -9),
    ("µ", -6),
    ("m", -3),
    ("k", 3),
    ("M", 6),
    ("G", 9),
];

/// Symbols that no kind prints with: how many of which symbol each is, and whether it takes
/// prefixes.
const OTHERS: [(&str, i128, i128, &str, bool); 11] = [
    ("ohm", 1, 1, "Ω", true),
    ("Ohm", 1, 1, "Ω", true),
    ("ohms", 1, 1, "Ω", true),
    ("bar", 100_000, 1, "Pa", true),
    ("hPa", 100, 1, "Pa", false),
    ("min", 60, 1, "s", false),
    ("h", 3600, 1, "s", false),
    ("ppm", 1, 10_000, "%", false),
    ("degC", 1, 1, "°C", true),
    ("m/s^2", 100_000, 980_665, "g", false),
    ("K/W", 1, 1, "°C/W", false),
];

/// The units that a description can use.
#[derive(Clone, Debug, Default)]
pub struct Units {
    /// The units that have a type of their own.
    pub declared: Vec<Kind>,
    /// Further symbols, for types that exist.
    pub aliases: HashMap<String, Unit>,
    /// The description's own names, to which the symbols of `Kind::YIELDING` give way.
    pub names: Vec<String>,
}

fn normalized(symbol: &str) -> String {
    symbol.replace('\u{2126}', "Ω").replace('℃', "°C").replace('º', "°").replace('μ', "µ")
}

/// Each way to read a symbol as a prefix and a rest: that rest, and the prefix's power of ten.
fn readings(symbol: &str) -> impl Iterator<Item = (&str, i32)> {
    let prefixes = PREFIXES.iter().chain(&[("u", -6)]);
    let rests = prefixes.filter_map(|(prefix, power)| Some((symbol.strip_prefix(prefix)?, *power)));
    rests.filter(|(rest, _)| !rest.is_empty())
}

/// The words of a formula that may be units.
pub fn symbols(text: &str) -> Vec<String> {
    let text = normalized(text).replace('%', " % ");
    let words = text.split(|c: char| !(c.is_alphabetic() || "%°_".contains(c)));
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

impl Units {
    fn kinds(&self) -> impl Iterator<Item = &Kind> {
        Kind::BUILT_IN.iter().chain(&self.declared)
    }

    pub fn unit(&self, symbol: &str) -> Option<Unit> {
        self.firm_unit(symbol).or_else(|| self.yielding_unit(&normalized(symbol)))
    }

    /// Like `unit`, without the symbols that give way to a description's own names.
    pub fn firm_unit(&self, symbol: &str) -> Option<Unit> {
        readings(&normalized(symbol)).find_map(|(rest, power)| self.with_prefix(rest, power))
    }

    /// The unit `symbol` times ten to a power, if it takes a prefix or the power is 0.
    fn with_prefix(&self, symbol: &str, power: i32) -> Option<Unit> {
        if let Some(alias) = self.aliases.get(symbol) {
            return Some(Unit { factor: alias.factor.shifted(power)?, ..*alias });
        }

        let other = OTHERS.into_iter().find(|(known, ..)| *known == symbol);
        let (_, top, bottom, base, takes_prefix) =
            other.unwrap_or((symbol, 1, 1, symbol, symbol != "%"));
        if power != 0 && !takes_prefix {
            return None;
        }

        let kind = self.kinds().find(|kind| kind.symbol == base)?;
        let factor = Rational::new(top, bottom)?.times(kind.factor)?.shifted(power)?;
        Some(Unit { factor, dimension: kind.dimension })
    }

    fn yielding_unit(&self, symbol: &str) -> Option<Unit> {
        if self.names.iter().any(|name| name == symbol) {
            return None;
        }

        readings(symbol).find_map(|(rest, power)| {
            let mut kinds = Kind::YIELDING.iter().chain(Kind::NOTATIONS);
            let kind = kinds.find(|kind| kind.symbol == rest && rest != "ppm")?;
            Some(Unit { factor: kind.factor.shifted(power)?, dimension: kind.dimension })
        })
    }

    /// The unit that an unknown symbol is probably a slip for.
    pub fn meant(&self, symbol: &str) -> Option<String> {
        let mut known = Vec::new();
        for kind in self.kinds().filter(|kind| kind.prefixed) {
            for prefix in ["m", "µ", "k", "n", "u", "p"] {
                known.push(format!("{prefix}{}", kind.symbol));
            }
        }
        known.extend(self.kinds().map(|kind| kind.symbol.to_string()));
        known.extend(OTHERS.map(|(symbol, ..)| symbol.to_owned()));

        let usual = match symbol {
            "C" => Some("°C"),
            "hr" | "hrs" | "hour" | "hours" => Some("h"),
            "sec" => Some("s"),
            "AΩ" => Some("A*Ω"),
            "k" => Some("kΩ"),
            "°F" => None,
            _ => closest(symbol, known.iter().map(String::as_str)),
        };
        usual.map(str::to_owned)
    }

    /// The type that holds a dimension. A plain number is a ratio here.
    pub fn kind(&self, dimension: Dimension) -> Option<&Kind> {
        self.kinds().chain(Kind::YIELDING).find(|kind| kind.dimension == dimension)
    }

    /// The same for a value with these [`symbols`]. One that is written in a declared unit gets
    /// that unit's type, and one in `ppm`, `J` or `C` is shown so.
    pub fn kind_as_written(&self, dimension: Dimension, written: &[String]) -> Option<&Kind> {
        let is_written = |symbol: &String| {
            let micro = |word: &str| word.replacen('u', "µ", 1);
            let mut readings = written.iter().flat_map(|word| readings(word));
            readings.any(|(rest, _)| micro(rest) == micro(symbol))
        };
        let suits = |kind: &&Kind| {
            kind.dimension == dimension && symbols(&kind.symbol).iter().all(is_written)
        };
        self.declared.iter().chain(Kind::NOTATIONS).find(suits).or_else(|| self.kind(dimension))
    }

    /// A dimension in words, for messages.
    pub fn describe(&self, dimension: Dimension) -> String {
        if dimension == Dimension::NONE {
            return "a plain number".to_owned();
        }
        let symbol = match self.kind(dimension) {
            Some(kind) => kind.symbol.to_string(),
            None => dimension.product(self.declared.iter().map(|kind| &*kind.symbol)),
        };
        format!("in {symbol}")
    }
}
