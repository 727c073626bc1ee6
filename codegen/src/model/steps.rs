//! A mapping's numbers as integer runs, and the step that a request gets.

use super::{Entry, Mapping, Meaning, Round};
use crate::formula::{Kind, Rational};

/// Rising raw values `floor((start + index * step) / scale)`, as the runtime's `Line` has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub start: i64,
    pub step: i64,
    pub scale: i64,
}

impl Line {
    /// The line through `more + 1` values, if its type holds them and 64 bits suffice to work it out.
    pub fn through(first: Rational, step: Rational, more: u64, kind: &Kind) -> Option<Self> {
        let last = first.plus(step.times(Rational::whole(more.into()))?)?;
        let (lowest, highest) = (first.min(last), first.max(last));
        let (low, _) = (kind.to_raw(lowest)?, kind.to_raw(highest)?);
        if lowest == highest {
            return Some(Self::point(low));
        }
        let rise = step.max(step.negated()).shifted(kind.decimals)?;
        let [start, step, scale] = lowest.shifted(kind.decimals)?.over_common(rise)?;
        // Half a unit makes the floor round to nearest; for an odd scale, a little less does the same.
        let start = start.checked_add(scale / 2)?;
        let reach =
            start.abs().checked_add(step.checked_mul(i128::from(more) + 1)?)?.checked_add(scale.checked_mul(2)?)?;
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The joined code of the lowest value.
    pub code: u64,
    /// How many codes follow it.
    pub more: u64,
    /// Whether the codes fall as the values rise.
    pub falling: bool,
    pub line: Line,
}

impl Entry {
    pub fn run(&self) -> Option<Run> {
        let Meaning::Value { step, line, .. } = self.meaning else { return None };
        let falling = step < Rational::ZERO;
        Some(Run { code: if falling { self.last } else { self.first }, more: self.last - self.first, falling, line })
    }
}

impl Run {
    pub fn value_at(&self, index: u64) -> i64 {
        (self.line.start + index as i64 * self.line.step).div_euclid(self.line.scale)
    }

    pub fn code_at(&self, index: u64) -> u64 {
        if self.falling { self.code - index } else { self.code + index }
    }

    pub fn value_of(&self, code: u64) -> i64 {
        self.value_at(code.abs_diff(self.code))
    }

    pub fn lowest(&self) -> i64 {
        self.value_at(0)
    }

    pub fn highest(&self) -> i64 {
        self.value_at(self.more)
    }

