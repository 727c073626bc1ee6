//! The steps of a mapping that a request may choose from.

use super::mapping::{Float, Mapping, Round, Scaling};
use super::run::{Line, Run};
use crate::formula::{Kind, Rational};

/// Which of several codes with one value a setter picks, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Preference {
    Formula,
    Reset,
    /// It is listed alone, and not in a range.
    Lone,
    /// It is the first of a range.
    Lowest,
}

impl Mapping {
    /// The most steps that an encoder lists one by one where runs interleave.
    const LISTED_STEPS: u64 = 1024;

    /// The runs that a request may choose from. Where two have the same value, the earlier is
    /// preferred.
    pub fn choices(&self) -> Vec<Run> {
        let min = self.limits.min.unwrap_or(i64::MIN);
        let max = self.limits.max.unwrap_or(i64::MAX);

        let mut ranked = Vec::new();
        for run in self.entries.iter().filter_map(|entry| entry.run()?.within(min, max)) {
            let codes = run.code..=run.code + run.last_index;
            ranked.push(match self.reset {
                _ if run.line.step != 0 => (Preference::Formula, run),
                Some(reset) if codes.contains(&reset) => {
                    (Preference::Reset, run.point_at(reset - run.code))
                }
                _ if run.last_index == 0 => (Preference::Lone, run.point_at(0)),
                _ => (Preference::Lowest, run.point_at(0)),
            });
        }

        ranked.sort_by_key(|(preference, _)| *preference);
        ranked.into_iter().map(|(_, run)| run).collect()
    }

    /// The lowest and the highest step that a request may choose.
    pub fn range(&self) -> Option<(i64, i64)> {
        if let Some(float) = self.float {
            let (first, last) = self.places(float)?;
            return float.step(first).zip(float.step(last));
        }

        let runs = self.choices();
        Some((runs.iter().map(Run::lowest).min()?, runs.iter().map(Run::highest).max()?))
    }

    /// The first and the last place that a request may choose.
    pub fn places(&self, float: Float) -> Option<(i64, i64)> {
        float.places(self.limits.min.unwrap_or(i64::MIN), self.limits.max.unwrap_or(i64::MAX))
    }

    /// The step above the lowest, and the one below the highest.
    fn inner_steps(&self, (lowest, highest): (i64, i64)) -> [Option<i64>; 2] {
        if let Some(float) = self.float {
            let above = float.places(lowest + 1, highest);
            let below = float.places(lowest, highest - 1);
            return [
                above.and_then(|(first, _)| float.step(first)),
                below.and_then(|(_, last)| float.step(last)),
            ];
        }

        let runs = self.choices();
        let above = runs.iter().filter_map(|run| run.within(lowest + 1, i64::MAX));
        let below = runs.iter().filter_map(|run| run.within(i64::MIN, highest - 1));
        [above.map(|run| run.lowest()).min(), below.map(|run| run.highest()).max()]
    }

    /// The lowest and the highest request that is met. To the nearest, that is half a step beyond.
    pub fn reach(&self) -> Option<(i64, i64)> {
        let (lowest, highest) = self.range()?;
        if self.limits.round != Round::Nearest {
            return Some((lowest, highest));
        }

        let [second, last_but_one] = self.inner_steps((lowest, highest));
        let (second, last_but_one) = (second.unwrap_or(lowest), last_but_one.unwrap_or(highest));

        let (min, max) = self.kind.as_ref()?.raw_range().into_inner();
        let from = self.limits.min.unwrap_or(min).max(lowest - (second - lowest) / 2);
        let to = self.limits.max.unwrap_or(max).min(highest + (highest - last_but_one - 1) / 2);
        Some((from, to))
    }

