//! Floating point made of integers, for formulas that outgrow exact ones.
//!
//! Each number carries a bound on its own error. So a result is either as accurate as its reference
//! page says, whatever the chip sent, or it is refused.
//!
//! Numbers are shifted a bit at a time. A Cortex-M0 has no instruction that shifts 64 bits or counts
//! their zeros, and the library's routines for those are larger than these loops.

mod jumps;

/// A mantissa stays below 2 to this power.
const MANTISSA_BITS: u32 = 62;
/// A radius stays below 2 to this power. It pushes digits out of the mantissa to do so.
const RADIUS_BITS: u32 = 30;
/// A number that is 2 to this power or more has no value, and one as much below 1 is near zero.
const MAX_EXPONENT: i32 = 1 << 20;

/// A number within `radius` of `mantissa`, times 2 to the `exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Real {
    mantissa: i64,
    radius: u32,
    exponent: i32,
}

impl Real {
    /// Exactly 0. Its exponent is so low that a product or a quotient made from it is known by its
    /// own exponent.
    pub const ZERO: Self = Self { mantissa: 0, radius: 0, exponent: -8 * MAX_EXPONENT };
    /// What a division by zero gives, and all that is made from it. Its exponent is so high that
    /// not even a product with zero brings it back.
    pub const NO_VALUE: Self = Self { mantissa: 0, radius: 1, exponent: 16 * MAX_EXPONENT };
    pub(crate) const ONE: Self = Self::new(1, 0);

    /// `mantissa` times 2 to the `exponent`.
    #[must_use]
    #[inline(never)]
    pub const fn new(mantissa: i64, exponent: i32) -> Self {
        Self { mantissa, radius: 0, exponent }.normal()
    }

    /// The same for a narrower number, which starts nearer to its place.
    #[inline(always)]
    pub(crate) const fn narrow(mantissa: i32, exponent: i32) -> Self {
        Self::new((mantissa as i64) << 32, exponent.wrapping_sub(32))
    }

    /// The same for a wider number.
    #[must_use]
    pub const fn wide(mantissa: i128, exponent: i32) -> Self {
        let low = mantissa as u64;
        let high = Self::new((mantissa >> 64) as i64, exponent.wrapping_add(64));
        let middle = Self::new((low >> 32) as i64, exponent.wrapping_add(32));
        high.plus(&middle).plus(&Self::new(low as u32 as i64, exponent))
    }

    /// `top / bottom`.
    #[must_use]
    pub const fn ratio(top: i128, bottom: i128) -> Self {
        Self::wide(top, 0).over(&Self::wide(bottom, 0))
    }

    #[inline(always)]
    const fn normal(mut self) -> Self {
        self.normalize();
        self
    }

    /// Shifts until the mantissa or the radius fills its bits.
    #[inline(never)]
    const fn normalize(&mut self) {
        if self.exponent >= MAX_EXPONENT {
            *self = Self::NO_VALUE;
            return;
        }
        // No product of two numbers that are merely near zero is as small as this.
        if self.exponent < -4 * MAX_EXPONENT || self.mantissa == 0 && self.radius == 0 {
            *self = Self::ZERO;
            return;
        }

        loop {
            let high = self.mantissa.unsigned_abs() >> (MANTISSA_BITS - RADIUS_BITS);
            match (high as u32 | self.radius) >> (RADIUS_BITS - 1) {
                0 => {
                    self.mantissa <<= 1;
                    self.radius <<= 1;
                    self.exponent = self.exponent.wrapping_sub(1);
                }
                1 => break,
                _ => self.halve(),
            }
        }
        self.align(-MAX_EXPONENT);
    }

    /// Drops the last bit of the mantissa into the radius.
    #[inline(never)]
    const fn halve(&mut self) {
        self.radius = (self.radius >> 1) + ((self.radius | self.mantissa as u32) & 1);
        self.mantissa >>= 1;
        self.exponent = self.exponent.wrapping_add(1);
    }

