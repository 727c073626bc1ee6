//! Integer arithmetic between codes and quantities, with no division instruction or library call.

use core::time::Duration;

/// `offset / STEP`, for any `offset` up to `MAX`.
///
/// It multiplies and shifts wherever 32 bits are enough, which lets a constant request fold away.
#[must_use]
#[inline(always)]
pub const fn steps<const STEP: u32, const MAX: u32>(offset: u32) -> u32 {
    match const { Reciprocal::find(STEP, MAX) } {
        Some(reciprocal) => reciprocal.apply(offset, STEP),
        None => divide(offset as u64, STEP as u64) as u32,
    }
}

/// Divides by computing `((x >> drop) + bias) * factor >> shift`.
#[derive(Clone, Copy)]
struct Reciprocal {
    drop: u32,
    bias: u32,
    factor: u32,
    shift: u32,
    /// If not, the product may be one too low.
    exact: bool,
}

impl Reciprocal {
    /// With `factor * divisor = 2^shift + excess`, the product overshoots `x / divisor` by
    /// `x * excess / (divisor * 2^shift)`. While `x * excess < 2^shift` that is under `1 / divisor`,
    /// too little to reach the next whole number, so the result is exact for every `x` up to `max`.
    /// Likewise, a factor rounded down falls short of `(x + 1) / divisor` by less than `1 / divisor`.
    const fn find(step: u32, max: u32) -> Option<Self> {
        let drop = step.trailing_zeros();
        let divisor = (step >> drop) as u64;
        let mut bias = 0;
        while bias < 2 {
            let top = (max >> drop) as u64 + bias as u64;
            let mut shift = 0;
            while shift < 32 {
                let factor = (1_u64 << shift).div_ceil(divisor) - bias as u64;
                let error = (factor * divisor).abs_diff(1 << shift);
                if top.saturating_mul(error) < 1 << shift && top * factor <= u32::MAX as u64 {
                    return Some(Self { drop, bias, factor: factor as u32, shift, exact: true });
                }
                shift += 1;
            }
            bias += 1;
        }
        Self::estimate(step, max)
    }

    /// Works on the top 16 bits and rounds the factor down. With fewer than `2^14` steps, each of
    /// the two loses at most half a step.
    const fn estimate(step: u32, max: u32) -> Option<Self> {
        if max / step >= 1 << 14 {
            return None;
        }
        let drop = 16_u32.saturating_sub(max.leading_zeros());
        Some(Self { drop, bias: 0, factor: ((1_u64 << (drop + 17)) / step as u64) as u32, shift: 17, exact: false })
    }

    #[inline(always)]
    const fn apply(self, offset: u32, step: u32) -> u32 {
        let Self { drop, bias, factor, shift, exact } = self;
        let count = offset.wrapping_shr(drop).wrapping_add(bias).wrapping_mul(factor).wrapping_shr(shift);
        if !exact && offset.wrapping_sub(count.wrapping_mul(step)) >= step { count.wrapping_add(1) } else { count }
    }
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

/// `n / divisor`, rounded down, for a `divisor` that is a constant.
#[inline(always)]
const fn floor(n: i64, divisor: i64) -> i64 {
    if divisor.count_ones() == 1 { n >> divisor.trailing_zeros() } else { long_floor(n, divisor) }
}

#[inline]
const fn long_floor(n: i64, divisor: i64) -> i64 {
    // All ones for a negative `n`, whose complement is divided.
    let sign = n >> 63;
    if divisor == 1 { n } else { divide((n ^ sign) as u64, divisor as u64) as i64 ^ sign }
}

/// `value / FACTOR` for a quantity's getter in a coarser unit, where `WIDE` is false if 32 bits hold the value.
#[must_use]
#[inline]
pub const fn whole<const FACTOR: u64, const WIDE: bool>(value: i64) -> i64 {
    let size = value.unsigned_abs();
    let size = if WIDE {
        divide(size, FACTOR)
    } else {
        // Exact by the argument at `Reciprocal::find`: the excess is under `FACTOR`, and `size` at most `2^31`.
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

    /// Like `at`, but smaller for a line that comes from a table.
    #[inline(never)]
    pub(crate) const fn at_run_time(&self, index: u32) -> i64 {
        long_floor(self.scaled(index), self.scale)
    }

    /// Like `up` or `down`, but smaller for a line that comes from a table.
    #[inline(never)]
    pub(crate) const fn index_at_run_time(&self, value: i64, up: bool) -> u32 {
        (long_floor(self.reach(value.wrapping_sub(up as i64)), self.step) as u32).wrapping_add(up as u32)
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
        time.as_secs().wrapping_mul(NANOS_PER_SECOND).wrapping_add(time.subsec_nanos() as u64) as i64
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
    fn multiply_and_shift_equals_division_at_every_input() {
        for step in [1, 3, 7, 500, 1_000, 1_250, 2_500, 10_000, 12_345, 20_000, 50_000, 80_000, 262_147] {
            for count in [1, 7, 31, 96, 127, 4095, 16_383] {
                let reciprocal = Reciprocal::find(step, step * count).unwrap();
                // The product is monotonic, so agreeing at both ends of every step covers all inputs.
                for k in 1..=count {
                    assert_eq!(reciprocal.apply(k * step, step), k);
                    assert_eq!(reciprocal.apply(k * step - 1, step), k - 1);
                }
            }
        }
        assert!((0..=1_500_000).all(|x| steps::<50_000, 1_500_000>(x) == x / 50_000));
        assert!((0..=960_000).all(|x| steps::<10_000, 960_000>(x) == x / 10_000));
        assert_eq!(steps::<7, { u32::MAX }>(u32::MAX), u32::MAX / 7);
    }

    #[test]
    fn whole_units_round_toward_zero() {
        for multiple in [0, 10_000, 4_200_000, 2_147_480_000] {
            for value in [multiple - 1, multiple, 1 - multiple, -multiple, i32::MAX.into(), i32::MIN.into()] {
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
            assert_eq!([false, true].map(|up| line.index_at_run_time(value, up)), [line.down(value), line.up(value)]);
        }
    }

    #[test]
    fn times_convert_both_ways_and_saturate() {
        assert_eq!(duration(10_800_000_000_123), Duration::new(10_800, 123));
        assert_eq!(nanos(Duration::new(10_800, 123)), 10_800_000_000_123);
        assert_eq!(nanos(Duration::MAX), i64::MAX);
    }
}
