//! Separates what the board decides from the rest of a formula.

use super::graph::{Binary, FormulaId, Formulas, Node};
use super::rational::Rational;

/// `rest * gain + offset`. The last two depend on the board alone, and the first not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub rest: FormulaId,
    pub gain: FormulaId,
    pub offset: FormulaId,
}

impl Formulas {
    /// `None` if the board enters in any other way.
    pub fn split(&mut self, id: FormulaId) -> Option<Split> {
        self.split_within(id, &mut 0)
    }

    fn split_within(&mut self, id: FormulaId, visits: &mut usize) -> Option<Split> {
        // A shared node is visited once for each use.
        *visits += 1;
        if *visits > crate::limits::FORMULA_NODES {
            return None;
        }

        let one = self.number(Rational::ONE);
        let zero = self.number(Rational::ZERO);
        let needs = self.needs(id);
        match self[id] {
            _ if !needs.board => Some(Split { rest: id, gain: one, offset: zero }),
            Node::Binary(operator @ (Binary::Multiply | Binary::Divide), a, b) => {
                let left = self.split_within(a, visits)?;
                let right = self.split_within(b, visits)?;
                let offset = match (left.offset == zero, right.offset == zero) {
                    (true, true) => zero,
                    (false, _) if !self.needs(b).input => self.binary(operator, left.offset, b)?,
                    (_, false) if !self.needs(a).input && operator == Binary::Multiply => {
                        self.binary(operator, a, right.offset)?
                    }
                    _ => return None,
                };

                let rest = self.binary(operator, left.rest, right.rest)?;
                Some(Split { rest, gain: self.binary(operator, left.gain, right.gain)?, offset })
            }
            _ if !needs.input => Some(Split { rest: one, gain: id, offset: zero }),
            Node::Binary(Binary::Add, a, b) => {
                let [a, b] = if self.needs(a).input { [a, b] } else { [b, a] };
                let left = self.split_within(a, visits)?;
                let right = self.split_within(b, visits)?;
                if left.gain == right.gain {
                    let rest = self.binary(Binary::Add, left.rest, right.rest)?;
                    let offset = self.binary(Binary::Add, left.offset, right.offset)?;
                    return Some(Split { rest, offset, ..left });
                }

                let offset = self.binary(Binary::Add, left.offset, b)?;
                if self.needs(b).input { None } else { Some(Split { offset, ..left }) }
            }
            _ => None,
        }
    }
}
