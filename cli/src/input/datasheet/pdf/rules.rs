//! The ruling lines of a page: its strokes, and the edges of its shaded boxes.

use hayro_interpret::kurbo::{Affine, Point, Rect};

use super::drawing::{Drawing, Fill};

/// Lines that come this close touch.
pub const NEAR: f64 = 2.5;

/// With more boxes or lines than this in one direction, a page is a picture.
const MOST: usize = 2500;

const WHITE: [u8; 4] = [255; 4];

/// A level or an upright line.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// Its height if it is level, and else its distance from the left.
    pub at: f64,
    pub from: f64,
    pub to: f64,
}

#[derive(Default)]
pub struct Rules {
    pub level: Vec<Rule>,
    pub upright: Vec<Rule>,
}

impl Rule {
    pub fn reaches(self, point: f64) -> bool {
        (self.from - NEAR..=self.to + NEAR).contains(&point)
    }
}

impl Rules {
    /// Those of a page that is read once it is turned by `turn`.
    pub fn of(drawing: &Drawing, turn: Affine) -> Self {
        let mut rules = Self::default();
        for bounds in drawing.strokes.iter().copied().chain(edges(&drawing.fills)) {
            let Rect { x0, y0, x1, y1 } = turn.transform_rect_bbox(bounds);
            if x1 - x0 > y1 - y0 {
                rules.level.push(Rule { at: y0.midpoint(y1), from: x0, to: x1 });
            } else {
                rules.upright.push(Rule { at: x0.midpoint(x1), from: y0, to: y1 });
            }
        }
        Self { level: joined(rules.level), upright: joined(rules.upright) }
    }

    /// Each set of them that hangs together.
    pub fn connected(&self) -> Vec<Self> {
        let mut level = self.level.clone();
        let mut upright = self.upright.clone();
        let touch = |one: &Rule, other: &Rule| one.reaches(other.at) && other.reaches(one.at);

        let mut sets = Vec::new();
        while let Some(first) = upright.pop() {
            let mut set = Self { level: Vec::new(), upright: vec![first] };
            let mut followed = 0;
            while let Some(rule) = set.upright.get(followed).copied() {
                for across in level.extract_if(.., |other| touch(&rule, other)) {
                    set.upright.extend(upright.extract_if(.., |other| touch(&across, other)));
                    set.level.push(across);
                }
                followed += 1;
            }
            sets.push(set);
        }
        sets
    }
}

/// The sides of shaded boxes that can be seen. A word processor shades one cell with several boxes.
fn edges(fills: &[Fill]) -> Vec<Rect> {
    let mut edges = Vec::new();
    if fills.len() > MOST {
        return edges;
    }

    let colour_at = |x: f64, y: f64| {
        let top = fills.iter().rev().find(|fill| fill.bounds.contains(Point::new(x, y)));
        top.map_or(WHITE, |fill| fill.colour)
    };
    for fill in fills.iter().filter(|fill| fill.colour != WHITE) {
        let Rect { x0, y0, x1, y1 } = fill.bounds;
        let middle = fill.bounds.center();
        for x in [x0, x1] {
            if colour_at(x - 0.4, middle.y) != colour_at(x + 0.4, middle.y) {
                edges.push(Rect::new(x, y0, x, y1));
            }
        }
        for y in [y0, y1] {
            if colour_at(middle.x, y - 0.4) != colour_at(middle.x, y + 0.4) {
                edges.push(Rect::new(x0, y, x1, y));
            }
        }
    }
    edges
}

/// Joins the pieces of each line, and drops what is too short to be one.
fn joined(mut pieces: Vec<Rule>) -> Vec<Rule> {
    pieces.sort_by(|one, other| one.at.total_cmp(&other.at));

    let mut rules: Vec<Rule> = Vec::new();
    let mut rest = &mut pieces[..];
    while let Some(&Rule { at, .. }) = rest.first() {
        let (in_line, beyond) = rest.split_at_mut(rest.partition_point(|rule| rule.at <= at + 1.2));
        in_line.sort_by(|one, other| one.from.total_cmp(&other.from));

        let start = rules.len();
        for piece in in_line {
            match rules[start..].last_mut() {
                Some(rule) if rule.reaches(piece.from) => rule.to = rule.to.max(piece.to),
                _ => rules.push(*piece),
            }
        }
        rest = beyond;
    }

    rules.retain(|rule| rule.to - rule.from > 2.0 * NEAR);
    if rules.len() > MOST {
        rules.clear();
    }
    rules
}
