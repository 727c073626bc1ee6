//! Evaluates a formula in fractions of any size. Roots and logarithms have the digits of a float.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use regsmith_codegen::formula::{Binary, FormulaId, Formulas, Leaf, Node, Rational, Sign, Unary};

/// A fraction with more bits than this is cut to a float, so that no formula takes long.
const EXACT_BITS: u64 = 4096;

/// Why a formula gives no number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gap<'a> {
    NoValue,
    /// It needs the register or the board value of this name.
    Needs(&'a str),
}

pub fn big(value: Rational) -> BigRational {
    BigRational::new(value.numerator().into(), value.denominator().into())
}

/// The same number, or its first digits if it is too long.
pub fn small(value: &BigRational) -> Option<Rational> {
    let exact = value.numer().to_i64().zip(value.denom().to_i64());
    exact.map_or_else(
        || Rational::near(value.to_f64()?),
        |(top, bottom)| Rational::new(top.into(), bottom.into()),
    )
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

/// In base units, as `leaf` gives them.
pub fn evaluate<'a>(
    formulas: &Formulas,
    root: FormulaId,
    leaf: impl Fn(Leaf) -> Result<Rational, Gap<'a>>,
) -> Result<BigRational, Gap<'a>> {
    let mut values: HashMap<FormulaId, Result<BigRational, Gap<'a>>> = HashMap::new();
    for id in formulas.nodes_of(&[root]) {
        let of = |id| values[&id].as_ref().map_err(|gap| *gap);
        let value = match formulas[id] {
            Node::Number(value) => Ok(big(value)),
            Node::Leaf(own) => leaf(own).map(big),
            Node::Unary(function, x) => of(x).and_then(|x| unary(function, x).ok_or(Gap::NoValue)),
            Node::Binary(operator, a, b) => {
                of(a).and_then(|a| binary(operator, a, of(b)?).ok_or(Gap::NoValue))
            }
            // A requirement is held against a value only if its register is at hand.
            Node::If(_, [check, yes, no])
                if yes == no && matches!(of(check), Err(Gap::Needs(_))) =>
            {
                of(yes).cloned()
            }
            Node::If(sign, [tested, yes, no]) => of(tested).and_then(|tested| {
                let holds =
                    if sign == Sign::Zero { tested.is_zero() } else { tested.is_negative() };
                of(if holds { yes } else { no }).cloned()
            }),
        };
        let cut = |value: BigRational| match bits(&value) > EXACT_BITS {
            true => value.to_f64().and_then(BigRational::from_float).ok_or(Gap::NoValue),
            false => Ok(value),
        };
        values.insert(id, value.and_then(cut));
    }
    values.remove(&root).unwrap_or(Err(Gap::NoValue))
}

fn unary(function: Unary, x: &BigRational) -> Option<BigRational> {
    Some(match function {
        Unary::Abs => x.abs(),
        Unary::Floor => x.floor(),
        Unary::Ceil => x.ceil(),
        Unary::Trunc => x.trunc(),
        Unary::Round => x.round(),
        Unary::Sqrt | Unary::Ln | Unary::Exp => {
            BigRational::from_float(function.apply(x.to_f64()?))?
        }
    })
}

fn binary(operator: Binary, a: &BigRational, b: &BigRational) -> Option<BigRational> {
    let is_small = |times: &i32| u64::from(times.unsigned_abs()) * bits(a) <= EXACT_BITS;
    Some(match operator {
        Binary::Add => a + b,
        Binary::Multiply => a * b,
        Binary::Divide if b.is_zero() => return None,
        Binary::Divide => a / b,
        Binary::Min => a.min(b).clone(),
        Binary::Max => a.max(b).clone(),
        Binary::Power if a.is_zero() && b.is_negative() => return None,
        Binary::Power => match b.to_i32().filter(|_| b.is_integer()).filter(is_small) {
            Some(times) => a.pow(times),
            None => BigRational::from_float(operator.apply(a.to_f64()?, b.to_f64()?))?,
        },
    })
}
