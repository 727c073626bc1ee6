//! The steps that a request may choose under one code of a selector.

use regsmith_codegen::model::{Float, Mapping, Round, Run};

/// Numbers here are the mapping's own, which are counts if it is scaled.
pub struct Steps {
    /// Where two have the same value, the earlier is preferred.
    pub runs: Vec<Run>,
    /// In place of those: a format, with its first and its last place.
    pub float: Option<(Float, (i64, i64))>,
    pub lowest: i64,
    pub highest: i64,
    /// The lowest and the highest request that is met.
    pub reach: (i64, i64),
    round: Round,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub value: i64,
    /// It is joined.
    pub code: u64,
}

impl Steps {
    /// `None` if there are none.
    pub fn new(mapping: &Mapping) -> Option<Self> {
        let (lowest, highest) = mapping.range()?;
        let mut float = None;
        if let Some(format) = mapping.float {
            float = Some((format, mapping.places(format)?));
        }

        // A setter does not choose a code that only repeats the value of a formula's.
        let mut runs = mapping.choices();
        let lines = Vec::from_iter(runs.iter().copied().filter(|run| run.line.step != 0));
        runs.retain(|run| {
            let repeats = |line: &Run| line.within(run.lowest(), run.lowest()).is_some();
            run.line.step != 0 || !lines.iter().any(repeats)
        });

        let (reach, round) = (mapping.reach()?, mapping.limits.round);
        Some(Self { runs, float, lowest, highest, reach, round })
    }

    /// The step for a request, or that for the nearer end if it is out of range.
    pub fn nearest(&self, request: i64) -> Option<Step> {
        let request = request.clamp(self.lowest, self.highest);
        let (below, above) = (self.at_most(request)?, self.at_least(request)?);
        Some(match self.round {
            Round::Down => below,
            Round::Nearest if request - below.value < above.value - request => below,
            Round::Up | Round::Nearest => above,
        })
    }

    fn at_most(&self, request: i64) -> Option<Step> {
        if let Some((float, _)) = self.float {
            return float_step(float, float.places(self.lowest, request)?.1);
        }
        let runs = self.runs.iter().filter_map(|run| run.within(i64::MIN, request));
        runs.map(|run| step(&run, run.last_index)).min_by_key(|step| request - step.value)
    }

    fn at_least(&self, request: i64) -> Option<Step> {
        if let Some((float, _)) = self.float {
            return float_step(float, float.places(request, self.highest)?.0);
        }
        let runs = self.runs.iter().filter_map(|run| run.within(request, i64::MAX));
        runs.map(|run| step(&run, 0)).min_by_key(|step| step.value)
    }

    /// Whether a joined code is one of them.
    pub fn has_code(&self, code: u64) -> bool {
        match self.float {
            Some((float, _)) => {
                float.held(code).is_some_and(|value| (self.lowest..=self.highest).contains(&value))
            }
            None => self.runs.iter().any(|run| run.has_code(code)),
        }
    }
}

fn step(run: &Run, index: u64) -> Step {
    Step { value: run.value_at(index), code: run.code_at(index) }
}

fn float_step(float: Float, place: i64) -> Option<Step> {
    Some(Step { value: float.step(place)?, code: float.format.code_at(place) })
}
