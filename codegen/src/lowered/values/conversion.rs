//! Each mapping's decoder and encoder, as the arms of a match on integers.

use std::collections::HashMap;

use super::reciprocal::Reciprocal;
use crate::formula::Kind;
use crate::lowered::calculation::{Calculator, Scope, Want};
use crate::model::{Domain, Entry, Float, Mapping, Meaning, Round, Run};

#[derive(Debug)]
pub struct Conversion {
    pub decoder: Decoder,
    /// `None` if it has no quantities, or if too many of its steps interleave.
    pub encoder: Option<Encoder>,
    /// For a value type whose selector states a fact: an encoder under each of its codes.
    pub under_selector: Vec<(u64, Encoder)>,
    /// Whether it is worth a copy at each caller, where a constant request folds to its code.
    pub is_inlined: bool,
    /// If the board alone scales it.
    pub scaled: Option<Scaled>,
    /// If the chip's calibration scales it, with or without the board.
    pub calibrated: Option<Scaled>,
}

/// How a mapping's counts and its quantities turn into each other.
#[derive(Clone, Copy, Debug)]
pub struct Scaled {
    /// The position of the calculation that gives a count's raw value.
    pub calculation: usize,
    /// The counts among which a request's is sought.
    pub sought: (i64, i64),
}

impl Scaled {
    fn new(mapping: &Mapping, calculator: &mut Calculator<'_>) -> Option<Self> {
        let scaling = mapping.scaling.as_ref()?;
        let (low, high) = mapping.reach()?;
        // The count after the last one that is met bounds the requests that round to that. Where
        // the last step differs from chip to chip, it serves a whole step as the others do.
        let sought = match (mapping.limits.round, scaling.needs_factory) {
            (Round::Nearest, _) | (Round::Down, true) => (low, high + 1),
            (Round::Up, true) => (low - 1, high),
            (Round::Down | Round::Up, false) => (low, high),
        };

        let runs = || mapping.entries.iter().filter_map(Entry::run);
        let lowest = runs().map(|run| run.lowest()).fold(sought.0, i64::min);
        let highest = runs().map(|run| run.highest()).fold(sought.1, i64::max);
        let scope = Scope { counts: (lowest.into(), highest.into()), ..Scope::default() };
        let raw = Want::new(scaling.formula, Domain::of(&Kind::COUNT));
        let want = Want { unit: scaling.kind.raw_factor(), ..raw };
        Some(Self { calculation: calculator.add(&mapping.name, &[want], scope), sought })
    }
}

/// From a joined code to its meaning.
#[derive(Debug)]
pub struct Decoder {
    /// Inclusive ranges of codes, and what they mean.
    pub arms: Vec<(Vec<(u64, u64)>, Decoding)>,
    /// Whether every code has an arm.
    pub is_total: bool,
    /// In place of arms, for codes that are floating-point numbers.
    pub float: Option<Float>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Decoding {
    /// A variant of the mapping's enum.
    Name(usize),
    /// A raw value.
    Value(i64),
    Along(Run),
}

/// From a raw value to its step. A request that no arm takes is out of range.
#[derive(Debug)]
pub struct Encoder {
    /// Inclusive ranges of requests, rising, and the step that they get.
    pub arms: Vec<((i64, i64), Choice)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Choice {
    One {
        code: u64,
        value: i64,
    },
    Along(Run, Index),
    /// The step that the runtime's `Float` finds.
    Float(Float, Round),
}

/// How a request's position in a run is found.
#[derive(Clone, Copy, Debug)]
pub enum Index {
    /// The whole steps from the lowest value up to the request.
    FromLowest(Reciprocal),
    /// The last position, less the whole steps from the request up to the highest value.
    FromHighest(Reciprocal),
    /// Like `FromLowest`, for the request and half a step.
    Nearest(Reciprocal),
    /// By long division in 64 bits.
    Divided(Round),
}

impl Conversion {
    pub(crate) fn new(mapping: &Mapping, calculator: &mut Calculator<'_>) -> Self {
        let steps = if mapping.kind.is_some() { mapping.sorted_steps() } else { None };
        let scaled = Scaled::new(mapping, calculator);
        let (scaled, calibrated) =
            if mapping.needs_factory() { (None, scaled) } else { (scaled, None) };
        Self {
            decoder: Decoder::new(mapping),
            encoder: match mapping.float {
                Some(float) => Encoder::of_float(mapping, float),
                None => {
                    steps.map(|steps| Encoder::new(&steps, mapping.limits.round, mapping.reach()))
                }
            },
            under_selector: match mapping.selector_width {
                0 => Vec::new(),
                _ => Encoder::under_each_selector(mapping),
            },
            scaled,
            calibrated,
            is_inlined: mapping.entries.len() <= 16,
        }
    }
}

impl Decoder {
    pub(crate) fn new(mapping: &Mapping) -> Self {
        let mut arms: Vec<(Vec<(u64, u64)>, Decoding)> = Vec::new();
        // Codes that mean the same share an arm.
        let mut known = HashMap::new();
        for entry in &mapping.entries {
            let decoding = match (entry.meaning, entry.run()) {
                (Meaning::Name(variant), _) => Decoding::Name(variant),
                (_, Some(run)) if run.line.step == 0 => Decoding::Value(run.lowest()),
                (_, Some(run)) => Decoding::Along(run),
                (_, None) => continue,
            };
            let arm = *known.entry(decoding).or_insert(arms.len());
            if arm == arms.len() {
                arms.push((Vec::new(), decoding));
            }
            match arms[arm].0.last_mut() {
                Some((_, last)) if *last + 1 == entry.first => *last = entry.last,
                _ => arms[arm].0.push((entry.first, entry.last)),
            }
        }
        Self { arms, is_total: mapping.is_complete(), float: mapping.float }
    }
}

impl Encoder {
    /// For rising `steps` that do not meet. To the nearest, it serves all of any `reach`.
    pub(crate) fn new(steps: &[Run], round: Round, reach: Option<(i64, i64)>) -> Self {
        if round == Round::Nearest {
            return Self::to_the_nearest(steps, reach);
        }
        let mut arms = Vec::new();
        for (at, run) in steps.iter().enumerate() {
            let lowest = run.lowest();
            let highest = run.highest();
            // The step at the end that requests in the neighbouring gap round to, and all it
            // serves.
            let (end, served) = match round {
                Round::Up => {
                    (0, (steps[..at].last().map_or(lowest, |below| below.highest() + 1), lowest))
                }
                _ => (
                    run.last_index,
                    (highest, steps.get(at + 1).map_or(highest, |above| above.lowest() - 1)),
                ),
            };
            let edge = (served, Choice::One { code: run.code_at(end), value: run.value_at(end) });
            if lowest == highest {
                arms.push(edge);
                continue;
            }

            let index = Index::new(run, round);
            let along = Choice::Along(*run, index);
            // A reciprocal is right at both ends of its run, so it needs the edge only for a gap.
            match round {
                _ if served.0 == served.1 && !matches!(index, Index::Divided(_)) => {
                    arms.push(((lowest, highest), along));
                }
                Round::Up => arms.extend([edge, ((lowest + 1, highest), along)]),
                _ => arms.extend([((lowest, highest - 1), along), edge]),
            }
        }
        Self { arms }
    }

