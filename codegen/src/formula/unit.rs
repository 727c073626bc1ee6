//! Unit symbols, and what they stand for.

use super::dimension::Dimension;
use super::kind::Kind;
use super::rational::Rational;
use crate::limits;
use crate::suggest::closest;

/// What a symbol such as `mA` stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// How many base units it is.
    pub factor: Rational,
    pub dimension: Dimension,
}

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
    pub declared: Vec<Kind>,
}

impl Units {
    /// Declares a unit, unless there are too many already.
    pub fn declare(&mut self, symbol: &str, type_name: String, doc: String) -> Option<()> {
        let index = self.declared.len();
        (index < limits::DECLARED_UNITS).then(|| {
            self.declared.push(Kind::declared(symbol, type_name, doc, Dimension::declared(index)))
        })
    }

    fn kinds(&self) -> impl Iterator<Item = &Kind> {
        Kind::BUILT_IN.iter().chain(&self.declared)
    }

    pub fn unit(&self, symbol: &str) -> Option<Unit> {
        let symbol =
            symbol.replace('\u{2126}', "Ω").replace('℃', "°C").replace('º', "°").replace('μ', "µ");
        PREFIXES.iter().chain(&[("u", -6)]).find_map(|(prefix, power)| {
            let rest = symbol.strip_prefix(prefix).filter(|rest| !rest.is_empty())?;
            let other = OTHERS.iter().find(|other| other.0 == rest);
            let (_, top, bottom, base, prefixed) =
                other.copied().unwrap_or((rest, 1, 1, rest, rest != "%"));
            let kind =
                self.kinds().find(|kind| kind.symbol == base && (prefixed || prefix.is_empty()))?;
            let factor = Rational::new(top, bottom)?.times(kind.factor())?.shifted(*power)?;
            Some(Unit { factor, dimension: kind.dimension })
        })
    }

    /// The unit that an unknown symbol is probably a slip for.
    pub fn meant(&self, symbol: &str) -> Option<String> {
        let plain = self
            .kinds()
            .map(|kind| kind.symbol.to_string())
            .chain(OTHERS.map(|other| other.0.to_owned()));
        let prefixed = |kind: &Kind| {
            ["m", "µ", "k", "n", "u", "p"].map(|prefix| format!("{prefix}{}", kind.symbol))
        };
        let known: Vec<String> =
            self.kinds().filter(|kind| kind.prefixed).flat_map(prefixed).chain(plain).collect();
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
        self.kinds().find(|kind| kind.dimension == dimension)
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
