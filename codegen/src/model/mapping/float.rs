//! Codes that are a mantissa and an exponent.
//!
//! The numbers that a setter writes have *places*, which rise with them, and 0 is at place 0. Each
//! has as large a mantissa as its format allows.

use crate::formula::{Kind, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatFormat {
    /// IEEE 754, in single precision.
    F32,
    /// PMBus's: an exponent of 5 bits above a mantissa of 11, both in two's complement.
    Linear11,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Float {
    pub format: FloatFormat,
    /// How many raw values the number 1 is.
    pub unit: Rational,
    /// That unit as an odd numerator, an odd denominator and a power of two.
    pub factor: (i64, i64, i32),
    /// The lowest and the highest raw value that a getter gives.
    pub held: (i64, i64),
}

impl FloatFormat {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::F32 => "f32",
            Self::Linear11 => "linear11",
        }
    }

    /// As its standard has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::F32 => "IEEE 754 single precision",
            Self::Linear11 => "LINEAR11",
        }
    }

    pub fn width(self) -> u32 {
        match self {
            Self::F32 => 32,
            Self::Linear11 => 16,
        }
    }

    /// The mantissa and the exponent of a code, unless it is infinite or not a number.
    fn parts(self, code: u64) -> Option<(i64, i32)> {
        if self == Self::Linear11 {
            let word = code as i16;
            return Some(((word << 5 >> 5).into(), (word >> 11).into()));
        }

        let fraction = (code & 0x7F_FFFF) as i64;
        let (size, exponent) = match (code >> 23 & 0xFF) as i32 {
            0xFF => return None,
            0 => (fraction, -149),
            biased => (fraction | 0x80_0000, biased - 150),
        };
        Some((if code >> 31 == 0 { size } else { -size }, exponent))
    }

    fn last_place(self) -> i64 {
        match self {
            Self::F32 => 0x7F7F_FFFF,
            Self::Linear11 => 33 * 512 - 1,
        }
    }

    pub fn code_at(self, place: i64) -> u64 {
        let size = place.unsigned_abs();
        match self {
            Self::F32 => u64::from(place < 0) << 31 | size,
            Self::Linear11 if place == 0 => 0,
            Self::Linear11 => {
                let above_lowest = (size / 512).saturating_sub(1);
                let mantissa = (size - 512 * above_lowest) as i64 * place.signum();
                (above_lowest ^ 16) << 11 | mantissa as u64 & 0x7FF
            }
        }
    }
}

impl Float {
    /// Raw values stay below 2 to this power in size.
    const RAW_BITS: u32 = 60;
    /// The odd parts of a unit stay below 2 to this power, so that 64 bits hold their products.
    const FACTOR_BITS: u32 = 36;
    /// A number is cut to so many bits below its point, where a `Rational` must hold it.
    const FINEST_BITS: i32 = 80;

    /// The number 1 is `amount` base units. `None` if that is not above zero, or is too long.
    pub fn new(format: FloatFormat, amount: Rational, kind: &Kind) -> Option<Self> {
        let unit = amount.over(kind.raw_factor())?;
        let [top, bottom] = [unit.numerator(), unit.denominator()];
        let [above, below] = [top, bottom].map(i128::trailing_zeros);
        if top <= 0 || (top >> above).max(bottom >> below) >> Self::FACTOR_BITS != 0 {
            return None;
        }

        let factor = ((top >> above) as i64, (bottom >> below) as i64, above as i32 - below as i32);
        let (min, max) = kind.raw_range().into_inner();
        let most = (1 << Self::RAW_BITS) - 1;
        Some(Self { format, unit, factor, held: (min.max(-most), max.min(most)) })
    }

    /// The number in a code, if it is one that a `Rational` holds.
    pub fn number(self, code: u64) -> Option<Rational> {
        let (mantissa, exponent) = self.format.parts(code)?;
        let cut = (-Self::FINEST_BITS - exponent).clamp(0, 63);
        let mantissa = Rational::whole(i128::from(mantissa) / (1 << cut));
        mantissa.times(Rational::whole(2).power(exponent.max(-Self::FINEST_BITS))?)
    }

