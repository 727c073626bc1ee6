//! The kinds of quantity, each with the Rust type that holds it.

use std::borrow::Cow;

use heck::ToSnakeCase;

use super::dimension::{Dimension, Unit};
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

/// Where generated code finds a kind's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// It is imported from the runtime, so its name is reserved.
    Imported,
    /// It is named by its path in the runtime, so a description may use its name too.
    Runtime,
    /// The description declares it.
    Declared,
}

/// A kind of quantity. Values of it are fractions of `symbol`; *raw* values are what its type
/// holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kind {
    pub type_name: Cow<'static, str>,
    pub symbol: Cow<'static, str>,
    /// The raw unit as the type's methods spell it, such as `microvolts`.
    pub raw_unit: Cow<'static, str>,
    /// How much of `symbol` a raw value of 1 is.
    pub step: Rational,
    /// How many base units its symbol is.
    pub factor: Rational,
    pub home: Home,
    pub class: Class,
    /// Whether it prints with an SI prefix.
    pub prefixed: bool,
    pub dimension: Dimension,
    pub doc: Cow<'static, str>,
}

const CHARGE: Dimension = Dimension::electrical(0, 1, 1);
const ENERGY: Dimension = Dimension::electrical(1, 1, 1);

const fn kind(
    [type_name, symbol, raw_unit]: [&'static str; 3],
    decimals: u32,
    class: Class,
    dimension: Dimension,
) -> Kind {
    Kind {
        type_name: Cow::Borrowed(type_name),
        symbol: Cow::Borrowed(symbol),
        raw_unit: Cow::Borrowed(raw_unit),
        step: Rational::reduced(1, 10_i128.pow(decimals)),
        factor: Rational::ONE,
        home: Home::Imported,
        class,
        prefixed: decimals >= 6,
        dimension,
        doc: Cow::Borrowed(""),
    }
}

const fn yielding(names: [&'static str; 3], decimals: u32, dimension: Dimension) -> Kind {
    let mut kind = kind(names, decimals, Class::Wide, dimension);
    kind.home = Home::Runtime;
    kind
}

/// Each thousandth of a declared unit: the prefix of its symbol, and of its methods.
pub const SUBUNITS: [(&str, &str); 6] =
    [("", ""), ("m", "milli_"), ("µ", "micro_"), ("n", "nano_"), ("p", "pico_"), ("f", "femto_")];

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
    pub const FREQUENCY: Self =
        kind(["Frequency", "Hz", "microhertz"], 6, Class::Wide, Dimension::electrical(0, 0, -1));

    /// The kinds whose symbols and type names a description cannot take for itself.
    pub const BUILT_IN: &[Self] = &[
        kind(["Voltage", "V", "microvolts"], 6, Class::Narrow, Dimension::electrical(1, 0, 0)),
        kind(["Current", "A", "microamps"], 6, Class::Narrow, Dimension::electrical(0, 1, 0)),
        Self::TIME,
        kind(["Ratio", "%", "ppm"], 4, Class::Narrow, Dimension::NONE).of(1, 100),
        kind(["Temperature", "°C", "millicelsius"], 3, Class::Narrow, Dimension::CELSIUS),
        kind(["Kelvin", "K", "millikelvins"], 3, Class::Narrow, Dimension::KELVIN),
        kind(["Resistance", "Ω", "microohms"], 6, Class::Wide, Dimension::electrical(1, -1, 0)),
        kind(["Capacitance", "F", "femtofarads"], 15, Class::Wide, Dimension::electrical(-1, 1, 1)),
        kind(["Inductance", "H", "picohenries"], 12, Class::Wide, Dimension::electrical(1, -1, 1)),
        Self::FREQUENCY,
        kind(["Power", "W", "nanowatts"], 9, Class::Wide, Dimension::electrical(1, 1, 0)),
        kind(["Charge", "Ah", "nanoamp_hours"], 9, Class::Wide, CHARGE).of(3600, 1),
        kind(["Energy", "Wh", "nanowatt_hours"], 9, Class::Wide, ENERGY).of(3600, 1),
        kind(["Pressure", "Pa", "micropascals"], 6, Class::Wide, Dimension::PRESSURE),
        kind(["Acceleration", "g", "micro_g"], 6, Class::Narrow, Dimension::ACCELERATION),
        kind(
            ["ThermalResistance", "°C/W", "millicelsius_per_watt"],
            3,
            Class::Narrow,
            Dimension::CELSIUS.per_watt(),
        ),
    ];

    /// The kinds whose symbols and type names give way to a description's own.
    pub const YIELDING: &[Self] = &[
        yielding(["Illuminance", "lx", "microlux"], 6, Dimension::ILLUMINANCE),
        yielding(["MagneticFluxDensity", "T", "picoteslas"], 12, Dimension::FLUX_DENSITY),
        // The base unit of acceleration is standard gravity.
        yielding(["Length", "m", "nanometers"], 9, Dimension::ACCELERATION.with_seconds(2))
            .of(20_000, 196_133),
        yielding(["Angle", "°", "microdegrees"], 6, Dimension::ANGLE).unprefixed(),
        yielding(
            ["AngularRate", "°/s", "microdegrees_per_second"],
            6,
            Dimension::ANGLE.with_seconds(-1),
        )
        .unprefixed(),
        yielding(["Decibels", "dB", "microdecibels"], 6, Dimension::LEVEL).unprefixed(),
    ];
    /// Other symbols for the types above, in which a value that was written so is shown.
    pub(super) const NOTATIONS: &[Self] = &[
        kind(["Ratio", "ppm", "ppm"], 0, Class::Narrow, Dimension::NONE).of(1, 1_000_000),
        kind(["Charge", "C", "nanoamp_hours"], 9, Class::Wide, CHARGE).in_nano_hours(),
        kind(["Energy", "J", "nanowatt_hours"], 9, Class::Wide, ENERGY).in_nano_hours(),
    ];

    /// Its symbol is `top / bottom` base units.
    const fn of(mut self, top: i128, bottom: i128) -> Self {
        self.factor = Rational::reduced(top, bottom);
        self
    }

    const fn unprefixed(mut self) -> Self {
        self.prefixed = false;
        self
    }

    /// For a symbol that has seconds where its type has hours.
    const fn in_nano_hours(mut self) -> Self {
        self.step = Rational::reduced(9, 2_500_000);
        self
    }

    /// The type of a declared unit. It holds `1000^-thousands` of `symbol`, which is `unit`.
    pub fn declared(symbol: &str, unit: Unit, thousands: usize, type_name: String) -> Self {
        let is_word = symbol.chars().all(|c| c.is_ascii_alphabetic());
        let words = symbol.replace('%', "percent").replace('/', " per ").replace('°', " deg ");
        let words = words.replace(['µ', 'μ'], "u").replace(['Ω', '\u{2126}'], "ohm");
        // Snake case would cut `mV` in two.
        let words = if unit.is_derived() { words.to_lowercase() } else { words };
        let words = words.replace(|c: char| !c.is_ascii(), " ").to_snake_case();

        Self {
            type_name: type_name.into(),
            symbol: symbol.to_owned().into(),
            raw_unit: format!("{}{words}", SUBUNITS[thousands].1).into(),
            factor: unit.factor,
            home: Home::Declared,
            prefixed: is_word && !unit.is_derived(),
            ..kind([""; 3], 3 * thousands as u32, Class::Wide, unit.dimension)
        }
    }

    /// How many base units a raw value of 1 is.
    pub fn raw_factor(&self) -> Rational {
        self.step.times(self.factor).unwrap_or(self.step)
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
        let raw = i64::try_from(value.over(self.step)?.rounded()).ok()?;
        if self.raw_range().contains(&raw) { Some(raw) } else { None }
    }

    pub fn value_of(&self, raw: i64) -> Rational {
        Rational::whole(raw.into()).times(self.step).unwrap_or(Rational::ZERO)
    }

    /// A value as people write it: `4.2 V`, `1.25 mA`, `3 h`.
    pub fn show(&self, value: Rational) -> String {
        if let Some(time) = self.show_long_time(value) {
            return time;
        }

        let (number, prefix) = self.with_prefix(value).unwrap_or((value, ""));
        format!("{number} {prefix}{}", self.symbol).trim_end().to_owned()
    }

    /// In hours or minutes, if it is a time of whole or half ones.
    fn show_long_time(&self, value: Rational) -> Option<String> {
        for (symbol, seconds, from) in [("h", 3600, 3600), ("min", 60, 300)] {
            if self.class == Class::Time
                && value.abs() >= Rational::whole(from)
                && let Some(count) = value.over(Rational::whole(seconds))
                && count.denominator() <= 2
            {
                return Some(format!("{count} {symbol}"));
            }
        }
        None
    }

    /// The number under the largest prefix that leaves it at 1 or more, and that prefix.
    fn with_prefix(&self, value: Rational) -> Option<(Rational, &'static str)> {
        if !self.prefixed {
            return None;
        }

        let prefixes =
            [("G", 9), ("M", 6), ("k", 3), ("", 0), ("m", -3), ("µ", -6), ("n", -9), ("p", -12)];
        for (prefix, power) in prefixes {
            if (self.class != Class::Time || power <= 0)
                && let Some(number) = value.shifted(-power)
                && number.abs() >= Rational::ONE
            {
                return Some((number, prefix));
            }
        }
        None
    }

    pub fn show_raw(&self, raw: i64) -> String {
        self.show(self.value_of(raw))
    }
}
