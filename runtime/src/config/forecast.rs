//! The steps that the values of a group get where nothing in the chip stands in the way.
//!
//! It takes the selector that `choose` would. A getter is `const`, so it cannot call that.

use super::choose::{Range, clamp};

/// Goes through the codes of a selector for `K` values, and keeps the steps that come nearest.
#[derive(Clone, Copy, Debug)]
pub struct Forecast<const K: usize> {
    values: [Option<i64>; K],
    selector: u64,
    last: u64,
    /// How far the best steps so far are from the values, in all.
    miss: Option<u64>,
    steps: [Option<i64>; K],
}

impl<const K: usize> Forecast<K> {
    pub(super) const fn new(values: [Option<i64>; K], first: u64, last: u64) -> Self {
        Self { values, selector: first, last, miss: None, steps: [None; K] }
    }

    /// The code of the selector that is in hand, until all have been tried.
    #[must_use]
    pub const fn selector(&self) -> Option<u8> {
        if self.selector <= self.last { Some(self.selector as u8) } else { None }
    }

    /// The value at `at`, brought into its range under that code if that is the way it rounds.
    #[must_use]
    pub const fn within(&self, at: usize, ranges: &[Range], rounds_up: bool) -> Option<i64> {
        let selector = self.selector as usize;
        if at < K
            && selector < ranges.len()
            && let (Some(value), Some(range)) = (self.values[at], ranges[selector])
        {
            return clamp(range, rounds_up, value);
        }
        None
    }

    /// Takes the code and the step of each value under that code, and goes on to the next.
    pub const fn take(&mut self, encoded: [Option<(u32, i64)>; K]) {
        self.selector += 1;

        let mut steps = [None; K];
        let mut miss = 0_u64;
        let mut at = 0;
        while at < K {
            if let Some(value) = self.values[at] {
                let Some((_, step)) = encoded[at] else { return };
                miss = miss.saturating_add(step.abs_diff(value));
                steps[at] = Some(step);
            }
            at += 1;
        }
        if !matches!(self.miss, Some(least) if least <= miss) {
            (self.miss, self.steps) = (Some(miss), steps);
        }
    }

    /// The step of each value that is asked for.
    #[must_use]
    pub const fn steps(&self) -> [Option<i64>; K] {
        self.steps
    }
}
