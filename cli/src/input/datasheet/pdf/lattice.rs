//! The boxes into which ruling lines cut a part of the page.

use hayro_interpret::kurbo::Rect;

use super::rules::{NEAR, Rule, Rules};

/// The most places that lines may have, across and down. A chart may have more.
const COLUMNS: usize = 80;
const ROWS: usize = 200;

pub struct Lattice {
    pub bounds: Rect,
    /// Where upright lines stand, the two sides included.
    pub borders: Vec<f64>,
    pub boxes: Vec<Rect>,
    /// For each row from the top, its boxes from the left. One that spans rows is in each.
    pub rows: Vec<Vec<usize>>,
}

impl Lattice {
    /// `None` unless some line runs down inside it. Its sides may be open.
    pub fn of(rules: &Rules) -> Option<Self> {
        let xs = places(&rules.upright, &rules.level);
        let ys = places(&rules.level, &rules.upright);
        if !(3..=COLUMNS).contains(&xs.len()) || !(2..=ROWS).contains(&ys.len()) {
            return None;
        }

        let bounds = Rect::new(xs[0], ys[0], xs[xs.len() - 1], ys[ys.len() - 1]);
        let mut boxes: Vec<Rect> = Vec::new();
        let mut rows = Vec::new();
        let mut above: Vec<usize> = Vec::new();

        for band in ys.windows(2) {
            let (top, bottom) = (band[0], band[1]);
            let count = boxes.len();
            let mut row = Vec::new();
            let mut left = bounds.x0;
            for &right in &xs[1..] {
                if right < bounds.x1 && !is_drawn(&rules.upright, right, top, bottom) {
                    continue;
                }

                let is_alike =
                    |index: &&usize| (boxes[**index].x0, boxes[**index].x1) == (left, right);
                match above.iter().find(is_alike) {
                    Some(&index) if !is_drawn(&rules.level, top, left, right) => {
                        boxes[index].y1 = bottom;
                        row.push(index);
                    }
                    _ => {
                        row.push(boxes.len());
                        boxes.push(Rect::new(left, top, right, bottom));
                    }
                }
                left = right;
            }

            if boxes.len() > count {
                rows.push(row.clone());
            }
            above = row;
        }
        Some(Self { bounds, borders: xs, boxes, rows })
    }
}

/// Where `rules` stand, and where those that cross them end on either side.
fn places(rules: &[Rule], crossing: &[Rule]) -> Vec<f64> {
    let mut places: Vec<f64> = rules.iter().map(|rule| rule.at).collect();
    places.extend(crossing.iter().map(|rule| rule.from).reduce(f64::min));
    places.extend(crossing.iter().map(|rule| rule.to).reduce(f64::max));
    places.sort_by(f64::total_cmp);
    places.dedup_by(|next, first| *next - *first <= 1.5 * NEAR);
    places
}

/// Whether a line at that place runs all the way.
fn is_drawn(rules: &[Rule], at: f64, from: f64, to: f64) -> bool {
    let is_there = |rule: &&Rule| (0.0..=1.5 * NEAR).contains(&(rule.at - at));
    let mut there = rules.iter().filter(is_there);
    there.any(|rule| rule.reaches(from + NEAR / 2.0) && rule.reaches(to - NEAR / 2.0))
}
