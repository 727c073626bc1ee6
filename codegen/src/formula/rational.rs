//! Exact fractions. An operation that overflows gives `None`.

use std::cmp::Ordering;
use std::fmt;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: i128,
    denominator: i128,
}

pub fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

impl Rational {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);
    /// Within 10⁻³⁷ of π, which is far finer than any arithmetic that takes it.
    pub const NEAR_PI: Self = Self::reduced(2_646_693_125_139_304_345, 842_468_587_426_513_207);

    pub const fn whole(numerator: i128) -> Self {
        Self { numerator, denominator: 1 }
    }

    /// For a constant that is in lowest terms.
    pub(super) const fn reduced(numerator: i128, denominator: i128) -> Self {
        Self { numerator, denominator }
    }

    /// The first twelve digits of a float.
    pub fn near(value: f64) -> Option<Self> {
        let text = format!("{value:.11e}");
        let (digits, exponent) = text.split_once('e')?;
        let digits = digits.replace('.', "").parse().ok()?;
        Self::whole(digits).shifted(exponent.parse::<i32>().ok()? - 11)
    }

    pub fn new(numerator: i128, denominator: i128) -> Option<Self> {
        if denominator == 0 || numerator == i128::MIN || denominator == i128::MIN {
            return None;
        }
        let common = gcd(numerator, denominator) * denominator.signum();
        Some(Self { numerator: numerator / common, denominator: denominator / common })
    }

    pub fn numerator(self) -> i128 {
        self.numerator
    }

    pub fn denominator(self) -> i128 {
        self.denominator
    }

    pub fn to_whole(self) -> Option<i128> {
        if self.denominator == 1 { Some(self.numerator) } else { None }
    }

    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub fn abs(self) -> Self {
        Self { numerator: self.numerator.abs(), ..self }
    }

    /// The largest fraction of which both are whole multiples.
    pub fn common_unit(self, other: Self) -> Option<Self> {
        let [a, b, common] = self.over_common(other)?;
        Self::new(gcd(a, b), common)
    }

    /// Its exponent, if it is a power of two.
    pub fn exact_log2(self) -> Option<i32> {
        let log =
            |n: i128| if n > 0 && n.count_ones() == 1 { Some(n.ilog2() as i32) } else { None };
        Some(log(self.numerator)? - log(self.denominator)?)
    }

    /// Both numerators over their least common denominator, and that denominator.
    pub fn over_common(self, other: Self) -> Option<[i128; 3]> {
        let common = (self.denominator / gcd(self.denominator, other.denominator))
            .checked_mul(other.denominator)?;
        let lift = |x: Self| x.numerator.checked_mul(common / x.denominator);
        Some([lift(self)?, lift(other)?, common])
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let [a, b, common] = self.over_common(other)?;
        Self::new(a.checked_add(b)?, common)
    }

    pub fn times(self, other: Self) -> Option<Self> {
        let a = Self::new(self.numerator, other.denominator)?;
        let b = Self::new(other.numerator, self.denominator)?;
        Self::new(a.numerator.checked_mul(b.numerator)?, a.denominator.checked_mul(b.denominator)?)
    }

    pub fn over(self, other: Self) -> Option<Self> {
        self.times(Self::new(other.denominator, other.numerator)?)
    }

    /// What is left of it by a division that rounds down.
    pub fn modulo(self, divisor: Self) -> Option<Self> {
        let times = Self::whole(self.over(divisor)?.floor());
        self.plus(divisor.times(times)?.negated())
    }

    pub fn power(self, exponent: i32) -> Option<Self> {
        let [top, bottom] =
            [self.numerator, self.denominator].map(|n| n.checked_pow(exponent.unsigned_abs()));
        if exponent < 0 { Self::new(bottom?, top?) } else { Self::new(top?, bottom?) }
    }

    /// Times `10^exponent`.
    pub fn shifted(self, exponent: i32) -> Option<Self> {
        self.times(Self::whole(10).power(exponent)?)
    }

    pub fn floor(self) -> i128 {
        self.numerator.div_euclid(self.denominator)
    }

    /// The nearest whole number; a half goes up.
    pub fn rounded(self) -> i128 {
        let rest = self.numerator.rem_euclid(self.denominator);
        self.numerator.div_euclid(self.denominator) + i128::from(rest >= self.denominator - rest)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.over_common(*other) {
            Some([a, b, _]) => a.cmp(&b),
            None => self.to_f64().total_cmp(&other.to_f64()),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As a decimal, rounded to nine places.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(nanos) = self.shifted(9).map(Self::rounded) else { return self.to_f64().fmt(f) };
        let sign = if nanos < 0 { "-" } else { "" };
        let text =
            format!("{sign}{}.{:09}", nanos.abs() / 1_000_000_000, nanos.abs() % 1_000_000_000);
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}
