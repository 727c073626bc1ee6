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
    Gravity,
    Decibel,
    /// Decibels above a milliwatt, which a description must declare.
    Dbm,
}

impl Unit {
    /// The unit that a description spells so, with no prefix.
    pub fn of(symbol: &str) -> Option<Self> {
        let text = format!("1 {symbol}");
        let (one, rest) = Quantity::leading(&text)?;
        (rest.is_empty() && one.size == Rational::ONE).then_some(one.unit)
    }
}

impl Quantity {
    /// Each quantity in a text, and its place.
    pub fn all(text: &str) -> Vec<(Range<usize>, Self)> {
        let quantity = pattern!(
            r"([+\-−–] ?)?(1/[0-9]{1,4}|[0-9]{1,9}(?:\.[0-9]{1,9})?)(?:- ?| )?",
            r"(?:([pnµμumkKM])?(V|A|W|Ω|\x{2126}|[Oo]hms?|Hz|s(?:ec(?:ond)?s?)?|S|g|[°º] ?C)\b|",
            r"(%|℃|d[Bb](?:m|FS)?\b|min(?:ute)?s?\b|(?i:hours?|hrs?)\b))"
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
            // In `50/60 Hz` the unit is that of both numbers.
            let is_inside = text[..place.start]
                .ends_with(|c: char| c.is_alphanumeric() || "._,".contains(c))
                || text[..place.start]
                    .strip_suffix('/')
                    .is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()));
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
        let number = match digits.strip_prefix("1/") {
            Some(divisor) => Rational::new(1, divisor.parse().ok()?)?,
            None => Rational::whole(digits.replace('.', "").parse().ok()?).shifted(-decimals)?,
        };
        let (prefix, exponent) = match prefix {
            "" => ("", 0),
            "p" => ("p", -12),
            "n" => ("n", -9),
            "m" => ("m", -3),
            "k" | "K" => ("k", 3),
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
            // `2S` is two cells in series.
            'S' if exponent >= 0 => return None,
            'S' => (Unit::Second, "s", 1),
            'g' => (Unit::Gravity, "g", 1),
            'd' if unit.ends_with('m') => (Unit::Dbm, "dBm", 1),
            'd' => (Unit::Decibel, "dB", 1),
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

    /// Whether this is `value`, or one of them is the other with its last digits rounded away.
    /// So 15.6 mg stands for 15.625 mg, while 4.2 V does not for 4.25 V.
    pub fn stands_for(&self, value: f64) -> bool {
        let own = self.value().to_f64();
        let off = (value - own).abs();
        let last_digit = self.size.to_f64() / 10_f64.powi(self.decimals);
        let digits = (own / last_digit).abs();

        let tenths = 10.0 * value / last_digit;
        let is_finer = (tenths - tenths.round()).abs() > 1e-6 || digits >= 1000.0;
        let is_rounded = is_finer && off < 0.999 * last_digit && off <= 0.025 * own.abs();
        let is_long = self.decimals > 0 && digits >= 10_000.0 || !self.is_decimal();
        off <= 1e-9 * own.abs() || is_rounded || is_long && off <= 1e-3 * own.abs()
    }

    fn is_decimal(&self) -> bool {
        self.number.shifted(9).and_then(Rational::to_whole).is_some()
    }

    /// 0 in the same symbol.
    pub fn zero(&self) -> Option<Self> {
        self.with_value(Rational::ZERO)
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
        let Self { number, symbol, .. } = self;
        if self.is_decimal() {
            write!(f, "{number} {symbol}")
        } else {
            write!(f, "{} {symbol} / {}", number.numerator(), number.denominator())
        }
    }
}