    /// The nearest raw value of a code. One that is far beyond every type is not exact.
    fn raw(self, code: u64) -> Option<i128> {
        let (mantissa, exponent) = self.format.parts(code)?;
        let (top, bottom, twos) = self.factor;
        let product = i128::from(mantissa) * i128::from(top);
        let doubled = match exponent + twos + 1 {
            up @ 0.. => product.saturating_mul(1 << up.min(126)).div_euclid(bottom.into()),
            down => product.div_euclid(bottom.into()) >> (-down).min(126),
        };
        Some(doubled.saturating_add(1) >> 1)
    }

    /// The same, if its type holds that.
    pub fn held(self, code: u64) -> Option<i64> {
        let raw = i64::try_from(self.raw(code)?).ok()?;
        if (self.held.0..=self.held.1).contains(&raw) { Some(raw) } else { None }
    }

    /// The raw value at a place.
    pub fn step(self, place: i64) -> Option<i64> {
        self.held(self.format.code_at(place))
    }

    /// The first and the last place with a raw value from `min` to `max`.
    pub fn places(self, min: i64, max: i64) -> Option<(i64, i64)> {
        let first = self.first_place(|code| self.raw(code) >= Some(min.max(self.held.0).into()));
        let end = self.first_place(|code| self.raw(code) > Some(max.min(self.held.1).into()));
        if first < end { Some((first, end - 1)) } else { None }
    }

    /// The first place whose code passes a test that all after it pass too.
    fn first_place(self, is_high_enough: impl Fn(u64) -> bool) -> i64 {
        let (mut low, mut high) = (-self.format.last_place(), self.format.last_place() + 1);
        while low < high {
            let middle = (low + high) >> 1;
            if is_high_enough(self.format.code_at(middle)) {
                high = middle
            } else {
                low = middle + 1
            }
        }
        low
    }

    /// The code that a description means by a number of raw values. An `f32` stands for every
    /// number that is nearest to it, as it does in a program.
    pub fn code_of(self, raws: Rational) -> Option<u64> {
        let wanted = raws.over(self.unit)?.to_f64();
        let number = |code| {
            let (mantissa, exponent) = self.format.parts(code).unwrap_or_default();
            mantissa as f64 * 2_f64.powi(exponent)
        };
        let last = self.format.last_place();
        let above = self.first_place(|code| number(code) >= wanted).clamp(1 - last, last);
        let [below, above] = [above - 1, above].map(|place| self.format.code_at(place));
        let code = if wanted - number(below) < number(above) - wanted { below } else { above };

        let is_meant = self.format == FloatFormat::F32 || self.raw(code) == Some(raws.rounded());
        if is_meant && self.held(code).is_some() { Some(code) } else { None }
    }

    /// The code that a setter writes for the number in `code`.
    pub fn written_like(self, code: u64) -> Option<u64> {
        self.code_of(self.number(code)?.times(self.unit)?)
    }

    /// Every code that has the same number as `code`.
    pub fn codes_like(self, code: u64) -> Vec<u64> {
        let number = self.format.parts(code);
        match (self.format, number) {
            (FloatFormat::F32, Some((0, _))) => vec![0, 1 << 31],
            (FloatFormat::F32, _) | (_, None) => vec![code],
            (FloatFormat::Linear11, Some((mantissa, exponent))) => {
                let in_finest_steps = mantissa << (exponent + 16);
                let mut codes = Vec::new();
                for above_lowest in 0..32 {
                    let mantissa = in_finest_steps >> above_lowest;
                    if mantissa << above_lowest == in_finest_steps
                        && (-1024..1024).contains(&mantissa)
                    {
                        codes.push((above_lowest ^ 16) << 11 | mantissa as u64 & 0x7FF);
                    }
                }
                codes
            }
        }
    }
}
