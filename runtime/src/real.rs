//! Floating point made of integers, for formulas that outgrow exact ones.
//!
//! Each number carries a bound on its own error. So a result is either as accurate as its reference
//! page says, whatever the chip sent, or it is refused.

/// A mantissa stays below 2 to this power.
const MANTISSA_BITS: u32 = 62;
/// A radius stays below 2 to this power. It pushes digits out of the mantissa to do so.
const RADIUS_BITS: u32 = 30;
/// A number that is 2 to this power or more has no value, and one as much below 1 is near zero.
const MAX_EXPONENT: i32 = 1 << 20;

/// A number settles on a step only if its radius is so many bits below that step.
const SETTLED_BITS: i32 = 24;

/// A number within `radius` of `mantissa`, times 2 to the `exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Real {
    mantissa: i64,
    radius: u32,
    exponent: i32,
}

impl Real {
    /// Exactly 0.
    pub const ZERO: Self = Self { mantissa: 0, radius: 0, exponent: -MAX_EXPONENT };
    /// What a division by zero gives, and all that is made from it.
    pub const NO_VALUE: Self = Self { mantissa: 0, radius: 1, exponent: MAX_EXPONENT };
    pub(crate) const ONE: Self = Self::new(1, 0);

    /// `mantissa` times 2 to the `exponent`.
    #[must_use]
    #[inline(never)]
    pub const fn new(mantissa: i64, exponent: i32) -> Self {
        Self::normal(mantissa, 0, exponent)
    }

    /// The same for a wider number.
    #[must_use]
    pub const fn wide(mantissa: i128, exponent: i32) -> Self {
        let low = mantissa as u64;
        let high = Self::new((mantissa >> 64) as i64, exponent.saturating_add(64));
        let middle = Self::new((low >> 32) as i64, exponent.saturating_add(32));
        high.plus(&middle).plus(&Self::new(low as u32 as i64, exponent))
    }

    /// `top / bottom`.
    #[must_use]
    pub const fn ratio(top: i128, bottom: i128) -> Self {
        Self::wide(top, 0).over(&Self::wide(bottom, 0))
    }

    /// Shifts until the mantissa or the radius fills its bits.
    #[inline(never)]
    const fn normal(mut mantissa: i64, mut radius: u32, mut exponent: i32) -> Self {
        const RADIUS_SHIFT: u32 = MANTISSA_BITS - RADIUS_BITS;
        while mantissa.unsigned_abs() >> MANTISSA_BITS != 0 || radius >> RADIUS_BITS != 0 {
            radius = (radius >> 1) + ((radius | mantissa as u32) & 1);
            mantissa >>= 1;
            exponent = exponent.saturating_add(1);
        }
        let size = mantissa.unsigned_abs() | (radius as u64) << RADIUS_SHIFT;
        if size == 0 {
            return Self::ZERO;
        }
        let shift = size.leading_zeros().wrapping_sub(u64::BITS - MANTISSA_BITS);
        match exponent.saturating_sub(shift as i32) {
            MAX_EXPONENT.. => Self::NO_VALUE,
            exponent if exponent < -MAX_EXPONENT => {
                Self { mantissa: 0, radius: 1, exponent: MANTISSA_BITS as i32 + 1 - MAX_EXPONENT }
            }
            exponent => {
                let radius = radius.wrapping_shl(shift);
                Self { mantissa: mantissa.wrapping_shl(shift), radius, exponent }
            }
        }
    }

    const fn has_value(&self) -> bool {
        self.exponent < MAX_EXPONENT
    }

    const fn is_zero(&self) -> bool {
        self.mantissa == 0 && self.radius == 0
    }

    /// Whether it is certainly above zero.
    pub(crate) const fn is_positive(&self) -> bool {
        self.mantissa > self.radius as i64
    }

