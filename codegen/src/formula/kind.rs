//! The kinds of quantity, each with the Rust type that holds it.

use std::borrow::Cow;

use heck::ToSnakeCase;

use super::dimension::Dimension;
use super::rational::Rational;

/// How a quantity is held in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A newtype over `i32`.
    Narrow,
    /// A newtype over `i64`.
    Wide,
    /// `core::time::Duration`.
    Time,
    /// A bare `i64`.
    Count,
}

/// A kind of quantity. Values of it are fractions of `symbol`; *raw* values are what its type
/// holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kind {
    pub type_name: Cow<'static, str>,
    pub symbol: Cow<'static, str>,
    /// The raw unit as the type's methods spell it, such as `microvolts`.
    pub raw_unit: Cow<'static, str>,
    /// A raw value counts `10^-decimals` of `symbol`.
    pub decimals: i32,
    pub class: Class,
    /// Whether it prints with an SI prefix.
    pub prefixed: bool,
    pub dimension: Dimension,
    pub doc: Cow<'static, str>,
}

const fn kind(
    [type_name, symbol, raw_unit]: [&'static str; 3],
    decimals: i32,
    class: Class,
    dimension: Dimension,
) -> Kind {
    Kind {
        type_name: Cow::Borrowed(type_name),
        symbol: Cow::Borrowed(symbol),
        raw_unit: Cow::Borrowed(raw_unit),
        decimals,
        class,
        prefixed: decimals >= 6,
        dimension,
        doc: Cow::Borrowed(""),
    }
}

impl Kind {
    pub const COUNT: Self = kind(["i64", "", ""], 0, Class::Count, Dimension::NONE);
    /// A `Ratio` that is shown as a plain number.
    pub const FRACTION: Self = {
        let mut kind = kind(["Ratio", "", "ppm"], 6, Class::Narrow, Dimension::NONE);
        kind.prefixed = false;
        kind
    };
    pub const TIME: Self =
        kind(["Duration", "s", "nanos"], 9, Class::Time, Dimension::electrical(0, 0, 1));

    pub const BUILT_IN: &[Self] = &[
        kind(["Voltage", "V", "microvolts"], 6, Class::Narrow, Dimension::electrical(1, 0, 0)),
        kind(["Current", "A", "microamps"], 6, Class::Narrow, Dimension::electrical(0, 1, 0)),
        Self::TIME,
        kind(["Ratio", "%", "ppm"], 4, Class::Narrow, Dimension::NONE),
        kind(["Temperature", "°C", "millicelsius"], 3, Class::Narrow, Dimension::CELSIUS),
        kind(["Kelvin", "K", "millikelvins"], 3, Class::Narrow, Dimension::KELVIN),
        kind(["Resistance", "Ω", "microohms"], 6, Class::Wide, Dimension::electrical(1, -1, 0)),
        kind(["Capacitance", "F", "femtofarads"], 15, Class::Wide, Dimension::electrical(-1, 1, 1)),
        kind(["Inductance", "H", "picohenries"], 12, Class::Wide, Dimension::electrical(1, -1, 1)),
        kind(["Frequency", "Hz", "microhertz"], 6, Class::Wide, Dimension::electrical(0, 0, -1)),
        kind(["Power", "W", "nanowatts"], 9, Class::Wide, Dimension::electrical(1, 1, 0)),
        kind(["Charge", "Ah", "nanoamp_hours"], 9, Class::Wide, Dimension::electrical(0, 1, 1)),
        kind(["Energy", "Wh", "nanowatt_hours"], 9, Class::Wide, Dimension::electrical(1, 1, 1)),
        kind(["Pressure", "Pa", "micropascals"], 6, Class::Wide, Dimension::PRESSURE),
        kind(["Acceleration", "g", "micro_g"], 6, Class::Narrow, Dimension::ACCELERATION),
        kind(
            ["ThermalResistance", "°C/W", "millicelsius_per_watt"],
            3,
            Class::Narrow,
            Dimension::CELSIUS.per_watt(),
        ),
    ];

    pub(super) fn declared(
        symbol: &str,
        type_name: String,
        doc: String,
        dimension: Dimension,
    ) -> Self {
        Self {
            type_name: type_name.into(),
            symbol: symbol.to_owned().into(),
            raw_unit: format!("micro_{}", symbol.to_snake_case()).into(),
            doc: doc.into(),
            ..kind([""; 3], 6, Class::Wide, dimension)
        }
    }

    /// How many base units its symbol is.
    pub fn factor(&self) -> Rational {
        match &*self.symbol {
            "%" => Rational::new(1, 100).unwrap_or(Rational::ONE),
            "Ah" | "Wh" => Rational::whole(3600),
            _ => Rational::ONE,
        }
    }

    /// The raw values that a step may have. The ends of the type are left to saturated requests.
    pub fn raw_range(&self) -> std::ops::RangeInclusive<i64> {
        match self.class {
            Class::Narrow => i64::from(i32::MIN) + 1..=i64::from(i32::MAX) - 1,
            Class::Wide | Class::Count => i64::MIN / 2..=i64::MAX / 2,
            Class::Time => 0..=i64::MAX / 2,
        }
    }

    /// The nearest raw value, if the type can hold it.
    pub fn to_raw(&self, value: Rational) -> Option<i64> {
        i64::try_from(value.shifted(self.decimals)?.rounded())
            .ok()
            .filter(|raw| self.raw_range().contains(raw))
    }

    pub fn value_of(&self, raw: i64) -> Rational {
        Rational::whole(raw.into()).shifted(-self.decimals).unwrap_or(Rational::ZERO)
    }

    /// A value as people write it: `4.2 V`, `1.25 mA`, `3 h`.
    pub fn show(&self, value: Rational) -> String {
        let size = value.max(value.negated());
        for (symbol, seconds, from) in [("h", 3600, 3600), ("min", 60, 300)] {
            if let Some(count) =
                value.over(Rational::whole(seconds)).filter(|count| count.denominator() <= 2)
                && self.class == Class::Time
                && size >= Rational::whole(from)
            {
                return format!("{count} {symbol}");
            }
        }
        let prefixes =
            [("G", 9), ("M", 6), ("k", 3), ("", 0), ("m", -3), ("µ", -6), ("n", -9), ("p", -12)];
        let scaled = prefixes
            .into_iter()
            .filter(|(_, power)| self.prefixed && (self.class != Class::Time || *power <= 0))
            .find(|(_, power)| size.shifted(-power).is_some_and(|size| size >= Rational::ONE))
            .and_then(|(prefix, power)| Some((value.shifted(-power)?, prefix)));
        let (number, prefix) = scaled.unwrap_or((value, ""));
        format!("{number} {prefix}{}", self.symbol).trim_end().to_owned()
    }

    pub fn show_raw(&self, raw: i64) -> String {
        self.show(self.value_of(raw))
    }
}