    /// How many of its values are below `value`.
    fn count_below(&self, value: i64) -> u64 {
        let (mut low, mut high) = (0, self.more + 1);
        while low < high {
            let middle = (low + high) / 2;
            if self.value_at(middle) < value { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// The part of it with values from `min` to `max`.
    pub fn within(&self, min: i64, max: i64) -> Option<Self> {
        let (skip, end) = (self.count_below(min), self.count_below(max.saturating_add(1)));
        let more = end.checked_sub(skip + 1)?;
        let line = Line { start: self.line.start + skip as i64 * self.line.step, ..self.line };
        Some(Self { code: self.code_at(skip), more, line, ..*self })
    }

    pub fn point_at(&self, index: u64) -> Self {
        Self { code: self.code_at(index), more: 0, falling: false, line: Line::point(self.value_at(index)) }
    }
}

impl Mapping {
    /// The most steps that an encoder lists one by one where runs interleave.
    const LISTED_STEPS: u64 = 1024;

    /// The runs that a request may choose from. Where two have the same value, the earlier is preferred.
    pub fn choices(&self) -> Vec<Run> {
        let (min, max) = (self.limits.min.unwrap_or(i64::MIN), self.limits.max.unwrap_or(i64::MAX));
        let mut runs: Vec<_> = (self.entries.iter().filter_map(|entry| entry.run()?.within(min, max)))
            .map(|run| {
                if run.line.step != 0 {
                    return ((false, false, false), run);
                }
                let reset = self.reset.filter(|reset| (run.code..=run.code + run.more).contains(reset));
                ((true, reset.is_none(), run.more > 0), run.point_at(reset.map_or(0, |reset| reset - run.code)))
            })
            .collect();
        runs.sort_by_key(|(rank, _)| *rank);
        runs.into_iter().map(|(_, run)| run).collect()
    }

    /// The lowest and the highest raw value that a request may have.
    pub fn range(&self) -> Option<(i64, i64)> {
        let runs = self.choices();
        runs.iter().map(Run::lowest).min().zip(runs.iter().map(Run::highest).max())
    }

    /// The choices as rising runs that do not meet. `None` if they interleave at too many steps.
    pub fn ladder(&self) -> Option<Vec<Run>> {
        let choices = self.choices();
        let (lines, points) = choices.split_at(choices.partition_point(|run| run.line.step != 0));
        let is_new = |point: &&Run| lines.iter().all(|line| line.within(point.lowest(), point.lowest()).is_none());
        let sorted = |mut runs: Vec<Run>| {
            runs.sort_by_key(Run::lowest);
            runs.dedup_by(|later, earlier| later.more == 0 && later.lowest() == earlier.lowest());
            runs
        };
        let runs = sorted(lines.iter().chain(points.iter().filter(is_new)).copied().collect());
        if runs.windows(2).all(|pair| pair[0].highest() < pair[1].lowest()) {
            return Some(runs);
        }
        let steps = choices.iter().flat_map(|run| (0..=run.more).map(|index| run.point_at(index)));
        (choices.iter().map(|run| run.more + 1).sum::<u64>() <= Self::LISTED_STEPS).then(|| sorted(steps.collect()))
    }

    /// The joined code and the raw value of the step that a request gets, unless it is out of range.
    pub fn encode(&self, request: i64) -> Option<(u64, i64)> {
        self.range().filter(|(min, max)| (*min..=*max).contains(&request))?;
        let nearest = |run: &Run| match self.limits.round {
            Round::Down => run.within(i64::MIN, request).map(|part| part.point_at(part.more)),
            Round::Up => run.within(request, i64::MAX),
        };
        let step = self.choices().iter().filter_map(nearest).min_by_key(|step| step.lowest().abs_diff(request))?;
        Some((step.code, step.lowest()))
    }

    /// The range and steps in words: `5 mA to 35 mA in steps of 1 mA, 40 mA to 1 A in steps of 10 mA`.
    pub fn show_range(&self) -> Option<String> {
        let kind = self.kind.as_ref()?;
        let mut runs = self.choices();
        if self.selector_width == 0 || runs.iter().all(|run| run.more == 0) {
            runs = self.ladder().unwrap_or(runs);
        }
        runs.sort_by_key(|run| (run.line.step, run.line.scale, run.lowest()));
        // The two halves of a signed field are one line to a reader.
        runs.dedup_by(|next, run| {
            let end = run.line.start + (run.more as i64 + 1) * run.line.step;
            let joins = run.more > 0 && next.line == Line { start: end, ..run.line };
            run.more += if joins { next.more + 1 } else { 0 };
            joins
        });
        runs.sort_by_key(Run::lowest);
        let (min, max) = self.range()?;
        let is_covered =
            |point: &Run| runs.iter().any(|run| run.more > 0 && run.within(point.lowest(), point.lowest()).is_some());
        if runs.len() > 12 {
            return Some(format!("{} to {} in uneven steps", kind.show_raw(min), kind.show_raw(max)));
        }
        let show = |run: &Run| {
            let step = Rational::new(run.line.step.into(), run.line.scale.into())
                .and_then(|step| step.shifted(-kind.decimals));
            let lowest = kind.show_raw(run.lowest());
            match step.filter(|_| run.more > 0) {
                Some(step) => format!("{lowest} to {} in steps of {}", kind.show_raw(run.highest()), kind.show(step)),
                None => lowest,
            }
        };
        Some(runs.iter().filter(|run| run.more > 0 || !is_covered(run)).map(show).collect::<Vec<_>>().join(", "))
    }
}