    /// Drops bits until its exponent is at least this.
    #[inline(never)]
    const fn align(&mut self, exponent: i32) {
        // Once all its bits are gone, further halving would change nothing else.
        let lowest = exponent.wrapping_sub(i64::BITS as i32);
        if self.exponent < lowest {
            self.exponent = lowest;
        }
        while self.exponent < exponent {
            self.halve();
        }
    }

    const fn has_value(&self) -> bool {
        self.exponent < MAX_EXPONENT
    }

    /// Whether its radius has pushed no digit out of its mantissa.
    const fn has_all_digits(&self) -> bool {
        self.mantissa.unsigned_abs() >> (MANTISSA_BITS - 1) != 0
    }

    /// Whether it is certainly above zero.
    pub(crate) const fn is_positive(&self) -> bool {
        self.mantissa > self.radius as i64
    }

    /// It times 2 to the power of `by`.
    pub(crate) const fn shifted(&self, by: i32) -> Self {
        if !self.has_value() {
            return Self::NO_VALUE;
        }
        Self { exponent: self.exponent.wrapping_add(by), ..*self }.normal()
    }

    /// With the other sign.
    #[must_use]
    pub const fn negated(&self) -> Self {
        Self { mantissa: self.mantissa.wrapping_neg(), ..*self }
    }

    /// Without its sign.
    #[must_use]
    pub const fn abs(&self) -> Self {
        Self { mantissa: self.mantissa.wrapping_abs(), ..*self }
    }

    /// The sum.
    #[must_use]
    #[inline(never)]
    pub const fn plus(&self, other: &Self) -> Self {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let mut sum = *small;
        sum.align(large.exponent);
        sum.mantissa = sum.mantissa.wrapping_add(large.mantissa);
        sum.radius = sum.radius.wrapping_add(large.radius);
        sum.normal()
    }

    /// The sum with `whole` times 2 to the `exponent`.
    #[must_use]
    #[inline(never)]
    pub const fn plus_whole(&self, whole: i32, exponent: i32) -> Self {
        self.plus(&Self::narrow(whole, exponent))
    }

    /// The difference.
    #[must_use]
    #[inline(never)]
    pub const fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// The product. Each mantissa is below 1 in the units of the result, so the radii just add up.
    #[must_use]
    #[inline(never)]
    pub const fn times(&self, other: &Self) -> Self {
        const HALF: u32 = MANTISSA_BITS / 2;
        const LOW: i64 = (1 << HALF) - 1;
        let (a_high, a_low) = ((self.mantissa >> HALF) as i32 as i64, self.mantissa & LOW);
        let (b_high, b_low) = ((other.mantissa >> HALF) as i32 as i64, other.mantissa & LOW);
        let low = a_low.wrapping_mul(b_low);
        let middle = a_high.wrapping_mul(b_low).wrapping_add(a_low.wrapping_mul(b_high));
        let middle = middle.wrapping_add(low >> HALF);
        let mantissa = a_high.wrapping_mul(b_high).wrapping_add(middle >> HALF);

        let has_lost = (low | middle) & LOW != 0;
        let are_both_inexact = self.radius != 0 && other.radius != 0;
        let radius = self.radius.wrapping_add(other.radius);
        let radius = radius.wrapping_add(has_lost as u32 + are_both_inexact as u32);
        let exponent = self.exponent.wrapping_add(other.exponent);
        Self { mantissa, radius, exponent: exponent.wrapping_add(MANTISSA_BITS as i32) }.normal()
    }

    /// The product with `whole` times 2 to the `exponent`.
    #[must_use]
    #[inline(never)]
    pub const fn times_whole(&self, whole: i32, exponent: i32) -> Self {
        self.times(&Self::narrow(whole, exponent))
    }

