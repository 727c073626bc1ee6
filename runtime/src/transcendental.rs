//! Powers and logarithms of a [`Real`]. Each series adds what it leaves out to the radius.

use crate::real::Real;

/// ln 2 lies between this over 2 to the 62, and the next number up.
const LN_2: Real = Real::new(3_196_577_161_300_663_914, -62).within(&Real::new(1, -62));

impl Real {
    /// It to a whole power.
    #[must_use]
    pub const fn power(&self, times: i64) -> Self {
        let mut result = Self::ONE.within(&self.times(&Self::ZERO));
        let mut square = *self;
        let mut left = times.unsigned_abs();
        while left > 0 {
            if left & 1 == 1 {
                result = result.times(&square);
            }
            square = square.times(&square);
            left >>= 1;
        }
        if times < 0 { Self::ONE.over(&result) } else { result }
    }

    /// The natural logarithm.
    #[must_use]
    pub const fn ln(&self) -> Self {
        let twos = self.log2_above().wrapping_sub(1);
        self.shifted(twos.wrapping_neg())
            .ln_of_mantissa()
            .plus(&Self::new(twos as i64, 0).times(&LN_2))
    }

    /// The logarithm to the base 2.
    #[must_use]
    pub const fn log2(&self) -> Self {
        let twos = self.log2_above().wrapping_sub(1);
        self.shifted(twos.wrapping_neg())
            .ln_of_mantissa()
            .over(&LN_2)
            .plus(&Self::new(twos as i64, 0))
    }

    /// The natural logarithm of a number below 2, which has none if it is far below 1.
    const fn ln_of_mantissa(&self) -> Self {
        const TERMS: i32 = 20;
        if !self.minus(&Self::new(7, -3)).is_positive() {
            return Self::NO_VALUE;
        }

        // ln m = 2 artanh z, and z is at most 1/3 in size but for its radius.
        let z = self.minus(&Self::ONE).over(&self.plus(&Self::ONE));
        let square = z.times(&z);
        let mut sum = Self::ZERO.within(&Self::ONE);
        let mut n = 2 * TERMS - 1;
        while n > 0 {
            sum = Self::ONE.over(&Self::narrow(n, 0)).plus(&sum.times(&square));
            n -= 2;
        }
        z.times(&sum).shifted(1)
    }

    /// e to the power of it.
    #[must_use]
    pub const fn exp(&self) -> Self {
        const TERMS: i32 = 17;
        const FARTHEST: i64 = 1 << 16;
        if self.plus(&Self::new(FARTHEST, 0)).negated().is_positive() {
            return Self::ZERO.within(&Self::new(1, -FARTHEST as i32));
        }
        let twos = match self.over(&LN_2).middle().whole() {
            Some(twos) if twos.unsigned_abs() <= 2 * FARTHEST as u64 => twos,
            _ => return Self::NO_VALUE,
        };
        let rest = self.minus(&Self::new(twos, 0).times(&LN_2));
        if !Self::ONE.minus(&rest.abs()).is_positive() {
            return Self::NO_VALUE;
        }
        let mut sum = Self::ONE.within(&Self::ONE);
        let mut n = TERMS;
        while n > 0 {
            sum = Self::ONE.plus(&sum.times(&rest).over(&Self::narrow(n, 0)));
            n -= 1;
        }
        sum.shifted(twos as i32)
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::*;

    fn in_trillionths(value: Real) -> f64 {
        let scaled = value.times(&Real::new(1_000_000_000_000, 0));
        scaled.whole().unwrap() as f64 / 1e12
    }

    #[test]
    fn functions_agree_with_the_standard_library() {
        for top in (1..4000).step_by(7) {
            let x = Real::ratio(top, 300);
            let float = top as f64 / 300.0;
            let is_near = |value, expected: f64| {
                (in_trillionths(value) - expected).abs() <= 2e-12 * expected.abs().max(1.0)
            };
            assert!(is_near(x.ln(), float.ln()), "ln {float}");
            assert!(is_near(x.log2(), float.log2()), "log2 {float}");
            assert!(is_near(x.sqrt(), float.sqrt()), "sqrt {float}");
            assert!(is_near(x.exp(), float.exp()), "exp {float}");
            assert!(is_near(x.negated().exp(), (-float).exp()), "exp -{float}");
            assert!(is_near(x.power(3), float.powi(3)), "cube of {float}");
        }
    }

    #[test]
    fn what_has_no_value_stays_so() {
        let none = [Real::ZERO.ln(), Real::new(-1, 0).sqrt(), Real::ONE.over(&Real::ZERO)];
        for x in none.into_iter().chain([Real::new(1, 40).exp()]) {
            let made = [x.times(&Real::ZERO), x.shifted(-100_000), x.min(&Real::ONE), x.power(0)];
            let more = [x.floor(), x.negated().exp(), Real::ONE.over(&x), x.if_zero(&LN_2, &LN_2)];
            for made in made.into_iter().chain(more) {
                assert_eq!(made.whole(), None, "{made:?}");
            }
        }
    }

    #[test]
    fn zero_stays_exact_and_what_is_only_near_it_does_not() {
        let third = Real::ratio(1, 3);
        for zero in [Real::ZERO.times(&third), third.times_whole(0, 9), Real::ZERO.over(&third)] {
            assert_eq!([zero, zero.sqrt()], [Real::ZERO; 2]);
        }
        let tiny = Real::new(1, -900_000).power(5);
        assert_eq!(tiny.whole(), Some(0));
        assert_eq!(tiny.if_zero(&Real::ZERO, &Real::ONE).whole(), None);
    }

    #[test]
    fn digits_that_have_cancelled_give_no_result() {
        let third = Real::ratio(1, 3);
        let noise = third.plus(&Real::new(1, 50)).minus(&Real::new(1, 50)).minus(&third);
        assert_eq!(noise.whole(), Some(0));
        assert_eq!(noise.shifted(20).whole(), None);
    }
}
