//! Decides which lines of a table make up each row. The line with the bits or the address may be a
//! row's first, or stand in its middle.

use std::ops::Range;

use super::placing::Placed;
use crate::input::pattern::pattern;

/// The most lines that may stand above the bits in a centred row.
const REACH: usize = 40;

/// The lines of each row, and whether rows are centred. `anchors` are the lines with the bits.
pub fn ranges(lines: &[Placed], anchors: &[usize]) -> (Vec<Range<usize>>, bool) {
    let Some(&first) = anchors.first() else { return (Vec::new(), false) };
    if let Some(starts) = ruled(lines, anchors) {
        return (from_top(lines.len(), &starts), false);
    }

    let follows: Vec<usize> = lines.iter().map(|line| 2 * usize::from(goes_on(line))).collect();
    let rows = from_top(lines.len(), anchors);

    let starts_empty = |row: &Range<usize>| {
        lines[row.start].lead().is_none()
            && lines[row.clone()].iter().any(|line| line.lead().is_some())
    };
    let mut top_cost = 3 * lines[..first].iter().filter(|line| line.lead().is_some()).count();
    for row in &rows {
        top_cost += follows[row.start] + 2 * usize::from(starts_empty(row));
    }

    let (starts, cost) = centred(lines.len(), anchors, &follows);
    if cost < top_cost { (from_top(lines.len(), &starts), true) } else { (rows, false) }
}

/// The rows of `count` lines that start at these.
pub fn from_top(count: usize, starts: &[usize]) -> Vec<Range<usize>> {
    let ends = starts.iter().skip(1).copied().chain([count]);
    starts.iter().zip(ends).map(|(start, end)| *start..end).collect()
}

/// The starts of rows, if a ruling line stands between each anchor and the one before.
fn ruled(lines: &[Placed], anchors: &[usize]) -> Option<Vec<usize>> {
    let mut starts = Vec::new();
    let mut after = 0;
    for &anchor in anchors {
        starts.push((after..=anchor).rfind(|index| lines[*index].is_ruled_off)?);
        after = anchor + 1;
    }
    Some(starts)
}

/// Whether a line's description reads as the middle of one.
fn goes_on(line: &Placed) -> bool {
    let later_code = pattern!(r"^(?:0x|0b|[0-9]'?b|%)?[0-9]*[1-9][0-9]*[bh]? ?[=:–-] ");
    line.lead().is_some_and(|text| pattern!(r"^(?:[a-z]+\b|\()").is_match(text))
        || line.texts().filter_map(<[String]>::first).any(|text| later_code.is_match(text))
}

/// The starts of rows that leave each anchor nearest to its row's middle, and how far off they are.
fn centred(count: usize, anchors: &[usize], follows: &[usize]) -> (Vec<usize>, usize) {
    struct Choice {
        start: usize,
        cost: usize,
        /// Among the choices for the row before.
        before: usize,
    }

    let mut rows = vec![vec![Choice { start: 0, cost: 0, before: 0 }]];
    for (index, &anchor) in anchors.iter().enumerate() {
        let ends = match anchors.get(index + 1) {
            Some(&next) => (anchor + 1).max(next.saturating_sub(REACH))..=next,
            None => count..=count,
        };
        let best = |end: usize| {
            let choices = rows[index].iter().enumerate().map(|(before, choice)| {
                let skew = (anchor - choice.start).abs_diff(end - 1 - anchor);
                Choice { start: end, cost: choice.cost + skew + follows[choice.start], before }
            });
            choices.min_by_key(|choice| choice.cost)
        };
        let choices = ends.filter_map(best).collect();
        rows.push(choices);
    }

    let cost = rows[anchors.len()][0].cost;
    let mut starts = Vec::new();
    let mut at = 0;
    for choices in rows.iter().rev() {
        starts.push(choices[at].start);
        at = choices[at].before;
    }
    starts.reverse();
    starts.pop();
    (starts, cost)
}
