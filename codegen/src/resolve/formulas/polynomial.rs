//! Solves for a variable that occurs several times, by multiplying a relation out into a polynomial
//! in it.

use crate::formula::{Algebra, Binary, FormulaId, Node};
use crate::limits;
use crate::model::{Polynomial, Solution, VariableIndex};

/// How high a degree may rise on the way, before terms cancel.
const DEGREE: usize = 8;

/// Solves `formula = 0`, if that comes to degree 1 or 2 without growing too large.
pub fn roots(
    algebra: &mut Algebra,
    formula: FormulaId,
    unknown: VariableIndex,
) -> Option<Solution> {
    let zero = algebra.whole(0);
    let unknown_alone = vec![zero, algebra.whole(1)];
    let mut expander = Expander { algebra, unknown, zero, unknown_alone, poles: Vec::new() };

    let mut polynomial = expander.expand(formula)?.top;
    if expander.poles.contains(&expander.unknown_alone) {
        expander.divide_by_unknown(&mut polynomial);
    }

    let poles = expander.poles;
    match *polynomial {
        [constant, linear] if poles.is_empty() => {
            let top = algebra.negated(constant);
            Some(Solution::One(algebra.quotient(top, linear)))
        }
        [_, _] | [_, _, _] => Some(Solution::Roots { polynomial, poles }),
        _ => None,
    }
}

/// A polynomial over a product of polynomials. Keeping the factors apart lets equal ones be shared.
#[derive(Clone)]
struct Fraction {
    top: Polynomial,
    bottom: Vec<Polynomial>,
}

struct Expander<'a> {
    algebra: &'a mut Algebra,
    unknown: VariableIndex,
    zero: FormulaId,
    /// The polynomial that is just the unknown.
    unknown_alone: Polynomial,
    /// Every factor that was divided by, even if it has cancelled since.
    poles: Vec<Polynomial>,
}

impl Expander<'_> {
    fn expand(&mut self, id: FormulaId) -> Option<Fraction> {
        let formulas = &self.algebra.formulas;
        let fraction = match formulas[id] {
            _ if !self.algebra.holds(id, self.unknown) => {
                Fraction { top: self.bounded(vec![id])?, bottom: Vec::new() }
            }
            Node::Leaf(_) => Fraction { top: self.unknown_alone.clone(), bottom: Vec::new() },
            _ if let Some([left, right]) = formulas.as_difference(id) => {
                let [a, b] = [self.expand(left)?, self.expand(right)?];
                self.sum(a, b, Algebra::difference)?
            }
            _ if let Some((base, times)) = formulas.as_small_power(id) => {
                let base = self.expand(base)?;
                let mut power = base.clone();
                for _ in 1..times {
                    power = self.times(power, base.clone())?;
                }
                power
            }
            Node::Binary(operator, left, right) => {
                let [a, b] = [self.expand(left)?, self.expand(right)?];
                match operator {
                    Binary::Add => self.sum(a, b, Algebra::sum)?,
                    Binary::Multiply => self.times(a, b)?,
                    Binary::Divide => self.quotient(a, b)?,
                    Binary::Power | Binary::Min | Binary::Max | Binary::Mod => return None,
                }
            }
            _ => return None,
        };

        if fraction.bottom.len() > DEGREE || self.poles.len() > DEGREE {
            return None;
        }
        Some(fraction)
    }

    /// A sum or a difference, as `add` has it.
    fn sum(
        &mut self,
        a: Fraction,
        b: Fraction,
        add: fn(&mut Algebra, FormulaId, FormulaId) -> FormulaId,
    ) -> Option<Fraction> {
        let (only_a, only_b) = uncommon(&a.bottom, &b.bottom);
        let left = self.product(a.top, &only_b)?;
        let right = self.product(b.top, &only_a)?;

        let mut top = Vec::new();
        for degree in 0..left.len().max(right.len()) {
            let [left, right] = [self.term(&left, degree), self.term(&right, degree)];
            top.push(add(self.algebra, left, right));
        }
        Some(Fraction { top: self.bounded(top)?, bottom: [a.bottom, only_b].concat() })
    }

    fn times(&mut self, a: Fraction, b: Fraction) -> Option<Fraction> {
        let top = self.product(a.top, &[b.top])?;
        Some(Fraction { top, bottom: [a.bottom, b.bottom].concat() })
    }

    fn quotient(&mut self, a: Fraction, b: Fraction) -> Option<Fraction> {
        let (mut bottom, only_b) = uncommon(&a.bottom, &b.bottom);
        let mut top = self.product(a.top, &only_b)?;

        let mut divisor = b.top;
        let mut factors = vec![self.unknown_alone.clone(); self.divide_by_unknown(&mut divisor)];
        match *divisor {
            [] => return None,
            [constant] => {
                for term in &mut top {
                    *term = self.algebra.quotient(*term, constant);
                }
                top = self.bounded(top)?;
            }
            _ => factors.push(divisor),
        }

        for factor in &factors {
            if !self.poles.contains(factor) {
                self.poles.push(factor.clone());
            }
        }
        bottom.extend(factors);
        Some(Fraction { top, bottom })
    }

    fn term(&self, polynomial: &[FormulaId], degree: usize) -> FormulaId {
        polynomial.get(degree).copied().unwrap_or(self.zero)
    }

    fn product(&mut self, mut product: Polynomial, factors: &[Polynomial]) -> Option<Polynomial> {
        for factor in factors {
            let mut terms = vec![self.zero; product.len() + factor.len()];
            for (i, a) in product.iter().enumerate() {
                for (j, b) in factor.iter().enumerate() {
                    let term = self.algebra.product(*a, *b);
                    terms[i + j] = self.algebra.sum(terms[i + j], term);
                }
            }
            product = self.bounded(terms)?;
        }
        Some(product)
    }

    /// Divides by the unknown as often as it goes, and tells how often that was.
    fn divide_by_unknown(&self, polynomial: &mut Polynomial) -> usize {
        let times = polynomial.iter().take_while(|term| **term == self.zero).count();
        polynomial.drain(..times);
        times
    }

    /// Without the zeros above its degree. `None` if it has grown too large.
    fn bounded(&self, mut polynomial: Polynomial) -> Option<Polynomial> {
        while polynomial.last() == Some(&self.zero) {
            polynomial.pop();
        }

        let size: usize = polynomial.iter().map(|term| self.algebra.size(*term)).sum();
        if polynomial.len() > DEGREE + 1 || size > limits::RELATION_TERMS {
            return None;
        }
        Some(polynomial)
    }
}

/// The factors that only `a` has, and those that only `b` has.
fn uncommon(a: &[Polynomial], b: &[Polynomial]) -> (Vec<Polynomial>, Vec<Polynomial>) {
    let mut only_a = a.to_vec();
    let mut only_b = Vec::new();
    for factor in b {
        match only_a.iter().position(|other| other == factor) {
            Some(at) => drop(only_a.remove(at)),
            None => only_b.push(factor.clone()),
        }
    }
    (only_a, only_b)
}
