//! Comparing and rounding a [`Real`]. One that may lie on either side of a jump gives a result
//! whose radius takes in both.

use super::Real;

/// A number settles on a step only if its radius is so many bits below that step.
const SETTLED_BITS: i32 = 24;

impl Real {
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
    #[inline]
    pub const fn min(&self, other: &Self) -> Self {
        self.extreme(other, true)
    }

    /// The higher one.
    #[must_use]
    #[inline]
    pub const fn max(&self, other: &Self) -> Self {
        self.extreme(other, false)
    }

    #[inline(never)]
    const fn extreme(&self, other: &Self, is_lower: bool) -> Self {
        let difference = self.minus(other);
        if difference.mantissa.unsigned_abs() < difference.radius as u64 {
            // The difference takes in zero, so this takes in both.
            other.plus(&difference)
        } else if (difference.mantissa < 0) == is_lower {
            *self
        } else {
            *other
        }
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
        let size = if size.abs().is_positive() { size } else { &Self::ONE };
        let may_be_zero = !self.abs().is_positive();
        if may_be_zero && self.is_finer_than(size) { Self::ZERO } else { *self }
    }

    /// Whether its radius is too small to matter beside `size`.
    const fn is_finer_than(&self, size: &Self) -> bool {
        let radius = Self::new(self.radius as i64, self.exponent.wrapping_add(SETTLED_BITS));
        size.abs().minus(&radius).is_positive()
    }
}
