//! Works out which bits each cell of a figure or a grid takes.

use crate::input::datasheet::names::Name;
use crate::input::datasheet::numbers::Bits;
use crate::input::datasheet::page::{Cell, Extent};

/// What a bit costs that no name takes, in widths of a column that a name is out of place.
const EMPTY: f64 = 0.1;

/// What each bit costs of a name that starts where the number of its highest bit does.
const FLUSH: f64 = 0.15;

/// The columns of the bits, from left to right.
pub struct Ruler(pub Vec<(Bits, Extent)>);

pub struct Span {
    pub bits: Bits,
    /// Whether its borders, or the bits that the names give, leave no doubt.
    pub is_exact: bool,
}

/// The least cost of placing some cells in some columns, and the width of the last. That is 0 if the
/// last column is empty.
#[derive(Clone, Copy)]
struct Choice {
    cost: f64,
    width: usize,
}

impl Ruler {
    pub fn bits(&self) -> Bits {
        self.between(0, self.0.len())
    }

    /// Whether a cell stands under the numbers, and not beside them.
    pub fn is_over(&self, cell: &Cell) -> bool {
        let half = self.pitch() / 2.0;
        let (first, last) = (self.0[0].1, self.0[self.0.len() - 1].1);
        let reach = Extent { left: first.middle() - half, right: last.middle() + half };
        reach.union(first).union(last).contains(cell.extent.middle())
    }

    /// The span of each cell, from left to right. A cell with borders that no number stands over has
    /// none, and neither have more cells than bits.
    pub fn spans(&self, cells: &[&Cell]) -> Vec<Option<Span>> {
        if cells.iter().all(|cell| cell.is_ruled) {
            return cells.iter().map(|cell| self.ruled(cell)).collect();
        }

        let stated: Vec<Option<u32>> =
            cells.iter().map(|cell| Name::parse(&cell.text()).width()).collect();
        let Some(placed) =
            self.placed(cells, &stated).or_else(|| self.placed(cells, &vec![None; cells.len()]))
        else {
            return cells.iter().map(|_| None).collect();
        };

        let least: u32 = stated.iter().map(|width| width.unwrap_or(1)).sum();
        let adds_up = least == self.bits().width()
            || placed[..] == [(0, self.0.len())] && self.offset(cells[0], 0, self.0.len()) < 0.6;
        let mut spans = Vec::new();
        for (index, (start, end)) in placed.into_iter().enumerate() {
            let bits = self.between(start, end);
            let is_clear =
                stated[index] == Some(bits.width()) && self.offset(cells[index], start, end) < 0.3;
            spans.push(Some(Span { bits, is_exact: adds_up || is_clear }));
        }
        spans
    }

    /// The bits of the column that is nearest to a cell.
    pub fn nearest(&self, cell: &Cell) -> Bits {
        let distance =
            |(_, column): &&(Bits, Extent)| (column.middle() - cell.extent.middle()).abs() as usize;
        self.0.iter().min_by_key(distance).map_or(self.bits(), |(bits, _)| *bits)
    }

    fn between(&self, start: usize, end: usize) -> Bits {
        Bits { msb: self.0[start].0.msb, lsb: self.0[end - 1].0.lsb }
    }

    fn pitch(&self) -> f64 {
        let distance = self.0[self.0.len() - 1].1.middle() - self.0[0].1.middle();
        (distance / (self.0.len() - 1) as f64).max(1.0)
    }

    fn ruled(&self, cell: &Cell) -> Option<Span> {
        let is_inside = |(_, column): &(Bits, Extent)| cell.extent.contains(column.middle());
        let start = self.0.iter().position(is_inside)?;
        let end = self.0.iter().rposition(is_inside)? + 1;
        Some(Span { bits: self.between(start, end), is_exact: true })
    }

    /// How far a cell is from the middle of these columns, or from their left if it stands flush.
    fn offset(&self, cell: &Cell, start: usize, end: usize) -> f64 {
        let (first, last) = (self.0[start].1, self.0[end - 1].1);
        let centred = (cell.extent.middle() - first.middle().midpoint(last.middle())).abs();
        let flush = if cell.extent == first {
            0.0
        } else if (cell.extent.left - first.left).abs() < 1.0 {
            FLUSH * (end - start) as f64
        } else {
            f64::INFINITY
        };
        flush.min(centred / self.pitch())
    }

    /// The columns of each cell that leave all nearest to where they stand.
    fn placed(&self, cells: &[&Cell], stated: &[Option<u32>]) -> Option<Vec<(usize, usize)>> {
        let count = self.0.len();
        if cells.len() > count {
            return None;
        }

        // For so many cells in so many columns.
        let mut best = vec![vec![None; count + 1]; cells.len() + 1];
        best[0][0] = Some(Choice { cost: 0.0, width: 0 });
        for taken in 0..=cells.len() {
            for end in 1..=count {
                let after = |before: Option<Choice>, cost: f64, width| {
                    before.map(|before| Choice { cost: before.cost + cost, width })
                };
                let mut choices = Vec::from_iter(after(best[taken][end - 1], EMPTY, 0));
                if let Some(last) = taken.checked_sub(1) {
                    for (start, before) in best[last][..end].iter().enumerate() {
                        if stated[last]
                            .is_none_or(|width| width == self.between(start, end).width())
                        {
                            let cost = self.offset(cells[last], start, end);
                            choices.extend(after(*before, cost, end - start));
                        }
                    }
                }
                best[taken][end] =
                    choices.into_iter().min_by(|one, other| one.cost.total_cmp(&other.cost));
            }
        }

        let mut placed = Vec::new();
        let mut end = count;
        while placed.len() < cells.len() {
            let Choice { width, .. } = best[cells.len() - placed.len()][end]?;
            if width > 0 {
                placed.push((end - width, end));
            }
            end -= width.max(1);
        }
        placed.reverse();
        Some(placed)
    }
}