    /// The choices as rising runs that do not meet. `None` if they interleave at too many steps.
    pub fn sorted_steps(&self) -> Option<Vec<Run>> {
        let choices = self.choices();
        let (lines, points) = choices.split_at(choices.partition_point(|run| run.line.step != 0));
        let is_new = |point: &&Run| {
            lines.iter().all(|line| line.within(point.lowest(), point.lowest()).is_none())
        };
        let sorted = |mut runs: Vec<Run>| {
            runs.sort_by_key(Run::lowest);
            runs.dedup_by(|later, earlier| {
                later.last_index == 0 && later.lowest() == earlier.lowest()
            });
            runs
        };

        let runs = sorted(lines.iter().chain(points.iter().filter(is_new)).copied().collect());
        if runs.windows(2).all(|pair| pair[0].highest() < pair[1].lowest()) {
            return Some(runs);
        }

        if choices.iter().map(|run| run.last_index + 1).sum::<u64>() > Self::LISTED_STEPS {
            return None;
        }
        let steps =
            choices.iter().flat_map(|run| (0..=run.last_index).map(|index| run.point_at(index)));
        Some(sorted(steps.collect()))
    }

    fn show_scaling(&self, scaling: &Scaling) -> String {
        let show = |((first, last), text): &((u64, u64), String)| {
            let [first, last] = [first, last].map(|code| self.number(self.split(*code).1));
            let top = 1_u64 << (self.width - 1);
            // The codes of a signed field wrap round from the highest to the lowest.
            match (first, last) {
                _ if first == last => text.clone(),
                (0, -1) => format!("{text} for codes -{top} to {}", top - 1),
                _ if first > last => {
                    format!("{text} for codes -{top} to {last}, {first} to {}", top - 1)
                }
                _ => format!("{text} for codes {first} to {last}"),
            }
        };
        scaling.texts.iter().map(show).collect::<Vec<_>>().join(", ")
    }

    /// The range and steps in words: `5 mA to 35 mA in steps of 1 mA, 40 mA to 1 A in steps of
    /// 10 mA`.
    pub fn show_range(&self) -> Option<String> {
        if let Some(scaling) = &self.scaling {
            return Some(self.show_scaling(scaling));
        }

        let kind = self.kind.as_ref()?;
        if let Some(float) = self.float {
            let (min, max) = self.range()?;
            let (min, max) = (kind.show_raw(min), kind.show_raw(max));
            return Some(format!("{min} to {max} in the steps of {}", float.format.name()));
        }

        let mut runs = self.choices();
        if self.selector_width == 0 || runs.iter().all(|run| run.last_index == 0) {
            runs = self.sorted_steps().unwrap_or(runs);
        }

        runs.sort_by_key(|run| (run.line.step, run.line.scale, run.lowest()));
        // The two halves of a signed field are one line to a reader.
        runs.dedup_by(|next, run| {
            let end = run.line.start + (run.last_index as i64 + 1) * run.line.step;
            let joins = run.last_index > 0 && next.line == Line { start: end, ..run.line };
            if joins {
                run.last_index += next.last_index + 1;
            }
            joins
        });
        runs.sort_by_key(Run::lowest);

        let (min, max) = self.range()?;
        if runs.len() > 12 {
            let (min, max) = (kind.show_raw(min), kind.show_raw(max));
            return Some(format!("{min} to {max} in uneven steps"));
        }

        let is_on_a_line = |value: i64| {
            runs.iter().any(|run| run.last_index > 0 && run.within(value, value).is_some())
        };
        let mut shown = Vec::new();
        for run in &runs {
            if run.last_index > 0 || !is_on_a_line(run.lowest()) {
                shown.push(show_run(run, kind));
            }
        }
        Some(shown.join(", "))
    }
}

fn show_run(run: &Run, kind: &Kind) -> String {
    let lowest = kind.show_raw(run.lowest());
    if run.last_index > 0
        && let Some(raw_step) = Rational::new(run.line.step.into(), run.line.scale.into())
        && let Some(step) = raw_step.times(kind.step)
    {
        let highest = kind.show_raw(run.highest());
        return format!("{lowest} to {highest} in steps of {}", kind.show(step));
    }
    lowest
}
