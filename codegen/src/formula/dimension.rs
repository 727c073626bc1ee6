//! Dimensions, as powers of the base units.

use super::rational::Rational;
use crate::limits;

/// °C and K are apart, so that a formula cannot take one for the other.
const BASES: [&str; 11] = ["V", "A", "s", "°C", "K", "Pa", "g", "lx", "T", "°", "dB"];

/// The power of each base unit, and then of each declared unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimension([i8; BASES.len() + limits::DECLARED_UNITS]);

impl Dimension {
    pub const NONE: Self = Self([0; _]);
    pub const CELSIUS: Self = Self::base(3);
    pub const KELVIN: Self = Self::base(4);
    pub const PRESSURE: Self = Self::base(5);
    pub const ACCELERATION: Self = Self::base(6);
    pub const ILLUMINANCE: Self = Self::base(7);
    pub const FLUX_DENSITY: Self = Self::base(8);
    pub const ANGLE: Self = Self::base(9);
    pub const LEVEL: Self = Self::base(10);

    /// That of the `nth` unit which a description declares.
    pub const fn declared(nth: usize) -> Self {
        Self::base(BASES.len() + nth)
    }

    const fn base(index: usize) -> Self {
        let mut powers = Self::NONE;
        powers.0[index] = 1;
        powers
    }

    pub const fn electrical(volts: i8, amps: i8, seconds: i8) -> Self {
        let mut powers = Self::NONE;
        powers.0[0] = volts;
        powers.0[1] = amps;
        powers.0[2] = seconds;
        powers
    }

    pub const fn per_watt(mut self) -> Self {
        self.0[0] = -1;
        self.0[1] = -1;
        self
    }

    pub const fn with_seconds(mut self, power: i8) -> Self {
        self.0[2] = power;
        self
    }

    /// Times `other` to a power.
    pub fn times(mut self, other: Self, power: i32) -> Option<Self> {
        for (exponent, other) in self.0.iter_mut().zip(other.0) {
            let sum = i32::from(other).checked_mul(power)?.checked_add((*exponent).into())?;
            *exponent = i8::try_from(sum).ok()?;
        }
        Some(self)
    }

    pub fn square_root(self) -> Option<Self> {
        if self.0.iter().any(|power| power % 2 != 0) {
            return None;
        }
        Some(Self(self.0.map(|power| power / 2)))
    }

    /// As a product of powers, where `declared` has the symbols of the declared units.
    pub fn product<'a>(self, declared: impl Iterator<Item = &'a str>) -> String {
        let mut factors = Vec::new();
        for (symbol, power) in BASES.into_iter().chain(declared).zip(self.0) {
            match power {
                0 => {}
                1 => factors.push(symbol.to_owned()),
                _ => factors.push(format!("{symbol}^{power}")),
            }
        }
        factors.join("*")
    }
}

/// What a symbol such as `mA` stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// How many base units it is.
    pub factor: Rational,
    pub dimension: Dimension,
}

impl Unit {
    /// Whether it is anything but a base unit that a description has declared.
    pub fn is_derived(self) -> bool {
        self.factor != Rational::ONE
            || (0..limits::DECLARED_UNITS).all(|nth| self.dimension != Dimension::declared(nth))
    }
}
