//! A formula as a line over `code`.

use std::collections::HashMap;

use super::floats::NumbersOnly;
use super::graph::{Binary, FormulaId, Formulas, Leaf, Node};
use super::rational::Rational;

/// `offset + slope * code`, in base units.
#[derive(Clone, Copy, Debug)]
pub struct Linear {
    pub offset: Rational,
    pub slope: Rational,
}

impl Linear {
    fn scaled(self, factor: Rational) -> Option<Self> {
        Some(Self { offset: self.offset.times(factor)?, slope: self.slope.times(factor)? })
    }

    fn constant(self) -> Option<Rational> {
        if self.slope == Rational::ZERO { Some(self.offset) } else { None }
    }

    /// The same line, with its offset at `code`.
    pub fn starting_at(self, code: i128) -> Option<Self> {
        Some(Self { offset: self.offset.plus(self.slope.times(Rational::whole(code))?)?, ..self })
    }
}

impl Formulas {
    /// A formula as a line over `code`, if it is one. π, and roots and logarithms of numbers, are
    /// taken to twelve digits.
    pub fn linear(&self, id: FormulaId) -> Option<Linear> {
        if !self.needs(id).input {
            let offset = match self.constant(id) {
                Some(exact) => exact,
                None => Rational::near(self.in_floats(id, &NumbersOnly))?,
            };
            return Some(Linear { offset, slope: Rational::ZERO });
        }

        let mut lines = HashMap::new();
        for node in self.nodes_of(&[id]) {
            let line = match self[node] {
                _ if !self.needs(node).input => self.linear(node),
                Node::Leaf(Leaf::Code) => {
                    Some(Linear { offset: Rational::ZERO, slope: Rational::ONE })
                }
                Node::Binary(operator, a, b) => combined(operator, lines[&a], lines[&b]),
                _ => None,
            };
            lines.insert(node, line?);
        }
        lines.remove(&id)
    }
}

fn combined(operator: Binary, a: Linear, b: Linear) -> Option<Linear> {
    match operator {
        Binary::Add => {
            Some(Linear { offset: a.offset.plus(b.offset)?, slope: a.slope.plus(b.slope)? })
        }
        Binary::Multiply if let Some(factor) = b.constant() => a.scaled(factor),
        Binary::Multiply => b.scaled(a.constant()?),
        Binary::Divide => a.scaled(Rational::ONE.over(b.constant()?)?),
        Binary::Power | Binary::Min | Binary::Max | Binary::Mod => None,
    }
}
