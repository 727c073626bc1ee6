//! Works a formula out in fractions of any size. It shares no arithmetic with a driver, so it is a
//! check on them. π, roots and logarithms have some 70 digits.

mod irrational;
mod number;

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use regsmith_codegen::formula::{FormulaId, Formulas, Leaf, Node, Rational, Sign};

use number::Number;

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
    match (value.numer().to_i64(), value.denom().to_i64()) {
        (Some(top), Some(bottom)) => Rational::new(top.into(), bottom.into()),
        _ => Rational::near(value.to_f64()?),
    }
}

/// In base units, as `leaf` gives them.
pub fn value<'a>(
    formulas: &Formulas,
    root: FormulaId,
    leaf: impl Fn(Leaf) -> Result<Rational, Gap<'a>>,
) -> Result<BigRational, Gap<'a>> {
    let mut values: HashMap<FormulaId, Result<Number, Gap<'a>>> = HashMap::new();
    for id in formulas.nodes_of(&[root]) {
        let of = |id| values[&id].as_ref().map_err(|gap| *gap);
        let value = match formulas[id] {
            Node::Number(value) => Ok(Number::exact(big(value))),
            Node::Pi => Ok(Number::pi()),
            Node::Leaf(input) => leaf(input).map(big).map(Number::exact),
            Node::Unary(function, x) => of(x).and_then(|x| x.unary(function).ok_or(Gap::NoValue)),
            Node::Binary(operator, a, b) => {
                of(a).and_then(|a| a.binary(operator, of(b)?).ok_or(Gap::NoValue))
            }
            // A requirement is held against a value only if its register is at hand.
            Node::If(_, [check, yes, no])
                if yes == no && matches!(of(check), Err(Gap::Needs(_))) =>
            {
                of(yes).cloned()
            }
            Node::If(sign, [tested, yes, no]) => {
                of(tested).and_then(|Number { value: tested, .. }| {
                    let holds =
                        if sign == Sign::Zero { tested.is_zero() } else { tested.is_negative() };
                    of(if holds { yes } else { no }).cloned()
                })
            }
        };
        values.insert(id, value);
    }
    Ok(values.remove(&root).ok_or(Gap::NoValue)??.value)
}
