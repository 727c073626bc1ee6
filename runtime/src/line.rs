//! Integer arithmetic between codes and quantities, with no division instruction or library call.

use core::time::Duration;

/// `offset / step`, from an `estimate` that may be one too low.
#[must_use]
#[inline(always)]
pub const fn refine(estimate: u32, offset: u32, step: u32) -> u32 {
    let is_low = offset.wrapping_sub(estimate.wrapping_mul(step)) >= step;
    estimate.wrapping_add(is_low as u32)
}

/// Long division, for a `divisor` from 1 to `2^63`.
pub(crate) const fn divide(mut quotient: u64, divisor: u64) -> u64 {
    let mut rest = 0_u64;
    let mut left = 64;
    while left > 0 {
        rest = rest << 1 | quotient >> 63;
        quotient <<= 1;
        if rest >= divisor {
            rest -= divisor;
            quotient |= 1;
        }
        left -= 1;
    }
    quotient
}

/// Like [`long_floor`], in 128 bits.
#[must_use]
pub const fn wide_floor(n: i128, divisor: i128) -> i128 {
    let sign = n >> 127;
    let mut quotient = (n ^ sign) as u128;
    let mut rest = 0_u128;
    let mut left = 128;
    while left > 0 {
        rest = rest << 1 | quotient >> 127;
        quotient <<= 1;
        if rest >= divisor as u128 {
            rest -= divisor as u128;
            quotient |= 1;
        }
        left -= 1;
    }
    quotient as i128 ^ sign
}

/// `n / divisor`, rounded down, for a `divisor` that is a constant.
#[inline(always)]
const fn floor(n: i64, divisor: i64) -> i64 {
    if divisor.count_ones() == 1 { n >> divisor.trailing_zeros() } else { long_floor(n, divisor) }
}

/// `n / divisor`, rounded down, for a `divisor` above zero.
#[must_use]
#[inline]
pub const fn long_floor(n: i64, divisor: i64) -> i64 {
    // All ones for a negative `n`, whose complement is divided.
    let sign = n >> 63;
    if divisor == 1 { n } else { divide((n ^ sign) as u64, divisor as u64) as i64 ^ sign }
}

/// `value / FACTOR` for a quantity's getter in a coarser unit, where `WIDE` is false if 32 bits
/// hold the value.
#[must_use]
#[inline]
pub const fn whole<const FACTOR: u64, const WIDE: bool>(value: i64) -> i64 {
    let size = value.unsigned_abs();
    let size = if WIDE {
        divide(size, FACTOR)
    } else {
        // `factor * FACTOR` exceeds `2^shift` by less than `FACTOR`, and `size` is at most `2^31`.
        // So the product is less than `1 / FACTOR` too high, and never reaches the next whole
        // number.
        let (factor, shift) = const {
            let shift = 31 + FACTOR.next_power_of_two().ilog2();
            ((1_u128 << shift).div_ceil(FACTOR as u128) as u64, shift)
        };
        size.wrapping_mul(factor).wrapping_shr(shift)
    } as i64;
    if value < 0 { size.wrapping_neg() } else { size }
}

/// Rising values `floor((start + index * step) / scale)`. The generator has checked that nothing
/// overflows between the first and the last of them.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    start: i64,
    step: i64,
    scale: i64,
}

impl Line {
    /// `step` and `scale` are positive; a line of one value may have a `step` of 0.
    #[must_use]
    pub const fn new(start: i64, step: i64, scale: i64) -> Self {
        Self { start, step, scale }
    }

    /// The value at `index`.
    #[must_use]
    #[inline]
    pub const fn at(self, index: u32) -> i64 {
        floor(self.scaled(index), self.scale)
    }

    /// The last index whose value is at most `value`, which lies on or between the line's values.
    #[must_use]
    #[inline]
    pub const fn down(self, value: i64) -> u32 {
        floor(self.reach(value), self.step) as u32
    }

    /// The first index whose value is at least `value`, which is above the line's first value.
    #[must_use]
    #[inline]
    pub const fn up(self, value: i64) -> u32 {
        self.down(value.wrapping_sub(1)).wrapping_add(1)
    }

    /// The index whose value is nearest to `value`, which is at least the line's first value and
    /// below its last. A half goes up.
    #[must_use]
    #[inline]
    pub const fn nearest(self, value: i64) -> u32 {
        let below = self.down(value);
        let above = below.wrapping_add(1);
        if value.wrapping_sub(self.at(below)) < self.at(above).wrapping_sub(value) {
            below
        } else {
            above
        }
    }

    /// The value at `index`, before it is divided by the scale.
    #[inline(always)]
    const fn scaled(&self, index: u32) -> i64 {
        self.start.wrapping_add((index as i64).wrapping_mul(self.step))
    }

    /// How far above the start a scaled value can be, and still give at most `value`.
    #[inline(always)]
    const fn reach(&self, value: i64) -> i64 {
        value.wrapping_add(1).wrapping_mul(self.scale).wrapping_sub(1).wrapping_sub(self.start)
    }
}

const NANOS_PER_SECOND: u64 = 1_000_000_000;

/// A time in ns, saturating.
#[must_use]
#[inline(always)]
pub const fn nanos(time: Duration) -> i64 {
    if time.as_secs() >= i64::MAX as u64 / NANOS_PER_SECOND {
        i64::MAX
    } else {
        time.as_secs().wrapping_mul(NANOS_PER_SECOND).wrapping_add(time.subsec_nanos() as u64)
            as i64
    }
}

/// A time from ns, which the generator has checked is not negative.
#[must_use]
#[inline]
pub const fn duration(nanos: i64) -> Duration {
    let seconds = divide(nanos as u64, NANOS_PER_SECOND);
    let rest = (nanos as u64).wrapping_sub(seconds.wrapping_mul(NANOS_PER_SECOND));
    // Always true; it shows the optimiser that `Duration::new` neither divides nor panics.
    Duration::new(seconds, if rest < NANOS_PER_SECOND { rest as u32 } else { 0 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_units_round_toward_zero() {
        for multiple in [0, 10_000, 4_200_000, 2_147_480_000] {
            for value in
                [multiple - 1, multiple, 1 - multiple, -multiple, i32::MAX.into(), i32::MIN.into()]
            {
                assert_eq!(whole::<1_000, false>(value), value / 1_000);
                assert_eq!(whole::<10_000, false>(value), value / 10_000);
                assert_eq!(whole::<1_000_000, false>(value), value / 1_000_000);
                assert_eq!(whole::<1_000, true>(value << 32), (value << 32) / 1_000);
            }
        }
    }

    #[test]
    fn a_fractional_line_rounds_requests_either_way() {
        let line = Line::new(-100, 7, 3);
        for index in 0..40 {
            assert_eq!(line.at(index), (-100 + 7 * i64::from(index)).div_euclid(3));
        }
        for value in line.at(0) + 1..=line.at(39) {
            assert_eq!(Some(line.down(value)), (0..40).rfind(|&i| line.at(i) <= value));
            assert_eq!(Some(line.up(value)), (0..40).find(|&i| line.at(i) >= value));
        }
    }

    #[test]
    fn times_convert_both_ways_and_saturate() {
        assert_eq!(duration(10_800_000_000_123), Duration::new(10_800, 123));
        assert_eq!(nanos(Duration::new(10_800, 123)), 10_800_000_000_123);
        assert_eq!(nanos(Duration::MAX), i64::MAX);
    }
}
