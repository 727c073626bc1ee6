//! Numbers with units, as a datasheet's prose has them.

use std::fmt;
use std::ops::Range;

use regsmith_codegen::formula::Rational;

use crate::input::pattern::pattern;

#[derive(Clone, Debug)]
pub struct Quantity {
    /// As it is printed, in `symbol`.
    number: Rational,
    /// With its prefix, as a description spells it.
    symbol: String,
    /// How many of the unit one `symbol` is.
    size: Rational,
    pub unit: Unit,
    /// How many digits it has after the point.
    decimals: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Volt,
    Ampere,
    Watt,
    Ohm,
    Hertz,
    Second,
    Percent,
    Celsius,
}

impl Quantity {
    /// Each quantity in a text, and its place.
    pub fn all(text: &str) -> Vec<(Range<usize>, Self)> {
        let quantity = pattern!(
            r"([+\-−–] ?)?([0-9]{1,9}(?:\.[0-9]{1,9})?)[ -]?",
            r"(?:([nµμumkM])?(V|A|W|Ω|\x{2126}|[Oo]hms?|Hz|s(?:ec(?:ond)?s?)?|[°º] ?C)\b|",
            r"(%|℃|min(?:ute)?s?\b|(?i:hours?|hrs?)\b))"
        );

        let read = |found: regex::Captures| {
            let mut place = found.get_match().range();
            let before = text[..place.start].trim_end();
            // After another value, a dash parts the two.
            let follows_value =
                before.ends_with(|c: char| c.is_alphanumeric() || "%)Ω".contains(c));
            let sign = if follows_value { None } else { found.get(1) };
            if sign.is_none() {
                place.start = found.get(2)?.start();
            }
            let is_inside =
                text[..place.start].ends_with(|c: char| c.is_alphanumeric() || "._,".contains(c));
            let is_rate = pattern!("^/[a-zA-Zµ°]").is_match(&text[place.end..])
                && !pattern!("^/(?i:lsb|bit|step)").is_match(&text[place.end..]);
            if is_inside || is_rate {
                return None;
            }

            let is_negative = sign.is_some_and(|sign| !sign.as_str().starts_with('+'));
            let prefix = found.get(3).map_or("", |prefix| prefix.as_str());
            let quantity =
                Self::new(&found[2], is_negative, prefix, found.get(4).or(found.get(5))?.as_str())?;
            Some((place, quantity))
        };
        quantity.captures_iter(text).filter_map(read).collect()
    }

    /// The quantity that a text starts with, and the rest of the text.
    pub fn leading(text: &str) -> Option<(Self, &str)> {
        let start = &text[..text.floor_char_boundary(48)];
        let (place, quantity) = Self::all(start).into_iter().next()?;
        (place.start == 0).then(|| (quantity, &text[place.end..]))
    }

    fn new(digits: &str, is_negative: bool, prefix: &str, unit: &str) -> Option<Self> {
        let decimals = digits.split_once('.').map_or(0, |(_, after)| after.len() as i32);
        let number = Rational::whole(digits.replace('.', "").parse().ok()?).shifted(-decimals)?;
        let (prefix, exponent) = match prefix {
            "" => ("", 0),
            "n" => ("n", -9),
            "m" => ("m", -3),
            "k" => ("k", 3),
            "M" => ("M", 6),
            _ => ("µ", -6),
        };
        let (unit, symbol, size) = match unit.chars().next()? {
            'V' => (Unit::Volt, "V", 1),
            'A' => (Unit::Ampere, "A", 1),
            'W' => (Unit::Watt, "W", 1),
            'H' if unit == "Hz" => (Unit::Hertz, "Hz", 1),
            'H' | 'h' => (Unit::Second, "h", 3600),
            'm' => (Unit::Second, "min", 60),
            's' => (Unit::Second, "s", 1),
            '%' => (Unit::Percent, "%", 1),
            '°' | 'º' | '℃' => (Unit::Celsius, "°C", 1),
            _ => (Unit::Ohm, "Ω", 1),
        };

        Some(Self {
            number: if is_negative { number.negated() } else { number },
            symbol: format!("{prefix}{symbol}"),
            size: Rational::whole(size).shifted(exponent)?,
            unit,
            decimals,
        })
    }

    /// In its unit, with no prefix.
    pub fn value(&self) -> Rational {
        // Eighteen digits and a prefix are far from the limit.
        self.number.times(self.size).unwrap_or(Rational::ZERO)
    }

    /// Whether `value` would be printed as this is.
    pub fn is_near(&self, value: Rational) -> bool {
        let off = value
            .over(self.size)
            .and_then(|number| number.plus(self.number.negated())?.shifted(self.decimals));
        off.is_some_and(|off| off.abs() < Rational::ONE)
    }

    /// Whether it looks like a binary fraction that has lost its last digits, as 4.688 is 4.6875.
    pub fn seems_rounded(&self) -> bool {
        let digits = self.number.shifted(self.decimals).and_then(Rational::to_whole);
        self.decimals >= 3 && digits.is_some_and(|digits| digits.abs() >= 100 && digits % 5 != 0)
    }

    /// Another number of the same symbol.
    pub fn with_digits(&self, digits: &str) -> Option<Self> {
        Some(Self::leading(&format!("{digits} {}", self.symbol))?.0)
    }

    /// Another value in the same symbol, if it can be written exactly.
    pub fn with_value(&self, value: Rational) -> Option<Self> {
        let number = value.over(self.size)?;
        number.shifted(9)?.to_whole()?;
        Some(Self { number, ..self.clone() })
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.number, self.symbol)
    }
}
