//! Fields whose codes are floating-point numbers, converted in integers.
//!
//! The numbers that a setter writes have *places*, which rise with them, and 0 is at place 0. Each
//! has as large a mantissa as its format allows.

use crate::line::long_floor;

/// A raw value that is as large as this is beyond every type.
const FAR: i64 = 1 << 62;

/// How a code holds its mantissa and its exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatFormat {
    /// IEEE 754, in single precision.
    F32,
    /// PMBus's: an exponent of 5 bits above a mantissa of 11, both in two's complement.
    Linear11,
}

impl FloatFormat {
    /// The mantissa and the exponent of a code, unless it is infinite or not a number.
    #[inline]
    const fn parts(self, code: u32) -> Option<(i32, i32)> {
        match self {
            Self::Linear11 => Some(((code << 21) as i32 >> 21, (code << 16) as i32 >> 27)),
            Self::F32 if code >> 23 & 0xFF == 0xFF => None,
            Self::F32 => Some(self.at((code as i32) < 0, code & i32::MAX as u32, 0)),
        }
    }

    /// The same at a distance from place 0. With one `extra` bit, that is counted in half places.
    #[inline]
    const fn at(self, is_negative: bool, distance: u32, extra: u32) -> (i32, i32) {
        let (fraction_bits, lowest) = match self {
            Self::F32 => (23 + extra, -149 - extra as i32),
            Self::Linear11 => (9 + extra, -16 - extra as i32),
        };
        let above_lowest = distance.wrapping_shr(fraction_bits).saturating_sub(1);
        let size = distance.wrapping_sub(above_lowest.wrapping_shl(fraction_bits)) as i32;
        (if is_negative { size.wrapping_neg() } else { size }, lowest + above_lowest as i32)
    }

    /// The place of the highest number. That of the lowest is its negative.
    pub(crate) const fn last_place(self) -> i32 {
        match self {
            Self::F32 => 0x7F7F_FFFF,
            Self::Linear11 => 33 * 512 - 1,
        }
    }

    #[inline]
    pub(crate) const fn code_at(self, place: i32) -> u32 {
        match self {
            Self::F32 => place as u32 & 1 << 31 | place.unsigned_abs(),
            Self::Linear11 if place == 0 => 0,
            Self::Linear11 => {
                let (mantissa, exponent) = self.at(place < 0, place.unsigned_abs(), 0);
                (exponent as u32 & 0x1F) << 11 | mantissa as u32 & 0x7FF
            }
        }
    }
}

/// A format, in which the number 1 is `top / bottom * 2^twos` raw values. The generator keeps `top`
/// and `bottom` above zero and below 2 to the 36.
#[derive(Clone, Copy, Debug)]
pub struct Float {
    format: FloatFormat,
    top: i64,
    bottom: i64,
    twos: i32,
}

impl Float {
    /// From its four parts.
    #[must_use]
    pub const fn new(format: FloatFormat, top: i64, bottom: i64, twos: i32) -> Self {
        Self { format, top, bottom, twos }
    }

    /// The nearest raw value of a code, unless it is infinite or not a number. One that is far
    /// beyond every type is not exact.
    #[must_use]
    pub const fn raw(&self, code: u32) -> Option<i64> {
        match self.format.parts(code) {
            Some(parts) => Some(self.rounded(parts)),
            None => None,
        }
    }

    /// The code and the raw value of the highest step that is not above `request`, which lies on
    /// or between the steps.
    #[must_use]
    pub const fn down(&self, request: i64) -> (u32, i64) {
        let place = self.nearest_place(request);
        self.step(place.wrapping_sub((self.step(place).1 > request) as i32))
    }

    /// The same for the lowest step that is not below it.
    #[must_use]
    pub const fn up(&self, request: i64) -> (u32, i64) {
        let place = self.nearest_place(request);
        self.step(place.wrapping_add((self.step(place).1 < request) as i32))
    }

    /// The same for the nearest step. A half goes up.
    #[must_use]
    pub const fn nearest(&self, request: i64) -> (u32, i64) {
        let place = self.nearest_place(request);
        let (above, below) = (self.step(place), self.step(place.wrapping_sub(1)));
        // Where steps are one raw value apart, the lower of two can read as the request itself.
        if above.1 > request && below.1 == request { below } else { above }
    }

    const fn step(&self, place: i32) -> (u32, i64) {
        let parts = self.format.at(place < 0, place.unsigned_abs(), 0);
        (self.format.code_at(place), self.rounded(parts))
    }

    /// The last place for which `request` is not below the middle between it and the one before.
    const fn nearest_place(&self, request: i64) -> i32 {
        let (mut low, mut high) = (-self.format.last_place(), self.format.last_place());
        while low < high {
            let place = high.wrapping_sub((high.abs_diff(low) >> 1) as i32);
            let halves = (place.unsigned_abs() << 1).wrapping_add(1);
            let halves = if place > 0 { halves.wrapping_sub(2) } else { halves };
            // The floor of its negative is exact enough to compare with a whole number.
            let (mantissa, exponent) = self.format.at(place > 0, halves, 1);
            if self.floor(mantissa, exponent) >= request.wrapping_neg() {
                low = place;
            } else {
                high = place.wrapping_sub(1);
            }
        }
        low
    }

    const fn rounded(&self, (mantissa, exponent): (i32, i32)) -> i64 {
        self.floor(mantissa, exponent.wrapping_add(1)).wrapping_add(1) >> 1
    }

    /// A number in raw values, rounded down, or [`FAR`] with its sign.
    const fn floor(&self, mantissa: i32, exponent: i32) -> i64 {
        let product = self.top.wrapping_mul(mantissa as i64);
        let mut quotient = long_floor(product, self.bottom);
        let mut rest = product.wrapping_sub(quotient.wrapping_mul(self.bottom));

        let mut twos = exponent.wrapping_add(self.twos);
        while twos > 0 {
            if quotient.unsigned_abs() >= FAR as u64 / 2 {
                return if quotient < 0 { -FAR } else { FAR };
            }
            quotient <<= 1;
            rest <<= 1;
            if rest >= self.bottom {
                rest = rest.wrapping_sub(self.bottom);
                quotient |= 1;
            }
            twos -= 1;
        }
        quotient.unbounded_shr(twos.unsigned_abs())
    }
}
