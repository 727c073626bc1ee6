//! Floating point for the board equations. `core` and `libm` have none of this as `const fn`.

use core::f64::consts::LN_2;
pub use core::f64::consts::PI;

const ZERO_CELSIUS: f64 = 273.15;

/// A sum this much smaller than its terms is zero but for rounding.
const CANCELLED: f64 = 1e-12;

/// The share of a result that the rounding of a few operations can make up.
const ROUNDING: f64 = 1e-14;

/// A count of steps this near to a whole one is that, since it may come from a small difference of
/// large numbers.
const NEARLY_WHOLE: f64 = 1e-10;

/// A raw value as a float. It is not a number unless it lies from `min` to `max`.
#[must_use]
pub const fn real(raw: i64, min: i64, max: i64) -> f64 {
    if min <= raw && raw <= max { raw as f64 } else { f64::NAN }
}

/// `x` rounded to a whole number, if that lies from `min` to `max`.
#[must_use]
pub const fn whole(x: f64, min: i64, max: i64) -> Option<i64> {
    let rounded = (if x < 0.0 { x - 0.5 } else { x + 0.5 }) as i64;
    if x.is_finite() && min <= rounded && rounded <= max { Some(rounded) } else { None }
}

/// `x`, unless it is zero.
#[must_use]
pub const fn non_zero(x: f64) -> f64 {
    if x == 0.0 { f64::NAN } else { x }
}

/// `x`, unless it is negative.
#[must_use]
pub const fn non_negative(x: f64) -> f64 {
    if x < 0.0 { f64::NAN } else { x }
}

/// `x` without its sign.
#[must_use]
pub const fn abs(x: f64) -> f64 {
    x.abs()
}

/// The lower one. It is not a number unless both are.
#[must_use]
pub const fn min(a: f64, b: f64) -> f64 {
    if a < b || a.is_nan() { a } else { b }
}

/// The higher one. It is not a number unless both are.
#[must_use]
pub const fn max(a: f64, b: f64) -> f64 {
    if a > b || a.is_nan() { a } else { b }
}

/// `a - b`, or 0 if they differ only by rounding.
#[must_use]
pub const fn margin(a: f64, b: f64) -> f64 {
    if b.is_finite() && (a - b).abs() <= ROUNDING * b.abs() { 0.0 } else { a - b }
}

/// `yes` if `x` is below zero, and else `no`. It is not a number unless `x` is one.
#[must_use]
pub const fn if_negative(x: f64, yes: f64, no: f64) -> f64 {
    if x.is_nan() {
        return x;
    }
    if x < 0.0 { yes } else { no }
}

/// The same for whether `x` is zero.
#[must_use]
pub const fn if_zero(x: f64, yes: f64, no: f64) -> f64 {
    if_negative(-x.abs(), no, yes)
}

/// The highest whole number that is not above `x`. A number that is whole but for rounding counts
/// as whole: 0.29 V is 29 steps of 10 mV, although the floats' quotient is 28.999999999999996.
#[must_use]
pub const fn floor(x: f64) -> f64 {
    if !has_fraction_bits(x) {
        return x;
    }

    let nearest = (x + 0.5_f64.copysign(x)) as i64 as f64;
    // Without a limit, the slack of a huge number would take in its halves.
    let slack = min(NEARLY_WHOLE + ROUNDING * x.abs(), 1e-3);
    if nearest - x > slack { nearest - 1.0 } else { nearest }
}

const fn has_fraction_bits(x: f64) -> bool {
    x.abs() < (1_u64 << 52) as f64
}

/// The lowest whole number that is not below `x`.
#[must_use]
pub const fn ceil(x: f64) -> f64 {
    0.0 - floor(-x)
}

/// The next whole number toward zero.
#[must_use]
pub const fn trunc(x: f64) -> f64 {
    if x < 0.0 { ceil(x) } else { floor(x) }
}

/// The nearest whole number. A half goes away from zero.
#[must_use]
pub const fn round(x: f64) -> f64 {
    if has_fraction_bits(x) { trunc(x + 0.5_f64.copysign(x)) } else { x }
}

/// What is left of `x` by a division that rounds down, as [`floor`] does.
#[must_use]
pub const fn modulo(x: f64, divisor: f64) -> f64 {
    let times = floor(x / divisor);
    if times == ceil(x / divisor) { 0.0 * times } else { x - times * divisor }
}

