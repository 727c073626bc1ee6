//! Unit symbols and their dimensions.

use super::kind::Kind;
use super::rational::Rational;
use crate::limits;
use crate::suggest::closest;

/// °C and K are apart, so that a formula cannot take one for the other.
const BASES: [&str; 7] = ["V", "A", "s", "°C", "K", "Pa", "g"];

/// The power of each base unit, and then of each declared unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimension([i8; BASES.len() + limits::DECLARED_UNITS]);

impl Dimension {
    pub const NONE: Self = Self([0; _]);
    pub const CELSIUS: Self = Self::base(3);
    pub const KELVIN: Self = Self::base(4);
    pub const PRESSURE: Self = Self::base(5);
    pub const ACCELERATION: Self = Self::base(6);

    const fn base(index: usize) -> Self {
        let mut powers = Self::NONE;
        powers.0[index] = 1;
        powers
    }

    pub const fn electrical(volts: i8, amps: i8, seconds: i8) -> Self {
        let mut powers = Self::NONE;
        (powers.0[0], powers.0[1], powers.0[2]) = (volts, amps, seconds);
        powers
    }

    pub const fn per_watt(mut self) -> Self {
        (self.0[0], self.0[1]) = (-1, -1);
        self
    }

    /// Times `other` to a power.
    pub fn times(mut self, other: Self, power: i32) -> Option<Self> {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            *own = i8::try_from(i32::from(other).checked_mul(power)?.checked_add((*own).into())?)
                .ok()?;
        }
        Some(self)
    }

    pub fn square_root(self) -> Option<Self> {
        self.0.iter().all(|power| power % 2 == 0).then(|| Self(self.0.map(|power| power / 2)))
    }
}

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

/// Symbols that no kind prints with: how many of which symbol each is, and whether it takes prefixes.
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
            self.declared.push(Kind::declared(
                symbol,
                type_name,
                doc,
                Dimension::base(BASES.len() + index),
            ))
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
        let symbols = BASES.into_iter().chain(self.declared.iter().map(|kind| &*kind.symbol));
        let powers = symbols.zip(dimension.0).filter(|(_, power)| *power != 0);
        let product =
            powers.map(
                |(symbol, power)| {
                    if power == 1 { symbol.to_owned() } else { format!("{symbol}^{power}") }
                },
            );
        let symbol = self
            .kind(dimension)
            .map_or_else(|| product.collect::<Vec<_>>().join("*"), |kind| kind.symbol.to_string());
        format!("in {symbol}")
    }
}
