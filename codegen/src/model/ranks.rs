//! The order of a limit's codes, from the tightest to the loosest.

use super::{Mapping, Part, Role, Round, Run};

/// The most codes that are ranked one by one, where the values of several runs interleave.
const LISTED_CODES: u64 = 4096;

/// As the runtime's `Rank` has it: `more + 1` joined codes, the first one's place, and what each further one adds.
#[derive(Clone, Copy, Debug)]
pub struct Rank {
    pub code: u32,
    pub more: u32,
    pub place: u32,
    pub step: i8,
}

impl Part {
    /// Codes with the same value have the same place. There are none if the codes are too many to rank, and the
    /// planner then takes any change as one that may go either way.
    pub fn ranks(&self, mapping: &Mapping) -> Vec<Rank> {
        let modes = self.spans(mapping).into_iter().filter(|(_, role)| matches!(role, Role::Mode)).map(|(run, _)| run);
        let mut runs: Vec<Run> = mapping.entries.iter().filter_map(|entry| entry.run()).chain(modes).collect();
        let by_value = |run: &Run| (run.lowest(), run.highest());
        runs.sort_by_key(by_value);
        let interleaves = runs.windows(2).any(|pair| pair[0].highest() > pair[1].lowest());
        let codes: u64 = runs.iter().map(|run| run.more + 1).sum();
        if mapping.width + mapping.selector_width > u32::BITS || interleaves && codes > LISTED_CODES {
            return Vec::new();
        }
        if interleaves {
            runs = runs.iter().flat_map(|run| (0..=run.more).map(|index| run.point_at(index))).collect();
            runs.sort_by_key(by_value);
        }
        let mut ranks = rising(&runs);
        if mapping.limits.round == Round::Up {
            ranks.iter_mut().for_each(|rank| *rank = Rank { place: !rank.place, step: -rank.step, ..*rank });
        }
        ranks.sort_by_key(|rank| rank.code);
        ranks.dedup_by(|next, rank| rank.extend(next));
        ranks
    }
}

/// The places of runs that are in the order of their values, and that share at most an end.
fn rising(runs: &[Run]) -> Vec<Rank> {
    let mut ranks = Vec::new();
    let mut top: Option<(i64, u32)> = None;
    for run in runs {
        let lowest = top.map_or(0, |(value, place)| place + u32::from(value != run.lowest()));
        let more = run.more as u32;
        let highest = if run.lowest() == run.highest() { lowest } else { lowest + more };
        let step = i8::from(highest > lowest);
        ranks.push(match run.falling {
            false => Rank { code: run.code as u32, more, place: lowest, step },
            true => Rank { code: run.code as u32 - more, more, place: highest, step: -step },
        });
        top = Some((run.highest(), highest));
    }
    ranks
}

impl Rank {
    /// Takes in the rank that follows it, if that carries on in the same way.
    fn extend(&mut self, next: &Self) -> bool {
        let last = i64::from(self.place) + i64::from(self.more) * i64::from(self.step);
        let Ok(step @ -1..=1) = i8::try_from(i64::from(next.place) - last) else { return false };
        let carries_on = [&*self, next].iter().all(|rank| rank.more == 0 || rank.step == step);
        if next.code - self.code != self.more + 1 || !carries_on {
            return false;
        }
        self.more += next.more + 1;
        self.step = step;
        true
    }
}
