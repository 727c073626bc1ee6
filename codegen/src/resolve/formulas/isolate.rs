//! Solves a relation for one variable, by undoing the operations around it from the outside in.

use super::polynomial::roots;
use crate::formula::{Algebra, Binary, FormulaId, Leaf, Node, Unary};
use crate::model::{Constant, Solution, Variable, VariableIndex};

pub fn solve(
    algebra: &mut Algebra,
    [left, right]: [FormulaId; 2],
    unknown: VariableIndex,
    variables: &[Variable],
    constants: &[Constant],
) -> Option<Solution> {
    let mut solver = Solver { algebra, unknown, variables, constants };
    match (solver.holds_unknown(left), solver.holds_unknown(right)) {
        (true, true) => solver.multiply_out(left, right),
        (true, false) => solver.isolate(left, right),
        (false, _) => solver.isolate(right, left),
    }
}

struct Solver<'a> {
    algebra: &'a mut Algebra,
    unknown: VariableIndex,
    variables: &'a [Variable],
    constants: &'a [Constant],
}

impl Solver<'_> {
    fn holds_unknown(&self, id: FormulaId) -> bool {
        self.algebra.holds(id, self.unknown)
    }

    fn multiply_out(&mut self, left: FormulaId, right: FormulaId) -> Option<Solution> {
        let zero = self.algebra.difference(left, right);
        roots(self.algebra, zero, self.unknown)
    }

    /// Solves `side = value`, where only `side` holds the unknown.
    fn isolate(&mut self, side: FormulaId, value: FormulaId) -> Option<Solution> {
        match self.algebra.formulas[side] {
            Node::Number(_) | Node::Pi | Node::Leaf(_) => Some(Solution::One(value)),
            Node::Unary(function, inner) => self.undo_function(function, inner, value),
            Node::Binary(_, left, right)
                if self.holds_unknown(left) && self.holds_unknown(right) =>
            {
                self.multiply_out(side, value)
            }
            _ if let Some([a, b]) = self.algebra.formulas.as_difference(side) => {
                if self.holds_unknown(a) {
                    let value = self.algebra.sum(value, b);
                    self.isolate(a, value)
                } else {
                    let value = self.algebra.difference(a, value);
                    self.isolate(b, value)
                }
            }
            Node::Binary(Binary::Power, base, exponent) if self.holds_unknown(base) => {
                match self.algebra.formulas.as_small_power(side) {
                    Some((_, times)) => self.undo_small_power(base, times, value),
                    None => self.undo_power(base, exponent, value),
                }
            }
            Node::Binary(operator, left, right) if self.holds_unknown(left) => {
                let value = self.left_operand(operator, right, value)?;
                self.isolate(left, value)
            }
            Node::Binary(operator, left, right) => {
                let value = self.right_operand(operator, left, value)?;
                self.isolate(right, value)
            }
            Node::If(..) => None,
        }
    }

    /// Solves `side = ±size`. A solution has at most two branches.
    fn with_either_sign(&mut self, side: FormulaId, size: FormulaId) -> Option<Solution> {
        if self.is_never_negative(side) {
            return self.isolate(side, size);
        }

        let negative = self.algebra.negated(size);
        let Solution::One(first) = self.isolate(side, negative)? else { return None };
        let Solution::One(second) = self.isolate(side, size)? else { return None };
        Some(Solution::Two([first, second]))
    }

    /// Solves `function(inner) = value`.
    fn undo_function(
        &mut self,
        function: Unary,
        inner: FormulaId,
        value: FormulaId,
    ) -> Option<Solution> {
        let value = match function {
            Unary::Abs => {
                let size = self.non_negative(value);
                return self.with_either_sign(inner, size);
            }
            Unary::Sqrt => {
                let size = self.non_negative(value);
                let two = self.algebra.whole(2);
                self.algebra.power(size, two)
            }
            Unary::Exp => self.algebra.call(Unary::Ln, value),
            Unary::Ln => self.algebra.call(Unary::Exp, value),
            Unary::Log2 => {
                let two = self.algebra.whole(2);
                self.algebra.power(two, value)
            }
            Unary::Kelvin => self.algebra.call(Unary::Celsius, value),
            Unary::Celsius => self.algebra.call(Unary::Kelvin, value),
            // A whole range of numbers rounds to each result.
            Unary::Floor | Unary::Ceil | Unary::Trunc | Unary::Round => return None,
            Unary::Root(_) | Unary::NonZero | Unary::NonNegative => return None,
        };
        self.isolate(inner, value)
    }

    fn undo_small_power(
        &mut self,
        base: FormulaId,
        times: u8,
        value: FormulaId,
    ) -> Option<Solution> {
        let function = if times == 2 { Unary::Sqrt } else { Unary::Root(times) };
        let root = self.algebra.call(function, value);
        if times.is_multiple_of(2) {
            self.with_either_sign(base, root)
        } else {
            self.isolate(base, root)
        }
    }

    fn undo_power(
        &mut self,
        base: FormulaId,
        exponent: FormulaId,
        value: FormulaId,
    ) -> Option<Solution> {
        // A whole exponent takes a negative base too, which this would miss.
        let known = self.algebra.formulas.constant(exponent);
        let is_fraction = known.is_some_and(|exponent| exponent.to_whole().is_none());
        if !is_fraction && !self.is_never_negative(base) {
            return None;
        }

        let one = self.algebra.whole(1);
        let inverse = self.algebra.quotient(one, exponent);
        let size = self.non_negative(value);
        let root = self.algebra.power(size, inverse);
        self.isolate(base, root)
    }

    /// The `x` of `x operator right = value`.
    fn left_operand(
        &mut self,
        operator: Binary,
        right: FormulaId,
        value: FormulaId,
    ) -> Option<FormulaId> {
        let algebra = &mut *self.algebra;
        Some(match operator {
            Binary::Add => algebra.difference(value, right),
            Binary::Multiply => algebra.quotient(value, right),
            Binary::Divide => algebra.product(value, right),
            Binary::Power | Binary::Mod => return None,
            // Of all that give the bound, these take the bound itself.
            Binary::Max => {
                let above = algebra.difference(value, right);
                let above = algebra.call(Unary::NonNegative, above);
                algebra.sum(above, right)
            }
            Binary::Min => {
                let below = algebra.difference(right, value);
                let below = algebra.call(Unary::NonNegative, below);
                algebra.difference(right, below)
            }
        })
    }

    /// The `x` of `left operator x = value`.
    fn right_operand(
        &mut self,
        operator: Binary,
        left: FormulaId,
        value: FormulaId,
    ) -> Option<FormulaId> {
        let algebra = &mut *self.algebra;
        Some(match operator {
            Binary::Add => algebra.difference(value, left),
            Binary::Multiply => algebra.quotient(value, left),
            // A zero on top would give `x = 0`, and the relation would then be `0 / 0`.
            Binary::Divide if algebra.formulas.needs(left).input => {
                let top = algebra.call(Unary::NonZero, left);
                algebra.quotient(top, value)
            }
            Binary::Divide => algebra.quotient(left, value),
            Binary::Power => {
                let top = algebra.call(Unary::Ln, value);
                let bottom = algebra.call(Unary::Ln, left);
                algebra.quotient(top, bottom)
            }
            Binary::Min | Binary::Max | Binary::Mod => return None,
        })
    }

    /// The result of a function that is never negative. To undo it for a negative one would invent
    /// a root.
    fn non_negative(&mut self, value: FormulaId) -> FormulaId {
        if self.is_never_negative(value) {
            value
        } else {
            self.algebra.call(Unary::NonNegative, value)
        }
    }

    /// This decides whether a generated function has one result or two, so to prove more here
    /// changes signatures.
    fn is_never_negative(&self, id: FormulaId) -> bool {
        let formulas = &self.algebra.formulas;
        match formulas[id] {
            Node::Number(value) => value.numerator() >= 0,
            Node::Pi | Node::Unary(Unary::Abs | Unary::Sqrt | Unary::Exp | Unary::Kelvin, _) => {
                true
            }
            Node::Leaf(Leaf::Constant(at)) => {
                let constant = &self.constants[at];
                constant.min.as_ref().unwrap_or(&constant.typ).value >= 0.0
            }
            Node::Leaf(Leaf::Variable(index)) => !self.variables[index].is_signed(),
            Node::Binary(Binary::Add | Binary::Multiply | Binary::Divide, left, right) => {
                self.is_never_negative(left) && self.is_never_negative(right)
            }
            Node::Binary(Binary::Power, base, _) => {
                formulas.as_small_power(id).is_some_and(|(_, times)| times.is_multiple_of(2))
                    || self.is_never_negative(base)
            }
            Node::Binary(Binary::Max | Binary::Mod, _, bound) => self.is_never_negative(bound),
            Node::Binary(Binary::Min, ..) | Node::Leaf(_) | Node::Unary(..) | Node::If(..) => false,
        }
    }
}
