//! Chooses the code of a selector, such as a range bit, for the values that it scales.

use core::ops::RangeInclusive;

/// The lowest and the highest step that a request may choose under one code of a selector.
pub type Range = Option<(i64, i64)>;

/// What a value's codes mean under each code of its selector. Values are raw, as in µA.
pub trait Scale {
    /// Its steps under a code of the selector.
    fn range(&self, selector: u8) -> Range;

    /// Whether a request between steps goes to the one above, which is then the tighter one.
    fn rounds_up(&self) -> bool;

    /// The number that a code stands for.
    fn decode(&self, selector: u8, code: u32) -> Option<i64>;

    /// The code and the value of a request's step, even one that `min` or `max` rules out.
    fn encode(&self, selector: u8, value: i64) -> Option<(u32, i64)>;

    /// The number that a mode's code is as safe as.
    fn acts_as(&self, _selector: u8, _code: u32) -> Option<i64> {
        None
    }

    /// What stays of it when the selector changes and it is not named.
    #[inline(always)]
    fn keeps(&self) -> Keeps {
        Keeps::Value
    }

    /// The step that a request gets under `selector`.
    #[inline(always)]
    fn nearest(&self, selector: u8, value: i64) -> Option<Fit> {
        let range = self.range(selector)?;
        let Some(within) = clamp(range, self.rounds_up(), value) else {
            return Some(Fit { code: 0, miss: 0, reach: Reach::Short });
        };
        let (code, step) = self.encode(selector, within)?;
        let reach = if within == value { Reach::Within } else { Reach::Beyond };
        Some(Fit { code, miss: step.abs_diff(value), reach })
    }

    /// What becomes of `code` when the selector goes from `present` to `selector`.
    #[inline(always)]
    fn unchanged(&self, present: u8, code: u32, selector: u8) -> Option<Fit> {
        if present == selector || self.keeps() == Keeps::Code {
            return Some(Fit::exact(code));
        }
        let value = self.decode(present, code)?;
        if self.keeps() == Keeps::Value {
            let (code, step) = self.encode(selector, value)?;
            return (step == value).then_some(Fit::exact(code));
        }

        let is_within = |kept: i64| if self.rounds_up() { kept >= value } else { kept <= value };
        if self.decode(selector, code).is_some_and(is_within) {
            return Some(Fit::exact(code));
        }
        let fit = self.nearest(selector, value)?;
        (fit.reach != Reach::Short).then_some(Fit::exact(fit.code))
    }
}

/// What stays of a value when its selector changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeps {
    /// The value, exactly.
    Value,
    /// The code.
    Code,
    /// Whichever of the two is tighter. The selector states a fact, such as the sense resistor that
    /// is fitted, so either the old value or the new one was never true.
    Tighter,
}

/// A request, brought into `range` if that is the way it rounds.
#[inline(always)]
pub(super) const fn clamp(
    (lowest, highest): (i64, i64),
    rounds_up: bool,
    value: i64,
) -> Option<i64> {
    if value < lowest {
        if rounds_up { Some(lowest) } else { None }
    } else if value > highest {
        if rounds_up { None } else { Some(highest) }
    } else {
        Some(value)
    }
}

/// Of two steps for `value`, the nearer one, or else the first.
#[must_use]
#[inline]
pub const fn nearer(
    value: i64,
    a: Option<(u32, i64)>,
    b: Option<(u32, i64)>,
) -> Option<(u32, i64)> {
    match (a, b) {
        (Some((_, first)), Some((_, second))) if second.abs_diff(value) < first.abs_diff(value) => {
            b
        }
        (None, _) => b,
        _ => a,
    }
}

/// A value's code under one code of the selector.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    /// The code.
    pub code: u32,
    /// How far its step is from the request.
    pub miss: u64,
    reach: Reach,
}

/// Where a request lies among the steps of one code of the selector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reach {
    Within,
    /// It is looser than all of them, and gets the loosest.
    Beyond,
    /// It is tighter than all of them, and gets none.
    Short,
}

impl Fit {
    /// A code whose value is just what was asked for.
    #[must_use]
    #[inline(always)]
    pub const fn exact(code: u32) -> Self {
        Self { code, miss: 0, reach: Reach::Within }
    }

    /// Whether the request lies among the steps.
    pub(super) fn is_within(self) -> bool {
        self.reach == Reach::Within
    }
}

/// How well a selector's code suits up to 32 values.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    miss: u64,
    /// A bit for each value that lies past the last step.
    beyond: u32,
    /// A bit for each that lies before the first.
    short: u32,
}

impl Score {
    /// Counts one more value, and gives its code.
    #[inline(always)]
    pub fn add(&mut self, fit: Fit) -> u32 {
        self.miss = self.miss.saturating_add(fit.miss);
        self.beyond = self.beyond << 1 | u32::from(fit.reach == Reach::Beyond);
        self.short = self.short << 1 | u32::from(fit.reach == Reach::Short);
        fit.code
    }

    /// How far the steps are from the requests, in all.
    #[must_use]
    pub const fn miss(self) -> u64 {
        self.miss
    }
}

/// The selector whose steps come nearest, and the `present` one among equals, with its score and
/// what `fit` gave. `None` if a value is past the steps of every selector that `fit` allows. One in
/// a gap between two ranges is not.
#[inline(always)]
pub fn choose<T>(
    present: u8,
    selectors: RangeInclusive<u8>,
    fit: impl Fn(u8, &mut Score) -> Option<T>,
) -> Option<(u8, Score, T)> {
    let mut best: Option<(u8, Score, T)> = None;
    let mut always_beyond = u32::MAX;
    for selector in u32::from(*selectors.start())..u32::from(*selectors.end()) + 1 {
        let selector = selector as u8;
        let mut score = Score::default();
        let Some(codes) = fit(selector, &mut score) else { continue };
        if score.short != 0 {
            always_beyond &= !score.short;
            continue;
        }
        always_beyond &= score.beyond;
        let is_better = |(_, best, _): &(u8, Score, T)| {
            score.miss < best.miss || score.miss == best.miss && selector == present
        };
        if best.as_ref().is_none_or(is_better) {
            best = Some((selector, score, codes));
        }
    }
    if always_beyond == 0 { best } else { None }
}

/// Whether [`choose`] can meet `values` if nothing else is in the way. `only` is the selector's
/// code, if that is asked for too.
#[must_use]
pub const fn share_a_range(
    members: &[(usize, &[Range], bool)],
    values: &[Option<i64>],
    only: Option<u64>,
) -> bool {
    let mut always_beyond = u32::MAX;
    let mut is_met = false;
    let mut selector = 0;
    while selector <= u8::MAX as u64 {
        let mut is_allowed = !matches!(only, Some(only) if only != selector);
        let mut short = 0;
        let mut beyond = 0;
        let mut left = members;
        while let [(index, ranges, rounds_up), rest @ ..] = left {
            beyond <<= 1;
            short <<= 1;
            if *index < values.len()
                && let Some(value) = values[*index]
            {
                if selector < ranges.len() as u64
                    && let Some(range) = ranges[selector as usize]
                {
                    match clamp(range, *rounds_up, value) {
                        Some(within) => beyond |= (within != value) as u32,
                        None => short |= 1,
                    }
                } else {
                    is_allowed = false;
                }
            }
            left = rest;
        }
        if is_allowed {
            always_beyond &= if short == 0 { beyond } else { !short };
            is_met |= short == 0;
        }
        selector += 1;
    }
    is_met && always_beyond == 0
}