/// The one of `values` that `x` is within a thousandth of. It is not a number if there is none.
#[must_use]
pub const fn one_of(x: f64, mut values: &[f64]) -> f64 {
    while let [value, rest @ ..] = values {
        if (x - *value).abs() <= 1e-3 * value.abs() {
            return *value;
        }
        values = rest;
    }
    f64::NAN
}

/// From °C to K.
#[must_use]
pub const fn kelvin(celsius: f64) -> f64 {
    celsius + ZERO_CELSIUS
}

/// From K to °C.
#[must_use]
pub const fn celsius(kelvin: f64) -> f64 {
    kelvin - ZERO_CELSIUS
}

/// Two results in rising order, with one that is not a number last.
#[must_use]
pub const fn sorted([a, b]: [f64; 2]) -> [f64; 2] {
    if a > b || a.is_nan() { [b, a] } else { [a, b] }
}

/// The roots of a polynomial, in rising order. Coefficients run from the constant term up.
/// A root that does not exist, or that one of `poles` shares, is not a number.
#[must_use]
pub const fn roots([c, b, a]: [f64; 3], mut poles: &[&[f64]]) -> [f64; 2] {
    let discriminant = b * b - 4.0 * a * c;
    let [mut low, mut high] = if a == 0.0 {
        [-c / b, f64::NAN]
    } else if discriminant.abs() <= CANCELLED * b * b {
        [-b / (2.0 * a); 2]
    } else {
        // The school formula subtracts two nearly equal numbers for the smaller root.
        let q = -(b + sqrt(discriminant).copysign(b)) / 2.0;
        sorted([q / a, c / q])
    };
    while let [pole, rest @ ..] = poles {
        low = unless_root(low, pole);
        high = unless_root(high, pole);
        poles = rest;
    }
    [low, high]
}

const fn unless_root(x: f64, mut polynomial: &[f64]) -> f64 {
    let mut sum = 0.0_f64;
    let mut size = 0.0;
    while let [rest @ .., term] = polynomial {
        sum = sum * x + *term;
        size = size * x.abs() + term.abs();
        polynomial = rest;
    }
    // A root that lies near the other has lost some of its digits.
    if sum.abs() <= 1e3 * CANCELLED * size { f64::NAN } else { x }
}

/// `x` multiplied by itself, `times` in all.
#[must_use]
pub const fn power(x: f64, mut times: u32) -> f64 {
    let mut result = 1.0;
    while times > 0 {
        result *= x;
        times -= 1;
    }
    result
}

/// `x` to any power. A negative `x` takes only a whole one.
#[must_use]
pub const fn raised(x: f64, exponent: f64) -> f64 {
    let whole = exponent as i64;
    let is_whole = whole as f64 == exponent;
    if x.is_nan() || !exponent.is_finite() || x < 0.0 && !is_whole {
        return f64::NAN;
    }

    // Multiplying keeps a power such as 2^10 exact.
    if is_whole && whole.unsigned_abs() <= 64 {
        let product = power(x, whole.unsigned_abs() as u32);
        return if whole < 0 { 1.0 / product } else { product };
    }
    if x == 0.0 {
        return if exponent > 0.0 { 0.0 } else { f64::INFINITY };
    }

    let size = exp(exponent * ln(x.abs()));
    if x < 0.0 && whole % 2 != 0 { -size } else { size }
}

/// The inverse of [`power`]. An even root is the positive one.
#[must_use]
pub const fn root(x: f64, times: u32) -> f64 {
    if x == 0.0 {
        return x;
    }
    exp(ln(if times % 2 == 1 { x.abs() } else { x }) / times as f64).copysign(x)
}

/// The square root.
#[must_use]
pub const fn sqrt(x: f64) -> f64 {
    if x == 0.0 {
        return x;
    }
    let guess = root(x, 2);
    (guess + x / guess) / 2.0
}

/// e to the power of `x`.
#[must_use]
pub const fn exp(x: f64) -> f64 {
    if x.is_nan() || x > 709.0 {
        return x * f64::INFINITY;
    }
    if x < -708.0 {
        return 0.0;
    }
    let twos = (x / LN_2) as i32;
    let rest = x - twos as f64 * LN_2;
    let mut sum = 1.0;
    let mut n = 20.0;
    while n > 0.0 {
        sum = 1.0 + sum * rest / n;
        n -= 1.0;
    }
    sum * f64::from_bits(((twos + 1023) as u64) << 52)
}