    /// Its mantissa and radius under an exponent that is not below its own.
    #[inline(never)]
    const fn aligned(&self, exponent: i32) -> (i64, u32) {
        let distance = exponent.wrapping_sub(self.exponent) as u32;
        let distance = if distance < 63 { distance } else { 63 };
        let mantissa = self.mantissa >> distance;
        let radius = self.radius.unbounded_shr(distance);
        let has_lost = mantissa << distance != self.mantissa;
        let is_cut = radius.unbounded_shl(distance) != self.radius;
        (mantissa, radius.wrapping_add(has_lost as u32 + is_cut as u32))
    }

    /// It times 2 to the power of `by`.
    #[must_use]
    #[inline(never)]
    pub const fn shifted(&self, by: i32) -> Self {
        if !self.has_value() {
            return Self::NO_VALUE;
        }
        Self::normal(self.mantissa, self.radius, self.exponent.saturating_add(by))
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
        if !large.has_value() {
            return Self::NO_VALUE;
        }
        let (mantissa, radius) = small.aligned(large.exponent);
        let radius = radius.wrapping_add(large.radius);
        Self::normal(mantissa.wrapping_add(large.mantissa), radius, large.exponent)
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
        if !(self.has_value() && other.has_value()) {
            return Self::NO_VALUE;
        }
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let product = (self.mantissa as i128).wrapping_mul(other.mantissa as i128);
        let has_lost = (product as u64) << (u64::BITS - MANTISSA_BITS) != 0;
        let are_both_inexact = self.radius != 0 && other.radius != 0;
        let radius = self.radius.wrapping_add(other.radius);
        let radius = radius.wrapping_add(has_lost as u32 + are_both_inexact as u32);
        let exponent = self.exponent.wrapping_add(other.exponent);
        let exponent = exponent.wrapping_add(MANTISSA_BITS as i32);
        Self::normal((product >> MANTISSA_BITS) as i64, radius, exponent)
    }

    /// The quotient. It has no value unless the divisor is known to its full digits.
    #[must_use]
    #[inline(never)]
    pub const fn over(&self, other: &Self) -> Self {
        let divisor = other.mantissa.unsigned_abs();
        if !self.has_value() || divisor >> (MANTISSA_BITS - 1) == 0 {
            return Self::NO_VALUE;
        }
        if self.is_zero() {
            return Self::ZERO;
        }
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
        // The quotient of the mantissas is below 2, so the divisor's radius counts twice.
        let radius = self.radius.wrapping_add(other.radius << 1);
        let radius =
            radius.wrapping_add((rest != 0) as u32 + if other.radius == 0 { 0 } else { 2 });
        let is_negative = (self.mantissa < 0) != (other.mantissa < 0);
        let exponent = self.exponent.wrapping_sub(other.exponent);
        let exponent = exponent.wrapping_sub(MANTISSA_BITS as i32 - 1);
        Self::normal(if is_negative { quotient.wrapping_neg() } else { quotient }, radius, exponent)
    }

