//! Solves for a variable that occurs several times, by multiplying a relation out into a polynomial
//! in it.

use crate::limits;
use crate::model::{Arithmetic, Expression, Function, Polynomial, Solution, VariableIndex};

/// How high a degree may rise on the way, before terms cancel.
const DEGREE: usize = 8;

/// The unknown itself.
const UNKNOWN: [Expression; 2] = [Expression::ZERO, Expression::ONE];

/// Solves `form = 0`, if that comes to degree 1 or 2 without growing too large.
pub fn roots(form: &Expression, unknown: VariableIndex) -> Option<Solution> {
    let mut expander = Expander { unknown, poles: Vec::new() };
    let mut polynomial = expander.expand(form)?.top;
    let poles = expander.poles;
    if poles.iter().any(|pole| *pole == UNKNOWN) {
        divide_by_unknown(&mut polynomial);
    }
    match &*polynomial {
        [constant, linear] if poles.is_empty() => {
            Some(Solution::One(-constant.clone() / linear.clone()))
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

struct Expander {
    unknown: VariableIndex,
    /// Every factor that was divided by, even if it has cancelled since.
    poles: Vec<Polynomial>,
}

impl Expander {
    fn expand(&mut self, form: &Expression) -> Option<Fraction> {
        let whole = |top| Some(Fraction { top: bounded(top)?, bottom: Vec::new() });
        let fraction = match form {
            _ if !form.holds(self.unknown) => whole(vec![form.clone()])?,
            Expression::Variable(_) => whole(UNKNOWN.to_vec())?,
            Expression::Negate(inner) => {
                self.expand(inner)?.times(&whole(vec![-Expression::ONE])?)?
            }
            Expression::Binary(op, left, right) => {
                let a = self.expand(left)?;
                let b = self.expand(right)?;
                match op {
                    Arithmetic::Add | Arithmetic::Subtract => a.sum(*op, b)?,
                    Arithmetic::Multiply => a.times(&b)?,
                    Arithmetic::Divide => self.quotient(a, b)?,
                }
            }
            Expression::Call(Function::Power(times), base) => {
                let base = self.expand(base)?;
                (1..*times).try_fold(base.clone(), |power, _| power.times(&base))?
            }
            _ => return None,
        };
        (fraction.bottom.len().max(self.poles.len()) <= DEGREE).then_some(fraction)
    }

    fn quotient(&mut self, a: Fraction, b: Fraction) -> Option<Fraction> {
        let (mut bottom, only_b) = uncommon(&a.bottom, &b.bottom);
        let mut top = product(a.top, &only_b)?;
        let mut divisor = b.top;
        let mut factors = vec![UNKNOWN.to_vec(); divide_by_unknown(&mut divisor)];
        match &*divisor {
            [] => return None,
            [constant] => {
                top = bounded(top.into_iter().map(|term| term / constant.clone()).collect())?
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
}

impl Fraction {
    fn times(self, other: &Self) -> Option<Self> {
        let top = product(self.top, std::slice::from_ref(&other.top))?;
        Some(Self { top, bottom: [self.bottom, other.bottom.clone()].concat() })
    }

    fn sum(self, op: Arithmetic, other: Self) -> Option<Self> {
        let (only_own, only_other) = uncommon(&self.bottom, &other.bottom);
        let a = product(self.top, &only_other)?;
        let b = product(other.top, &only_own)?;
        let top =
            (0..a.len().max(b.len())).map(|degree| op.apply(term(&a, degree), term(&b, degree)));
        Some(Self { top: bounded(top.collect())?, bottom: [self.bottom, only_other].concat() })
    }
}

fn term(polynomial: &[Expression], degree: usize) -> Expression {
    polynomial.get(degree).cloned().unwrap_or(Expression::ZERO)
}

fn product(first: Polynomial, factors: &[Polynomial]) -> Option<Polynomial> {
    factors.iter().try_fold(first, |a, b| {
        let coefficient = |degree| {
            (0..=degree).fold(Expression::ZERO, |sum, i| sum + term(&a, i) * term(b, degree - i))
        };
        bounded((0..a.len() + b.len()).map(coefficient).collect())
    })
}

/// The factors that only `a` has, and those that only `b` has.
fn uncommon(a: &[Polynomial], b: &[Polynomial]) -> (Vec<Polynomial>, Vec<Polynomial>) {
    let mut only_a = a.to_vec();
    let mut only_b = Vec::new();
    for factor in b {
        match only_a.iter().position(|own| own == factor) {
            Some(at) => drop(only_a.remove(at)),
            None => only_b.push(factor.clone()),
        }
    }
    (only_a, only_b)
}

/// Divides by the unknown as often as it goes, and tells how often that was.
fn divide_by_unknown(polynomial: &mut Polynomial) -> usize {
    let times = polynomial.iter().take_while(|term| **term == Expression::ZERO).count();
    polynomial.drain(..times);
    times
}

fn bounded(mut polynomial: Polynomial) -> Option<Polynomial> {
    while polynomial.pop_if(|term| *term == Expression::ZERO).is_some() {}
    let size = polynomial.iter().flat_map(Expression::nodes).count();
    (polynomial.len() <= DEGREE + 1 && size <= limits::RELATION_TERMS).then_some(polynomial)
}