/// The natural logarithm. It is not a number unless `x` is positive and normal.
#[must_use]
pub const fn ln(x: f64) -> f64 {
    if !(x.is_normal() && x > 0.0) {
        return f64::NAN;
    }
    let twos = (x.to_bits() >> 52) as i32 - 1023;
    let mantissa = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52);
    // ln m = 2 artanh z, and z is below 1/3.
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let mut sum = 0.0;
    let mut n = 41.0;
    while n > 0.0 {
        sum = 1.0 / n + sum * z * z;
        n -= 2.0;
    }
    2.0 * z * sum + twos as f64 * LN_2
}

/// The logarithm to the base 2.
#[must_use]
pub const fn log2(x: f64) -> f64 {
    ln(x) / LN_2
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::*;

    #[test]
    fn functions_agree_with_the_standard_library() {
        for i in -600..600 {
            let x = 1.07_f64.powi(i);
            assert!((sqrt(x) / x.sqrt() - 1.0).abs() < 1e-14, "sqrt {x}");
            assert!((ln(x) - x.ln()).abs() < 1e-13, "ln {x}");
            let x = f64::from(i) / 7.0;
            assert!((exp(x) / x.exp() - 1.0).abs() < 1e-13, "exp {x}");
        }
    }

    #[test]
    fn rounding_and_powers_agree_with_the_standard_library() {
        for x in (-600..600).map(|i| f64::from(i) / 8.0).chain([1e14 + 0.5, 1e15 + 1.0, -1e300]) {
            assert_eq!([floor(x), ceil(x)], [x.floor(), x.ceil()], "{x}");
            assert_eq!([trunc(x), round(x)], [x.trunc(), x.round()], "{x}");
        }
        for (x, exponent) in [(2.0, 0.3), (0.5, -7.25), (-1.1, 71.0), (-1.1, -70.0), (-3.0, -3.0)] {
            assert!((raised(x, exponent) / x.powf(exponent) - 1.0).abs() < 1e-13, "{x}^{exponent}");
        }
        assert_eq!([raised(2.0, 40.0), raised(0.0, 0.5)], [1_099_511_627_776.0, 0.0]);
    }

    #[test]
    fn a_whole_number_of_steps_is_not_lost_to_rounding() {
        for steps in 0..2000 {
            let volts = f64::from(3_500_000 + steps * 1000) / 1e6;
            let count = (volts - 3.5) / 0.001;
            assert_eq!([floor(count), ceil(count)], [f64::from(steps); 2]);
            assert_eq!(floor((volts - 1e-6 - 3.5) / 0.001), f64::from(steps - 1));
        }
        assert_eq!(if_zero(margin(0.1 + 0.2, 0.3), 1.0, 2.0), 1.0);
        assert_eq!(if_negative(margin(2_000.0, 2_000.000_001), 1.0, 2.0), 1.0);
    }

    #[test]
    fn what_has_no_value_gives_none_to_what_uses_it() {
        let none = f64::NAN;
        let bounds = [min(none, 1.0), min(1.0, none), max(none, 1.0), max(1.0, none)];
        let others = [floor(none), if_zero(none, 1.0, 1.0), raised(none, 0.0), raised(-8.0, 0.5)];
        assert!(bounds.into_iter().chain(others).all(f64::is_nan));
    }

    #[test]
    fn an_impossible_result_is_not_a_whole_number() {
        for x in [sqrt(-1.0), ln(0.0), exp(1e9), root(-1.0, 4), real(-1, 0, 9), -0.6, 100.6] {
            assert_eq!(whole(x, 0, 100), None);
        }
        assert_eq!(whole(-2.6, -100, 100), Some(-3));
    }

    #[test]
    fn a_small_root_beside_a_large_one_keeps_its_digits() {
        let [low, high] = roots([1.0, -1e9, 1.0], &[]);
        assert!((low * 1e9 - 1.0).abs() < 1e-14 && (high / 1e9 - 1.0).abs() < 1e-14);
    }

    #[test]
    fn rounding_does_not_lose_a_double_root() {
        for i in 1..1000 {
            let x = f64::from(i) * 0.013;
            let [low, high] = roots([x * x / 7.0, -2.0 * x / 7.0, 1.0 / 7.0], &[]);
            assert!((low - x).abs() < 1e-12 && low == high, "{x}");
        }
    }
}
