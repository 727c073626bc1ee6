//! π, roots, logarithms and `exp`, as series in binary fixed point.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// How many bits are kept after the point.
const BITS: usize = 256;

/// `exp` has no value beyond 2 to this power, and is 0 as far below 1.
const FARTHEST: i64 = 1024;

static LN_2: LazyLock<BigInt> = LazyLock::new(|| 2 * odd_series(&(one() / 3), 1));

fn one() -> BigInt {
    BigInt::one() << BITS
}

fn fraction(fixed: BigInt) -> BigRational {
    BigRational::new(fixed, one())
}

/// `x` times 2 to the power of `by`, in fixed point.
fn fixed(x: &BigRational, by: i64) -> BigInt {
    let by = by + BITS as i64;
    (x.numer() << by.max(0)) / (x.denom() << (-by).max(0))
}

/// The size of `x` is less than a factor of two from 2 to this power.
pub fn twos(x: &BigRational) -> i64 {
    x.numer().bits().cast_signed() - x.denom().bits().cast_signed()
}

/// The artanh of a small `z`, or its arctan with a `sign` of -1.
fn odd_series(z: &BigInt, sign: i32) -> BigInt {
    let factor = sign * z * z / one();
    let mut power = z.clone();
    let mut sum = BigInt::zero();
    let mut n = 1;
    while power.bits() > 1 {
        sum += &power / n;
        power = (power * &factor) >> BITS;
        n += 2;
    }
    sum
}

/// By Machin's formula.
pub fn pi() -> BigRational {
    fraction(16 * odd_series(&(one() / 5), -1) - 4 * odd_series(&(one() / 239), -1))
}

pub fn sqrt(x: &BigRational) -> Option<BigRational> {
    if x.is_negative() {
        return None;
    }
    let top = ((x.numer() * x.denom()) << (2 * BITS)).sqrt();
    Some(BigRational::new(top, x.denom() << BITS))
}

fn fixed_ln(x: &BigRational) -> Option<BigInt> {
    if !x.is_positive() {
        return None;
    }
    let mantissa = fixed(x, -twos(x));
    let z = ((&mantissa - one()) << BITS) / (&mantissa + one());
    Some(2 * odd_series(&z, 1) + twos(x) * &*LN_2)
}

pub fn ln(x: &BigRational) -> Option<BigRational> {
    Some(fraction(fixed_ln(x)?))
}

pub fn log2(x: &BigRational) -> Option<BigRational> {
    Some(BigRational::new(fixed_ln(x)?, LN_2.clone()))
}

pub fn exp(x: &BigRational) -> Option<BigRational> {
    let exponent = fixed(x, 0);
    let Some(twos) = (&exponent / &*LN_2).to_i64().filter(|twos| twos.abs() <= FARTHEST) else {
        return if x.is_negative() { Some(BigRational::zero()) } else { None };
    };

    let rest = exponent - twos * &*LN_2;
    let mut term = one();
    let mut sum = BigInt::zero();
    let mut n = 1;
    while !term.is_zero() {
        sum += &term;
        term = ((term * &rest) >> BITS) / n;
        n += 1;
    }
    Some(BigRational::new(sum << twos.max(0), one() << (-twos).max(0)))
}
