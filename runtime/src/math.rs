//! Floating point for the board equations. `core` and `libm` have none of this as `const fn`.

use core::f64::consts::LN_2;

/// `x` rounded to a whole number, if that lies from `min` to `max`.
#[must_use]
pub const fn whole(x: f64, min: i64, max: i64) -> Option<i64> {
    let rounded = if x < 0.0 { x - 0.5 } else { x + 0.5 };
    if x >= min as f64 && rounded < max as f64 { Some(rounded as i64) } else { None }
}

/// The two results in rising order, with one that is not a number last.
#[must_use]
pub const fn sorted(a: f64, b: f64) -> [f64; 2] {
    if a > b || a.is_nan() { [b, a] } else { [a, b] }
}

/// `x` to a whole power.
#[must_use]
pub const fn powi(x: f64, power: i32) -> f64 {
    let mut result = 1.0;
    let mut left = power.unsigned_abs();
    while left > 0 {
        result *= x;
        left -= 1;
    }
    if power < 0 { 1.0 / result } else { result }
}

/// The square root.
#[must_use]
pub const fn sqrt(x: f64) -> f64 {
    if x == 0.0 {
        return x;
    }
    let guess = exp(ln(x) / 2.0);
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
    fn an_impossible_result_is_not_a_whole_number() {
        for x in [sqrt(-1.0), ln(0.0), exp(1e9), -0.1, 100.0] {
            assert_eq!(whole(x, 0, 100), None);
        }
        assert_eq!(whole(-2.6, -100, 100), Some(-3));
    }
}
