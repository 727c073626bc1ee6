//! Builds the graph of an equation, in the form in which it is solved and printed.

use super::builder::Builder;
use super::graph::{Binary, FormulaId, Formulas, Leaf, Node, Unary};
use super::rational::Rational;

const MINUS_ONE: Rational = Rational::whole(-1);

/// It leaves out zeros, ones and double signs, and keeps each power and function whole, so that the
/// solver can undo it. No operation fails: an equation is worked out in floats, so numbers that are
/// too large to fold stay apart.
#[derive(Default)]
pub struct Algebra {
    pub formulas: Formulas,
}

impl Algebra {
    pub fn whole(&mut self, value: i128) -> FormulaId {
        self.formulas.number(Rational::whole(value))
    }

    pub fn is_zero(&self, id: FormulaId) -> bool {
        self.formulas.constant(id) == Some(Rational::ZERO)
    }

    fn binary(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> FormulaId {
        match self.formulas.binary(operator, a, b) {
            Some(id) => id,
            None => self.formulas.insert(Node::Binary(operator, a, b)),
        }
    }

    fn with_minus(&mut self, id: FormulaId) -> FormulaId {
        let minus_one = self.formulas.number(MINUS_ONE);
        self.formulas.insert(Node::Binary(Binary::Multiply, minus_one, id))
    }

    fn plus_negative(&mut self, a: FormulaId, b: FormulaId) -> FormulaId {
        let negative = self.with_minus(b);
        self.formulas.insert(Node::Binary(Binary::Add, a, negative))
    }

    pub fn negated(&mut self, id: FormulaId) -> FormulaId {
        if let Some(value) = self.formulas.constant(id) {
            self.formulas.number(value.negated())
        } else if let Some(inner) = self.formulas.as_negation(id) {
            inner
        } else if let Some([a, b]) = self.formulas.as_difference(id) {
            self.plus_negative(b, a)
        } else {
            self.with_minus(id)
        }
    }

    pub fn sum(&mut self, a: FormulaId, b: FormulaId) -> FormulaId {
        match self.formulas.as_negation(b) {
            Some(inner) if !self.is_zero(a) => self.difference(a, inner),
            _ => self.binary(Binary::Add, a, b),
        }
    }

    pub fn difference(&mut self, a: FormulaId, b: FormulaId) -> FormulaId {
        if let (Some(a), Some(b)) = (self.formulas.constant(a), self.formulas.constant(b))
            && let Some(value) = a.plus(b.negated())
        {
            self.formulas.number(value)
        } else if self.is_zero(b) {
            a
        } else if self.is_zero(a) {
            self.negated(b)
        } else if a == b {
            self.whole(0)
        } else if let Some(inner) = self.formulas.as_negation(b) {
            self.sum(a, inner)
        } else {
            self.plus_negative(a, b)
        }
    }

    pub fn product(&mut self, a: FormulaId, b: FormulaId) -> FormulaId {
        match (self.formulas.constant(a), self.formulas.constant(b)) {
            (Some(Rational::ONE), _) | (_, Some(Rational::ZERO)) => b,
            (Some(MINUS_ONE), _) => self.negated(b),
            _ => self.with_sign_outside(Binary::Multiply, a, b),
        }
    }

    pub fn quotient(&mut self, a: FormulaId, b: FormulaId) -> FormulaId {
        self.with_sign_outside(Binary::Divide, a, b)
    }

    /// A product or a quotient.
    fn with_sign_outside(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> FormulaId {
        if self.is_zero(a) || self.formulas.constant(b) == Some(Rational::ONE) {
            return a;
        }

        let opposite = if self.formulas.constant(b) == Some(MINUS_ONE) {
            a
        } else if let Some(inner) = self.formulas.as_negation(a) {
            self.operation(operator, inner, b)
        } else if let Some(inner) = self.formulas.as_negation(b) {
            self.operation(operator, a, inner)
        } else {
            return self.binary(operator, a, b);
        };
        self.negated(opposite)
    }

    pub fn power(&mut self, base: FormulaId, exponent: FormulaId) -> FormulaId {
        match self.formulas.constant(exponent) {
            Some(Rational::ZERO) => self.whole(1),
            Some(Rational::ONE) => base,
            _ => self.formulas.insert(Node::Binary(Binary::Power, base, exponent)),
        }
    }

    pub fn call(&mut self, function: Unary, inner: FormulaId) -> FormulaId {
        self.formulas.unary(function, inner)
    }

    fn operation(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> FormulaId {
        match operator {
            Binary::Add => self.sum(a, b),
            Binary::Multiply => self.product(a, b),
            Binary::Divide => self.quotient(a, b),
            Binary::Power => self.power(a, b),
            Binary::Min | Binary::Max => self.bounded(operator, a, b),
            Binary::Mod => self.binary(operator, a, b),
        }
    }

    /// The solver takes the second operand of the result for the bound.
    fn bounded(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> FormulaId {
        if !self.formulas.needs(a).input {
            self.formulas.insert(Node::Binary(operator, b, a))
        } else if a == b {
            a
        } else {
            self.formulas.insert(Node::Binary(operator, a, b))
        }
    }

    pub fn holds(&self, id: FormulaId, variable: usize) -> bool {
        match self.formulas[id] {
            Node::Leaf(leaf) => leaf == Leaf::Variable(variable),
            node => node.operands().into_iter().any(|operand| self.holds(operand, variable)),
        }
    }

    /// How many values and operations it has when it is written out.
    pub fn size(&self, id: FormulaId) -> usize {
        let operands = if let Some(both) = self.formulas.as_difference(id) {
            both.to_vec()
        } else if let Some(inner) = self.formulas.as_negation(id) {
            vec![inner]
        } else if let Some((base, _)) = self.formulas.as_small_power(id) {
            vec![base]
        } else {
            self.formulas[id].operands()
        };
        1 + operands.into_iter().map(|operand| self.size(operand)).sum::<usize>()
    }
}

impl Builder for Algebra {
    fn formulas(&mut self) -> &mut Formulas {
        &mut self.formulas
    }

    fn quantity(&mut self, value: Rational, factor: Rational) -> Option<FormulaId> {
        let value = self.formulas.number(value);
        let factor = self.formulas.number(factor);
        Some(self.product(value, factor))
    }

    fn negate(&mut self, id: FormulaId) -> Option<FormulaId> {
        Some(self.negated(id))
    }

    fn subtract(&mut self, a: FormulaId, b: FormulaId) -> Option<FormulaId> {
        Some(self.difference(a, b))
    }

    fn combine(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> Option<FormulaId> {
        Some(self.operation(operator, a, b))
    }

    fn raise(&mut self, base: FormulaId, times: u8) -> Option<FormulaId> {
        let exponent = self.whole(times.into());
        Some(self.power(base, exponent))
    }

    fn apply(&mut self, function: Unary, inner: FormulaId) -> Option<FormulaId> {
        Some(self.call(function, inner))
    }
}
