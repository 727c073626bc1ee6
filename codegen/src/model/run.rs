//! Neighbouring codes whose values lie on a line, in integers.

use crate::formula::{Kind, Rational};

/// Rising raw values `floor((start + index * step) / scale)`, as the runtime's `Line` has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    pub start: i64,
    pub step: i64,
    pub scale: i64,
}

impl Line {
    /// The line through `last_index + 1` values, if its type holds them and 64 bits suffice to work
    /// it out.
    pub fn through(first: Rational, step: Rational, last_index: u64, kind: &Kind) -> Option<Self> {
        let last = first.plus(step.times(Rational::whole(last_index.into()))?)?;
        let lowest = first.min(last);
        let highest = first.max(last);
        let low = kind.to_raw(lowest)?;
        kind.to_raw(highest)?;
        if lowest == highest {
            return Some(Self::point(low));
        }

        let rise = step.abs().over(kind.step)?;
        let [start, step, scale] = lowest.over(kind.step)?.over_common(rise)?;

        // Half a unit makes the floor round to nearest; for an odd scale, a little less does the
        // same.
        let start = start.checked_add(scale / 2)?;
        let reach = start
            .abs()
            .checked_add(step.checked_mul(i128::from(last_index) + 1)?)?
            .checked_add(scale.checked_mul(2)?)?;
        i64::try_from(reach).ok()?;

        let [start, step, scale] = [start, step, scale].map(|n| n as i64);
        Some(if step % scale == 0 {
            Self { start: low, step: step / scale, scale: 1 }
        } else {
            Self { start, step, scale }
        })
    }

    pub fn point(value: i64) -> Self {
        Self { start: value, step: 0, scale: 1 }
    }
}

/// Neighbouring codes whose values lie on a line. With a step of 0 they all mean the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    /// The joined code of the lowest value.
    pub code: u64,
    /// The position of the highest value's code, counted from that one.
    pub last_index: u64,
    /// Whether the codes fall as the values rise.
    pub falling: bool,
    pub line: Line,
}

impl Run {
    pub fn value_at(&self, index: u64) -> i64 {
        (self.line.start + index as i64 * self.line.step).div_euclid(self.line.scale)
    }

    pub fn code_at(&self, index: u64) -> u64 {
        if self.falling { self.code - index } else { self.code + index }
    }

    pub fn has_code(&self, code: u64) -> bool {
        let index = code.abs_diff(self.code);
        index <= self.last_index && self.code_at(index) == code
    }

    pub fn value_of(&self, code: u64) -> i64 {
        self.value_at(code.abs_diff(self.code))
    }

    pub fn lowest(&self) -> i64 {
        self.value_at(0)
    }

    pub fn highest(&self) -> i64 {
        self.value_at(self.last_index)
    }

    /// Whether its values are whole steps apart, and close enough together for 32-bit arithmetic.
    pub fn is_plain(&self) -> bool {
        self.line.scale == 1 && self.highest() - self.lowest() <= i32::MAX.into()
    }

    /// How many of its values are below `value`.
    fn count_below(&self, value: i64) -> u64 {
        let mut low = 0;
        let mut high = self.last_index + 1;
        while low < high {
            let middle = (low + high) / 2;
            if self.value_at(middle) < value { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// The part of it with values from `min` to `max`.
    pub fn within(&self, min: i64, max: i64) -> Option<Self> {
        let skip = self.count_below(min);
        let end = self.count_below(max.saturating_add(1));
        let last_index = end.checked_sub(skip + 1)?;
        let line = Line { start: self.line.start + skip as i64 * self.line.step, ..self.line };
        Some(Self { code: self.code_at(skip), last_index, line, ..*self })
    }

    pub fn point_at(&self, index: u64) -> Self {
        Self {
            code: self.code_at(index),
            last_index: 0,
            falling: false,
            line: Line::point(self.value_at(index)),
        }
    }
}