    fn of_float(mapping: &Mapping, float: Float) -> Option<Self> {
        let ((lowest, highest), (from, to)) = (mapping.range()?, mapping.reach()?);
        let (first, last) = mapping.places(float)?;
        let end = |place, value| Choice::One { code: float.format.code_at(place), value };

        let mut arms = vec![((lowest, highest), Choice::Float(float, mapping.limits.round))];
        if from < lowest {
            arms.insert(0, ((from, lowest - 1), end(first, lowest)));
        }
        if highest < to {
            arms.push(((highest + 1, to), end(last, highest)));
        }
        Some(Self { arms })
    }

    fn to_the_nearest(steps: &[Run], reach: Option<(i64, i64)>) -> Self {
        let first_above = |below: &Run, above: &Run| (below.highest() + above.lowest() + 1) >> 1;
        let mut arms = Vec::new();
        for (at, run) in steps.iter().enumerate() {
            let lowest = run.lowest();
            let highest = run.highest();
            let (start, end) = reach.unwrap_or((lowest, highest));
            let from = steps[..at].last().map_or(start, |below| first_above(below, run));
            let to = steps.get(at + 1).map_or(end, |above| first_above(run, above) - 1);
            let step = |index| Choice::One { code: run.code_at(index), value: run.value_at(index) };
            if lowest == highest {
                arms.push(((from, to), step(0)));
                continue;
            }

            if from < lowest {
                arms.push(((from, lowest - 1), step(0)));
            }
            arms.push((
                (lowest, highest - 1),
                Choice::Along(*run, Index::new(run, Round::Nearest)),
            ));
            arms.push(((highest, to), step(run.last_index)));
        }
        Self { arms }
    }

    /// The encoder of the steps that a mapping has under each code of its selector.
    fn under_each_selector(mapping: &Mapping) -> Vec<(u64, Self)> {
        let under = |selector| {
            let steps = mapping.under(selector).sorted_steps().filter(|steps| !steps.is_empty())?;
            Some((selector, Self::new(&steps, mapping.limits.round, None)))
        };
        (0..1 << mapping.selector_width).filter_map(under).collect()
    }
}

impl Index {
    fn new(run: &Run, round: Round) -> Self {
        let half = if round == Round::Nearest { run.line.step / 2 } else { 0 };
        let reach = (run.highest() - run.lowest() + half) as u32;
        let reciprocal = run.is_plain().then(|| Reciprocal::find(run.line.step as u32, reach));
        match (reciprocal.flatten(), round) {
            (Some(reciprocal), Round::Down) => Self::FromLowest(reciprocal),
            (Some(reciprocal), Round::Up) => Self::FromHighest(reciprocal),
            (Some(reciprocal), Round::Nearest) => Self::Nearest(reciprocal),
            (None, _) => Self::Divided(round),
        }
    }
}