    /// The quotient. It has no value unless the divisor is known to its full digits.
    #[must_use]
    #[inline(never)]
    pub const fn over(&self, other: &Self) -> Self {
        let divisor = other.mantissa.unsigned_abs();
        let mut rest = self.mantissa.unsigned_abs();
        let mut quotient = 0_i64;
        let mut left = MANTISSA_BITS;
        while left > 0 {
            quotient <<= 1;
            if rest >= divisor {
                rest -= divisor;
                quotient |= 1;
            }
            rest <<= 1;
            left -= 1;
        }
        let is_negative = (self.mantissa < 0) != (other.mantissa < 0);
        let mantissa = if is_negative { quotient.wrapping_neg() } else { quotient };

        // The quotient of the mantissas is below 2, so the divisor's radius counts twice.
        let mut radius = self.radius.wrapping_add((rest != 0) as u32);
        if other.radius != 0 {
            radius = radius.wrapping_add(other.radius << 1).wrapping_add(2);
        }
        let exponent = if other.has_all_digits() {
            self.exponent.wrapping_sub(other.exponent).wrapping_sub(MANTISSA_BITS as i32 - 1)
        } else {
            MAX_EXPONENT
        };
        Self { mantissa, radius, exponent }.normal()
    }

    /// The square root. A number that may be zero is taken not to be below it.
    #[must_use]
    pub const fn sqrt(&self) -> Self {
        if !self.has_value() || self.negated().is_positive() {
            return Self::NO_VALUE;
        }
        if !self.has_all_digits() {
            // All that is known of the root is how large it can be.
            let highest = self.mantissa.wrapping_add(self.radius as i64);
            let bits = i64::BITS.wrapping_sub(highest.leading_zeros());
            let twos = self.exponent.wrapping_add(bits as i32).wrapping_add(1) >> 1;
            return Self::ZERO.within(&Self::new((highest != 0) as i64, twos));
        }

        let shift = MANTISSA_BITS as i32 - (self.exponent & 1);
        let square = (self.mantissa as i128) << shift;
        let mut root = 0_i128;
        let mut bit = 1_i128 << MANTISSA_BITS;
        while bit > 1 {
            bit >>= 1;
            if (root | bit).wrapping_mul(root | bit) <= square {
                root |= bit;
            }
        }
        let radius = self.radius.wrapping_add((root.wrapping_mul(root) != square) as u32);
        let exponent = self.exponent.wrapping_sub(shift) >> 1;
        Self { mantissa: root as i64, radius, exponent }.normal()
    }

    /// The same, with its radius grown by the size of `doubt`.
    pub(crate) const fn within(&self, doubt: &Self) -> Self {
        const SHIFT: u32 = MANTISSA_BITS - RADIUS_BITS;
        let size = doubt.mantissa.unsigned_abs().wrapping_add(doubt.radius as u64);
        let radius = size.div_ceil(1 << SHIFT) as u32;
        let exponent = doubt.exponent.wrapping_add(SHIFT as i32);
        self.plus(&Self { mantissa: 0, radius, exponent }.normal())
    }

    /// A power of two that is above its size.
    pub(crate) const fn log2_above(&self) -> i32 {
        self.exponent.wrapping_add(MANTISSA_BITS as i32)
    }

    /// Its middle, with no radius.
    pub(crate) const fn middle(&self) -> Self {
        Self::new(self.mantissa, self.exponent)
    }

    /// A whole number that is within 1 of it, or within 1 part in 10⁹.
    #[must_use]
    #[inline(never)]
    pub const fn whole(&self) -> Option<i64> {
        let too_high = if self.has_all_digits() { 2 } else { -(RADIUS_BITS as i32) };
        if self.exponent >= too_high {
            return None;
        }

        // One bit is kept below the point.
        let mut halves = *self;
        halves.align(-1);
        Some(match halves.exponent {
            -1 => halves.mantissa.wrapping_add(1) >> 1,
            0 => halves.mantissa,
            _ => halves.mantissa << 1,
        })
    }
}
