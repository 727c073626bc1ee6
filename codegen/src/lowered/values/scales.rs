//! A value's codes under each code of its selector, for when the chip's state decides among them.

use super::conversion::{Choice, Encoder};
use super::ranks::modes;
use crate::model::{Entry, Limits, Mapping, Part, Round, Run};

/// What stays of a value that is not named, when its selector changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeps {
    Value,
    Code,
    /// Whichever of the two is tighter, as the selector states a fact.
    Tighter,
}

/// Codes here are the value's own, without the selector's.
#[derive(Debug)]
pub struct Scale {
    pub round: Round,
    pub keeps: Keeps,
    /// Under each code of the selector, the lowest and highest step that a request may choose.
    pub ranges: Vec<Option<(i64, i64)>>,
    /// The codes that stand for numbers, each run with its selector.
    pub numbers: Vec<(u64, Run)>,
    /// The modes that are as safe as some number.
    pub modes: Vec<(u64, Run)>,
    /// They offer every step, whatever `min` and `max` say. A selector has several where too many
    /// of its steps interleave, and the nearest step wins.
    pub encoders: Vec<(u64, Vec<Encoder>)>,
}

impl Scale {
    pub(crate) fn new(part: &Part, mapping: &Mapping, keeps: Keeps) -> Self {
        let round = mapping.limits.round;
        let split = |run: Run| {
            let (selector, code) = mapping.split(run.code);
            (selector, Run { code, ..run })
        };
        let encoders = |selector| {
            let all = Mapping {
                limits: Limits { round, min: None, max: None },
                ..mapping.under(selector)
            };
            let range = all.range()?;
            let apart = || all.choices().into_iter().map(|run| vec![run]).collect();
            let sets: Vec<Vec<Run>> = all.sorted_steps().map_or_else(apart, |steps| vec![steps]);
            let encoder = |steps: Vec<Run>| {
                let steps: Vec<Run> = steps.into_iter().map(|run| split(run).1).collect();
                reaching(&steps, round, range)
            };
            Some((selector, sets.into_iter().map(encoder).collect()))
        };
        let selectors = 0..1 << mapping.selector_width;
        Self {
            round,
            keeps,
            ranges: selectors.clone().map(|selector| mapping.under(selector).range()).collect(),
            numbers: mapping.entries.iter().filter_map(Entry::run).map(split).collect(),
            modes: modes(part, mapping).into_iter().map(split).collect(),
            encoders: selectors.filter_map(encoders).collect(),
        }
    }
}

/// An encoder whose last step also takes the requests up to the end of `range`.
fn reaching(steps: &[Run], round: Round, (lowest, highest): (i64, i64)) -> Encoder {
    let mut encoder = Encoder::new(steps, round, Some((lowest, highest)));
    match (round, steps.first(), steps.last()) {
        (Round::Down, _, Some(run)) if run.highest() < highest => {
            let step = Choice::One { code: run.code_at(run.last_index), value: run.highest() };
            encoder.arms.push(((run.highest() + 1, highest), step));
        }
        (Round::Up, Some(run), _) if lowest < run.lowest() => {
            let step = Choice::One { code: run.code, value: run.lowest() };
            encoder.arms.insert(0, ((lowest, run.lowest() - 1), step));
        }
        _ => {}
    }
    encoder
}
