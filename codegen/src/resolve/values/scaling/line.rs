//! A formula as a line over a setting's code, which is its only argument.

use std::collections::HashMap;

use crate::formula::{Binary, FormulaId, Formulas, Leaf, Node, Rational};
use crate::model::{Content, Domain, Part};

const CODE: Leaf = Leaf::Argument(0);

fn has_code(formulas: &Formulas, id: FormulaId) -> bool {
    formulas.leaves(&[id]).any(|leaf| leaf == CODE)
}

/// What each code adds. `None` if the formula is no line.
pub fn slope(formulas: &mut Formulas, id: FormulaId) -> Option<FormulaId> {
    if !has_code(formulas, id) {
        return Some(formulas.number(Rational::ZERO));
    }
    match formulas[id] {
        Node::Leaf(_) => Some(formulas.number(Rational::ONE)),
        Node::Binary(Binary::Add, left, right) => {
            let left = slope(formulas, left)?;
            let right = slope(formulas, right)?;
            formulas.binary(Binary::Add, left, right)
        }
        Node::Binary(operator @ (Binary::Multiply | Binary::Divide), left, right)
            if !has_code(formulas, right) =>
        {
            let left = slope(formulas, left)?;
            formulas.binary(operator, left, right)
        }
        Node::Binary(Binary::Multiply, left, right) if !has_code(formulas, left) => {
            let right = slope(formulas, right)?;
            formulas.binary(Binary::Multiply, left, right)
        }
        _ => None,
    }
}

/// A line with `code` in place of its argument. `None` if a number becomes too large.
pub fn with_code(formulas: &mut Formulas, id: FormulaId, code: FormulaId) -> Option<FormulaId> {
    if !has_code(formulas, id) {
        return Some(id);
    }
    let Node::Binary(operator, left, right) = formulas[id] else { return Some(code) };
    let left = with_code(formulas, left, code)?;
    let right = with_code(formulas, right, code)?;
    formulas.binary(operator, left, right)
}

/// The lowest and the highest value that something can have.
type Bounds = (f64, f64);

const UNBOUNDED: Bounds = (f64::NEG_INFINITY, f64::INFINITY);

/// Whether the ranges of its fields and board values leave room for a slope below zero.
pub fn may_fall(part: &Part, slope: FormulaId) -> bool {
    let mut known = HashMap::<FormulaId, Bounds>::new();
    for id in part.formulas.nodes_of(&[slope]) {
        let bounds = match part.formulas[id] {
            Node::Number(number) => (number.to_f64(), number.to_f64()),
            Node::Pi => (std::f64::consts::PI, std::f64::consts::PI),
            Node::Leaf(leaf) => leaf_bounds(part, leaf).unwrap_or(UNBOUNDED),
            Node::Binary(operator, left, right) => combined(operator, known[&left], known[&right]),
            Node::If(_, [_, yes, no]) => {
                (known[&yes].0.min(known[&no].0), known[&yes].1.max(known[&no].1))
            }
            Node::Unary(..) => UNBOUNDED,
        };
        known.insert(id, bounds);
    }
    known[&slope].0 < 0.0
}

fn leaf_bounds(part: &Part, leaf: Leaf) -> Option<Bounds> {
    let domain = match leaf {
        Leaf::Board(at) => part.board[at].domain.clone(),
        Leaf::Operand(at) => {
            let operand = &part.operands[at];
            if let Some(mapping) = part.mapping(operand.content) {
                let (min, max) = mapping.range()?;
                Domain::Quantity { kind: mapping.kind.clone()?, min, max }
            } else {
                let width = operand.pieces.iter().map(|piece| part.field_of(*piece).width).sum();
                Domain::of_bits(width, operand.content == Content::Number { signed: true })
            }
        }
        Leaf::Code | Leaf::Argument(_) | Leaf::Variable(_) | Leaf::Constant(_) => return None,
    };
    let (min, max) = domain.bounds()?;
    let unit = domain.kind().raw_factor().to_f64();
    Some((min as f64 * unit, max as f64 * unit))
}

fn combined(operator: Binary, left: Bounds, right: Bounds) -> Bounds {
    match operator {
        Binary::Add => (left.0 + right.0, left.1 + right.1),
        Binary::Multiply => product(left, right),
        Binary::Divide if right.0 >= 0.0 => product(left, (1.0 / right.1, 1.0 / right.0.abs())),
        Binary::Power if left.0 >= 0.0 => (0.0, f64::INFINITY),
        Binary::Min => (left.0.min(right.0), left.1.min(right.1)),
        Binary::Max => (left.0.max(right.0), left.1.max(right.1)),
        Binary::Mod => (right.0.min(0.0), right.1.max(0.0)),
        Binary::Divide | Binary::Power => UNBOUNDED,
    }
}

fn product(left: Bounds, right: Bounds) -> Bounds {
    let mut bounds = (f64::INFINITY, f64::NEG_INFINITY);
    for corner in [left.0 * right.0, left.0 * right.1, left.1 * right.0, left.1 * right.1] {
        // Zero times an open end is zero.
        let corner = if corner.is_nan() { 0.0 } else { corner };
        bounds = (bounds.0.min(corner), bounds.1.max(corner));
    }
    bounds
}
