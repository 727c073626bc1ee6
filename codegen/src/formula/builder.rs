//! How the checker adds an operation to a graph.

use super::graph::{Binary, FormulaId, Formulas, Unary};
use super::rational::Rational;

/// Each method gives `None` if a number becomes too large or too fine for the graph.
pub trait Builder {
    fn formulas(&mut self) -> &mut Formulas;

    /// `value` times the `factor` of its unit.
    fn quantity(&mut self, value: Rational, factor: Rational) -> Option<FormulaId>;

    fn negate(&mut self, id: FormulaId) -> Option<FormulaId>;

    fn subtract(&mut self, a: FormulaId, b: FormulaId) -> Option<FormulaId>;

    fn combine(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> Option<FormulaId>;

    /// `times` is from 1 to `limits::EXPONENT`.
    fn raise(&mut self, base: FormulaId, times: u8) -> Option<FormulaId>;

    fn apply(&mut self, function: Unary, inner: FormulaId) -> Option<FormulaId>;
}

/// For what a driver works out. Its integers are exact for sums and products, so small powers and
/// the two scales of temperature become those.
impl Builder for Formulas {
    fn formulas(&mut self) -> &mut Formulas {
        self
    }

    fn quantity(&mut self, value: Rational, factor: Rational) -> Option<FormulaId> {
        Some(self.number(value.times(factor)?))
    }

    fn negate(&mut self, id: FormulaId) -> Option<FormulaId> {
        self.scaled(id, Rational::whole(-1))
    }

    fn subtract(&mut self, a: FormulaId, b: FormulaId) -> Option<FormulaId> {
        self.difference(a, b)
    }

    fn combine(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> Option<FormulaId> {
        self.binary(operator, a, b)
    }

    fn raise(&mut self, base: FormulaId, times: u8) -> Option<FormulaId> {
        let mut product = self.number(Rational::ONE);
        for _ in 0..times {
            product = self.binary(Binary::Multiply, product, base)?;
        }
        Some(product)
    }

    fn apply(&mut self, function: Unary, inner: FormulaId) -> Option<FormulaId> {
        let zero_celsius = Rational::new(27_315, 100)?;
        let offset = match function {
            Unary::Kelvin => self.number(zero_celsius),
            Unary::Celsius => self.number(zero_celsius.negated()),
            _ => return Some(self.unary(function, inner)),
        };
        self.binary(Binary::Add, inner, offset)
    }
}
