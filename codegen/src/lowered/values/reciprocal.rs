//! Division by a constant as a multiplication and shifts, which a Cortex-M0 has and a constant
//! request folds through.

/// Divides by computing `((x >> drop) + bias) * factor >> shift`, all in 32 bits.
#[derive(Clone, Copy, Debug)]
pub struct Reciprocal {
    pub drop: u32,
    pub bias: u32,
    pub factor: u32,
    pub shift: u32,
    /// If not, the result may be one too low.
    pub is_exact: bool,
}

impl Reciprocal {
    /// For dividing anything up to `max` by `step`.
    ///
    /// With `factor * divisor = 2^shift + excess`, the product overshoots `x / divisor` by
    /// `x * excess / (divisor * 2^shift)`. While `x * excess < 2^shift` that is under
    /// `1 / divisor`, too little to reach the next whole number, so the result is exact. Likewise,
    /// a factor rounded down falls short of `(x + 1) / divisor` by less than `1 / divisor`.
    pub(crate) fn find(step: u32, max: u32) -> Option<Self> {
        let drop = step.trailing_zeros();
        let divisor = u64::from(step >> drop);
        let exact = |bias: u32, shift: u32| {
            let top = u64::from(max >> drop) + u64::from(bias);
            let factor = (1_u64 << shift).div_ceil(divisor) - u64::from(bias);
            let error = (factor * divisor).abs_diff(1 << shift);
            let suits = top.saturating_mul(error) < 1 << shift && top * factor <= u32::MAX.into();
            suits.then_some(Self { drop, bias, factor: factor as u32, shift, is_exact: true })
        };
        let found = (0..2).find_map(|bias| (0..32).find_map(|shift| exact(bias, shift)));
        found.or_else(|| Self::estimate(step, max))
    }

    /// Works on the top 16 bits and rounds the factor down. With fewer than `2^14` steps, each of
    /// the two loses at most half a step.
    fn estimate(step: u32, max: u32) -> Option<Self> {
        let drop = 16_u32.saturating_sub(max.leading_zeros());
        let factor = ((1_u64 << (drop + 17)) / u64::from(step)) as u32;
        (max / step < 1 << 14).then_some(Self { drop, bias: 0, factor, shift: 17, is_exact: false })
    }

    pub fn apply(self, x: u32) -> u32 {
        (((x >> self.drop) + self.bias) * self.factor) >> self.shift
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multiply_and_shift_equals_division_at_every_input() {
        for step in
            [1, 3, 7, 500, 1_000, 1_250, 2_500, 10_000, 12_345, 20_000, 50_000, 80_000, 262_147]
        {
            for count in [1, 7, 31, 96, 127, 4095, 16_383] {
                let reciprocal = Reciprocal::find(step, step * count).unwrap();
                // The product is monotonic, so agreeing at both ends of every step covers all
                // inputs.
                for x in (1..=count).flat_map(|k| [k * step - 1, k * step]) {
                    let shortfall = x / step - reciprocal.apply(x);
                    assert!(shortfall <= u32::from(!reciprocal.is_exact), "{x} / {step}");
                }
            }
        }
    }
}