    /// The square root. A number that may be zero is taken not to be below it.
    #[must_use]
    pub const fn sqrt(&self) -> Self {
        if !self.has_value() || self.negated().is_positive() {
            return Self::NO_VALUE;
        }
        if self.mantissa >> (MANTISSA_BITS - 1) != 1 {
            // It has lost digits, so all that is known of the root is how large it can be.
            let highest = self.mantissa.wrapping_add(self.radius as i64);
            let twos = (i64::BITS - highest.leading_zeros()) as i32 + self.exponent;
            return Self::ZERO.within(&Self::new((highest != 0) as i64, (twos + 1) >> 1));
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
        Self::normal(root as i64, radius, self.exponent.wrapping_sub(shift) >> 1)
    }

    /// The same, with its radius grown by the size of `doubt`.
    pub(crate) const fn within(&self, doubt: &Self) -> Self {
        if !doubt.has_value() {
            return Self::NO_VALUE;
        }
        const SHIFT: u32 = MANTISSA_BITS - RADIUS_BITS;
        let size = doubt.mantissa.unsigned_abs().wrapping_add(doubt.radius as u64);
        let radius = size.div_ceil(1 << SHIFT) as u32;
        self.plus(&Self::normal(0, radius, doubt.exponent.wrapping_add(SHIFT as i32)))
    }

    /// A number that may be either.
    const fn or(&self, other: &Self) -> Self {
        self.within(&self.minus(other))
    }

    /// `yes` if it is below zero, and `no` if not. Too near zero to tell, it may be either.
    #[must_use]
    #[inline(never)]
    pub const fn if_negative(&self, yes: &Self, no: &Self) -> Self {
        match self {
            _ if !self.has_value() => Self::NO_VALUE,
            _ if self.negated().is_positive() => *yes,
            _ if self.mantissa >= self.radius as i64 => *no,
            _ => yes.or(no),
        }
    }

    /// The same for whether it is zero.
    #[must_use]
    pub const fn if_zero(&self, yes: &Self, no: &Self) -> Self {
        self.abs().negated().if_negative(no, yes)
    }

    /// The lower one.
    #[must_use]
    pub const fn min(&self, other: &Self) -> Self {
        self.minus(other).if_negative(self, other)
    }

    /// The higher one.
    #[must_use]
    pub const fn max(&self, other: &Self) -> Self {
        self.minus(other).if_negative(other, self)
    }

    /// The highest whole number that is not above it.
    #[must_use]
    pub const fn floor(&self) -> Self {
        if self.exponent >= 0 {
            return *self;
        }
        let distance = self.exponent.unsigned_abs();
        let low = self.mantissa.wrapping_sub(self.radius as i64).unbounded_shr(distance);
        let high = self.mantissa.wrapping_add(self.radius as i64).unbounded_shr(distance);
        Self::new(low, 0).or(&Self::new(high, 0))
    }

    /// The same, but a number that is whole as far as its digits tell is taken to be so.
    #[must_use]
    pub const fn settled_floor(&self) -> Self {
        let highest = Self::new(self.mantissa.wrapping_add(self.radius as i64), self.exponent);
        if self.is_finer_than(&Self::ONE) { highest.floor() } else { self.floor() }
    }

    /// Exactly 0 if a difference of numbers as large as `size` is that, as far as its digits tell.
    #[must_use]
    pub const fn settled_zero(&self, size: &Self) -> Self {
        let may_be_zero = !self.abs().is_positive();
        let is_fine =
            self.is_finer_than(size) || !size.abs().is_positive() && self.is_finer_than(&Self::ONE);
        if may_be_zero && is_fine { Self::ZERO } else { *self }
    }

    /// Whether its radius is too small to matter beside `size`.
    const fn is_finer_than(&self, size: &Self) -> bool {
        let radius = Self::new(self.radius as i64, self.exponent.saturating_add(SETTLED_BITS));
        size.abs().minus(&radius).is_positive()
    }

    /// A power of two that is above its size.
    pub(crate) const fn log2_above(&self) -> i32 {
        self.exponent.saturating_add(MANTISSA_BITS as i32)
    }

    /// Its middle, with no radius.
    pub(crate) const fn middle(&self) -> Self {
        Self::new(self.mantissa, self.exponent)
    }

    /// A whole number from `min` to `max` that is within 1 of it, or within 1 part in 10⁹.
    #[must_use]
    #[inline(never)]
    pub const fn whole(&self, min: i64, max: i64) -> Option<i64> {
        // One bit is kept below the point.
        let value = match self.exponent {
            2.. => return None,
            0..=1 => self.mantissa << self.exponent,
            _ => (self.aligned(-1).0 + 1) >> 1,
        };
        let has_all_digits = self.mantissa.unsigned_abs() >> (MANTISSA_BITS - 1) != 0;
        let is_sure = has_all_digits || self.exponent < -(RADIUS_BITS as i32);
        if is_sure && min <= value && value <= max { Some(value) } else { None }
    }
}
