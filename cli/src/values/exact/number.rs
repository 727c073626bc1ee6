//! The operations of a formula, on fractions that are exact or that have many digits.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use regsmith_codegen::formula::{Binary, Unary};

use super::irrational;

/// A fraction with more bits than this is cut to a float, so that no formula takes long.
const EXACT_BITS: u64 = 4096;

/// Two inexact numbers that share so many of their first bits are the same.
const SAME_BITS: i64 = 160;

#[derive(Clone, Debug)]
pub struct Number {
    pub value: BigRational,
    is_exact: bool,
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

/// Whether `difference` is no more than the last digits of `size`.
fn is_noise(difference: &BigRational, size: &BigRational) -> bool {
    !size.is_zero() && irrational::twos(difference) + SAME_BITS < irrational::twos(size)
}

impl Number {
    pub fn exact(value: BigRational) -> Self {
        Self { value, is_exact: true }
    }

    pub fn pi() -> Self {
        Self { value: irrational::pi(), is_exact: false }
    }

    /// Functions round and jump at whole numbers and halves. So an inexact result that differs from
    /// one of those only in its last digits, as `ln(8) / ln(2)` does, becomes that.
    fn new(mut value: BigRational, is_exact: bool) -> Option<Self> {
        if bits(&value) > EXACT_BITS {
            value = BigRational::from_float(value.to_f64()?)?;
        }
        if !is_exact {
            let two = BigRational::from_integer(2.into());
            let step = (&value * &two).round() / two;
            if is_noise(&(&value - &step), &step) {
                value = step;
            }
        }
        Some(Self { value, is_exact })
    }

    pub fn unary(&self, function: Unary) -> Option<Self> {
        let x = &self.value;
        match function {
            Unary::Abs => Some(Self { value: x.abs(), ..*self }),
            Unary::Floor => Some(Self::exact(x.floor())),
            Unary::Ceil => Some(Self::exact(x.ceil())),
            Unary::Trunc => Some(Self::exact(x.trunc())),
            Unary::Round => Some(Self::exact(x.round())),
            Unary::Sqrt => Self::new(irrational::sqrt(x)?, false),
            Unary::Ln => Self::new(irrational::ln(x)?, false),
            Unary::Log2 => Self::new(irrational::log2(x)?, false),
            Unary::Exp => Self::new(irrational::exp(x)?, false),
            Unary::Kelvin
            | Unary::Celsius
            | Unary::Root(_)
            | Unary::NonZero
            | Unary::NonNegative => None,
        }
    }

    pub fn binary(&self, operator: Binary, other: &Self) -> Option<Self> {
        let (a, b) = (&self.value, &other.value);
        let is_exact = self.is_exact && other.is_exact;
        let value = match operator {
            Binary::Add if !is_exact && is_noise(&(a + b), a) => BigRational::zero(),
            Binary::Add => a + b,
            Binary::Multiply => a * b,
            Binary::Divide if b.is_zero() => return None,
            Binary::Divide => a / b,
            Binary::Min => a.min(b).clone(),
            Binary::Max => a.max(b).clone(),
            Binary::Mod => self.binary(Binary::Divide, other).map(|times| {
                let times = times.value;
                (&times - times.floor()) * b
            })?,
            Binary::Power => return self.power(other),
        };
        Self::new(value, is_exact)
    }

    fn power(&self, exponent: &Self) -> Option<Self> {
        let (base, times) = (&self.value, &exponent.value);
        if base.is_zero() && !times.is_zero() {
            return if times.is_negative() { None } else { Some(self.clone()) };
        }
        if times.is_integer()
            && let Some(times) = times.to_i32()
            && u64::from(times.unsigned_abs()) * bits(base) <= EXACT_BITS
        {
            return Self::new(base.pow(times), self.is_exact);
        }
        if base.is_negative() && !times.is_integer() {
            return None;
        }

        let size = irrational::exp(&(times * irrational::ln(&base.abs())?))?;
        let is_negative = base.is_negative() && times.numer().bit(0);
        Self::new(if is_negative { -size } else { size }, false)
    }
}
