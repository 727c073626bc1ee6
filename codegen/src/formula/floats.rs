//! Works a formula out in `f64`.

use std::collections::HashMap;

use super::graph::{Binary, FormulaId, Formulas, Leaf, Node, Sign, Unary};

/// The leaves and the operations. What has no value is not a number.
pub trait Floats {
    fn leaf(&self, leaf: Leaf) -> f64;

    fn unary(&self, function: Unary, x: f64) -> f64;

    fn binary(&self, operator: Binary, a: f64, b: f64) -> f64;

    /// `a - b`, for an `if` that compares the two.
    fn margin(&self, a: f64, b: f64) -> f64;
}

impl Formulas {
    pub fn in_floats(&self, root: FormulaId, floats: &impl Floats) -> f64 {
        let mut values: HashMap<FormulaId, f64> = HashMap::new();
        for id in self.nodes_of(&[root]) {
            let value = match self[id] {
                Node::Number(value) => value.to_f64(),
                Node::Pi => std::f64::consts::PI,
                Node::Leaf(leaf) => floats.leaf(leaf),
                Node::Unary(function, inner) => floats.unary(function, values[&inner]),
                Node::Binary(operator, a, b) => floats.binary(operator, values[&a], values[&b]),
                Node::If(sign, [tested, yes, no]) => {
                    let tested = match self.as_difference(tested) {
                        Some([a, b]) => floats.margin(values[&a], values[&b]),
                        None => values[&tested],
                    };
                    let holds = if sign == Sign::Zero { tested == 0.0 } else { tested < 0.0 };
                    let chosen = if holds { yes } else { no };
                    if tested.is_nan() { tested } else { values[&chosen] }
                }
            };
            values.insert(id, value);
        }
        values[&root]
    }
}

/// For a formula that has no leaves, such as `sqrt(2)`.
pub(super) struct NumbersOnly;

fn finite(x: f64) -> f64 {
    if x.is_finite() { x } else { f64::NAN }
}

/// The share of a number that the rounding of some operations can make up.
const ROUNDING: f64 = 1e-14;

/// `x`, or the whole number or the half from which only rounding has moved it.
fn on_step(x: f64) -> f64 {
    let step = (2.0 * x).round() / 2.0;
    if (x - step).abs() <= ROUNDING * step.abs() { step } else { x }
}

/// `a + b`, or 0 if only rounding keeps them from cancelling.
fn sum(a: f64, b: f64) -> f64 {
    if (a + b).abs() <= ROUNDING * b.abs() { 0.0 } else { a + b }
}

impl Floats for NumbersOnly {
    fn leaf(&self, _: Leaf) -> f64 {
        f64::NAN
    }

    fn unary(&self, function: Unary, x: f64) -> f64 {
        finite(match function {
            Unary::Abs => x.abs(),
            Unary::Floor => on_step(x).floor(),
            Unary::Ceil => on_step(x).ceil(),
            Unary::Trunc => on_step(x).trunc(),
            Unary::Round => on_step(x).round(),
            Unary::Sqrt => x.sqrt(),
            Unary::Ln => on_step(x).ln(),
            Unary::Log2 => on_step(x).log2(),
            Unary::Exp => x.exp(),
            Unary::Kelvin
            | Unary::Celsius
            | Unary::Root(_)
            | Unary::NonZero
            | Unary::NonNegative => f64::NAN,
        })
    }

    fn binary(&self, operator: Binary, a: f64, b: f64) -> f64 {
        if a.is_nan() || b.is_nan() {
            return f64::NAN;
        }
        finite(match operator {
            Binary::Add => sum(a, b),
            Binary::Multiply => a * b,
            Binary::Divide => a / b,
            Binary::Power => a.powf(b),
            Binary::Min => a.min(b),
            Binary::Max => a.max(b),
            Binary::Mod => sum(a, -b * on_step(a / b).floor()),
        })
    }

    fn margin(&self, a: f64, b: f64) -> f64 {
        finite(sum(a, -b))
    }
}
