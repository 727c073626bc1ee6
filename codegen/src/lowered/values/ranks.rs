//! The order of a limit's codes, from the tightest to the loosest.

use crate::model::{Entry, Line, Mapping, Meaning, Part, Round, Run};

/// The most codes that are ranked one by one, where the values of several runs interleave.
const LISTED_CODES: u64 = 4096;

/// Neighbouring joined codes, and their places among the limit's values.
#[derive(Clone, Copy, Debug)]
pub struct Rank {
    pub first: u64,
    pub last: u64,
    /// The first code's place.
    pub place: u64,
    /// What each further code adds to that: -1, 0 or 1.
    pub step: i64,
}

/// The modes that are as safe as some number, as runs of that number.
pub fn modes(part: &Part, mapping: &Mapping) -> Vec<Run> {
    let mode = |entry: &Entry| {
        let Meaning::Name(variant) = entry.meaning else { return None };
        let line = Line::point(part.variants(mapping)[variant].acts_as?);
        Some(Run { code: entry.first, last_index: entry.last - entry.first, falling: false, line })
    };
    mapping.entries.iter().filter_map(mode).collect()
}

/// Codes with the same value have the same place. There are none if the codes are too many to
/// rank, and any change then counts as one that may go either way.
pub fn ranks(part: &Part, mapping: &Mapping) -> Vec<Rank> {
    let numbers = mapping.entries.iter().filter_map(Entry::run);
    let mut runs: Vec<Run> = numbers.chain(modes(part, mapping)).collect();
    let by_value = |run: &Run| (run.lowest(), run.highest());
    runs.sort_by_key(by_value);
    if runs.windows(2).any(|pair| pair[0].highest() > pair[1].lowest()) {
        if runs.iter().map(|run| run.last_index + 1).sum::<u64>() > LISTED_CODES {
            return Vec::new();
        }
        runs =
            runs.iter().flat_map(|run| (0..=run.last_index).map(|at| run.point_at(at))).collect();
        runs.sort_by_key(by_value);
    }

    let mut ranks = rising(&runs);
    if mapping.limits.round == Round::Up {
        let top = ranks.last().map_or(0, |rank| rank.place.max(rank.place_of(rank.last)));
        for rank in &mut ranks {
            *rank = Rank { place: top - rank.place, step: -rank.step, ..*rank };
        }
    }
    ranks.sort_by_key(|rank| rank.first);
    ranks.dedup_by(|next, rank| rank.extend(next));
    ranks
}

/// The places of runs that are in the order of their values, and that share at most an end.
fn rising(runs: &[Run]) -> Vec<Rank> {
    let mut ranks = Vec::new();
    let mut top: Option<(i64, u64)> = None;
    for run in runs {
        let lowest = top.map_or(0, |(value, place)| place + u64::from(value != run.lowest()));
        let highest = if run.lowest() == run.highest() { lowest } else { lowest + run.last_index };
        let step = i64::from(highest > lowest);
        let end = run.code_at(run.last_index);
        ranks.push(if run.falling {
            Rank { first: end, last: run.code, place: highest, step: -step }
        } else {
            Rank { first: run.code, last: end, place: lowest, step }
        });
        top = Some((run.highest(), highest));
    }
    ranks
}

impl Rank {
    /// A code's place, unless it is looser than all that have one.
    pub fn find(ranks: &[Self], code: u64) -> Option<u64> {
        ranks
            .iter()
            .find(|rank| (rank.first..=rank.last).contains(&code))
            .map(|rank| rank.place_of(code))
    }

    fn place_of(&self, code: u64) -> u64 {
        self.place.wrapping_add_signed((code - self.first) as i64 * self.step)
    }

    /// Takes in the rank that follows it, if that carries on in the same way.
    fn extend(&mut self, next: &Self) -> bool {
        let step = next.place as i64 - self.place_of(self.last) as i64;
        let carries_on =
            [&*self, next].iter().all(|rank| rank.first == rank.last || rank.step == step);
        let joins = step.abs() <= 1 && next.first == self.last + 1 && carries_on;
        if joins {
            self.last = next.last;
            self.step = step;
        }
        joins
    }
}
